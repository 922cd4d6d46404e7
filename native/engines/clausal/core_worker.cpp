#include "native/engines/clausal/core_worker.hpp"

#include <array>
#include <unordered_map>
#include <utility>

#include "native/engines/clausal/flat/builder.hpp"
#include "native/engines/clausal/flat/flatten.hpp"
#include "native/engines/clausal/worker.hpp"

namespace trompo::clausal {
namespace {

/// The failures allowed for showing that a core can do without one term, or that a total is higher than is known.
constexpr std::uint64_t kRefinementFailures = 50;
/// Refinement may search until it has taken this much effort more than the finding of cores. Then it only propagates.
constexpr std::uint64_t kRefinementAllowance = 20'000'000;
/// The effort for finding terms that exclude each other, and again for grouping them.
constexpr std::uint64_t kProbingAllowance = 50'000'000;

class CoreWorker final : public CostWorker {
 public:
  CoreWorker(LoadedSolver loaded, CoreSolver& solver, const CostTerms& cost, const SearchRequest& request,
             const WorkerContext& context)
      : CostWorker(std::move(loaded), request, context, cost_of(*request.objective)),
        solver_(solver),
        constant_(cost.constant) {
    for (const auto [weight, view] : cost.terms) {
      place_of_[view.index] = terms_.size();
      terms_.push_back({weight, view});
      floors_.push_back(at_most(view, solver.proved_least(view)));
      stratum_ = std::max(stratum_, weight);
    }
    rivals_.resize(terms_.size());
    take_hint();
  }

 private:
  enum class Stage : std::uint8_t { kProbing, kFinding, kShrinking, kRaising, kOutOfRange };

  std::optional<Result> advance() override {
    catch_up();
    if (board().is_settled()) return Result::kExhausted;
    if (stage_ == Stage::kOutOfRange) return Result::kRetired;
    if (stage_ == Stage::kProbing) {
      probe_next_term();
      return std::nullopt;
    }
    const std::optional<Verdict> verdict = pursue(attempt_);
    if (!verdict) return std::nullopt;
    (stage_ == Stage::kFinding ? finding_effort_ : refining_effort_) += attempt_.effort;
    const bool has_improved = report(*verdict);
    if (verdict != Verdict::kInfeasible) conclude(*verdict);
    return has_improved ? std::optional(Result::kAnswer) : std::nullopt;
  }

  void conclude(Verdict verdict) {
    if (stage_ == Stage::kShrinking) return conclude_shrinking(verdict);
    if (stage_ == Stage::kRaising) return conclude_raising(verdict);
    if (verdict == Verdict::kRefuted) {
      needed_.clear();
      take_core();
      return shrink();
    }
    if (verdict == Verdict::kSolved) assume_more();
    find_core();
  }

  /// The term that an assumption is about.
  Summand& term_of(Literal assumption) { return terms_[place_of_.at((-assumption.view).index)]; }
  Value least(View view) const { return solver_.proved_least(view); }

  void probe_next_term() {
    const std::uint64_t effort_before = context_.meter.effort();
    for (const Literal consequence : solver_.consequences_of(floors_[probed_])) {
      const auto rival = place_of_.find(consequence.view.index);
      if (rival == place_of_.end() || rival->second == probed_) continue;
      rivals_[probed_].push_back(rival->second);
      rivals_[rival->second].push_back(probed_);
      context_.meter.work(32);
    }
    probing_effort_ += context_.meter.effort() - effort_before;
    if (++probed_ < floors_.size() && probing_effort_ < kProbingAllowance) return;
    cover_rivals();
    rivals_ = {};
    if (stage_ != Stage::kOutOfRange) find_core();
  }

  // Of k rivals, k - 1 are above their floors. Cores would find that out one unit at a time.
  void cover_rivals() {
    for (std::vector<std::size_t>& rivals : rivals_) {
      std::ranges::sort(rivals);
      rivals.erase(std::unique(rivals.begin(), rivals.end()), rivals.end());
    }
    const std::uint64_t last_effort = context_.meter.effort() + kProbingAllowance;
    for (std::size_t first = 0; first < rivals_.size(); ++first) {
      while (terms_[first].coefficient > 0 && stage_ != Stage::kOutOfRange && context_.meter.effort() < last_effort) {
        const Literals clique = rivals_around(first);
        if (clique.size() < 3) break;
        merge(clique, std::ssize(clique) - 1);
      }
    }
  }

  /// The floors of terms that all are rivals, taking the heaviest first.
  Literals rivals_around(std::size_t first) {
    Literals clique{floors_[first]};
    std::vector<std::size_t> candidates = rivals_[first];
    std::erase_if(candidates, [&](std::size_t other) { return terms_[other].coefficient == 0; });
    while (!candidates.empty()) {
      context_.meter.work(16 * std::ssize(candidates));
      const std::size_t next =
          std::ranges::max(candidates, {}, [&](std::size_t other) { return terms_[other].coefficient; });
      clique.push_back(floors_[next]);
      std::erase_if(candidates, [&](std::size_t other) { return !std::ranges::binary_search(rivals_[next], other); });
    }
    return clique;
  }

  // Partial totals give learnt clauses a short way to say "so many of these", for want of which proofs grow
  // exponentially.
  std::optional<View> total_of(std::span<const View> parts) {
    if (parts.size() == 1) return parts[0];
    const std::optional<View> left = total_of(parts.first(parts.size() / 2));
    const std::optional<View> right = total_of(parts.subspan(parts.size() / 2));
    return left && right ? solver_.new_total(std::array{*left, *right}) : std::nullopt;
  }

  /// Moves weight from some terms to their total, given that they exceed these `floors` by `excess` between them.
  void merge(const Literals& floors, Value excess) {
    std::vector<View> parts;
    Value weight = std::numeric_limits<Value>::max();
    Value least_total = excess;
    for (const Literal floor : floors) {
      parts.push_back(-floor.view);
      weight = std::min(weight, term_of(floor).coefficient);
      least_total -= floor.bound;
    }
    // Rivals leave nothing to count, so they need no partial totals.
    const std::optional<View> total = excess > 1 ? solver_.new_total(parts) : total_of(parts);
    if (!total) {
      stage_ = Stage::kOutOfRange;
      return;
    }
    raised_ = *total;
    solver_.require(at_least(*total, least_total));
    if (parts.size() == 1) return;
    for (const Literal floor : floors) term_of(floor).coefficient -= weight;
    place_of_[total->index] = terms_.size();
    terms_.push_back({weight, *total});
  }

  /// Passes on the bound that the terms give, and keeps each term within the gap to the best solution.
  void update_bounds() {
    Value lower = constant_;
    std::vector<Value> floors;
    floors.reserve(terms_.size());
    for (const Summand& term : terms_) lower += term.coefficient * floors.emplace_back(least(term.view));
    board().raise_bound(lower);
    for (std::size_t i = 0; has_best() && lower < known_cost_ && i < terms_.size(); ++i) {
      if (terms_[i].coefficient == 0) continue;
      solver_.require(at_most(terms_[i].view, floors[i] + (known_cost_ - 1 - lower) / terms_[i].coefficient));
    }
    context_.meter.work(16 * std::ssize(terms_));
  }

  bool is_open(const Summand& term) const { return term.coefficient > 0 && least(term.view) < -least(-term.view); }

  void find_core() {
    update_bounds();
    Sum assumed;
    for (const Summand& term : terms_) {
      if (is_open(term) && term.coefficient >= stratum_) assumed.push_back(term);
    }
    std::ranges::stable_sort(assumed, std::greater(), &Summand::coefficient);
    stage_ = Stage::kFinding;
    attempt_ = {{}, loaded_.round_length};
    for (const Summand& term : assumed) attempt_.assumptions.push_back(at_most(term.view, least(term.view)));
  }

  /// Takes in the next stratum: the weights down to half of the heaviest that is left.
  void assume_more() {
    Value next_weight = 1;
    for (const Summand& term : terms_) {
      if (is_open(term) && term.coefficient < stratum_) next_weight = std::max(next_weight, term.coefficient);
    }
    stratum_ = next_weight / 2 + 1;
  }

  /// Keeps only the assumptions of the last attempt that its refutation used.
  void take_core() {
    std::vector<int> used;
    for (const Literal literal : solver_.core()) used.push_back(literal.view.index);
    std::ranges::sort(used);
    const auto is_unused = [&](Literal literal) { return !std::ranges::binary_search(used, literal.view.index); };
    untried_.assign(attempt_.assumptions.begin() + std::ssize(needed_), attempt_.assumptions.end());
    std::erase_if(needed_, is_unused);
    std::erase_if(untried_, is_unused);
  }

  void refine(Stage stage, Literals assumptions) {
    stage_ = stage;
    const bool may_search = refining_effort_ < finding_effort_ + kRefinementAllowance;
    attempt_ = {std::move(assumptions), may_search ? kRefinementFailures : 0};
  }

  /// Tries the core without its lightest untried term.
  void shrink() {
    Literals core = needed_;
    core.insert(core.end(), untried_.begin(), untried_.end());
    if (core.size() > 1 && !untried_.empty() && refining_effort_ < 2 * (finding_effort_ + kRefinementAllowance)) {
      core.pop_back();
      return refine(Stage::kShrinking, std::move(core));
    }
    merge(core, 1);
    step_ = 1;
    if (stage_ != Stage::kOutOfRange) raise();
  }

  void conclude_shrinking(Verdict verdict) {
    if (verdict == Verdict::kRefuted) {
      take_core();
    } else {
      needed_.push_back(untried_.back());
      untried_.pop_back();
    }
    shrink();
  }

  /// Tries the newest total on its own, in steps that double while it cannot be that low.
  void raise() { refine(Stage::kRaising, {at_most(raised_, least(raised_) + step_ - 1)}); }

  void conclude_raising(Verdict verdict) {
    if (verdict == Verdict::kRefuted) solver_.require(~attempt_.assumptions[0]);
    step_ = verdict == Verdict::kRefuted ? std::min(2 * step_, kMaxValue) : step_ / 2;
    step_ > 0 ? raise() : find_core();
  }

  CoreSolver& solver_;
  /// The cost is always this plus the weighted terms.
  Value constant_;
  Sum terms_;
  /// By the index of a view.
  std::unordered_map<int, std::size_t> place_of_;
  /// Lighter terms are not assumed yet.
  Value stratum_ = 1;

  Stage stage_ = Stage::kProbing;
  Attempt attempt_;
  std::uint64_t probing_effort_ = 0;
  std::uint64_t finding_effort_ = 0;
  std::uint64_t refining_effort_ = 0;

  /// For each of the first terms: that it is at its first least value, and the terms that then are not.
  Literals floors_;
  std::vector<std::vector<std::size_t>> rivals_;
  std::size_t probed_ = 0;

  /// Together, the core being shrunk.
  Literals needed_;
  Literals untried_;
  View raised_;
  Value step_ = 1;
};

}  // namespace

std::optional<CostTerms> terms_for_cores(const WeightedSum& cost, const FlatModel& model) {
  CostTerms result{{}, cost.constant.word()};
  Integer magnitude = abs(cost.constant);
  for (const auto& [coefficient, variable] : cost.terms) {
    const View x = coefficient > 0 ? view_of(variable) : -view_of(variable);
    magnitude += abs(coefficient) * std::max<Value>({1, -model.min(x), model.max(x)});
    result.terms.push_back({abs(coefficient).word(), x});
  }
  return result.terms.size() > 1 && magnitude < FlatBuilder::kMaxSum ? std::optional(result) : std::nullopt;
}

std::unique_ptr<Worker> make_core_worker(LoadedSolver loaded, CoreSolver& solver, const CostTerms& cost,
                                         const SearchRequest& request, const WorkerContext& context) {
  return std::make_unique<CoreWorker>(std::move(loaded), solver, cost, request, context);
}

}  // namespace trompo::clausal
