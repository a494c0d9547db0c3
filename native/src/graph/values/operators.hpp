#pragma once

#include <functional>

#include "graph/values/collection.hpp"
#include "graph/values/sum.hpp"
#include "graph/values/tables.hpp"
#include "host.hpp"

namespace scree {

/**
 * The values of a program's nodes, and how to compute each from its operands. Every value is a double, and NaN stands
 * for undefined. A constraint is a node that holds its error, so there are no logical operators.
 */
class Operators {
 public:
  const Program& program;
  /** Null unless the program calls users' code. */
  Host* host;
  ValueTrail trail;
  std::vector<Collection> collections;
  /** By node: where the elements of a computed sequence start among the trail's cells. */
  std::vector<int> cells;
  /** About how many nanoseconds have been spent, counted the same way on every run. */
  std::int64_t work = 0;
  /** For the operators that have no rule here. */
  std::function<double(int)> computeByInvariant;

  Operators(const Program& given, Host* owner);

  Collection& collectionOf(int node) { return collections[recordOf(program.nodes, node)]; }

  /** A lambda's result for these arguments. */
  double run(const program::Lambda& lambda, double argument, double second = 0);

  /** The cost of going from one element of a path to the next. */
  double leg(const program::Path& path, int from, int to) {
    if (path.table < 0) return run(path.lambda, from, to);
    return entryOf(program.tables[path.table], from, to);
  }

  /** A linear node's terms, added up afresh. */
  Sum addUp(int node) const;

  double compute(int node);

 private:
  double tolerance(int node, double a, double b) const;
  double fold(const program::Fold& fold);
};

inline bool adds(Reduce reduce) { return reduce == Reduce::Sum || reduce == Reduce::Distinct; }

inline double identityOf(Reduce reduce) { return reduce == Reduce::Min ? INF : reduce == Reduce::Max ? -INF : 1; }

/** One step of a reduction other than a sum. */
inline double combine(Reduce reduce, double result, double term) {
  if (reduce == Reduce::Prod) return result * term;
  return reduce == Reduce::Min ? least(result, term) : greatest(result, term);
}

}  // namespace scree
