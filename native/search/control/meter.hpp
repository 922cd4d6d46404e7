#pragma once
#include <chrono>
#include <cstdint>
#include <limits>

#include "native/algorithms/poll.hpp"
#include "native/search/control/engine.hpp"
#include "native/search/control/request.hpp"

namespace trompo {

/// Counts the work of one thread of a search, and says when it must stop. Counting may throw `Interrupted`.
class Meter {
 public:
  static constexpr std::uint64_t kUnlimited = std::numeric_limits<std::uint64_t>::max();

  /// `poll` is asked every few milliseconds.
  Meter(const Limits& limits, Poll poll);

  /// Stops in place of passing the limit on nodes.
  void count_node() {
    if (counts_.nodes >= node_limit_) stop();
    if (++counts_.nodes >= next_clock_reading_) read_clock();
  }
  /// For nodes too quick to count one by one. Those past a limit are not counted.
  void count_nodes(std::uint64_t nodes, std::uint64_t failures);
  /// Stops if one more failure would pass their limit.
  void allow_failure() {
    if (counts_.failures >= failure_limit_) stop();
  }
  void count_failure() { ++counts_.failures; }
  void count_propagation() { ++counts_.propagations; }
  void count_restart() { ++counts_.restarts; }
  /// Counts effort, which unlike time is the same in every run. A unit is about the cost of looking at one bound.
  void work(std::int64_t units) {
    effort_ += units;
    if (effort_ >= next_effort_check_) check_after_effort();
  }
  /// Takes in work that was counted elsewhere.
  void add(const Statistics& work) { counts_.add_counts(work); }

  /// From now on, it may count only the nodes and failures that `other` has left.
  void share_limits_of(const Meter& other);

  /// Once true, always true.
  bool should_stop();
  [[noreturn]] void stop();

  /// Time runs only while the search does, and not while its caller looks at an answer.
  void pause();
  void resume() {
    if (paused_) unpause();
  }
  double seconds() const;

  std::uint64_t nodes() const { return counts_.nodes; }
  std::uint64_t failures() const { return counts_.failures; }
  std::uint64_t effort() const { return effort_; }
  const Statistics& statistics() const { return counts_; }
  Limits remaining() const;

 private:
  using Clock = std::chrono::steady_clock;

  static constexpr double kSecondsBetweenPolls = 0.005;

  void read_clock();
  void check_after_effort();
  bool should_stop_at(double now);
  void unpause();

  Limits limits_;
  std::uint64_t node_limit_;
  std::uint64_t failure_limit_;
  Poll poll_;

  Statistics counts_;
  std::uint64_t effort_ = 0;
  std::uint64_t next_effort_check_ = 0;
  std::uint64_t next_clock_reading_ = 1;
  std::uint64_t nodes_between_readings_ = 1;

  Clock::time_point resumed_at_ = Clock::now();
  double earlier_seconds_ = 0;
  double last_reading_ = 0;
  double next_poll_ = kSecondsBetweenPolls;
  bool paused_ = false;
  bool stopped_ = false;
};

}  // namespace trompo
