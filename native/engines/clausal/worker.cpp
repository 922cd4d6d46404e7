#include "native/engines/clausal/worker.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "native/engines/clausal/flat/flatten.hpp"
#include "native/engines/clausal/kept_values.hpp"
#include "native/search/control/neighbourhoods.hpp"

namespace trompo::clausal {
namespace {

/// The failures allowed for each kind of short attempt.
constexpr std::uint64_t kHintFailures = 200;
constexpr std::uint64_t kNeighbourhoodFailures = 100;
constexpr std::uint64_t kLeapFailures = 100;
constexpr std::uint64_t kBisectionFailures = 20;

/// The share of the variables that a neighbourhood frees at first, unless the request says.
constexpr double kFirstPercentFreed = 15;
/// Time is shared by a price in failures. Setting up a neighbourhood costs this many, and so many propagations one.
constexpr double kNeighbourhoodOverhead = 5;
constexpr double kPropagationsInFailure = 300;
/// What neighbourhoods may spend for each unit of complete search. It doubles at a success, and otherwise decays.
constexpr double kMostRatio = 8;
constexpr double kLeastRatio = 0.04;
constexpr double kRatioDecay = 0.7;

/// Above any cost of a solution.
constexpr std::int64_t kNoCost = std::int64_t{kMaxValue} + 1;

/// What both workers do. The answer is the solver's last solution.
class SolverWorker : public Worker {
 public:
  SolverWorker(LoadedSolver loaded, const SearchRequest& request, WorkerContext context)
      : loaded_(std::move(loaded)), context_(std::move(context)) {
    for (const Var x : request.variables) shown_.push_back(view_of(x));
    for (std::size_t i = 0; i < request.hint.size(); ++i) {
      const std::optional<Integer>& value = request.hint[i];
      if (value && abs(*value) <= kMaxValue) hint_.emplace_back(shown_[i], value->to_int());
    }
  }

  Result run(std::uint64_t effort) final {
    const std::uint64_t before = context_.meter.effort();
    do {
      if (context_.meter.should_stop()) context_.meter.stop();
      if (const std::optional<Result> result = advance()) return *result;
    } while (context_.meter.effort() - before < effort);
    return Result::kPaused;
  }

  Range bounds(Var x) const final {
    const int value = value_in(solver().solution(), view_of(x));
    return {value, value};
  }

 protected:
  /// One round of bounded length. Nothing if it can simply be called again.
  virtual std::optional<Result> advance() = 0;

  Solver& solver() const { return *loaded_.solver; }
  Board& board() const { return context_.board; }

  bool has_hint() const { return !hint_.empty(); }
  /// Suggests the hinted values to the solver, and gives them as assumptions.
  Literals take_hint() {
    Literals assumptions;
    for (const auto& [x, value] : std::exchange(hint_, {})) {
      solver().suggest(x.variable(), value);
      assumptions.insert(assumptions.end(), {at_least(x, value), at_most(x, value)});
    }
    return assumptions;
  }

  LoadedSolver loaded_;
  WorkerContext context_;
  std::vector<View> shown_;

 private:
  std::vector<std::pair<View, int>> hint_;
};

class Enumerator final : public SolverWorker {
 public:
  Enumerator(LoadedSolver loaded, const SearchRequest& request, const WorkerContext& context)
      : SolverWorker(std::move(loaded), request, context) {
    solver().pause_when([this] { return board().is_claimed_by_another(context_.number); });
  }

 private:
  std::optional<Result> advance() override {
    if (has_answered_) {
      const Assignment last = solver().solution();
      return solver().solve_again(last, shown_) ? Result::kAnswer : Result::kExhausted;
    }
    if (board().is_claimed_by_another(context_.number)) return Result::kRetired;
    const Verdict verdict =
        has_hint() ? solver().solve(take_hint(), kHintFailures) : solver().solve({}, loaded_.round_length);
    if (verdict == Verdict::kInfeasible) return Result::kExhausted;
    has_answered_ = verdict == Verdict::kSolved && board().claim_answers(context_.number);
    return has_answered_ ? std::optional(Result::kAnswer) : std::nullopt;
  }

  bool has_answered_ = false;
};

/// The solver keeps its clauses throughout. The second worker of a team favours neighbourhoods and the fourth raises
/// the bound; all others differ only in how their solvers search.
class Optimiser final : public SolverWorker {
 public:
  Optimiser(LoadedSolver loaded, const SearchRequest& request, const WorkerContext& context, View cost)
      : SolverWorker(std::move(loaded), request, context),
        cost_(cost),
        follows_request_(request.neighbourhood && context.number == 0),
        favours_neighbourhoods_(follows_request_ || context.number % 4 == 1),
        raises_bound_(context.number == 3),
        kept_(*loaded_.model, shown_, cost, !follows_request_ && !loaded_.model->orderings.empty()),
        neighbourhoods_(all_positions(), follows_request_ ? request.neighbourhood.value_or(Neighbourhood{}).percent
                                                          : kFirstPercentFreed),
        random_(request.seed + context.number) {
    solver().pause_when([this] { return board().improvements() != improvements_seen_ || board().is_settled(); });
  }

 private:
  std::vector<std::size_t> all_positions() const {
    std::vector<std::size_t> positions(kept_.variables().size());
    std::iota(positions.begin(), positions.end(), 0);
    return positions;
  }

  std::optional<Result> advance() override {
    catch_up();
    if (board().is_settled()) return Result::kExhausted;
    if (has_hint()) {
      solve(take_hint(), kHintFailures);
    } else if (best_ && raises_bound_) {
      raise_bound();
    } else if (best_ && stride_ > 1) {
      leap();
    } else if (best_ && has_stalled_ && !has_bisected_bound_) {
      bisect_bound();
    } else if (best_ && neighbourhood_credit_ > 0) {
      search_neighbourhood();
    } else {
      descend();
    }
    return std::exchange(has_improved_, false) ? std::optional(Result::kAnswer) : std::nullopt;
  }

  /// The failures that the work so far is worth.
  double price_so_far() const {
    const Statistics& spent = context_.meter.statistics();
    return static_cast<double>(spent.failures) + static_cast<double>(spent.propagations) / kPropagationsInFailure;
  }

  std::int64_t bound() const { return std::clamp(board().bound().word(), -kNoCost, kNoCost); }

  void catch_up() {
    if (const std::uint64_t improvements = board().improvements(); improvements != improvements_seen_) {
      improvements_seen_ = improvements;
      best_ = board().best();
      known_cost_ = best_->cost.word();
      solver().follow(best_->encoded);
      solver().require(at_most(cost_, known_cost_ - 1));
    }
    const int least = solver().proved_least(cost_);
    if (bound() > least) solver().require(at_least(cost_, bound()));
    board().raise_bound(least);
  }

  Verdict solve(const Literals& assumptions, std::uint64_t failures) {
    const Verdict verdict = solver().solve(assumptions, failures);
    if (verdict == Verdict::kSolved) has_improved_ = board().offer(last_solution());
    if (verdict == Verdict::kInfeasible) board().raise_bound(Integer::sup());
    return verdict;
  }

  Solution last_solution() const {
    Solution solution{{}, value_in(solver().solution(), cost_), solver().solution()};
    solution.values.reserve(loaded_.source_variables);
    for (std::size_t x = 0; x < loaded_.source_variables; ++x) {
      solution.values.emplace_back(value_in(solution.encoded, view_of(var_at(x))));
    }
    return solution;
  }

  Verdict probe(std::int64_t target, std::uint64_t failures) {
    const Verdict verdict = solve({at_most(cost_, target)}, failures);
    if (verdict == Verdict::kRefuted) board().raise_bound(target + 1);
    return verdict;
  }

  void search_neighbourhood() {
    std::vector<Integer> values;
    for (const View x : kept_.variables()) values.emplace_back(value_in(best_->encoded, x));
    const NeighbourhoodChoice& choose = context_.choose_neighbourhood;
    const std::vector<std::size_t> freed =
        follows_request_ && choose ? choose(values) : neighbourhoods_.choose(values, random_);
    const double price_before = price_so_far();
    const Verdict verdict = solve(kept_.all_but(freed, best_->encoded), kNeighbourhoodFailures);
    const double price = price_so_far() - price_before + kNeighbourhoodOverhead;
    neighbourhoods_.learn({verdict != Verdict::kUndecided, has_improved_, static_cast<std::uint64_t>(price)});
    neighbourhood_credit_ -= price;
    if (has_improved_) neighbourhood_ratio_ = std::clamp(2 * neighbourhood_ratio_, 1., kMostRatio);
  }

  void grant_neighbourhoods(double complete_price) {
    if (favours_neighbourhoods_) {
      neighbourhood_credit_ += kMostRatio * (complete_price + 1);
    } else if (has_stalled_) {
      neighbourhood_credit_ += neighbourhood_ratio_ * complete_price;
      neighbourhood_ratio_ = std::max(kLeastRatio, kRatioDecay * neighbourhood_ratio_);
    }
  }

  /// Raises the bound as far as a few failures for each step can.
  void bisect_bound() {
    has_bisected_bound_ = true;
    for (std::int64_t unproved = known_cost_; bound() < unproved;) {
      const std::int64_t target = (bound() + unproved - 1) >> 1;
      const Verdict verdict = probe(target, kBisectionFailures);
      if (verdict == Verdict::kUndecided) {
        unproved = target;
      } else if (verdict != Verdict::kRefuted) {
        return;
      }
    }
  }

  void leap() {
    const std::int64_t target = std::max(known_cost_ - stride_, (bound() + known_cost_ - 1) >> 1);
    const std::int64_t stride = known_cost_ - target;
    stride_ = probe(target, kLeapFailures) == Verdict::kSolved ? 2 * stride : stride / 4;
  }

  void raise_bound() {
    const std::int64_t gap = known_cost_ - bound();
    stride_ = std::clamp<std::int64_t>(stride_, 1, std::max<std::int64_t>(1, gap / 2));
    stride_ = probe(bound() + stride_ - 1, loaded_.round_length) == Verdict::kRefuted ? 2 * stride_ : stride_ / 2;
  }

  void descend() {
    constexpr int kSuccessesBeforeLeap = 3;
    const std::uint64_t failures_before = context_.meter.failures();
    const double price_before = price_so_far();
    const Verdict verdict = solve({}, loaded_.round_length);
    const std::uint64_t failures = context_.meter.failures() - failures_before;
    has_stalled_ = has_stalled_ || failures >= loaded_.round_length;
    if (best_ || verdict == Verdict::kSolved) grant_neighbourhoods(price_so_far() - price_before);
    cheap_successes_ = verdict == Verdict::kSolved && failures < kLeapFailures ? cheap_successes_ + 1 : 0;
    if (cheap_successes_ < kSuccessesBeforeLeap) return;
    cheap_successes_ = 0;
    stride_ = 2 * std::max<std::int64_t>(1, known_cost_ - value_in(solver().solution(), cost_));
  }

  View cost_;
  /// It searches the neighbourhoods that the request asks for.
  bool follows_request_;
  /// Neighbourhoods get most of the effort from the start. Otherwise they get it only while they pay.
  bool favours_neighbourhoods_;
  /// It works upwards from the lower bound, instead of downwards from the best solution.
  bool raises_bound_;
  KeptValues kept_;
  Neighbourhoods neighbourhoods_;
  RandomSource random_;

  std::shared_ptr<const Solution> best_;
  std::uint64_t improvements_seen_ = 0;
  std::int64_t known_cost_ = kNoCost;
  /// The board has accepted the solver's last solution, in this round.
  bool has_improved_ = false;
  /// How far below the best cost the next solution is asked to be. It doubles while solutions come cheaply.
  std::int64_t stride_ = 1;
  int cheap_successes_ = 0;
  /// A round of complete search has ended with no result, so other methods are worth a try.
  bool has_stalled_ = false;
  bool has_bisected_bound_ = false;
  /// What neighbourhoods may spend for each unit that complete search spends, and what they have left to spend.
  double neighbourhood_ratio_ = 1;
  double neighbourhood_credit_ = 0;
};

}  // namespace

View cost_of(const Objective& objective) {
  return objective.minimize ? view_of(objective.variable) : -view_of(objective.variable);
}

std::unique_ptr<Worker> make_worker(LoadedSolver loaded, const SearchRequest& request, const WorkerContext& context) {
  if (!request.objective) return std::make_unique<Enumerator>(std::move(loaded), request, context);
  return std::make_unique<Optimiser>(std::move(loaded), request, context, cost_of(*request.objective));
}

}  // namespace trompo::clausal
