import type { SavedSolution } from "@scree/core-model";
import { drive, type Incumbent, type Score, type SolutionCodec } from "@scree/core-model/backend";

// An entry is an assignment as Redis holds it: its rank, a space, and its values as JSON. Ranks sort as scores do,
// so a sorted set keeps the best first.

const DIGITS = 16;
const SIGN = 1n << 63n;
const ALL = (1n << 64n) - 1n;
const bits = new DataView(new ArrayBuffer(8));

function sortable(value: number): string {
  bits.setFloat64(0, Number.isNaN(value) ? Infinity : value + 0);
  const word = bits.getBigUint64(0);
  return (word ^ (word & SIGN ? ALL : SIGN)).toString(16).padStart(DIGITS, "0");
}

function numberOf(digits: string): number {
  const word = BigInt(`0x${digits}`);
  bits.setBigUint64(0, word ^ (word & SIGN ? SIGN : ALL));
  return bits.getFloat64(0);
}

export const rankOf = ({ violation, objectives }: Score): string =>
  [violation, ...Array.from(objectives)].map(sortable).join("");

export const rankIn = (entry: string): string => entry.slice(0, entry.indexOf(" "));

export const entryOf = (score: Score, { decisions }: SavedSolution): string =>
  `${rankOf(score)} ${JSON.stringify(decisions.map(({ value }) => value))}`;

/** Whether two machines mean the same objectives. Their floats may differ in the last digits. */
export function agree(ours: readonly number[], theirs: readonly number[]): boolean {
  const near = (a: number, b: number): boolean =>
    Number.isInteger(a) && Number.isInteger(b) ? a === b : Math.abs(a - b) <= 1e-9 * Math.max(1, Math.abs(a));
  return ours.length === theirs.length && ours.every((value, index) => near(value, theirs[index]));
}

function parse(entry: string): { claimed: number[]; values: unknown } | undefined {
  const rank = rankIn(entry);
  if (!/^([\da-f]{16})+$/.test(rank)) return undefined;
  try {
    return { claimed: (rank.match(/.{16}/g) as string[]).map(numberOf), values: JSON.parse(entry.slice(rank.length)) };
  } catch {
    return undefined;
  }
}

/** The assignment of an entry, unless the reference evaluator finds that it is not what its rank claims. */
export async function checkEntry(entry: string, codec: SolutionCodec): Promise<Incumbent | undefined> {
  const parsed = parse(entry);
  const incumbent = parsed && (await drive(codec.read(parsed.values)));
  if (!incumbent) return undefined;
  const [violation, ...objectives] = parsed.claimed;
  const truthful = incumbent.violation > 0 ? violation > 0 : violation === 0 && agree(incumbent.objectives, objectives);
  return truthful ? incumbent : undefined;
}
