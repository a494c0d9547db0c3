/** MiniZinc names nearly everything by this, a number and an underscore. */
const INTRODUCED = "X_INTRODUCED_";
const MOST_DIGITS = 8;
const ZERO = 48;
const UNDERSCORE = 95;

export const isDigit = (code: number): boolean => code >= ZERO && code <= ZERO + 9;

/** A name, or for one that MiniZinc made, its number, which is much faster to look up. */
export type Key = string | number;

export const nameOf = (key: Key): string => (typeof key === "number" ? `${INTRODUCED}${key}_` : key);

/** The number in a name of MiniZinc's that starts at an offset, or −1. */
export function numberAt(text: string, at: number): number {
  for (let i = 0; i < INTRODUCED.length; i++) if (text.charCodeAt(at + i) !== INTRODUCED.charCodeAt(i)) return -1;
  const start = at + INTRODUCED.length;
  let end = start;
  let number = 0;
  for (; end < start + MOST_DIGITS && isDigit(text.charCodeAt(end)); end++)
    number = 10 * number + (text.charCodeAt(end) - ZERO);
  return end > start && text.charCodeAt(start) !== ZERO && text.charCodeAt(end) === UNDERSCORE ? number : -1;
}

export function lengthOfName(number: number): number {
  let length = INTRODUCED.length + 1;
  for (let power = 1; power <= number; power *= 10) length++;
  return length;
}

export function keyOf(name: string): Key {
  const number = numberAt(name, 0);
  return number >= 0 && name.length === lengthOfName(number) ? number : name;
}

const PAGE_BITS = 6;
const PAGE_SIZE = 1 << PAGE_BITS;

/** What names stand for. Numbers come in runs with gaps, so they are kept in pages. */
export class Symbols<T> {
  private readonly named = new Map<string, T>();
  private readonly pages = new Map<number, (T | undefined)[]>();

  get(key: Key): T | undefined {
    return typeof key === "string" ? this.named.get(key) : this.pages.get(key >> PAGE_BITS)?.[key % PAGE_SIZE];
  }

  /** False if the name is taken. */
  add(key: Key, value: T): boolean {
    if (this.get(key) !== undefined) return false;
    if (typeof key === "string") this.named.set(key, value);
    else this.pageOf(key)[key % PAGE_SIZE] = value;
    return true;
  }

  private pageOf(key: number): (T | undefined)[] {
    const page = this.pages.get(key >> PAGE_BITS) ?? new Array(PAGE_SIZE);
    this.pages.set(key >> PAGE_BITS, page);
    return page;
  }
}
