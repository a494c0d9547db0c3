/** 1, 1, 2, 1, 1, 2, 4, … (Luby, Sinclair and Zuckerman 1993). */
export function luby(index: number): number {
  for (let rest = index; ; ) {
    const floor = 2 ** Math.floor(Math.log2(rest));
    if (rest === 2 * floor - 1) return floor;
    rest -= floor - 1;
  }
}
