#pragma once

// The elementary functions of the modelling language.
//
// C libraries differ from one another and from JavaScript in the last bit, and a proof that rests on such a value
// would be false elsewhere. These use only the operations that IEEE 754 rounds one way, in the same order as
// core-model's support/elementary, so they give the same bits as the reference evaluator. Change both at once.
//
// The methods and coefficients are those of fdlibm (Ng 1993, Sun Microsystems).

namespace scree::elementary {

double log(double x);
double exp(double x);
double pow(double x, double y);
double sin(double x);
double cos(double x);
double tan(double x);
double asin(double x);

}  // namespace scree::elementary
