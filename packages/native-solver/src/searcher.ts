import type { Incumbent, Program, Proof, RunLimits, Searcher, SearchSettings } from "@scree/core-model/backend";
import { NO_PROOF } from "@scree/core-model/backend";
import { type AddonPool, loadAddon, pack, proofOf, unpack } from "./addon.js";
import { encodeProgram } from "./encode.js";

/** One C++ search on the calling thread, where it can call users' code directly. */
export class NativeSearcher implements Searcher {
  private readonly engine: AddonPool;

  constructor(
    private readonly program: Program,
    { seed, host, index }: SearchSettings,
  ) {
    const { words, chunks } = encodeProgram(program);
    this.engine = new (loadAddon().SearchPool)(words, chunks, seed, host, index, 1);
  }

  get proof(): Proof {
    return this.program.formulas.length > 0 ? proofOf(this.engine) : NO_PROOF;
  }

  get iterations(): number {
    return this.engine.iterations();
  }

  begin({ milliseconds, iterations, focus }: RunLimits): void {
    this.engine.begin(milliseconds, iterations, focus);
  }

  run(milliseconds: number): boolean {
    return this.engine.runHere(milliseconds);
  }

  takeBest(): Incumbent | undefined {
    const packed = this.engine.takeBest();
    return packed && unpack(packed, this.program);
  }

  offer(incumbent: Incumbent): void {
    this.engine.offer(pack(incumbent));
  }

  solutions(): Incumbent[] {
    return this.engine.takeSolutions().map((packed) => unpack(packed, this.program));
  }

  close(): void {
    this.engine.close();
  }
}
