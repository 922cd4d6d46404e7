#include "native/engines/local/annealer.hpp"

#include <algorithm>
#include <cmath>

#include "native/engines/local/graph_builder.hpp"
#include "native/engines/local/walk.hpp"

namespace trompo::local {
namespace {

/// A unit of the walk's work, in the meter's units.
constexpr std::int64_t kEffortPerWork = 6;
/// With so many nodes the graph no longer fits a processor's cache, and work takes twice as long.
constexpr std::size_t kNodesOfLargeGraph = 40'000;
/// Prices and the temperature change after each batch of moves.
constexpr std::size_t kMovesInBatch = 200;

/// While there is no solution, a step of violation costs 1 at first, and the walk is this warm.
constexpr double kSeekingTemperature = 0.15;
/// After each batch, which is shorter in a small model, the price of each violation rises by this.
constexpr std::size_t kSeekingMovesPerDecision = 4;
constexpr double kSeekingPressure = 0.05;

constexpr std::size_t kSampledMoves = 1000;
constexpr std::int64_t kEffortOfSample = 300 * kSampledMoves;
/// A round starts at a multiple of a large change in cost, and ends at a multiple of a small one.
constexpr double kLargeQuantile = 0.7;
constexpr double kSmallQuantile = 0.02;
constexpr double kFirstTemperature = 0.2;
constexpr double kLastTemperature = 0.14;
constexpr double kLeastCooling = 4;
/// In multiples of the temperature: the price of a step of violation at the start of a round, and its least price.
constexpr double kFirstPrice = 6;
constexpr double kLeastPrice = 6;

/// The effort of the first round for each decision, and the factor by which each round is longer than the last.
constexpr double kFirstEffortPerDecision = 20000;
constexpr double kRoundGrowth = 6;

/// The last round leaves this much over, so that its result is checked and handed in before the limit.
constexpr double kPartOfTimeUsed = 0.97;
constexpr double kEffortOfReport = 1e7;

/// So many rounds are run before their results are judged.
constexpr std::size_t kRoundsOnTrust = 2;

class Annealer final : public Worker {
 public:
  Annealer(const Model& model, const Structure& structure, const SearchRequest& request, const WorkerContext& context,
           Forecast effort_left)
      : request_(request),
        meter_(context.meter),
        board_(context.board),
        effort_left_(std::move(effort_left)),
        walk_(model, structure, request, RandomSource(request.seed).next() + context.number, meter_),
        round_length_(kFirstEffortPerDecision * static_cast<double>(walk_.decisions())) {
    begin_seeking();
  }

  Result run(std::uint64_t effort) override {
    const std::uint64_t before = meter_.effort();
    const bool is_first = !has_been_feasible_;
    while (walk_.decisions() > 0 && meter_.effort() - before < effort && !(is_first && walk_.best_cost())) {
      round_ ? anneal(*round_) : seek();
    }
    if (!std::exchange(is_spent_, walk_.decisions() == 0) && report()) return Result::kAnswer;
    return walk_.decisions() > 0 ? Result::kPaused : Result::kRetired;
  }

  Range bounds(Var x) const override { return {answer_[index_of(x)], answer_[index_of(x)]}; }

  /// A longer round is expected to beat the last two by half of what they differ.
  bool is_promising() const override {
    const std::shared_ptr<const Solution> best = board_.best();
    if (!round_ || !best) return false;
    if (results_.size() < kRoundsOnTrust) return true;
    const auto [better, worse] = std::minmax(results_.back(), results_[results_.size() - 2]);
    return better - (worse - better + 1) / 2 < best->cost && worse < GraphBuilder::kMaxValue;
  }

 private:
  /// One cooling, from hot to frozen.
  struct Round {
    double first_temperature;
    double last_temperature;
    /// It lasts until the search is stopped.
    bool is_last;
    /// The least cost of a solution in its second half, where its start is forgotten.
    Value result = GraphBuilder::kMaxValue;
    /// From 0 to 1.
    double progress = 0;
  };

  double spend(const Walk::Summary& summary) {
    const auto effort =
        (walk_.nodes() < kNodesOfLargeGraph ? 1 : 2) * kEffortPerWork * static_cast<std::int64_t>(summary.work + 1);
    meter_.count_nodes(summary.tried, summary.tried - summary.accepted);
    meter_.work(effort);
    return static_cast<double>(effort);
  }

  void begin_seeking() {
    walk_.forget_best();
    walk_.penalties().reset(1);
    walk_.start(request_);
  }

  void seek() {
    if (const std::shared_ptr<const Solution> best = board_.best(); best && best != adopted_) adopt(best);
    if (walk_.is_feasible() && request_.objective) {
      has_been_feasible_ = true;
      return begin_round();
    }
    spend(walk_.step(std::min(kMovesInBatch, kSeekingMovesPerDecision * walk_.decisions()), kSeekingTemperature,
                     /*minds_cost=*/false));
    walk_.penalties().press(kSeekingPressure);
  }

  void adopt(const std::shared_ptr<const Solution>& best) {
    adopted_ = best;
    walk_.go_to(best->values);
  }

  void begin_round() {
    if (const std::shared_ptr<const Solution> best = board_.best();
        best && !(walk_.best_cost() && *walk_.best_cost() < best->cost))
      adopt(best);
    std::vector<Value> changes = walk_.sample_changes(kSampledMoves);
    meter_.work(kEffortOfSample);
    if (changes.empty()) changes.push_back(1);
    std::ranges::sort(changes);
    const auto quantile = [&](double share) {
      return static_cast<double>(changes[static_cast<std::size_t>(share * static_cast<double>(changes.size()))]);
    };
    smallest_change_ = std::min(smallest_change_, quantile(kSmallQuantile));
    const double last = kLastTemperature * smallest_change_;
    const double first = std::max(kFirstTemperature * quantile(kLargeQuantile), kLeastCooling * last);
    round_ = Round{first, last, effort_left_() < kRoundGrowth * round_length_};
    walk_.penalties().reset(kFirstPrice * first);
    meter_.count_restart();
  }

  void anneal(Round& round) {
    const double temperature =
        round.first_temperature * std::pow(round.last_temperature / round.first_temperature, round.progress);
    const Walk::Summary summary = walk_.step(kMovesInBatch, temperature, /*minds_cost=*/true);
    const double effort = spend(summary);
    if (round.progress > 0.5 && walk_.is_feasible()) round.result = std::min(round.result, walk_.cost());
    const double forecast = round.is_last ? effort_left_() : HUGE_VAL;
    const double left =
        forecast < HUGE_VAL ? kPartOfTimeUsed * forecast - kEffortOfReport : (1 - round.progress) * round_length_;
    const double before = round.progress;
    round.progress = left > effort ? round.progress + (1 - round.progress) * effort / left : 1;
    walk_.penalties().adapt(round.progress - before, kLeastPrice * temperature);
    if (round.progress < 1) return;
    results_.push_back(round.result);
    if (!round.is_last) round_length_ *= kRoundGrowth;
    begin_round();
  }

  bool report() {
    const std::optional<Value> cost = walk_.best_cost();
    if (!cost) return false;
    if (!request_.objective) {
      answer_ = walk_.best_solution();
      meter_.count_node();
      meter_.work(kEffortPerWork * std::ssize(answer_));
      begin_seeking();
      return true;
    }
    has_been_feasible_ = true;
    if (const std::shared_ptr<const Solution> best = board_.best(); best && best->cost <= *cost) return false;
    answer_ = walk_.best_solution();
    return board_.offer({answer_, *cost});
  }

  const SearchRequest& request_;
  Meter& meter_;
  Board& board_;
  Forecast effort_left_;
  Walk walk_;
  bool has_been_feasible_ = false;
  /// There is only one assignment, and it has been looked at.
  bool is_spent_ = false;
  std::shared_ptr<const Solution> adopted_;
  std::optional<Round> round_;
  double round_length_;
  std::vector<Value> results_;
  double smallest_change_ = HUGE_VAL;
  std::vector<Integer> answer_;
};

}  // namespace

std::unique_ptr<Worker> make_annealer(const Model& model, const Structure& structure, const SearchRequest& request,
                                      const WorkerContext& context, Forecast effort_left) {
  return std::make_unique<Annealer>(model, structure, request, context, std::move(effort_left));
}

}  // namespace trompo::local
