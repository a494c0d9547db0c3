// Shares the routes out among the searches of one solve, by region (Taillard 1993).
//
// Time is cut into epochs, on a clock that all threads share. All searches start an epoch from the same solution and
// split its routes in the same way, so no two work on one route and their parts always fit together. At the end of the
// epoch each sends the others its routes, and all merge the parts. A search that lacks a message works on all routes
// for an epoch.

#pragma once

#include "program.hpp"
#include "state/mailbox.hpp"
#include "state/penalties.hpp"
#include "subsolvers/routing/routes.hpp"
#include "util/clock.hpp"
#include "util/hash.hpp"
#include "util/random.hpp"

namespace scree {

class Decomposition {
 public:
  /** The values that this search may work on, and by value, whether it may not. */
  std::vector<int> own;
  std::vector<bool> foreign;

  Decomposition(const Program& program, Penalties& penalties, Mailbox& mailbox, Routes& routes)
      : foreign(routes.size),
        program_(program),
        penalties_(penalties),
        mailbox_(mailbox),
        routes_(routes),
        members_(std::min(mailbox_.count, routes.size / LEAST_STOPS)),
        epochLength_(LEAST_EPOCH + routes.size * EPOCH_PER_STOP),
        messages_(mailbox_.count) {
    const bool onlyRoutes = program.variables.node.empty() && program.collections.size() == routes.all.size();
    if (!onlyRoutes || mailbox_.index >= members_) members_ = 1;
    takeAll();
  }

  bool split() const { return base_ >= 0; }

  /** Works alone until the next epoch. */
  void takeAll() {
    base_ = -1;
    owners_.assign(routes_.all.size(), mailbox_.index);
    applyOwners();
  }

  /** True when an epoch has ended and the merged parts are a trial. The caller concludes that, and calls `divide`. */
  bool gather(bool together) {
    for (Message& message : mailbox_.inbox) messages_[toInt((*message)[SENDER])] = std::move(message);
    mailbox_.inbox.clear();
    if (members_ < 2 || !together) return mailbox_.waiting = false;
    const double time = clockMilliseconds() / epochLength_;
    if (!mailbox_.waiting) {
      if (std::floor(time) == epoch_) return false;
      epoch_ = std::floor(time);
      messages_[mailbox_.index] = mailbox_.outbox = write();
    }
    std::vector<Doubles> current;
    mailbox_.waiting = false;
    for (const Message& message : messages_) {
      if (!message) continue;
      const double silence = epoch_ - (*message)[EPOCH];
      if (silence == 0) current.emplace_back(*message);
      if (silence > 0 && silence <= LONGEST_SILENCE && time < epoch_ + WAIT_SHARE) mailbox_.waiting = true;
    }
    if (mailbox_.waiting) return false;
    complete_ = sizeOf(current) == members_;
    merge(current);
    return true;
  }

  /** Takes this search's share for the new epoch, if `allowed`. */
  void divide(bool allowed) {
    if (!allowed || !complete_ || routes_.used < LEAST_ROUTES * members_) return takeAll();
    Random random(static_cast<std::int64_t>(epoch_), 0);
    std::uint32_t hash = mix(1, epoch_);
    std::vector<std::pair<double, int>> used;
    for (const Route& route : routes_.all) {
      for (const int stop : route.stops) hash = mix(hash, stop);
      hash = mix(hash, -1);
      owners_[route.index] = (route.index + hash) % members_;
      if (route.count() > 0) used.emplace_back(0, route.index);
    }
    bisect(used, 0, members_, random);
    base_ = hash;
    applyOwners();
  }

 private:
  /** An epoch's milliseconds. Longer ones lose less to merging, but keep the borders between the regions for longer. */
  static constexpr double LEAST_EPOCH = 30;
  static constexpr double EPOCH_PER_STOP = 0.02;
  /**
   * The share of an epoch for which to wait for the others' messages. Waiting idles, but giving up costs a split epoch.
   */
  static constexpr double WAIT_SHARE = 0.5;
  /**
   * A search that has sent nothing for more epochs than this has stopped or has yet to start, and is not waited for.
   */
  static constexpr double LONGEST_SILENCE = 2;
  /** The least that each search must get. In a smaller part, too many good moves would cross its border. */
  static constexpr int LEAST_STOPS = 120;
  static constexpr int LEAST_ROUTES = 3;

  /** A message has these fields; then for each route whether it is the sender's, its count and its stops. */
  enum Field { SENDER, EPOCH, BASE, EXCESS, COST, ROUTES };

  Message write() const {
    std::vector<double> message{static_cast<double>(mailbox_.index), epoch_, base_, 0, routes_.cost};
    message[EXCESS] = routes_.missing + penalties_.violation;
    for (const Route& route : routes_.all) {
      message[EXCESS] += route.excess;
      message.push_back(owners_[route.index] == mailbox_.index ? 1 : 0);
      message.push_back(route.count());
      message.insert(message.end(), route.stops.begin(), route.stops.end());
    }
    return std::make_shared<std::vector<double>>(std::move(message));
  }

  /** Takes the best message's routes, and then each part from its owner, if that started from the same solution. */
  void merge(const std::vector<Doubles>& messages) {
    const Doubles best = *std::min_element(messages.begin(), messages.end(), [](Doubles a, Doubles b) {
      return a[EXCESS] != b[EXCESS] ? a[EXCESS] < b[EXCESS] : a[COST] < b[COST];
    });
    const auto sharesBase = [&](Doubles message) { return message[BASE] >= 0 && message[BASE] == best[BASE]; };
    std::vector<Doubles> sources(routes_.all.size());
    const auto adopt = [&](Doubles message, bool everything) {
      for (int index = 0, at = ROUTES; index < sizeOf(sources); index++, at += 2 + toInt(message[at + 1])) {
        if (everything || message[at] != 0) sources[index] = message.subspan(at + 2, toInt(message[at + 1]));
      }
    };
    adopt(best, true);
    for (const Doubles message : messages) {
      if (sharesBase(message)) adopt(message, false);
    }
    std::vector<int> stops;
    for (Route& route : routes_.all) {
      stops.assign(sources[route.index].begin(), sources[route.index].end());
      if (stops != route.stops) routes_.rewrite(route, stops);
    }
    routes_.recountTrial();
  }

  /** Halves some routes by which of two random stops they are nearer to, until each search has a part. */
  void bisect(std::span<std::pair<double, int>> part, int first, int count, Random& random) {
    if (count == 1 || part.size() < 2) {
      for (const auto& [key, index] : part) owners_[index] = first;
      return;
    }
    const auto anyStop = [&] {
      const Route& route = routes_.all[part[random.below(sizeOf(part))].second];
      return route.stops[random.below(route.count())];
    };
    const int a = anyStop();
    const int b = anyStop();
    int total = 0;
    for (auto& [key, index] : part) {
      const Route& route = routes_.all[index];
      key = 0;
      for (const int stop : route.stops) key += (routes_.legs(stop, a) - routes_.legs(stop, b)) / route.count();
      total += route.count();
    }
    std::sort(part.begin(), part.end());
    const int half = count / 2;
    int cut = 0;
    for (int left = total / count * half; left > 0 && cut < sizeOf(part) - 1; cut++)
      left -= routes_.all[part[cut].second].count();
    bisect(part.first(cut), first, half, random);
    bisect(part.subspan(cut), first + half, count - half, random);
  }

  /** Freezes the other searches' routes. A value in no route goes with its nearest neighbour that is in one. */
  void applyOwners() {
    for (Route& route : routes_.all) {
      const bool pinned = program_.collections[routes_.routing.collections[route.index]].pinned;
      route.frozen = pinned || owners_[route.index] != mailbox_.index;
    }
    own.clear();
    for (int value = 0; value < routes_.size; value++) {
      const int partner = routes_.routing.partners[value];
      const int leading = partner >= 0 && routes_.routing.pickups[value] == 0 ? partner : value;
      int route = routes_.visits[leading].route;
      for (int rank = 0; route < 0 && rank < routes_.routing.width; rank++)
        route = routes_.visits[routes_.neighboursOf(leading)[rank]].route;
      foreign[value] = split() && (route < 0 ? leading % members_ : owners_[route]) != mailbox_.index;
      if (!foreign[value]) own.push_back(value);
    }
    routes_.recount();
  }

  const Program& program_;
  Penalties& penalties_;
  Mailbox& mailbox_;
  Routes& routes_;
  int members_;
  /** In milliseconds. */
  double epochLength_;
  double epoch_ = -1;
  /** A hash of the solution that the epoch started from, or −1 if this search works on all routes. */
  double base_ = -1;
  /** Whether every member's message came in time. */
  bool complete_ = false;
  /** By search: its latest message. By route: the search that owns it. */
  std::vector<Message> messages_;
  std::vector<int> owners_;
};

}  // namespace scree
