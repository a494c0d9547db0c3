#pragma once

#include "graph/list-edits.hpp"
#include "moves/move.hpp"
#include "state/families.hpp"
#include "util/random.hpp"

namespace scree {

/** One moved segment in this many is reversed too. */
inline constexpr int MOVES_PER_REVERSAL = 4;

enum class ListEdit { Swap, Reverse, MoveSegment, Insert, Remove, Replace };

/** Makes a random edit of one kind to a collection. False if it allows none. */
inline bool editAtRandom(Graph& graph, Random& random, Families& families, Collection& list, ListEdit edit) {
  const int count = list.count;
  if (edit == ListEdit::Remove) return count > 0 && families.remove(list, random.below(count));
  if (edit >= ListEdit::Insert) {
    const bool replacing = edit == ListEdit::Replace;
    if (count == list.size || (replacing && count == 0)) return false;
    const int position = random.below(replacing ? count : count + 1);
    return families.put(list, position, list.absentFrom(random.below(list.size)), replacing);
  }
  if (count < 2 || !list.declaration.ordered || !isOpen(list)) return false;
  // As often a short one as any.
  const int length = 1 + (random.coin() ? random.scaleFree(count - 1) : 1 + random.below(count - 1));
  const int from = random.below(count - length + 1);
  const int to = from + length;
  if (edit == ListEdit::Swap) {
    swapped(list, from, to - 1);
  } else if (edit == ListEdit::Reverse) {
    reversed(list, from, to);
  } else {
    const int moved = random.coin() ? 1 : random.scaleFree(length - 1);
    const bool turned = random.below(MOVES_PER_REVERSAL) == 0;
    if (random.coin()) exchanged(list, from, from + moved, to, turned ? Turn::First : Turn::Neither);
    else exchanged(list, from, to - moved, to, turned ? Turn::Second : Turn::Neither);
  }
  graph.edit(list);
  return true;
}

/** One kind of edit, at random places of a random list. */
class ListMove final : public Move {
 public:
  ListMove(Graph& graph, Random& random, Families& families, std::vector<Collection*> lists, ListEdit edit)
      : Move(graph), random_(random), families_(families), lists_(std::move(lists)), edit_(edit) {}

  bool propose() override {
    return editAtRandom(graph_, random_, families_, *lists_[random_.below(sizeOf(lists_))], edit_);
  }

 private:
  Random& random_;
  Families& families_;
  std::vector<Collection*> lists_;
  ListEdit edit_;
};

}  // namespace scree
