// A pass over JSON before `JSON.parse`. jsonc-parser's scanner cannot take its place: it knows no `#` comments, is slower,
// and needs over 30 bytes for each blank in a row, so that a file within the limits could exhaust the heap.
import { lineAt } from "./decode.js";
import { InputError } from "./errors.js";
import { MAX_JSON_CONTAINERS, MAX_JSON_DEPTH, MAX_JSON_VALUES } from "./limits.js";

/** These compare faster than strings of one character. */
const enum Code {
  LineFeed = 10,
  Return = 13,
  Quote = 34,
  Hash = 35,
  Comma = 44,
  Slash = 47,
  OpenBracket = 91,
  Backslash = 92,
  CloseBracket = 93,
  OpenBrace = 123,
  CloseBrace = 125,
}

const endsLine = (code: Code): boolean => code === Code.LineFeed || code === Code.Return;

/** Just past the string that starts at an offset, or the end of its line if it is not closed. */
export function endOfString(text: string, start: number): number {
  let at = start + 1;
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === Code.Quote) return at + 1;
    if (endsLine(code)) break;
    if (code === Code.Backslash) at++;
  }
  return at;
}

/** Just past the comment that starts at an offset; the offset itself if none does, or if it is not closed. */
function endOfComment(text: string, start: number): number {
  if (text.startsWith("/*", start)) {
    const end = text.indexOf("*/", start + 2);
    return end < 0 ? start : end + 2;
  }
  let at = start;
  if (text[start] === "#" || text.startsWith("//", start))
    while (at < text.length && !endsLine(text.charCodeAt(at))) at++;
  return at;
}

/** About how many characters lie between two cuts. */
const PART = 1 << 15;

/** A long array or object that is a member of the outermost object. */
export interface LongMember {
  /** With its escapes as written. */
  readonly key: string;
  /** The offsets of its two brackets and, between them, of some of its commas. */
  readonly cuts: readonly number[];
}

/** Checks the limits before anything is parsed, and turns comments into blanks, so that all else keeps its place. */
export function prepareJson(text: string, fileName: string): { text: string; longMembers: LongMember[] } {
  const parts: string[] = [];
  const longMembers: LongMember[] = [];
  let cuts: number[] = [];
  let keyAt = 0;
  let [copied, depth, values, containers] = [0, 0, 1, 0];
  const over = (what: string, limit: number, at: number): InputError =>
    new InputError(`${what} than the limit of ${limit}`, fileName, lineAt(text, at));
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === Code.Comma) {
      if (++values > MAX_JSON_VALUES) throw over("there are more values", MAX_JSON_VALUES, at);
      if (depth === 2 && at - cuts[cuts.length - 1] > PART) cuts.push(at);
    } else if (code === Code.OpenBracket || code === Code.OpenBrace) {
      if (++depth > MAX_JSON_DEPTH) throw over("brackets nest deeper", MAX_JSON_DEPTH, at);
      if (++containers > MAX_JSON_CONTAINERS) throw over("there are more arrays and objects", MAX_JSON_CONTAINERS, at);
      if (depth === 2) cuts = [at];
    } else if (code === Code.CloseBracket || code === Code.CloseBrace) {
      if (depth-- === 2 && cuts.length > 1)
        longMembers.push({ key: text.slice(keyAt + 1, endOfString(text, keyAt) - 1), cuts: [...cuts, at] });
    } else if (code === Code.Quote) {
      if (depth === 1) keyAt = at;
      at = endOfString(text, at) - 1;
    } else if (code === Code.Slash || code === Code.Hash) {
      const end = endOfComment(text, at);
      // Parsing stops at this fault, so nothing beyond it takes memory.
      if (end === at) break;
      if (parts.length > MAX_JSON_CONTAINERS) throw over("there are more comments", MAX_JSON_CONTAINERS, at);
      const blanks = text.slice(at, end).replace(/[^\r\n]+/g, (run) => " ".repeat(run.length));
      parts.push(text.slice(copied, at) + blanks);
      copied = end;
      at = end - 1;
    }
  }
  return { text: parts.join("") + text.slice(copied), longMembers };
}
