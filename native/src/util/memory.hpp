#pragma once

#include <cstdlib>
#include <new>
#include <vector>

#include "program.hpp"

namespace scree {

/** Hands out zeroed memory without writing to it, so that pages that are never used take no room. */
template <typename T>
struct Untouched {
  using value_type = T;

  Untouched() = default;
  template <typename Other>
  explicit Untouched(const Untouched<Other>& /*other*/) {}

  T* allocate(std::size_t count) {
    // NOLINTNEXTLINE(cppcoreguidelines-no-malloc,cppcoreguidelines-owning-memory): only calloc zeroes lazily.
    void* memory = std::calloc(count, sizeof(T));
    if (memory == nullptr) throw std::bad_alloc();
    return static_cast<T*>(memory);
  }
  // NOLINTNEXTLINE(cppcoreguidelines-no-malloc,cppcoreguidelines-owning-memory)
  void deallocate(T* memory, std::size_t /*count*/) { std::free(memory); }
  void construct(T* /*place*/) {}
  bool operator==(const Untouched&) const = default;
};

/** For arrays that get their size once, and may stay mostly unused. */
template <typename T>
using Sparse = std::vector<T, Untouched<T>>;

using Assignment = Sparse<double>;

/** Leaves the unused room of collections untouched, so that it takes neither time nor memory. */
inline void copyAssignment(const Program& program, Doubles source, double* target) {
  std::vector<std::pair<int, int>> rooms;
  if (source.size() > 4096) {
    for (const auto& collection : program.collections) rooms.emplace_back(collection.slot, collection.size);
  }
  std::sort(rooms.begin(), rooms.end());
  int from = 0;
  for (const auto& [slot, size] : rooms) {
    std::copy(source.begin() + from, source.begin() + slot + 1 + toInt(source[slot]), target + from);
    from = slot + 1 + size;
  }
  std::copy(source.begin() + from, source.end(), target + from);
}

inline Assignment cloneAssignment(const Program& program, Doubles source) {
  Assignment copy(source.size());
  copyAssignment(program, source, copy.data());
  return copy;
}

}  // namespace scree
