#pragma once
#include <atomic>
#include <exception>
#include <memory>
#include <mutex>
#include <optional>

#include "native/learning/literal.hpp"

namespace trompo::learning {

/// What the threads of a portfolio tell each other: the best solution, a lower bound on the cost, and the end.
class Board {
 public:
  /// Above any cost. Without an objective every solution costs 0.
  static constexpr std::int64_t kNoSolution = std::int64_t{kMaxValue} + 1;

  /// Keeps `solution` if it is the best so far.
  void offer(const Assignment& solution, std::int64_t cost) {
    const std::scoped_lock lock(mutex_);
    if (cost >= best_cost_) return;
    best_ = std::make_shared<const Assignment>(solution);
    best_cost_ = cost;
  }
  std::shared_ptr<const Assignment> best() const {
    const std::scoped_lock lock(mutex_);
    return best_;
  }
  std::int64_t best_cost() const { return best_cost_; }

  /// No solution costs less than `bound`, unless it is on the board.
  void raise_bound(std::int64_t bound) {
    const std::scoped_lock lock(mutex_);
    bound_ = std::max(bound_.load(), bound);
  }
  std::int64_t bound() const { return std::min(bound_.load(), best_cost_.load()); }
  /// True once the best solution is proved optimal, or it is proved that there is none.
  bool is_settled() const { return bound_ >= best_cost_; }

  /// Passes a helper thread's error to the calling thread.
  void report(std::exception_ptr error) {
    const std::scoped_lock lock(mutex_);
    error_ = std::move(error);
  }
  void rethrow_report() const {
    const std::scoped_lock lock(mutex_);
    if (error_) std::rethrow_exception(error_);
  }

 private:
  mutable std::mutex mutex_;
  std::shared_ptr<const Assignment> best_;
  std::atomic<std::int64_t> best_cost_ = kNoSolution;
  std::atomic<std::int64_t> bound_ = -kNoSolution;
  std::exception_ptr error_;
};

}  // namespace trompo::learning
