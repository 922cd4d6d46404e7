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
constexpr std::uint64_t kNeighbourhoodFailures = 100;
constexpr std::uint64_t kLeapFailures = 100;
constexpr std::uint64_t kBisectionFailures = 20;

/// The share of the variables that a neighbourhood frees at first, unless the request says.
constexpr double kFirstPercentFreed = 15;
/// Time is shared by a price in failures. Setting up a neighbourhood costs this many, and so much effort one.
constexpr double kNeighbourhoodOverhead = 5;
constexpr double kEffortInFailure = 15'000;
/// What neighbourhoods may spend for each unit of complete search. It doubles at a success, and otherwise decays.
constexpr double kMostRatio = 8;
constexpr double kLeastRatio = 0.04;
constexpr double kRatioDecay = 0.7;

class Enumerator final : public SolverWorker {
 public:
  Enumerator(LoadedSolver loaded, const SearchRequest& request, const WorkerContext& context)
      : SolverWorker(std::move(loaded), request, context) {
    solver().pause_when([this] { return board().is_claimed_by_another(context_.number); });
    if (has_hint()) hinted_ = {take_hint(), kHintFailures};
  }

 private:
  std::optional<Result> advance() override {
    if (has_answered_) return find_another();
    if (board().is_claimed_by_another(context_.number)) return Result::kRetired;
    const std::optional<Verdict> verdict = hinted_ ? pursue(*hinted_) : solver().solve({}, loaded_.round_length);
    if (verdict) hinted_.reset();
    if (verdict == Verdict::kInfeasible) return Result::kExhausted;
    has_answered_ = verdict == Verdict::kSolved && board().claim_answers(context_.number);
    return has_answered_ ? std::optional(Result::kAnswer) : std::nullopt;
  }

  std::optional<Result> find_another() {
    if (!std::exchange(has_left_answer_, true)) solver().leave_solution(shown_);
    const Verdict verdict = solver().solve_again();
    if (verdict == Verdict::kUndecided) return std::nullopt;
    has_left_answer_ = false;
    return verdict == Verdict::kSolved ? Result::kAnswer : Result::kExhausted;
  }

  std::optional<Attempt> hinted_;
  bool has_answered_ = false;
  bool has_left_answer_ = false;
};

/// The solver keeps its clauses throughout. The second worker of a team favours neighbourhoods and the fourth raises
/// the bound; all others differ only in how their solvers search.
class Optimiser final : public CostWorker {
 public:
  Optimiser(LoadedSolver loaded, const SearchRequest& request, const WorkerContext& context, View cost,
            bool searches_neighbourhoods)
      : CostWorker(std::move(loaded), request, context, cost),
        searches_neighbourhoods_(searches_neighbourhoods),
        follows_request_(request.neighbourhood && context.number == 0),
        favours_neighbourhoods_(follows_request_ || context.number % 4 == 1),
        raises_bound_(context.number == 3),
        kept_(*loaded_.model, shown_, cost, !follows_request_ && !loaded_.model->orderings.empty()),
        neighbourhoods_(all_positions(), follows_request_ ? request.neighbourhood.value_or(Neighbourhood{}).percent
                                                          : kFirstPercentFreed),
        random_(request.seed + context.number) {}

 private:
  /// What the attempt in hand is for.
  enum class Aim : std::uint8_t { kNone, kHint, kRaiseBound, kLeap, kBisect, kNeighbourhood, kDescend };

  std::vector<std::size_t> all_positions() const {
    std::vector<std::size_t> positions(kept_.variables().size());
    std::iota(positions.begin(), positions.end(), 0);
    return positions;
  }

  std::optional<Result> advance() override {
    if (catch_up() && aim_ != Aim::kNone) conclude(Verdict::kUndecided, false);
    if (board().is_settled()) return Result::kExhausted;
    if (aim_ == Aim::kNone) plan();
    const std::optional<Verdict> verdict = pursue(attempt_);
    if (!verdict) return std::nullopt;
    const bool has_improved = report(*verdict);
    conclude(*verdict, has_improved);
    return has_improved ? std::optional(Result::kAnswer) : std::nullopt;
  }

  void begin(Aim aim, Literals assumptions, std::uint64_t failures) {
    aim_ = aim;
    attempt_ = {std::move(assumptions), failures};
  }

  void probe(Aim aim, std::int64_t target, std::uint64_t failures) {
    target_ = target;
    begin(aim, {at_most(cost_, target)}, failures);
  }

  void plan() {
    if (has_hint()) return begin(Aim::kHint, take_hint(), kHintFailures);
    if (!has_best()) return begin(Aim::kDescend, {}, loaded_.round_length);
    if (raises_bound_) {
      stride_ = std::clamp<std::int64_t>(stride_, 1, std::max<std::int64_t>(1, (known_cost_ - bound()) / 2));
      return probe(Aim::kRaiseBound, bound() + stride_ - 1, loaded_.round_length);
    }
    const auto halfway_to = [&](std::int64_t cost) { return (bound() + cost - 1) >> 1; };
    if (stride_ > 1) return probe(Aim::kLeap, std::max(known_cost_ - stride_, halfway_to(known_cost_)), kLeapFailures);
    unproved_ = std::min(unproved_, known_cost_);
    if (has_stalled() && bound() < unproved_) return probe(Aim::kBisect, halfway_to(unproved_), kBisectionFailures);
    if (neighbourhood_credit_ > 0) return begin(Aim::kNeighbourhood, choose_neighbourhood(), kNeighbourhoodFailures);
    begin(Aim::kDescend, {}, loaded_.round_length);
  }

  void conclude(Verdict verdict, bool has_improved) {
    const Aim aim = std::exchange(aim_, Aim::kNone);
    const bool is_probe = aim == Aim::kRaiseBound || aim == Aim::kLeap || aim == Aim::kBisect;
    if (is_probe && verdict == Verdict::kRefuted) board().raise_bound(target_ + 1);
    switch (aim) {
      case Aim::kRaiseBound:
        stride_ = verdict == Verdict::kRefuted ? 2 * stride_ : stride_ / 2;
        break;
      case Aim::kLeap:
        stride_ = verdict == Verdict::kSolved ? 2 * (known_cost_ - target_) : (known_cost_ - target_) / 4;
        break;
      case Aim::kBisect:
        if (verdict != Verdict::kRefuted) unproved_ = verdict == Verdict::kUndecided ? target_ : -kNoCost;
        break;
      case Aim::kNeighbourhood:
        return conclude_neighbourhood(verdict, has_improved);
      case Aim::kDescend:
        return conclude_descent(verdict);
      default:
        break;
    }
  }

  /// Complete search has had a whole round, so other methods are worth a try.
  bool has_stalled() const { return descent_failures_ >= loaded_.round_length; }

  /// The failures that the attempt was worth.
  double price() const {
    return static_cast<double>(attempt_.failures) + static_cast<double>(attempt_.effort) / kEffortInFailure;
  }

  Literals choose_neighbourhood() {
    std::vector<Integer> values;
    for (const View x : kept_.variables()) values.emplace_back(value_in(best_, x));
    const NeighbourhoodChoice& choose = context_.choose_neighbourhood;
    return kept_.all_but(follows_request_ && choose ? choose(values) : neighbourhoods_.choose(values, random_), best_);
  }

  void conclude_neighbourhood(Verdict verdict, bool has_improved) {
    const double spent = price() + kNeighbourhoodOverhead;
    neighbourhoods_.learn({verdict != Verdict::kUndecided, has_improved, static_cast<std::uint64_t>(spent)});
    neighbourhood_credit_ -= spent;
    if (has_improved) neighbourhood_ratio_ = std::clamp(2 * neighbourhood_ratio_, 1., kMostRatio);
  }

  void grant_neighbourhoods() {
    if (favours_neighbourhoods_) {
      neighbourhood_credit_ += kMostRatio * (price() + 1);
    } else if (has_stalled()) {
      neighbourhood_credit_ += neighbourhood_ratio_ * price();
      neighbourhood_ratio_ = std::max(kLeastRatio, kRatioDecay * neighbourhood_ratio_);
    }
  }

  void conclude_descent(Verdict verdict) {
    constexpr int kSuccessesBeforeLeap = 3;
    descent_failures_ += attempt_.failures;
    if (searches_neighbourhoods_ && (has_best() || verdict == Verdict::kSolved)) grant_neighbourhoods();
    cheap_successes_ = verdict == Verdict::kSolved && attempt_.failures < kLeapFailures ? cheap_successes_ + 1 : 0;
    if (cheap_successes_ < kSuccessesBeforeLeap) return;
    cheap_successes_ = 0;
    stride_ = 2 * std::max<std::int64_t>(1, known_cost_ - value_in(solver().solution(), cost_));
  }

  bool searches_neighbourhoods_;
  /// It searches the neighbourhoods that the request asks for.
  bool follows_request_;
  /// Neighbourhoods get most of the effort from the start. Otherwise they get it only while they pay.
  bool favours_neighbourhoods_;
  /// It works upwards from the lower bound, instead of downwards from the best solution.
  bool raises_bound_;
  KeptValues kept_;
  Neighbourhoods neighbourhoods_;
  RandomSource random_;

  Aim aim_ = Aim::kNone;
  Attempt attempt_;
  /// The most that the last probe allowed the cost to be.
  std::int64_t target_ = 0;
  /// How far below the best cost the next solution is asked to be. It doubles while solutions come cheaply.
  std::int64_t stride_ = 1;
  std::uint64_t descent_failures_ = 0;
  int cheap_successes_ = 0;
  /// Bisection raises the bound as far as a few failures for each step can, which is not beyond this.
  std::int64_t unproved_ = kNoCost;
  /// What neighbourhoods may spend for each unit that complete search spends, and what they have left to spend.
  double neighbourhood_ratio_ = 1;
  double neighbourhood_credit_ = 0;
};

}  // namespace

View cost_of(const Objective& objective) {
  return objective.minimize ? view_of(objective.variable) : -view_of(objective.variable);
}

std::unique_ptr<Worker> make_worker(LoadedSolver loaded, const SearchRequest& request, const WorkerContext& context,
                                    bool searches_neighbourhoods) {
  if (!request.objective) return std::make_unique<Enumerator>(std::move(loaded), request, context);
  return std::make_unique<Optimiser>(std::move(loaded), request, context, cost_of(*request.objective),
                                     searches_neighbourhoods);
}

}  // namespace trompo::clausal
