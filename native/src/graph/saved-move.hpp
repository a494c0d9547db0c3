#pragma once

#include "graph/graph.hpp"

namespace scree {

/** A pending move written down, to be made again after it has been rolled back, or in another graph. */
class SavedMove {
 public:
  /** Laid out as core-model's `EncodedMove` describes. */
  std::vector<double> numbers;

  explicit SavedMove(Graph& graph, Doubles given = {}) : numbers(given.begin(), given.end()), graph_(graph) {}

  void write() {
    numbers.clear();
    append(graph_.touchedVariables.size());
    for (const int variable : graph_.touchedVariables) append(variable, graph_.valueOf(variable));
    for (const int index : graph_.editedCollections) {
      const Collection& list = graph_.collections[index];
      append(index, 0);
      const int stepsAt = sizeOf(numbers) - 1;
      for (const auto& [start, length, reversed] : list.pieces) {
        if (start < list.size) append(start, start + length, reversed);
        for (int at = start; start >= list.size && at < start + length; at++) append(~list.items[at]);
        numbers[stepsAt] += start < list.size ? 1 : length;
      }
    }
  }

  void replay() {
    int at = 1;
    for (; at <= 2 * numbers[0]; at += 2) graph_.setVariable(toInt(numbers[at]), numbers[at + 1]);
    while (at < sizeOf(numbers)) {
      Collection& list = graph_.collections[toInt(numbers[at++])].begin();
      for (int steps = toInt(numbers[at++]); steps > 0; steps--) {
        const int first = toInt(numbers[at]);
        if (first < 0) list.put(~first);
        else list.keep(first, toInt(numbers[at + 1]), numbers[at + 2] == 1);
        at += first < 0 ? 1 : 3;
      }
      graph_.edit(list);
    }
  }

 private:
  void append(auto... more) { (numbers.push_back(static_cast<double>(more)), ...); }

  Graph& graph_;
};

}  // namespace scree
