// What debug builds check of a schedule, by a plain reading of the rules.

#pragma once

#include "moves/timetables/timetable.hpp"
#include "util/assert.hpp"

namespace scree {

/** What a task or a block takes of one resource. */
struct ResourceClaim {
  double start;
  double end;
  double amount;
  int place;
};
using ResourceClaims = std::vector<ResourceClaim>;

inline void checkMachine(const program::Resource& machine, const ResourceClaims& tasks, const ResourceClaims& blocks) {
  bool apart = true;
  for (int i = 0; i < sizeOf(tasks); i++) {
    const ResourceClaim& task = tasks[i];
    apart = apart && (i == 0 || task.start >= tasks[i - 1].end + setupOf(machine, tasks[i - 1].place, task.place));
    for (const ResourceClaim& block : blocks) apart = apart && (task.end <= block.start || block.end <= task.start);
  }
  assertThat(apart, "a machine runs one task at a time");
}

/** The load rises only where a claim starts. Blocks alone may be too much, which no schedule can help. */
inline void checkCapacity(double capacity, const ResourceClaims& tasks, const ResourceClaims& blocks) {
  // Amounts that are fractions may add up to this much more than a capacity.
  constexpr double OVERLOAD = 1e-6;
  const auto loadAt = [](double time, const ResourceClaims& claims) {
    double load = 0;
    for (const ResourceClaim& claim : claims) load += claim.start <= time && time < claim.end ? claim.amount : 0;
    return load;
  };
  const auto fits = [&](const ResourceClaim& claim) {
    const double load = loadAt(claim.start, tasks);
    return load == 0 || load + loadAt(claim.start, blocks) <= capacity + OVERLOAD;
  };
  assertThat(std::all_of(tasks.begin(), tasks.end(), fits) && std::all_of(blocks.begin(), blocks.end(), fits),
             "a resource is within its capacity");
}

/** The starts must keep to the releases, least starts, precedences and resources. Deadlines may be missed. */
inline void checkSchedule(const Scheduling& scheduling, const Timetable& timetable, Doubles minStarts) {
  const program::Arcs& arcs = scheduling.predecessors;
  const program::Modes& modes = scheduling.modes;
  const auto endOf = [&](int task) {
    const int mode = timetable.modes[task];
    return modes.absent[mode] != 0 ? -INF : timetable.starts[task] + modes.duration[mode];
  };
  std::vector<ResourceClaims> claims(scheduling.resources.size());
  std::vector<int> seen(timetable.starts.size());
  bool inTime = true;
  for (const int task : timetable.order) {
    const int mode = timetable.modes[task];
    const double start = timetable.starts[task];
    seen[task]++;
    inTime = inTime && start >= modes.release[mode] && (minStarts.empty() || start >= minStarts[task]);
    for (int arc = arcs.start[task]; arc < arcs.start[task + 1]; arc++)
      inTime = inTime && start >= endOf(arcs.tasks[arc]) + arcs.lags[arc];
    for (int use = modes.useStart[mode]; use < modes.useStart[mode + 1]; use++)
      claims[modes.resources[use]].push_back({start, endOf(task), modes.amounts[use], modes.places[use]});
  }
  assertThat(std::count(seen.begin(), seen.end(), 1) == sizeOf(seen), "the order holds each task once");
  assertThat(inTime, "a task starts after its release, its least start and its predecessors");
  for (int index = 0; index < sizeOf(claims); index++) {
    const program::Resource& resource = scheduling.resources[index];
    ResourceClaims blocks;
    for (Doubles rest = resource.blocks; !rest.empty(); rest = rest.subspan(BLOCK))
      blocks.push_back({rest[0], rest[1], rest[2], toInt(rest[3])});
    if (resource.machine) checkMachine(resource, claims[index], blocks);
    else checkCapacity(resource.capacity, claims[index], blocks);
  }
}

}  // namespace scree
