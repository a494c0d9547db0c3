import type { Model, Solution } from "@scree/core-model";
import type { NamedValues, Restore } from "./answer.js";
import type { Source } from "./input/source.js";
import type { Rounding } from "./tsplib/rounding.js";

/** One line of a summary. Its lists are numbered as in the file. */
export interface Fact {
  readonly label: string;
  readonly value: number | string | readonly number[];
}

/** Gives the text of an SVG picture. */
export type Draw = (solution: Solution) => string;

/** A file's problem as an ordinary model, which may get more constraints before it is solved. */
export interface Problem<Expressions = unknown, Answer = unknown> {
  /** The name that the file gives itself, or else the file's own. */
  readonly name: string;
  /** The kind and size of the problem, in a few words. */
  readonly description: string;
  readonly model: Model;
  /** The decisions and data to write further constraints with. */
  readonly expressions: Expressions;
  /** A solution as plain data, counted from 0: the `solution` of `scree solve --json`. */
  answer(solution: Solution): Answer;
  /** A solution as people want to read it, the objective first. */
  summary(solution: Solution): Fact[];
  /** The text of a solution file, by extension, where the problem has a form of its own. The first is the usual one. */
  readonly writers?: Readonly<Record<string, (solution: Solution) => string>>;
  /** @internal For `drawSolution`. */
  readonly draw?: Draw;
  /** @internal For `readSolution`: the reverse of `answer`. */
  readonly restore?: Restore;
  /** @internal For `readSolution`: reads any file that is not JSON. */
  readonly readValues?: (source: Source) => NamedValues;
}

/** What a file leaves open. Each format has defaults of its own. */
export interface FormatOptions {
  /** For distances computed from coordinates. Numbers that a file lists are used as they are. */
  readonly rounding?: Rounding;
  /** For `csv`: what each vehicle can carry. */
  readonly capacity?: number;
  /** For `csv`: the most vehicles to use. */
  readonly vehicles?: number;
  /** For `csv`: km/h with latitudes and longitudes, and otherwise units of distance for each unit of time. */
  readonly speed?: number;
}

/** A file format. Each has a file in formats/ and a line in formats/index.ts. */
export interface Format<Expressions = unknown, Answer = unknown> {
  /** Whether its files leave the vehicles to the options. */
  readonly takesFleet?: boolean;
  /** Whether a file is in this format beyond reasonable doubt, though it may be damaged. */
  detect(source: Source): boolean;
  read(source: Source, options: FormatOptions): Problem<Expressions, Answer>;
}
