#pragma once

#include <atomic>
#include <exception>
#include <mutex>
#include <thread>

#include "host.hpp"
#include "state/budget.hpp"
#include "state/incumbent.hpp"
#include "state/mailbox.hpp"
#include "state/proof.hpp"

namespace scree {

class Search;

/** All the searches of one solve. One thread drives it, and may run the first search itself. */
class SearchPool {
 public:
  /** Its searches have the indexes from `first` on. With a host there must be one, which only `runHere` runs. */
  SearchPool(const Program& program, std::int64_t seed, Host* host, int first, int size);
  SearchPool(const SearchPool&) = delete;
  SearchPool& operator=(const SearchPool&) = delete;
  ~SearchPool();

  /** Starts a run, once the last one has been halted. The iterations are shared out among the searches. */
  void begin(RunLimits limits);
  /** Runs the first search on the calling thread for about that long. True once it has ended. */
  bool runHere(double milliseconds);
  /** Gives a thread to each search from `first` on that has not ended. */
  void spawn(int first);
  /** Lets the threads of so many searches sleep, the last ones. */
  void lend(int count) { resting_ = count; }
  /** Asks the threads to stop. True once they all have. */
  bool halt();

  /** Whether every search has ended, or one has found what nothing can beat. Throws what a search threw. */
  bool finished();
  double iterations() const;
  /** Of all searches. Once it is settled, the best that it speaks of can be taken. */
  Proof proof();
  /** How many searches have run. */
  int started() const;
  /** The best of all, if that has improved since the last call. */
  SharedIncumbent takeBest();
  /** Tells the searches of a solution from elsewhere. */
  void offer(const SharedIncumbent& incumbent);
  /** The best distinct solutions of each search. It waits for the threads to stop. */
  std::vector<Incumbent> takeSolutions();

 private:
  struct Member {
    /** Made by the thread that first runs it, so that large ones are made side by side. */
    std::unique_ptr<Search> search;
    double share = 0;
    bool begun = false;
    Proof proof;
    /** The messages that it has yet to read. */
    std::vector<Message> mail;
    std::atomic<bool> hasMail = false;
    std::thread thread;
    std::atomic<bool> started = false;
    std::atomic<bool> onThread = false;
    std::atomic<bool> ended = false;
    std::atomic<double> iterations = 0;
  };

  bool runSlice(int index, double milliseconds);
  void serve(int index);
  void exchange(Member& member);
  void passMessages(Member& member);
  void join();

  const Program& program_;
  std::int64_t seed_;
  Host* host_;
  int first_;
  std::vector<Member> members_;
  double deadline_ = 0;
  int focus_ = -1;
  std::atomic<int> resting_ = 0;
  std::atomic<bool> stopping_ = false;

  std::mutex mutex_;
  SharedIncumbent best_;
  bool untaken_ = false;
  std::exception_ptr failure_;
};

}  // namespace scree
