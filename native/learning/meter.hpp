#pragma once
#include <cstdint>
#include <limits>

namespace trompo::learning {

/// Thrown through a solver to end its search for good.
struct Stopped {};

struct Effort {
  std::uint64_t nodes = 0;
  std::uint64_t failures = 0;
  std::uint64_t propagations = 0;
  std::uint64_t restarts = 0;
};

/// Counts one thread's work, and now and then lets its owner look at the clock. Any call may throw `Stopped`.
class Meter {
 public:
  static constexpr std::uint64_t kUnlimited = std::numeric_limits<std::uint64_t>::max();

  virtual ~Meter() = default;

  /// A unit is about the cost of looking at one literal.
  void work(std::int64_t units) {
    until_poll_ -= units;
    if (until_poll_ > 0) return;
    until_poll_ = kUnitsBetweenPolls;
    poll();
  }
  void count_node() {
    if (effort_.nodes >= node_limit_) throw Stopped{};
    ++effort_.nodes;
  }
  void count_failure() {
    if (effort_.failures >= failure_limit_) throw Stopped{};
    ++effort_.failures;
  }
  void count_propagation() { ++effort_.propagations; }
  void count_restart() { ++effort_.restarts; }
  const Effort& effort() const { return effort_; }

  virtual void poll() = 0;
  /// True when another thread has found something that the solver's caller should hear of.
  virtual bool has_news() const = 0;

 protected:
  void set_limits(std::uint64_t nodes, std::uint64_t failures) {
    node_limit_ = nodes;
    failure_limit_ = failures;
  }

 private:
  static constexpr std::int64_t kUnitsBetweenPolls = 20'000;

  Effort effort_;
  std::int64_t until_poll_ = 0;
  std::uint64_t node_limit_ = kUnlimited;
  std::uint64_t failure_limit_ = kUnlimited;
};

}  // namespace trompo::learning
