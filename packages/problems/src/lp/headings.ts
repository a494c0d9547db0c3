// Tells the headings of an LP file's sections from columns and rows that have the same names.

import { isRelation, type Token, type Tokens } from "./tokens.js";

export type Section =
  | "minimize"
  | "maximize"
  | "constraints"
  | "bounds"
  | "generals"
  | "binaries"
  | "semis"
  | "sos"
  | "end"
  | "unsupported";

const SPELLINGS: Record<Section, readonly string[]> = {
  minimize: ["min", "minimize", "minimise", "minimum"],
  maximize: ["max", "maximize", "maximise", "maximum"],
  constraints: ["st", "st.", "s.t.", "s.t", "subject to", "such that", "lazy constraints", "user cuts"],
  bounds: ["bound", "bounds"],
  generals: ["gen", "general", "generals", "int", "integer", "integers"],
  binaries: ["bin", "binary", "binaries"],
  semis: ["semi", "semis", "semi-continuous", "semi continuous", "semicontinuous"],
  sos: ["sos"],
  end: ["end"],
  unsupported: [
    "general constraints",
    "general constraint",
    "gencons",
    "g.c.",
    "pwlobj",
    "pwl",
    "scenario",
    "semi-integer",
    "semi-integers",
  ],
};

const SECTIONS = new Map(
  Object.entries(SPELLINGS).flatMap(([section, spellings]) => spellings.map((each) => [each, section as Section])),
);
const FIRST_WORDS = new Set([...SECTIONS.keys()].flatMap((spelling) => [spelling, spelling.split(/[ -]/)[0]]));

/** Whether a name could be taken for a heading, or for its first word. */
export const isKeyword = (name: string): boolean => FIRST_WORDS.has(name.toLowerCase());

export interface Heading {
  readonly section: Section;
  readonly text: string;
  readonly first: Token;
  /** In tokens. */
  readonly length: number;
}

const isCapitalised = (text: string): boolean => text[0] !== text[0].toLowerCase();

/** The longest spelling that starts at the current token and stays on its line. */
function spelled(tokens: Tokens): Heading | undefined {
  const first = tokens.current;
  const [second, third] = [tokens.peek(1), tokens.peek(2)];
  const texts = [first.text];
  if (second.indent < 0) texts.push(`${first.text} ${second.text}`);
  if (second.indent < 0 && second.kind === "-" && third.indent < 0) texts.push(`${first.text}-${third.text}`);
  for (let length = texts.length; length > 0; length--) {
    const section = SECTIONS.get(texts[length - 1].toLowerCase());
    if (section) return { section, text: texts[length - 1], first, length };
  }
  return undefined;
}

/** The heading that starts at the current token, if any. `open` is the heading before it. */
export function headingAt(
  tokens: Tokens,
  open: Heading | undefined,
  isColumn: (name: string) => boolean,
): Heading | undefined {
  const heading = tokens.is("name") && isKeyword(tokens.current.text) ? spelled(tokens) : undefined;
  if (!heading) return undefined;
  const { section, first, length } = heading;
  const next = tokens.peek(length);
  if (next.kind === ":") {
    const alone = first.indent >= 0 && first.indent <= (open?.first.indent ?? 0) && tokens.peek(length + 1).indent >= 0;
    return !open || length > 1 || alone ? { ...heading, length: length + 1 } : undefined;
  }
  if (!open || length > 1 || (section === "end" && next.kind === "end")) return heading;
  if (isRelation(next)) return undefined;
  const goesOn = next.indent < 0;
  if (!isColumn(first.text)) {
    const takesTerms = section === "constraints" || section === "bounds" || section === "unsupported";
    return goesOn && (next.kind === "name" ? /^free$/i.test(next.text) : !takesTerms) ? undefined : heading;
  }
  // A column of this name is meant, unless the word is set out like the heading before it.
  const setOut = !goesOn && first.indent >= 0 && first.indent <= open.first.indent;
  return setOut && isCapitalised(first.text) === isCapitalised(open.text) ? heading : undefined;
}
