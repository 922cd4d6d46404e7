#pragma once
#include <chrono>
#include <cstdint>

#include "native/search/engine.hpp"
#include "native/search/request.hpp"
#include "native/search/space.hpp"

namespace trompo {

/// Counts the work of one thread of a search, and says when it must stop.
class Meter {
 public:
  /// `poll` is asked every few milliseconds.
  Meter(const Limits& limits, Poll poll);

  /// Throws `Interrupted` in place of passing a limit.
  void count_node() {
    if (nodes_ >= node_limit_ || failures_ >= failure_limit_) stop();
    if (++nodes_ % kNodesBetweenClockReadings == 0 && should_stop()) stop();
  }
  void count_failure() { ++failures_; }
  void count_restart() { ++restarts_; }
  /// Takes in work that was counted elsewhere.
  void add(const Statistics& work);

  /// Once true, always true.
  bool should_stop();
  [[noreturn]] void stop();

  /// Time runs only while the search does, and not while its caller looks at an answer.
  void pause();
  void resume() {
    if (paused_) unpause();
  }
  double seconds() const;

  std::uint64_t nodes() const { return nodes_; }
  std::uint64_t failures() const { return failures_; }
  Statistics statistics() const { return {nodes_, failures_, 0, restarts_, std::nullopt}; }
  Limits remaining() const;

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr std::uint64_t kNodesBetweenClockReadings = 16;
  static constexpr double kSecondsBetweenPolls = 0.005;

  void unpause();

  Limits limits_;
  std::uint64_t node_limit_;
  std::uint64_t failure_limit_;
  Poll poll_;
  std::uint64_t nodes_ = 0;
  std::uint64_t failures_ = 0;
  std::uint64_t restarts_ = 0;
  Clock::time_point resumed_at_ = Clock::now();
  double earlier_seconds_ = 0;
  double next_poll_ = 0;
  bool paused_ = false;
  bool stopped_ = false;
};

}  // namespace trompo
