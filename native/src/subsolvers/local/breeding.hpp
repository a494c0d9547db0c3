#pragma once

#include <unordered_map>

#include "graph/values/domains.hpp"

namespace scree {

/** The collections that share one stock of values: each family, and each other collection alone. */
inline std::vector<std::vector<program::Collection>> stocksOf(const Program& program) {
  std::vector<std::vector<program::Collection>> stocks(program.families.size());
  for (const auto& collection : program.collections) {
    if (collection.family >= 0) stocks[collection.family].push_back(collection);
    else stocks.push_back({collection});
  }
  return stocks;
}

/** Gives each place of some collections the value that `choose` finds for it, or if that is −1, a random free one. */
template <typename Choose>
void refill(std::span<double> child, const std::vector<program::Collection>& stock, Random& random, Choose choose) {
  std::vector<bool> used(stock[0].size);
  std::vector<int> gaps;
  for (const bool pinned : {true, false}) {
    for (const auto& collection : stock) {
      for (int at = collection.slot + 1; collection.pinned == pinned && at <= collection.slot + child[collection.slot];
           at++) {
        if (!pinned) child[at] = choose(collection.slot, at, used);
        if (child[at] < 0) gaps.push_back(at);
        else used[toInt(child[at])] = true;
      }
    }
  }
  std::vector<int> unused;
  for (int value = 0; value < sizeOf(used); value++) {
    if (!used[value]) unused.push_back(value);
  }
  for (const int at : gaps) {
    const int place = random.below(sizeOf(unused));
    child[at] = unused[place];
    unused[place] = unused.back();
    unused.pop_back();
  }
}

inline bool swapIfAllowed(const Program& program, std::span<double> child, int a, int b) {
  double& x = child[program.variables.slot[a]];
  double& y = child[program.variables.slot[b]];
  if (!isAllowed(program, a, y) || !isAllowed(program, b, x)) return false;
  std::swap(x, y);
  return true;
}

/** A random assignment whose collections have the counts of `model`'s. */
inline Assignment scrambled(const Program& program, Doubles model, Random& random) {
  Assignment child = cloneAssignment(program, model);
  const Ints slots = program.variables.slot;
  for (int variable = 0; variable < sizeOf(slots); variable++) {
    if (program.variables.group[variable] < 0) child[slots[variable]] = randomValue(program, variable, random);
  }
  for (const auto& group : program.groups) {
    for (int i = 1; i < sizeOf(group.variables); i++) {
      swapIfAllowed(program, child, group.variables[i], group.variables[random.below(i + 1)]);
    }
  }
  for (const auto& stock : stocksOf(program)) refill(child, stock, random, [](int, int, const auto&) { return -1; });
  return child;
}

/** Uniform crossover, for lists as by Tate and Smith (1995): each place gets either parent's value if that is free. */
inline Assignment crossed(const Program& program, Doubles first, Doubles second, Random& random) {
  Assignment child = cloneAssignment(program, first);
  const Ints slots = program.variables.slot;
  for (int variable = 0; variable < sizeOf(slots); variable++) {
    if (program.variables.group[variable] < 0 && random.coin()) child[slots[variable]] = second[slots[variable]];
  }
  for (const auto& group : program.groups) {
    /** By value: a variable that holds it where the second parent does not. */
    std::unordered_map<double, int> strays;
    for (const int each : group.variables) {
      if (first[slots[each]] != second[slots[each]]) strays[first[slots[each]]] = each;
    }
    for (const int each : group.variables) {
      const double held = child[slots[each]];
      const auto stray = strays.find(second[slots[each]]);
      if (held == second[slots[each]] || stray == strays.end() || random.coin()) continue;
      const int holder = stray->second;
      if (!swapIfAllowed(program, child, each, holder)) continue;
      strays.erase(stray);
      strays[held] = holder;
    }
  }
  for (const auto& stock : stocksOf(program)) {
    refill(child, stock, random, [&](int start, int at, const std::vector<bool>& used) {
      const int own = toInt(first[at]);
      const int other = at <= start + second[start] ? toInt(second[at]) : own;
      const int value = random.coin() ? other : own;
      return !used[value] ? value : used[other + own - value] ? -1 : other + own - value;
    });
  }
  return child;
}

/** In how many places two assignments differ. */
inline double distance(const Program& program, Doubles a, Doubles b) {
  double count = 0;
  for (const int slot : program.variables.slot) count += a[slot] != b[slot] ? 1 : 0;
  for (const auto& collection : program.collections) {
    const int slot = collection.slot;
    count += std::abs(a[slot] - b[slot]);
    for (int at = slot + toInt(std::min(a[slot], b[slot])); at > slot; at--) count += a[at] != b[at] ? 1 : 0;
  }
  return count;
}

}  // namespace scree
