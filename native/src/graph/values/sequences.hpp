#pragma once

#include "graph/values/operators.hpp"

namespace scree {

// The operators that read or write whole sequences. They write cells directly, without the trail.

/** About what a call of users' code takes. */
inline constexpr int CALL_WORK = 150;

/** A sequence's count, or 0 if it is undefined. */
inline int lengthOf(double count) { return std::isnan(count) ? 0 : toInt(count); }

/** The second argument of a scan's lambda at an index. */
inline double previousOf(const Operators& operators, int node, int index) {
  const Nodes& nodes = operators.program.nodes;
  // The last operand of a recursive scan is the value that it starts from. Any other ignores its second argument.
  return operators.trail
      .values[index > 0 ? operators.cells[node] + index - 1 : operandOf(nodes, node, arityOf(nodes, node) - 1)];
}

inline double scan(Operators& operators, int node) {
  const program::Fold& fold = operators.program.folds[recordOf(operators.program.nodes, node)];
  auto& values = operators.trail.values;
  const double count = values[fold.to];
  for (int index = 0; index < count; index++) {
    values[operators.cells[node] + index] = operators.run(fold.lambda, index, previousOf(operators, node, index));
  }
  return count;
}

/**
 * The indexes of a sequence in the stable order of its elements. It sorts by insertion from the order that the cells
 * hold, which a move seldom disturbs much.
 */
inline double order(Operators& operators, int node) {
  // It is sorted by insertion while that takes fewer steps than this for each element.
  constexpr int MOST_SHIFTS = 8;
  auto& values = operators.trail.values;
  const int source = operandOf(operators.program.nodes, node, 0);
  const int count = lengthOf(values[source]);
  const Doubles keys = Doubles(values).subspan(operators.cells[source], count);
  const auto first = values.begin() + operators.cells[node];
  operators.work += 4 * count;
  if (std::any_of(keys.begin(), keys.end(), [](double key) { return std::isnan(key); })) return UNDEFINED;
  auto end = std::remove_if(first, first + lengthOf(values[node]), [&](double index) { return index >= count; });
  for (; end < first + count; end++) *end = static_cast<double>(end - first);
  const auto precedes = [&](double a, double b) {
    return keys[toInt(a)] < keys[toInt(b)] || (keys[toInt(a)] == keys[toInt(b)] && a < b);
  };
  int shifts = 0;
  for (int next = 1; next < count && shifts <= MOST_SHIFTS * count; next++) {
    for (int at = next; at > 0 && precedes(first[at], first[at - 1]); at--, shifts++)
      std::swap(first[at], first[at - 1]);
  }
  operators.work += 2 * shifts;
  if (shifts > MOST_SHIFTS * count) std::sort(first, end, precedes);
  return values[source];
}

inline double callHost(Operators& operators, int node) {
  const Nodes& nodes = operators.program.nodes;
  auto& values = operators.trail.values;
  const std::span<double> buffer = operators.host->buffer;
  int length = 0;
  for (int index = 0; index < arityOf(nodes, node); index++) {
    const int operand = operandOf(nodes, node, index);
    buffer[length++] = values[operand];
    const Collection* list = opOf(nodes, operand) == Op::Collection ? &operators.collectionOf(operand) : nullptr;
    for (int i = 0; nodes.capacity[operand] > 0 && i < values[operand]; i++) {
      buffer[length++] = list != nullptr ? list->at(i) : values[operators.cells[operand] + i];
    }
  }
  operators.work += CALL_WORK + 4 * length;
  const double result = operators.host->respond(Request::Call, recordOf(nodes, node), length);
  if (opOf(nodes, node) == Op::CallArray)
    std::copy_n(buffer.begin(), lengthOf(result), values.begin() + operators.cells[node]);
  return result;
}

}  // namespace scree
