export const plural = (count: number, one: string, many = `${one}s`): string => `${count} ${count === 1 ? one : many}`;

/** A line of text up to its comment, trimmed. A `#` that is part of a name, as in "Route #3", stays. */
export const withoutComment = (line: string): string => line.split(/ #(?!\d)/, 1)[0].trim();

/** The first line that is not blank and starts with none of the signs of a comment, trimmed. */
export function firstLine(text: string, commentSigns: string): string {
  for (const [line] of text.matchAll(/\S.*/g)) if (!commentSigns.includes(line[0])) return line.trimEnd();
  return "";
}
