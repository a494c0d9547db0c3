import { Method } from "../../program.js";
import { show } from "../../support/errors.js";

/** A search method of your choice. What you leave out is chosen from the model. docs/solving.md explains each. */
export type Metaheuristic =
  | {
      readonly kind: "annealing";
      /** At the start, in the objective's units. */
      readonly temperature?: number;
      /** The factor that the temperature falls by. */
      readonly cooling?: number;
      readonly movesPerTemperature?: number;
    }
  | {
      readonly kind: "tabu";
      /** For how many steps a move may not bring back what another removed. */
      readonly tenure?: number;
      /** Moves to compare in each step. */
      readonly candidates?: number;
    }
  | {
      readonly kind: "guided";
      /** The cost of one penalty, as a share of a typical change of the objective. */
      readonly lambda?: number;
      /** Moves without a gain that count as a local minimum. */
      readonly patience?: number;
    }
  | {
      readonly kind: "lateAcceptance";
      /** How many moves back the cost to beat lies. */
      readonly length?: number;
    }
  | {
      readonly kind: "adaptive";
      /** Steps for which a variable rests after it gave no gain, and after it was changed. */
      readonly tabuTimeLocalMin?: number;
      readonly tabuTimeSelected?: number;
      /** The chance of leaving a plateau rather than walking on it. */
      readonly plateauExit?: number;
      /** Local minima before a reset, and how many random moves a reset makes. */
      readonly resetThreshold?: number;
      readonly resetSize?: number;
      /** Resets before a restart. */
      readonly restartThreshold?: number;
    };

type Range = readonly [description: string, test: (value: number) => boolean];

const MAX_COUNT = 10_000_000;
const wholeFrom = (least: number): Range => [
  `an integer from ${least} to ${MAX_COUNT}`,
  (value) => Number.isInteger(value) && value >= least && value <= MAX_COUNT,
];
const POSITIVE: Range = ["a positive number", (value) => value > 0 && value < Infinity];
const FACTOR: Range = ["above 0 and at most 1", (value) => value > 0 && value <= 1];
const CHANCE: Range = ["from 0 to 1", (value) => value >= 0 && value <= 1];

/** Engines take the parameters in this order. */
const METHODS: Record<Metaheuristic["kind"], readonly [Method, Record<string, Range>]> = {
  annealing: [Method.Annealing, { temperature: POSITIVE, cooling: FACTOR, movesPerTemperature: wholeFrom(1) }],
  tabu: [Method.Tabu, { tenure: wholeFrom(0), candidates: wholeFrom(1) }],
  guided: [Method.Guided, { lambda: POSITIVE, patience: wholeFrom(1) }],
  lateAcceptance: [Method.LateAcceptance, { length: wholeFrom(1) }],
  adaptive: [
    Method.Adaptive,
    {
      tabuTimeLocalMin: wholeFrom(0),
      tabuTimeSelected: wholeFrom(0),
      plateauExit: CHANCE,
      resetThreshold: wholeFrom(1),
      resetSize: wholeFrom(1),
      restartThreshold: wholeFrom(1),
    },
  ],
};

export interface ChosenMethod {
  readonly method: Method;
  readonly parameters: Float64Array;
}

export function readMetaheuristic(value: unknown): ChosenMethod {
  const { kind, ...given } = (typeof value === "string" ? { kind: value } : { ...(value as object) }) as Record<
    string,
    unknown
  >;
  if (typeof kind !== "string" || !Object.hasOwn(METHODS, kind))
    throw new TypeError(
      `option metaheuristic must be of the kind ${Object.keys(METHODS).join(", ")}, but got ${show(kind)}`,
    );
  const [method, ranges] = METHODS[kind as Metaheuristic["kind"]];
  for (const [name, parameter] of Object.entries(given)) {
    if (!Object.hasOwn(ranges, name))
      throw new TypeError(`${kind} has no parameter ${show(name)}; it has ${Object.keys(ranges).join(", ")}`);
    const [description, test] = ranges[name];
    if (parameter !== undefined && !(typeof parameter === "number" && test(parameter)))
      throw new TypeError(`${name} of ${kind} must be ${description}, but got ${show(parameter)}`);
  }
  return {
    method,
    parameters: Float64Array.from(Object.keys(ranges), (name) => (given[name] as number) ?? Number.NaN),
  };
}
