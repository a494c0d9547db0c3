// What Scree's own command and tests need. Not for users: any of it may change in any release.
import type { Host, Probe, Program } from "@scree/core-model/backend";
import { EngineProbe } from "./portfolio/probe.js";

export { backend } from "./backend.js";

export const createProbe = (program: Program, seed: number, host?: Host): Probe => new EngineProbe(program, seed, host);
