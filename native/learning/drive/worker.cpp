#include "native/learning/drive/worker.hpp"

namespace trompo::learning {
namespace {

constexpr std::uint64_t kHintFailures = 200;
constexpr std::uint64_t kNeighbourhoodFailures = 100;
constexpr std::uint64_t kLeapFailures = 100;
constexpr std::uint64_t kBisectionFailures = 20;

/// Effort is counted in failures. A neighbourhood costs this many to set up.
constexpr double kNeighbourhoodOverhead = 5;
constexpr double kPropagationsInFailure = 300;
constexpr double kMostRatio = 8;
constexpr double kLeastRatio = 0.04;
constexpr double kRatioDecay = 0.7;

}  // namespace

Worker::Worker(std::unique_ptr<Solver> solver, Role role, Board& board, const Meter& meter)
    : solver_(std::move(solver)), role_(std::move(role)), board_(board), meter_(meter) {
  board_.raise_bound(solver_->proved_least(role_.cost));
}

void Worker::advance() {
  // Without an objective any solution settles the search, and the solver must stay able to find the others.
  if (role_.cost != View{}) catch_up();
  if (board_.is_settled()) return;
  if (!role_.hint.empty()) {
    try_hint();
  } else if (best_ && role_.raises_bound) {
    raise_bound();
  } else if (best_ && stride_ > 1) {
    leap();
  } else if (best_ && has_stalled_ && !has_bisected_bound_) {
    bisect_bound();
  } else if (best_ && role_.neighbourhoods && neighbourhood_credit_ > 0) {
    search_neighbourhood(*role_.neighbourhoods);
  } else {
    descend();
  }
}

double Worker::effort() const {
  const Effort& spent = meter_.effort();
  return static_cast<double>(spent.failures) + static_cast<double>(spent.propagations) / kPropagationsInFailure;
}

void Worker::catch_up() {
  if (board_.best_cost() < known_cost_) {
    best_ = board_.best();
    known_cost_ = value_in(*best_, role_.cost);
    solver_->follow(*best_);
    solver_->require(at_most(role_.cost, known_cost_ - 1));
  }
  const int least = solver_->proved_least(role_.cost);
  if (board_.bound() > least) solver_->require(at_least(role_.cost, board_.bound()));
  board_.raise_bound(least);
}

Verdict Worker::run(const Literals& assumptions, std::uint64_t failures) {
  const Verdict verdict = solver_->solve(assumptions, failures);
  if (verdict == Verdict::kSolved) board_.offer(solver_->solution(), value_in(solver_->solution(), role_.cost));
  if (verdict == Verdict::kInfeasible) board_.raise_bound(known_cost_);
  return verdict;
}

Verdict Worker::probe(std::int64_t target, std::uint64_t failures) {
  const Verdict verdict = run({at_most(role_.cost, target)}, failures);
  if (verdict == Verdict::kRefuted) board_.raise_bound(target + 1);
  return verdict;
}

void Worker::try_hint() {
  Literals assumptions;
  for (const auto& [x, value] : role_.hint) {
    solver_->suggest(x.variable(), value);
    assumptions.insert(assumptions.end(), {at_least(x, value), at_most(x, value)});
  }
  role_.hint.clear();
  run(assumptions, kHintFailures);
}

void Worker::search_neighbourhood(Neighbourhoods& neighbourhoods) {
  const double effort_before = effort();
  const Verdict verdict = run(neighbourhoods.keep_part_of(*best_), kNeighbourhoodFailures);
  neighbourhoods.record(verdict);
  neighbourhood_credit_ -= effort() - effort_before + kNeighbourhoodOverhead;
  if (verdict == Verdict::kSolved) neighbourhood_ratio_ = std::min(kMostRatio, std::max(1., 2 * neighbourhood_ratio_));
}

void Worker::grant_neighbourhoods(double complete_effort) {
  if (role_.favours_neighbourhoods) {
    neighbourhood_credit_ += kMostRatio * (complete_effort + 1);
  } else if (has_stalled_) {
    neighbourhood_credit_ += neighbourhood_ratio_ * complete_effort;
    neighbourhood_ratio_ = std::max(kLeastRatio, kRatioDecay * neighbourhood_ratio_);
  }
}

/// Raises the bound as far as a few failures for each step can.
void Worker::bisect_bound() {
  has_bisected_bound_ = true;
  for (std::int64_t unproved = known_cost_; board_.bound() < unproved;) {
    const std::int64_t target = (board_.bound() + unproved - 1) >> 1;
    const Verdict verdict = probe(target, kBisectionFailures);
    if (verdict == Verdict::kUndecided) {
      unproved = target;
    } else if (verdict != Verdict::kRefuted) {
      return;
    }
  }
}

void Worker::leap() {
  const std::int64_t target = std::max(known_cost_ - stride_, (board_.bound() + known_cost_ - 1) >> 1);
  const std::int64_t stride = known_cost_ - target;
  stride_ = probe(target, kLeapFailures) == Verdict::kSolved ? 2 * stride : stride / 4;
}

void Worker::raise_bound() {
  const std::int64_t gap = known_cost_ - board_.bound();
  stride_ = std::clamp<std::int64_t>(stride_, 1, std::max<std::int64_t>(1, gap / 2));
  stride_ = probe(board_.bound() + stride_ - 1, role_.round_length) == Verdict::kRefuted ? 2 * stride_ : stride_ / 2;
}

void Worker::descend() {
  constexpr int kSuccessesBeforeLeap = 3;
  const std::uint64_t failures_before = meter_.effort().failures;
  const double effort_before = effort();
  const Verdict verdict = run({}, role_.round_length);
  const std::uint64_t failures = meter_.effort().failures - failures_before;
  has_stalled_ = has_stalled_ || failures >= role_.round_length;
  if (best_ || verdict == Verdict::kSolved) grant_neighbourhoods(effort() - effort_before);
  cheap_successes_ = verdict == Verdict::kSolved && failures < kLeapFailures ? cheap_successes_ + 1 : 0;
  if (cheap_successes_ < kSuccessesBeforeLeap) return;
  cheap_successes_ = 0;
  stride_ = 2 * std::max<std::int64_t>(1, known_cost_ - board_.best_cost());
}

}  // namespace trompo::learning
