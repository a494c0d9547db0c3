#pragma once

#include "program.hpp"

namespace scree {

/**
 * Every number that a move can change: the nodes' values, then the invariants' cells. Changes go on a
 * trail, so that one mechanism undoes them all.
 */
class ValueTrail {
 public:
  std::vector<double> values;

  explicit ValueTrail(int nodeCount) : size_(nodeCount) {}

  /** Reserves cells, before `open`. */
  int allocate(int count) {
    size_ += count;
    return size_ - count;
  }

  void open() { values.assign(size_, 0); }

  /** Remembers a cell that is about to be written directly. */
  void save(int slot) { entries_.push_back({slot, values[slot]}); }

  void set(int slot, double value) {
    save(slot);
    values[slot] = value;
  }

  void commit() { entries_.clear(); }

  void rollback() {
    for (int at = sizeOf(entries_) - 1; at >= 0; at--) values[entries_[at].slot] = entries_[at].old;
    entries_.clear();
  }

 private:
  struct Entry {
    int slot;
    double old;
  };

  int size_;
  std::vector<Entry> entries_;
};

/** Equality under which undefined equals undefined. */
inline bool same(double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); }

/** Overflow makes a value undefined. */
inline double finite(double value) { return std::isfinite(value) ? value : UNDEFINED; }

/** Undefined if either is. */
inline double least(double a, double b) { return a < b || std::isnan(a) ? a : b; }
inline double greatest(double a, double b) { return a > b || std::isnan(a) ? a : b; }

}  // namespace scree
