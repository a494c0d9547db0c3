/** Equality under which undefined equals undefined. */
export const same = (a: number, b: number): boolean => a === b || (Number.isNaN(a) && Number.isNaN(b));

/** Overflow makes a value undefined. */
export const finite = (value: number): number => (Number.isFinite(value) ? value : Number.NaN);

/** A zero that V8 stores as a double. A field that starts as an integer and later is none costs all compiled code. */
export const DOUBLE_ZERO = -0;
