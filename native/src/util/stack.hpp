#pragma once

#include <vector>

namespace scree {

/**
 * A sparse set of small integers (Briggs and Torczon 1993): insertion, removal, sampling and clearing take constant
 * time.
 */
class IndexSet {
 public:
  explicit IndexSet(int capacity) : items_(capacity), places_(capacity) {}

  int size() const { return length_; }
  bool empty() const { return length_ == 0; }
  int operator[](int place) const { return items_[place]; }
  const int* begin() const { return items_.data(); }
  const int* end() const { return items_.data() + length_; }

  bool has(int item) const {
    const int place = places_[item];
    return place < length_ && items_[place] == item;
  }

  void add(int item) {
    if (has(item)) return;
    places_[item] = length_;
    items_[length_++] = item;
  }

  void remove(int item) {
    if (!has(item)) return;
    const int last = items_[--length_];
    items_[places_[item]] = last;
    places_[last] = places_[item];
  }

  void clear() { length_ = 0; }

 private:
  std::vector<int> items_;
  std::vector<int> places_;
  int length_ = 0;
};

}  // namespace scree
