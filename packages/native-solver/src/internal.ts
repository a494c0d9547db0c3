// What Scree's own command and tests need. Not for users: any of it may change in any release.
import { crc32 } from "node:zlib";
import { checkCompiledProgram, type Host, type Probe, type Program } from "@scree/core-model/backend";
import { encodeProgram } from "./encode.js";
import { createProbe as createTrustingProbe } from "./probe.js";
import { checkStart } from "./start.js";

export { loadAddon } from "./addon.js";
export { backend } from "./backend.js";

/** These are the only ways for a caller's program to reach the engine, which checks no index. */
function checked(program: Program): Program {
  checkCompiledProgram(program);
  checkStart(program);
  return program;
}

/** For a program of `compileModel`, perhaps with another `start`. */
export const createProbe = (program: Program, seed: number, host?: Host): Probe =>
  createTrustingProbe(checked(program), seed, host);

/** A file for native/tools/program-file.hpp: the program's numbers, then their CRC-32. */
export function encodeProgramFile(program: Program): Float64Array {
  const { words } = encodeProgram(checked(program), Infinity);
  const file = new Float64Array(words.length + 1);
  file.set(words);
  file[words.length] = crc32(new Uint8Array(words.buffer));
  return file;
}
