#pragma once
#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <deque>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "native/search/choice.hpp"
#include "native/search/nogoods.hpp"

namespace trompo {

/// The values of the request's variables in an answer, and its cost.
struct Solution {
  std::vector<Integer> values;
  Integer cost;
};

/// Paths that wait for a thread to explore them.
class WorkPool {
 public:
  WorkPool(int workers, Path first) : workers_(workers) { paths_.push_back(std::move(first)); }

  /// Waits for a path. Nothing once every worker waits, or the pool is closed.
  std::optional<Path> take();
  bool is_hungry() const { return hungry_.load(std::memory_order_relaxed); }
  void give(Path path);
  void close();
  /// True if all the work was done before the pool was closed.
  bool is_finished() const;

 private:
  void note_hunger() { hungry_ = static_cast<std::size_t>(waiting_) > paths_.size(); }

  mutable std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<Path> paths_;
  int workers_;
  int waiting_ = 0;
  bool closed_ = false;
  bool finished_ = false;
  std::atomic<bool> hungry_ = false;
};

/// What the threads of one search know in common.
class Blackboard {
 public:
  Blackboard(int workers, Path first) : pool_(workers, std::move(first)), workers_(workers) {}

  int workers() const { return workers_; }
  WorkPool& pool() { return pool_; }

  /// Keeps `solution` if it is the best so far.
  bool offer(Solution solution);
  /// Null before the first answer.
  std::shared_ptr<const Solution> best() const;
  /// Changes whenever `best` does, and is quick to read.
  std::uint64_t improvements() const { return improvements_.load(std::memory_order_acquire); }

  /// No answer that improves on the best one costs less than `cost`.
  void raise_floor(const Integer& cost);
  /// No answer costs less than this.
  Integer floor() const;
  /// The same as a value of the plan's objective, if there is a finite one.
  std::optional<Integer> bound(const SearchPlan& plan) const;

  void publish(NogoodChain chain);
  /// Adds what was published since `seen` chains were, and updates that count.
  void read_nogoods(std::uint64_t& seen, Nogoods& nogoods) const;

  /// Of workers that each search the whole tree for all answers, only the first to ask may report them.
  bool claim_answers(int worker);
  bool is_claimed_by_another(int worker) const;

 private:
  static constexpr int kNobody = -1;
  static constexpr std::size_t kChainsOffered = 256;

  WorkPool pool_;
  int workers_;
  mutable std::mutex mutex_;
  std::shared_ptr<const Solution> best_;
  std::atomic<std::uint64_t> improvements_ = 0;
  Integer floor_ = Integer::inf();
  std::deque<NogoodChain> chains_;
  std::uint64_t published_ = 0;
  std::atomic<int> reporter_ = kNobody;
};

}  // namespace trompo
