#pragma once

#include "graph/graph.hpp"

namespace scree {

/** A pending move written down, to be made again after it has been rolled back. */
class SavedMove {
 public:
  explicit SavedMove(Graph& graph) : graph_(graph) {}

  void write() {
    settings_.clear();
    edits_.clear();
    for (const int variable : graph_.touchedVariables) settings_.emplace_back(variable, graph_.valueOf(variable));
    for (const int index : graph_.editedCollections) {
      const Collection& list = graph_.collections[index];
      edits_.push_back({index, list.pieces, {list.fresh().begin(), list.fresh().end()}});
    }
  }

  void replay() {
    for (const auto& [variable, value] : settings_) graph_.setVariable(variable, value);
    for (const Edit& edit : edits_) {
      Collection& list = graph_.collections[edit.collection].begin();
      for (const auto& [start, length, reversed] : edit.pieces) {
        if (start < list.size) list.keep(start, start + length, reversed);
        for (int at = start; start >= list.size && at < start + length; at++) list.put(edit.fresh[at - list.size]);
      }
      graph_.edit(list);
    }
  }

 private:
  struct Edit {
    int collection;
    std::vector<Piece> pieces;
    std::vector<int> fresh;
  };

  Graph& graph_;
  std::vector<std::pair<int, double>> settings_;
  std::vector<Edit> edits_;
};

}  // namespace scree
