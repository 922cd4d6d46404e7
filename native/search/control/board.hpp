#pragma once
#include <atomic>
#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "native/search/control/request.hpp"

namespace trompo {

struct Solution {
  /// The least value in the answer of each variable of the model.
  std::vector<Integer> values;
  Integer cost;

  std::vector<Integer> values_of(const Vars& variables) const;
};

/// What the workers of one search know in common: the best solution, and a bound on the cost.
class Board {
 public:
  /// Keeps `solution` if it is the best so far.
  bool offer(Solution solution) { return offer(std::make_shared<const Solution>(std::move(solution))); }
  bool offer(std::shared_ptr<const Solution> solution);
  /// Null before the first solution.
  std::shared_ptr<const Solution> best() const;
  /// Changes whenever `best` does, and is quick to read.
  std::uint64_t improvements() const { return improvements_.load(std::memory_order_acquire); }

  /// Reports that no solution that improves on the best one costs less than `cost`.
  void raise_bound(const Integer& cost);
  /// No solution costs less than this.
  Integer bound() const;
  /// The same as a value of the objective, if there is one and the bound is finite.
  std::optional<Integer> bound_on(const std::optional<Objective>& objective) const;
  /// True once the best solution is proved optimal, or it is proved that there is none. Quick to read.
  bool is_settled() const { return is_settled_.load(std::memory_order_acquire); }

  /// Of workers that would each find every answer, only the first to ask may report them.
  bool claim_answers(int worker);
  bool is_claimed_by_another(int worker) const;

 private:
  static constexpr int kNobody = -1;

  void note_if_settled();

  mutable std::mutex mutex_;
  std::shared_ptr<const Solution> best_;
  Integer bound_ = Integer::inf();
  std::atomic<std::uint64_t> improvements_ = 0;
  std::atomic<bool> is_settled_ = false;
  std::atomic<int> reporter_ = kNobody;
};

}  // namespace trompo
