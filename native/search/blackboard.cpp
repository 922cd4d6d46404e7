#include "native/search/blackboard.hpp"

#include <algorithm>

#include "native/search/cost.hpp"

namespace trompo {

std::optional<Path> WorkPool::take() {
  std::unique_lock lock(mutex_);
  ++waiting_;
  note_hunger();
  if (waiting_ == workers_ && paths_.empty() && !closed_) {
    finished_ = true;
    closed_ = true;
    changed_.notify_all();
  }
  changed_.wait(lock, [&] { return closed_ || !paths_.empty(); });
  if (closed_) return std::nullopt;
  Path path = std::move(paths_.front());
  paths_.pop_front();
  --waiting_;
  note_hunger();
  return path;
}

void WorkPool::give(Path path) {
  const std::lock_guard lock(mutex_);
  paths_.push_back(std::move(path));
  note_hunger();
  changed_.notify_one();
}

void WorkPool::close() {
  const std::lock_guard lock(mutex_);
  closed_ = true;
  changed_.notify_all();
}

bool WorkPool::is_finished() const {
  const std::lock_guard lock(mutex_);
  return finished_;
}

bool Blackboard::offer(Solution solution) {
  const std::lock_guard lock(mutex_);
  if (best_ && best_->cost <= solution.cost) return false;
  best_ = std::make_shared<const Solution>(std::move(solution));
  improvements_.fetch_add(1, std::memory_order_release);
  return true;
}

std::shared_ptr<const Solution> Blackboard::best() const {
  const std::lock_guard lock(mutex_);
  return best_;
}

void Blackboard::raise_floor(const Integer& cost) {
  const std::lock_guard lock(mutex_);
  floor_ = std::max(floor_, cost);
}

Integer Blackboard::floor() const {
  const std::lock_guard lock(mutex_);
  return best_ ? std::min(floor_, best_->cost) : floor_;
}

std::optional<Integer> Blackboard::bound(const SearchPlan& plan) const {
  const Integer cost = floor();
  return plan.objective && cost.is_finite() ? std::optional(oriented(*plan.objective, cost)) : std::nullopt;
}

void Blackboard::publish(NogoodChain chain) {
  const std::lock_guard lock(mutex_);
  if (chains_.size() == kChainsOffered) chains_.pop_front();
  chains_.push_back(std::move(chain));
  ++published_;
}

void Blackboard::read_nogoods(std::uint64_t& seen, Nogoods& nogoods) const {
  const std::lock_guard lock(mutex_);
  const std::size_t fresh = std::min<std::uint64_t>(published_ - seen, chains_.size());
  for (std::size_t chain = chains_.size() - fresh; chain < chains_.size(); ++chain) nogoods.add(chains_[chain]);
  seen = published_;
}

bool Blackboard::claim_answers(int worker) {
  int nobody = kNobody;
  return reporter_.compare_exchange_strong(nobody, worker) || nobody == worker;
}

bool Blackboard::is_claimed_by_another(int worker) const {
  const int reporter = reporter_;
  return reporter != kNobody && reporter != worker;
}

}  // namespace trompo
