/** Of integers below 2^53, whose quotient as a float cannot round up to an integer. */
export const quotient = (a: number, b: number): number => Math.floor(a / b);
