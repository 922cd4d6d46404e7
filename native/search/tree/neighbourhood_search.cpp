#include <algorithm>

#include "native/search/control/neighbourhoods.hpp"
#include "native/search/tree/restarting.hpp"

namespace trompo {
namespace {

/// Moves from answer to answer by searching a few variables at a time. When that stalls it also takes answers of equal
/// cost, and at last slightly worse ones. Runs over the whole tree find the first answer, and keep a share of the
/// effort afterwards, so the search ends with a proof if it is given the time.
class NeighbourhoodExplorer final : public RestartingExplorer {
 public:
  explicit NeighbourhoodExplorer(TreeContext context)
      : RestartingExplorer(std::move(context)),
        percent_(plan().neighbourhood.value_or(Neighbourhood{}).percent),
        random_(~seed()) {}

 private:
  static constexpr std::uint64_t kFailuresPerMove = 50;
  static constexpr std::uint64_t kMostFailuresPerMove = 2000;
  /// Counts of moves in a row that found no better answer.
  static constexpr std::uint64_t kStallBeforeSideways = 4;
  static constexpr std::uint64_t kStallBeforeUphill = 400;
  /// The whole tree gets one part in so many of the effort: few while moves pay, more when they have long ceased to.
  static constexpr std::uint64_t kProofPartsAtFirst = 16;
  static constexpr std::uint64_t kProofPartsWhenStalled = 3;

  /// A move uphill may cost one part in so many of the gap between the best cost and the bound.
  static constexpr std::int64_t kGapPartsTolerated = 32;
  /// Moves have long ceased to pay once the effort has grown by this factor since the last improvement.
  static constexpr std::uint64_t kEffortGrowthWhenStalled = 3;

  struct Move {
    std::uint64_t cutoff = 0;
    std::uint64_t effort_before = 0;
    /// Exhausting it proves that the best answer is optimal.
    bool is_whole_tree = false;
    bool improved = false;
  };

  std::optional<Result> explore() override {
    if (!neighbourhoods_) neighbourhoods_.emplace(open_positions(), percent_);
    if (!move_) {
      if (board().is_settled()) return Result::kExhausted;
      const auto best = board().best();
      if (!best || proof_credit_ > 0) return search_whole_tree();
      adopt(best);
      move_ = begin_move();
    }
    return continue_move(*move_);
  }

  std::vector<std::size_t> open_positions() const {
    std::vector<std::size_t> positions;
    for (Position position = 0; position < plan().variables.size(); ++position) {
      if (space().size(plan().variables[position]) > 1) positions.push_back(position);
    }
    return positions;
  }

  std::optional<Result> search_whole_tree() {
    const bool had_answer = board().improvements() > 0;
    const std::uint64_t effort_before = search_.steps();
    const std::optional<Result> result = continue_run();
    if (had_answer) proof_credit_ -= static_cast<double>(search_.steps() - effort_before);
    if (proof_credit_ <= 0) abandon_run();
    return result;
  }

  /// Goes over to the best answer, if it is news.
  void adopt(const std::shared_ptr<const Solution>& best) {
    if (best == adopted_) return;
    adopted_ = best;
    move_to(*best);
    stall_ = 0;
    effort_at_improvement_ = search_.steps();
  }

  void move_to(const Solution& solution) { current_ = {solution.values_of(plan().variables), solution.cost}; }

  Move begin_move() {
    const std::uint64_t failures = std::min(kFailuresPerMove * (1 + stall_ / kStallBeforeUphill), kMostFailuresPerMove);
    Move move{meter().failures() + failures, search_.steps()};
    const std::vector<std::size_t> freed = context_.choose_neighbourhood
                                               ? context_.choose_neighbourhood(current_.values)
                                               : neighbourhoods_->choose(current_.values, random_);
    if (meter().should_stop()) meter().stop();

    const bool uphill = stall_ > 0 && stall_ % kStallBeforeUphill == 0;
    const bool sideways = uphill || (stall_ >= kStallBeforeSideways && random_.one_in(2));
    meter().count_restart();
    search_.begin_run(/*uses_nogoods=*/false);
    std::vector<Decision> kept = keep_all_but(freed);
    move.is_whole_tree = kept.empty() && !sideways;
    if (sideways) force_a_change(freed, kept);
    search_.demand(uphill ? tolerated_cost() : current_.cost - (sideways ? 0 : 1));
    vary_value_order(sideways);
    search_.assume(kept);
    return move;
  }

  std::vector<Decision> keep_all_but(const std::vector<std::size_t>& freed) const {
    std::vector<bool> is_freed(plan().variables.size());
    for (const std::size_t position : freed) is_freed.at(position) = true;
    const Var objective = plan().variable_at(plan().objective_position());
    std::vector<Decision> kept;
    for (Position position = 0; position < plan().variables.size(); ++position) {
      const Var x = plan().variables[position];
      if (is_freed[position] || x == objective || space().size(x) == 1) continue;
      kept.push_back(Decision::equal(position, current_.values[position]));
    }
    return kept;
  }

  /// A move that need not improve would otherwise find the answer that it started from.
  void force_a_change(const std::vector<std::size_t>& freed, std::vector<Decision>& decisions) {
    if (freed.empty()) return;
    const Position position = freed[random_.below(freed.size())];
    decisions.push_back(Decision::not_equal(position, current_.values[position]));
  }

  Integer tolerated_cost() const {
    const Integer gap = std::min(adopted_->cost - board().bound(), abs(adopted_->cost));
    return adopted_->cost + 1 + floor_divide(gap, Integer(kGapPartsTolerated));
  }

  void vary_value_order(bool sideways) {
    Brancher& brancher = search_.brancher();
    brancher.break_ties_at_random();
    if (sideways || random_.one_in(2)) {
      brancher.prefer(current_.values);
    } else {
      brancher.prefer(random_.one_in(2) ? ValueOrder::kSmallest : ValueOrder::kRandom);
    }
  }

  std::optional<Result> continue_move(Move& move) {
    DepthFirst::Result result = search_.walk(move.cutoff);
    for (; result == DepthFirst::Result::kLeaf; result = search_.walk(move.cutoff)) {
      Solution found = solution_at_leaf();
      move.improved = move.improved || found.cost < current_.cost;
      move_to(found);
      search_.demand(current_.cost - 1);
      if (board().offer(std::move(found))) return Result::kAnswer;
    }
    const bool exhausted = result == DepthFirst::Result::kExhausted;
    if (exhausted && move.is_whole_tree) return Result::kExhausted;

    const std::uint64_t effort = search_.steps() - move.effort_before;
    neighbourhoods_->learn({exhausted, move.improved, effort});
    ++stall_;
    const bool stalled =
        stall_ > kStallBeforeUphill && search_.steps() > kEffortGrowthWhenStalled * effort_at_improvement_;
    proof_credit_ += static_cast<double>(effort) / ((stalled ? kProofPartsWhenStalled : kProofPartsAtFirst) - 1.0);
    move_.reset();
    return std::nullopt;
  }

  double percent_;
  RandomSource random_;
  std::optional<Neighbourhoods> neighbourhoods_;
  std::optional<Move> move_;
  std::shared_ptr<const Solution> adopted_;
  /// The answer that moves start from, by the positions of the request's variables.
  struct {
    std::vector<Integer> values;
    Integer cost;
  } current_;
  std::uint64_t stall_ = 0;
  std::uint64_t effort_at_improvement_ = 0;
  /// The effort that runs over the whole tree may still spend.
  double proof_credit_ = 0;
};

}  // namespace

std::unique_ptr<Explorer> make_neighbourhood_search(TreeContext context) {
  return std::make_unique<NeighbourhoodExplorer>(std::move(context));
}

}  // namespace trompo
