#pragma once

#include "graph/agenda.hpp"
#include "graph/values/collection.hpp"

namespace scree {

/**
 * Wakes the nodes that read one place of a sequence when that place changes, so that an edit of a long list does not
 * recompute every read of it. Such a node is a watcher, and the position or value that it reads is its key.
 *
 * Watchers are filed under their keys in the committed state. One whose key changes during a move is filed anew on
 * commit, so a rollback has nothing to undo.
 */
class Watches {
 public:
  Watches(const Nodes& nodes, Agenda& agenda) : nodes_(nodes), agenda_(agenda), listOf_(nodes.op.size(), -1) {
    for (int node = 0; node < sizeOf(nodes.op); node++) {
      if (updateOf(nodes, node) != Update::Watch) continue;
      const int sequence = operandOf(nodes, node, 0);
      if (listOf_[sequence] < 0) {
        listOf_[sequence] = sizeOf(lists_);
        lists_.resize(lists_.size() + 2, WatchList{nodes.capacity[sequence], {}, {}});
      }
      lists_[listOf_[sequence] + (opOf(nodes, node) == Op::IndexOf ? 1 : 0)].watchers.push_back(node);
    }
    for (WatchList& list : lists_) {
      if (sizeOf(list.watchers) <= FEW) continue;
      entries_.resize(nodes.op.size());
      for (const int watcher : list.watchers) entries_[watcher].list = &list;
    }
  }

  /** Files every watcher under the key it reads now. */
  void reset(Doubles values) {
    rekeyed_.clear();
    for (WatchList& list : lists_) {
      if (sizeOf(list.watchers) <= FEW) continue;
      list.heads.assign(list.capacity, -1);
      for (const int watcher : list.watchers) file(watcher, values);
    }
  }

  /** Notes a watcher that has just been computed. */
  void noteComputed(int watcher, Doubles values) {
    if (entries_.empty() || entries_[watcher].list == nullptr) return;
    if (keyOf(watcher, values) != entries_[watcher].key) rekeyed_.push_back(watcher);
  }

  /** Before a further step of the same move: watchers that read a new place are not filed there yet. */
  void wakeRekeyed() {
    for (const int watcher : rekeyed_) agenda_.add(watcher);
    rekeyed_.clear();
  }

  void wakePositions(int sequence, const Spans& changed) {
    if (listOf_[sequence] < 0) return;
    const WatchList& list = lists_[listOf_[sequence]];
    if (wakeFew(list)) return;
    for (const Span span : changed) {
      for (int position = span.from; position < span.to; position++) wake(list, position);
    }
  }

  void wakeValues(const Collection& collection) {
    if (listOf_[collection.node] < 0) return;
    const WatchList& list = lists_[listOf_[collection.node] + 1];
    if (wakeFew(list)) return;
    for (const Span span : collection.changed) {
      for (int i = span.from; i < std::min(collection.count, span.to); i++) wake(list, collection.items[i]);
    }
    for (int i = 0; i < collection.freshCount; i++) wake(list, collection.items[collection.size + i]);
  }

  void commit(Doubles values) {
    for (const int watcher : rekeyed_) {
      const Entry& old = entries_[watcher];
      if (old.key >= 0) {
        (old.previous < 0 ? old.list->heads[old.key] : entries_[old.previous].next) = old.next;
        if (old.next >= 0) entries_[old.next].previous = old.previous;
      }
      file(watcher, values);
    }
    rekeyed_.clear();
  }

  void rollback() { rekeyed_.clear(); }

 private:
  /** A sequence with this few watchers wakes them all, which is cheaper than going through what changed. */
  static constexpr int FEW = 6;

  /** The watchers of one sequence by one kind of key: positions, or values. */
  struct WatchList {
    int capacity;
    std::vector<int> watchers;
    /** The first watcher of each key; only kept when there are more than a few. */
    std::vector<int> heads;
  };

  /** A watcher's list if that files it by key, the key, and its neighbours under that key. */
  struct Entry {
    WatchList* list = nullptr;
    int key = -1;
    int next = -1;
    int previous = -1;
  };

  bool wakeFew(const WatchList& list) {
    if (sizeOf(list.watchers) > FEW) return false;
    for (const int watcher : list.watchers) agenda_.add(watcher);
    return true;
  }

  void wake(const WatchList& list, int key) {
    for (int watcher = list.heads[key]; watcher >= 0; watcher = entries_[watcher].next) agenda_.add(watcher);
  }

  /** −1 for a place that the sequence can never have. */
  int keyOf(int watcher, Doubles values) const {
    const double key = values[operandOf(nodes_, watcher, 1)];
    return key >= 0 && key < entries_[watcher].list->capacity ? toInt(key) : -1;
  }

  void file(int watcher, Doubles values) {
    Entry& entry = entries_[watcher];
    entry.key = keyOf(watcher, values);
    if (entry.key < 0) return;
    int& head = entry.list->heads[entry.key];
    entry.previous = -1;
    entry.next = head;
    if (head >= 0) entries_[head].previous = watcher;
    head = watcher;
  }

  const Nodes& nodes_;
  Agenda& agenda_;
  /** By sequence: its list by position, which is followed by its list by value; −1 without watchers. */
  std::vector<int> listOf_;
  std::vector<WatchList> lists_;
  std::vector<Entry> entries_;
  /** Watchers whose key may have changed in this move. They are filed again when it is committed. */
  std::vector<int> rekeyed_;
};

}  // namespace scree
