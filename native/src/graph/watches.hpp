#pragma once

#include "graph/agenda.hpp"
#include "graph/values/collection.hpp"

namespace scree {

/** Wakes the nodes that read one place of a sequence when that place changes. */
class Watches {
 public:
  Watches(const Nodes& nodes, Agenda& agenda) : nodes_(nodes), agenda_(agenda), boardOf_(nodes.op.size(), -1) {
    for (int node = 0; node < sizeOf(nodes.op); node++) {
      if (updateOf(nodes, node) != Update::Watch) continue;
      const int sequence = operandOf(nodes, node, 0);
      if (boardOf_[sequence] < 0) {
        boardOf_[sequence] = sizeOf(boards_);
        boards_.resize(boards_.size() + 2, Board{nodes.capacity[sequence], {}, {}});
      }
      boards_[boardOf_[sequence] + (opOf(nodes, node) == Op::IndexOf ? 1 : 0)].watchers.push_back(node);
    }
    for (Board& board : boards_) {
      if (sizeOf(board.watchers) <= FEW) continue;
      files_.resize(nodes.op.size());
      for (const int watcher : board.watchers) files_[watcher].board = &board;
    }
  }

  /** Files every watcher under the key it reads now. */
  void reset(Doubles values) {
    stirred_.clear();
    for (Board& board : boards_) {
      if (sizeOf(board.watchers) <= FEW) continue;
      board.heads.assign(board.capacity, -1);
      for (const int watcher : board.watchers) file(watcher, values);
    }
  }

  /** Notes a watcher that has just been computed. */
  void stir(int watcher, Doubles values) {
    if (files_.empty() || files_[watcher].board == nullptr) return;
    if (keyOf(watcher, values) != files_[watcher].key) stirred_.push_back(watcher);
  }

  /** Before a further step of the same move: watchers that read a new place are not filed there yet. */
  void wakeStirred() {
    for (const int watcher : stirred_) agenda_.add(watcher);
    stirred_.clear();
  }

  void wakePositions(int sequence, const Spans& changed) {
    if (boardOf_[sequence] < 0) return;
    const Board& board = boards_[boardOf_[sequence]];
    if (wakeFew(board)) return;
    for (const Span span : changed) {
      for (int position = span.from; position < span.to; position++) wake(board, position);
    }
  }

  void wakeValues(const Collection& collection) {
    if (boardOf_[collection.node] < 0) return;
    const Board& board = boards_[boardOf_[collection.node] + 1];
    if (wakeFew(board)) return;
    for (const Span span : collection.changed) {
      for (int i = span.from; i < std::min(collection.count, span.to); i++) wake(board, collection.items[i]);
    }
    for (int i = 0; i < collection.freshCount; i++) wake(board, collection.items[collection.size + i]);
  }

  void commit(Doubles values) {
    for (const int watcher : stirred_) {
      const File& old = files_[watcher];
      if (old.key >= 0) {
        (old.previous < 0 ? old.board->heads[old.key] : files_[old.previous].next) = old.next;
        if (old.next >= 0) files_[old.next].previous = old.previous;
      }
      file(watcher, values);
    }
    stirred_.clear();
  }

  void rollback() { stirred_.clear(); }

 private:
  /** A sequence with this few watchers wakes them all, which is cheaper than walking what changed. */
  static constexpr int FEW = 6;

  /** The watchers of one sequence by one kind of key: positions, or values. */
  struct Board {
    int capacity;
    std::vector<int> watchers;
    /** The first watcher of each key; only kept when there are more than a few. */
    std::vector<int> heads;
  };

  /** A watcher's board if that files it by key, the key, and its neighbours under that key. */
  struct File {
    Board* board = nullptr;
    int key = -1;
    int next = -1;
    int previous = -1;
  };

  bool wakeFew(const Board& board) {
    if (sizeOf(board.watchers) > FEW) return false;
    for (const int watcher : board.watchers) agenda_.add(watcher);
    return true;
  }

  void wake(const Board& board, int key) {
    for (int watcher = board.heads[key]; watcher >= 0; watcher = files_[watcher].next) agenda_.add(watcher);
  }

  /** −1 for a place that the sequence can never have. */
  int keyOf(int watcher, Doubles values) const {
    const double key = values[operandOf(nodes_, watcher, 1)];
    return key >= 0 && key < files_[watcher].board->capacity ? toInt(key) : -1;
  }

  void file(int watcher, Doubles values) {
    File& entry = files_[watcher];
    entry.key = keyOf(watcher, values);
    if (entry.key < 0) return;
    int& head = entry.board->heads[entry.key];
    entry.previous = -1;
    entry.next = head;
    if (head >= 0) files_[head].previous = watcher;
    head = watcher;
  }

  const Nodes& nodes_;
  Agenda& agenda_;
  /** By sequence: its board of positions, which that of values follows; −1 without watchers. */
  std::vector<int> boardOf_;
  std::vector<Board> boards_;
  std::vector<File> files_;
  /** Watchers whose key may have changed in this move. They are filed again when it is committed. */
  std::vector<int> stirred_;
};

}  // namespace scree
