import { type Branching, ValueChoice, VariableChoice } from "../../program.js";
import type { Workspace } from "../ir/workspace.js";
import { collectionOf, IntervalView, type Lowered } from "../views/basic.js";
import type { FormulaBuilder } from "./builder/formula-builder.js";
import { either } from "./builder/functions.js";
import { fixed, not, ofVariable, shift, type View } from "./builder/sums.js";
import type { Decisions } from "./decisions/decisions.js";
import type { Values } from "./expressions/values.js";

/** The gaps in a list of values get a boolean for each value, if the list spans at most this many. */
const WIDEST_WITH_GAPS = 1000;
const SEEING_GAPS: readonly VariableChoice[] = [
  VariableChoice.SmallestDomain,
  VariableChoice.LargestDomain,
  VariableChoice.LargestRegret,
  VariableChoice.MostConflicts,
];

/** A phase of the search, with the model's nodes for its decisions. */
export interface SearchPhase extends Pick<Branching, "variable" | "tie" | "value"> {
  readonly decisions: readonly number[];
  /** Whether an interval stands for its end rather than its start. */
  readonly ends?: boolean;
}

/** Turns phases into a formula's branchings. The program must hold every decision. */
export class Branchings {
  constructor(
    private readonly builder: FormulaBuilder,
    private readonly ir: Workspace,
    private readonly decisions: Decisions,
    private readonly values: Values,
    /** By the model's node. */
    private readonly lowered: readonly Lowered[],
  ) {}

  of(phase: SearchPhase): Branching {
    const { variable, tie, value } = phase;
    const views = phase.decisions.flatMap((decision) => this.viewsOf(this.lowered[decision], phase));
    const seesGaps =
      SEEING_GAPS.includes(variable) ||
      SEEING_GAPS.includes(tie) ||
      value === ValueChoice.Centre ||
      value === ValueChoice.Random;
    if (seesGaps) for (const [side] of views) this.showGaps(side >> 1);
    return {
      variable,
      tie,
      value,
      sides: Int32Array.from(views, ([side]) => side),
      offsets: Float64Array.from(views, ([, offset]) => offset),
    };
  }

  private viewsOf(decision: Lowered, { variable, ends }: SearchPhase): View[] {
    const { builder, values } = this;
    if (typeof decision === "number") return [builder.view(values.of(decision).sum)];
    if (!(decision instanceof IntervalView))
      return this.decisions.collectionOf(collectionOf(this.ir, decision)).variables.map((each) => [2 * each, 0]);
    const time = builder.single(values.of(ends ? decision.end : decision.from).sum);
    if (variable === VariableChoice.Rank) return [builder.view(time)];
    // Absence is one value, past the last to be tried. Branching on an absent interval's times would list it twice.
    const absent = fixed(ends ? builder.lo(time) - 1 : builder.hi(time) + 1);
    return [builder.view(either(builder, values.truth(values.of(decision.present)), time, absent))];
  }

  /** Engines know that a value is missing only from its boolean. */
  private showGaps(variable: number): void {
    const listed = this.decisions.listedValues(variable);
    if (!listed || listed[listed.length - 1] - listed[0] > WIDEST_WITH_GAPS) return;
    for (let index = 1; index < listed.length; index++) {
      for (let value = listed[index - 1] + 1; value < listed[index]; value++)
        this.builder.clause([not(this.builder.isZero(shift(ofVariable(variable), -value)))]);
    }
  }
}
