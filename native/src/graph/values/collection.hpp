#pragma once

#include "graph/values/spans.hpp"
#include "util/memory.hpp"

namespace scree {

/** A run of `Collection::items`: where its lowest index is, how long it is, and whether it runs backwards. */
struct Piece {
  int start;
  int length;
  bool reversed;
};

/**
 * A list or set decision. A move describes the new elements as pieces: runs of the old ones, perhaps reversed, and runs
 * of new values. That costs the same however long the pieces are, and elements move only when the move is committed.
 * Until then `at` and `indexOf` read through the pieces, and an invariant can price the edit by the joints between
 * them.
 */
class Collection {
 public:
  program::Collection declaration;
  int node;
  int size;
  /** The committed elements. From `size` on: the values that the pending edit puts in. */
  Sparse<int> items;
  /** By value: its committed position, or −1. */
  std::vector<int> positions;
  int count = 0;
  /** Rises with every committed change. */
  std::int64_t version = 0;

  bool edited = false;
  int nextCount = 0;
  std::vector<Piece> pieces;
  int freshCount = 0;
  /** The positions whose element may differ, and the committed positions that no piece keeps. */
  Spans changed;
  Spans dropped;

  explicit Collection(const program::Collection& given)
      : declaration(given),
        node(given.node),
        size(given.size),
        items(2 * size),
        positions(size, -1),
        freshPlaces_(size) {}

  void load(Doubles assignment) {
    for (int i = 0; i < count; i++) positions[items[i]] = -1;
    count = toInt(assignment[declaration.slot]);
    for (int i = 0; i < count; i++) {
      items[i] = toInt(assignment[declaration.slot + 1 + i]);
      positions[items[i]] = i;
    }
    edited = false;
    version++;
  }

  /** Writes the committed elements into an assignment. */
  void store(std::span<double> assignment) const {
    assignment[declaration.slot] = count;
    for (int i = 0; i < count; i++) assignment[declaration.slot + 1 + i] = items[i];
  }

  /** The values that the pending edit puts in. */
  Ints fresh() const { return Ints(items).subspan(size, freshCount); }

  /** The first value from this one on, going round, that the committed elements lack. They must lack one. */
  int absentFrom(int value) const {
    while (positions[value] >= 0) value = value + 1 == size ? 0 : value + 1;
    return value;
  }

  /** The count with the pending edit. */
  int length() const { return edited ? nextCount : count; }

  /** The element at a position below `length`, with the pending edit. */
  int at(int position) const {
    if (!edited) return items[position];
    int piece = 0;
    while (position >= pieces[piece].length) position -= pieces[piece++].length;
    return inPiece(pieces[piece], position);
  }

  int inPiece(const Piece& piece, int offset) const {
    return items[piece.start + (piece.reversed ? piece.length - 1 - offset : offset)];
  }

  /** The position of a value below `size`, with the pending edit; −1 if it is absent. */
  int indexOf(int value) const {
    int source = positions[value];
    if (!edited) return source;
    const int place = freshPlaces_[value];
    if (place < freshCount && items[size + place] == value) source = size + place;
    int position = 0;
    for (const auto& [start, length, reversed] : pieces) {
      const int offset = source - start;
      if (offset >= 0 && offset < length) return position + (reversed ? length - 1 - offset : offset);
      position += length;
    }
    return -1;
  }

  /** Starts an edit from an empty list. */
  Collection& begin() {
    pieces.clear();
    freshCount = 0;
    nextCount = 0;
    return *this;
  }

  /** Appends the committed elements from `from` up to but excluding `to`. */
  Collection& keep(int from, int to, bool reversed = false) {
    if (from >= to) return *this;
    pieces.push_back({from, to - from, reversed && to - from > 1});
    nextCount += to - from;
    return *this;
  }

  /** Appends a value that no kept piece holds. */
  Collection& put(int value) {
    const int source = size + freshCount;
    items[source] = value;
    freshPlaces_[value] = freshCount++;
    if (pieces.empty() || pieces.back().start < size) return keep(source, source + 1);
    pieces.back().length++;
    nextCount++;
    return *this;
  }

  /** Ends an edit, and works out what it changes. */
  void seal() {
    edited = true;
    changed.clear();
    dropped.clear();
    int position = 0;
    for (const Piece& piece : pieces) {
      if (piece.start != position || piece.reversed) changed.add(position, position + piece.length);
      position += piece.length;
    }
    changed.add(nextCount, count);
    if (nextCount - freshCount == count) return;
    for (int from = 0; from < count;) {
      Piece kept{count, 0, false};
      for (const Piece& piece : pieces) {
        if (piece.start >= from && piece.start < kept.start) kept = piece;
      }
      dropped.add(from, kept.start);
      from = kept.start + kept.length;
    }
  }

  /** Applies the pending edit, and gives the number of positions written. */
  int commit() {
    for (const Span span : dropped) {
      for (int i = span.from; i < span.to; i++) positions[items[i]] = -1;
    }
    moved_.clear();
    int position = 0;
    for (const Piece& piece : pieces) {
      const auto first = items.begin() + piece.start;
      const auto last = first + piece.length;
      if (piece.reversed) moved_.insert(moved_.end(), std::reverse_iterator(last), std::reverse_iterator(first));
      else if (piece.start != position) moved_.insert(moved_.end(), first, last);
      position += piece.length;
    }
    int next = 0;
    for (const Span span : changed) {
      for (int i = span.from, to = std::min(span.to, nextCount); i < to; i++) {
        items[i] = moved_[next++];
        positions[items[i]] = i;
      }
    }
    count = nextCount;
    edited = false;
    version++;
    return next;
  }

 private:
  Sparse<int> freshPlaces_;
  std::vector<int> moved_;
};

}  // namespace scree
