import { type Decoded, decode, tidy } from "./decode.js";
import { InputError } from "./errors.js";

export function checkContent(caller: string, content: unknown): void {
  if (typeof content !== "string" && !ArrayBuffer.isView(content))
    throw new TypeError(`${caller}: expected a file's content, as a string or a Uint8Array`);
}

/** A decoded file. Readers keep offsets into its text, which become line numbers only in an error. */
export class Source {
  readonly text: string;
  /** The file's name without its folders and its extension. */
  readonly stem: string;
  /** In lower case, without the dot. */
  readonly extension: string;
  /** What was assumed where the file left room for doubt. */
  readonly warnings: string[] = [];
  private readonly decoded: Decoded;

  constructor(
    content: string | Uint8Array,
    readonly fileName: string,
    encoding?: string,
  ) {
    this.decoded = decode(content, fileName, encoding);
    this.text = tidy(this.decoded.text);
    const base = fileName.replace(/^.*[/\\]/s, "").replace(/\.gz$/i, "");
    const dot = base.lastIndexOf(".");
    this.stem = dot > 0 ? base.slice(0, dot) : base;
    this.extension = dot > 0 ? base.slice(dot + 1).toLowerCase() : "";
  }

  /** The text with its blanks and signs as written, for a format whose names must come back unchanged. */
  verbatim(): string {
    const { text, doubt } = this.decoded;
    if (doubt) this.warnings.push(doubt());
    return text;
  }

  /** Where the line that holds an offset ends. */
  endOfLine(offset: number): number {
    const end = this.text.indexOf("\n", offset);
    return end < 0 ? this.text.length : end;
  }

  lineOf(offset: number): number {
    let line = 1;
    for (let end = this.endOfLine(0); end < Math.min(offset, this.text.length); end = this.endOfLine(end + 1)) line++;
    return line;
  }

  /** Notes what was assumed at an offset. */
  warn(cause: string, offset: number): void {
    this.warnings.push(this.error(cause, offset).message);
  }

  /** An error at an offset, or in the file as a whole. */
  error(cause: string, offset?: number): InputError {
    return new InputError(cause, this.fileName, offset === undefined ? undefined : this.lineOf(offset));
  }
}
