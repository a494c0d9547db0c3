import type { Budget, Incumbent, Program, Proof, Searcher, SearchSettings } from "@scree/core-model/backend";
import { NO_PROOF } from "@scree/core-model/backend";
import { type AddonCrew, loadAddon, pack, proofOf, unpack } from "./addon.js";
import { encodeProgram } from "./encode.js";

/** One C++ search on the calling thread, where it can call users' code directly. */
export class NativeSearcher implements Searcher {
  private readonly crew: AddonCrew;

  constructor(
    private readonly program: Program,
    { seed, host, index }: SearchSettings,
  ) {
    const { words, chunks } = encodeProgram(program);
    this.crew = new (loadAddon().Crew)(words, chunks, seed, host, index, 1);
  }

  get proof(): Proof {
    return this.program.formulas.length > 0 ? proofOf(this.crew) : NO_PROOF;
  }

  get iterations(): number {
    return this.crew.iterations();
  }

  begin({ milliseconds, iterations, focus }: Budget): void {
    this.crew.begin(milliseconds, iterations, focus);
  }

  run(milliseconds: number): boolean {
    return this.crew.runHere(milliseconds);
  }

  takeBest(): Incumbent | undefined {
    const packed = this.crew.takeBest();
    return packed && unpack(packed, this.program);
  }

  offer(incumbent: Incumbent): void {
    this.crew.offer(pack(incumbent));
  }

  solutions(): Incumbent[] {
    return this.crew.pools().map((packed) => unpack(packed, this.program));
  }

  close(): void {
    this.crew.close();
  }
}
