#include "native/search/control/board.hpp"

#include <algorithm>

namespace trompo {

std::vector<Integer> Solution::values_of(const Vars& variables) const {
  std::vector<Integer> chosen;
  chosen.reserve(variables.size());
  for (const Var x : variables) chosen.push_back(values[index_of(x)]);
  return chosen;
}

bool Board::offer(std::shared_ptr<const Solution> solution) {
  const std::lock_guard lock(mutex_);
  if (best_ && best_->cost <= solution->cost) return false;
  best_ = std::move(solution);
  improvements_.fetch_add(1, std::memory_order_release);
  note_if_settled();
  return true;
}

std::shared_ptr<const Solution> Board::best() const {
  const std::lock_guard lock(mutex_);
  return best_;
}

void Board::raise_bound(const Integer& cost) {
  const std::lock_guard lock(mutex_);
  bound_ = std::max(bound_, cost);
  note_if_settled();
}

void Board::note_if_settled() {
  if (bound_ >= (best_ ? best_->cost : Integer::sup())) is_settled_.store(true, std::memory_order_release);
}

Integer Board::bound() const {
  const std::lock_guard lock(mutex_);
  return best_ ? std::min(bound_, best_->cost) : bound_;
}

std::optional<Integer> Board::bound_on(const std::optional<Objective>& objective) const {
  const Integer cost = bound();
  return objective && cost.is_finite() ? std::optional(oriented(*objective, cost)) : std::nullopt;
}

bool Board::claim_answers(int worker) {
  int nobody = kNobody;
  return reporter_.compare_exchange_strong(nobody, worker) || nobody == worker;
}

bool Board::is_claimed_by_another(int worker) const {
  const int reporter = reporter_;
  return reporter != kNobody && reporter != worker;
}

}  // namespace trompo
