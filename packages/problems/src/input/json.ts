import { lineAt } from "./decode.js";
import { InputError, quote } from "./errors.js";
import { endOfString, type LongMember, prepareJson } from "./json-text.js";
import type { Source } from "./source.js";

/** The keys, in lower case, and the indexes that lead to a value. */
export type JsonPath = readonly (string | number)[];

const BLANKS = /[ \t\r\n]*/y;
const TOKEN = /[[\]{}:,]|[^[\]{}:," \t\r\n]+/y;

function isScalar(token: string): boolean {
  try {
    JSON.parse(token);
    return true;
  } catch {
    return false;
  }
}

/** Where a scan ended, and what should have stood there if that was a fault. */
interface Stop {
  readonly offset: number;
  readonly fault?: string;
}

/** Reads up to the value at a path, or to the first fault. `JSON.parse` tells the place of neither. */
function scan(text: string, goal?: JsonPath): Stop {
  const path: (string | number)[] = [];
  let expecting: "value" | "key" | "colon" | "separator" = "value";
  for (let offset = 0, previous = ""; ; offset += previous.length) {
    BLANKS.lastIndex = offset;
    BLANKS.test(text);
    offset = TOKEN.lastIndex = BLANKS.lastIndex;
    const token = text[offset] === '"' ? text.slice(offset, endOfString(text, offset)) : (TOKEN.exec(text)?.[0] ?? "");
    const last = path.length - 1;
    const inArray = typeof path[last] === "number";
    const closer = last < 0 ? undefined : inArray ? "]" : "}";
    const refuse = (wanted: string): Stop => ({
      offset,
      fault: `expected ${wanted}, but ${token === "" ? "the file ends" : `found ${spelled(token)}`}`,
    });
    if (token === closer && (expecting === "separator" || previous === "[" || previous === "{")) {
      path.pop();
      expecting = "separator";
    } else if (expecting === "separator") {
      if (!closer) return refuse("the end of the file");
      if (token !== ",") return refuse(`"," or "${closer}"`);
      if (inArray) (path[last] as number)++;
      expecting = inArray ? "value" : "key";
    } else if (expecting === "key") {
      if (!token.startsWith('"') || !isScalar(token)) return refuse("a name in double quotes");
      path[last] = (JSON.parse(token) as string).toLowerCase();
      expecting = "colon";
    } else if (expecting === "colon") {
      if (token !== ":") return refuse('":"');
      expecting = "value";
    } else {
      if (goal?.length === path.length && goal.every((step, depth) => step === path[depth])) return { offset };
      if (token === "[" || token === "{") path.push(token === "[" ? 0 : "");
      else if (!isScalar(token)) return refuse("a value");
      expecting = token === "[" ? "value" : token === "{" ? "key" : "separator";
    }
    previous = token;
  }
}

/** Blanks that JSON does not allow would be invisible in a message. */
const spelled = (token: string): string =>
  quote(token).replace(/[^\S ]|\p{Cf}/gu, (blank) => `\\u${blank.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** A file of JSON, perhaps with comments, whose errors name a line and a column. */
export class JsonDocument {
  readonly data: unknown;
  private readonly text: string;
  private readonly deferred: readonly LongMember[];

  /** Members of the outermost object that are `inParts` may be empty in `data`. Read them with `parts`. */
  constructor(
    private readonly source: Source,
    inParts: readonly string[] = [],
  ) {
    const { text, longMembers } = prepareJson(source.verbatim(), source.fileName);
    this.text = text;
    this.deferred = longMembers.filter(({ key }) => inParts.includes(key));
    const ends = [0, ...this.deferred.flatMap(({ cuts }) => [cuts[0] + 1, cuts[cuts.length - 1]]), text.length];
    this.data = this.parse(ends.map((end, index) => (index % 2 ? text.slice(ends[index - 1], end) : "")).join(""));
  }

  /** A member as several arrays or objects that add up to it. The garbage collector then never has to copy it all. */
  *parts(member: string): Generator<unknown> {
    const { text } = this;
    const value = (this.data as Record<string, unknown>)[member];
    if (value !== undefined) yield value;
    for (const { cuts } of this.deferred.filter(({ key }) => key === member)) {
      for (let index = 1; index < cuts.length; index++) {
        const items = text.slice(cuts[index - 1] + 1, cuts[index]);
        // Brackets around nothing would hide a stray comma.
        yield this.parse(/\S/.test(items) ? text[cuts[0]] + items + text[cuts[cuts.length - 1]] : items);
      }
    }
  }

  /** An error in the value at a path, or in the file as a whole if there is no such value. */
  error(cause: string, path?: JsonPath): InputError {
    const stop = path && scan(this.text, path);
    return new InputError(
      cause,
      this.source.fileName,
      stop && !stop.fault ? this.placeOf(stop.offset).line : undefined,
    );
  }

  private parse(piece: string): unknown {
    try {
      return JSON.parse(piece);
    } catch {
      const { offset, fault } = scan(this.text);
      const { line, column } = this.placeOf(offset);
      throw new InputError(`not valid JSON at column ${column}: ${fault}`, this.source.fileName, line);
    }
  }

  private placeOf(offset: number): { line: number; column: number } {
    const before = this.text.slice(0, offset);
    const column = offset - Math.max(before.lastIndexOf("\n"), before.lastIndexOf("\r"));
    return { line: lineAt(this.text, offset), column };
  }
}
