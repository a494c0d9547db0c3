import { countedFrom, integersIn, Misfit, onceEach, type Restore } from "../answer.js";
import type { CarseqExpressions } from "../models/carseq.js";
import type { QapExpressions } from "../models/qap.js";

export function restoreAssignment({ assignment }: QapExpressions, size: number): Restore {
  return (answer) => [
    [assignment, integersIn(answer.assignment, '"assignment"', size).map(onceEach("place", countedFrom(0, size)))],
  ];
}

export function restoreSequence({ sequence }: CarseqExpressions, classCount: number): Restore {
  return (answer) =>
    integersIn(answer.sequence, '"sequence"', sequence.length).map((kind, place) => {
      if (kind < 0 || kind >= classCount) throw new Misfit(`the problem has no class ${kind}`);
      return [sequence[place], kind];
    });
}
