// The elementary functions of the modelling language.
//
// `Math.log` and its like differ in the last bit between JavaScript engines, and from each C library. A proof that
// rests on such a value would be false elsewhere. These use only the operations that IEEE 754 rounds one way, so
// they give the same bits everywhere, and so does their mirror in native/src/util/elementary. Change both at once.
//
// The methods and coefficients are those of fdlibm (Ng 1993, Sun Microsystems). Each result is within one unit in the
// last place.

export { exp, log } from "./exponential.js";
export { pow } from "./power.js";
export { asin, cos, sin, tan } from "./trigonometry.js";
