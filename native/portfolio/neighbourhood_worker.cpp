#include "native/portfolio/neighbourhood_worker.hpp"

#include <algorithm>
#include <numeric>

#include "native/engines/kernel/kernel_space.hpp"
#include "native/engines/relaxation/relaxation.hpp"
#include "native/portfolio/shapes.hpp"
#include "native/portfolio/submodels.hpp"

namespace trompo {
namespace {

/// The first neighbourhoods free about this many decisions, and at most this percentage.
constexpr double kFirstDecisionsFreed = 40;
constexpr double kMostFirstPercent = 25;
/// A neighbourhood is searched for this effort, and for so many times what it cost to set up.
constexpr double kLeastSearchEffort = 2e6;
constexpr double kSearchPerSetUp = 2;
/// After so many neighbourhoods with no gain the searches are twice as long, then three times, and so on.
constexpr double kStallPerLengthening = 60;
/// After so many, every second one may also move to another solution of the same cost.
constexpr std::uint64_t kStallBeforeSideways = 3;
constexpr std::int64_t kEffortOfPosting = 250;
constexpr std::int64_t kEffortOfChoosing = 20;

std::vector<std::size_t> all_places(std::size_t count) {
  std::vector<std::size_t> places(count);
  std::iota(places.begin(), places.end(), 0);
  return places;
}

class NeighbourhoodWorker final : public Worker {
 public:
  NeighbourhoodWorker(const Model& model, const Structure& structure, const SearchRequest& request,
                      const WorkerContext& context)
      : decisions_(structure.definitions.decisions),
        objective_(request.objective.value_or(Objective{})),
        meter_(context.meter),
        board_(context.board),
        random_(~RandomSource(request.seed + context.number).next()),
        submodels_(model, structure, objective_.variable),
        shapes_(model, structure, current_.values) {
    const double percent =
        std::min(kMostFirstPercent, 100 * kFirstDecisionsFreed / static_cast<double>(decisions_.size() + 1));
    for (int solver = 0; solver < 2; ++solver)
      choosers_.emplace_back(all_places(decisions_.size()), percent, shapes_.all());
  }

  Result run(std::uint64_t effort) override {
    if (decisions_.empty()) return Result::kRetired;
    const std::uint64_t end = meter_.effort() + effort;
    while (meter_.effort() < end && board_.best()) {
      if (!attempt_) {
        begin();
      } else if (pursue(*attempt_, end)) {
        return Result::kAnswer;
      }
    }
    return Result::kPaused;
  }

  Range bounds(Var x) const override { return {current_.values[index_of(x)], current_.values[index_of(x)]}; }

 private:
  enum Solver : std::uint8_t { kLearning, kRelaxation };

  struct Attempt {
    Attempt(Solver chosen, std::uint64_t effort) : solver(chosen), effort_before(effort) {}

    Solver solver;
    std::uint64_t effort_before;
    std::uint64_t end = 0;
    Vars originals;
    SearchRequest request;
    Board board;
    std::unique_ptr<Worker> worker;
  };

  void begin() {
    if (const std::shared_ptr<const Solution> best = board_.best();
        current_.values.empty() || best->cost < current_.cost) {
      current_ = *best;
      stall_ = 0;
    }
    const Solver solver = choosers_[kRelaxation].price() < choosers_[kLearning].price() ? kRelaxation : kLearning;
    Attempt& attempt = attempt_.emplace(solver, meter_.effort());
    meter_.work(kEffortOfChoosing * std::ssize(decisions_));
    meter_.count_restart();
    std::optional<Submodel> part =
        submodels_.cut(choosers_[solver].choose(current_.values_of(decisions_), random_), current_.values, meter_);
    const bool may_go_sideways = stall_ >= kStallBeforeSideways && random_.one_in(2);
    if (!part || !narrow(*part, current_.cost - (may_go_sideways ? 0 : 1)))
      return conclude(/*exhausted=*/true, /*improved=*/false);

    attempt.originals = std::move(part->originals);
    attempt.request.objective = {part->objective, objective_.minimize};
    attempt.request.seed = random_.next();
    for (std::size_t x = 0; x < part->decisions; ++x) {
      attempt.request.variables.push_back(var_at(x));
      if (!may_go_sideways) attempt.request.hint.emplace_back(current_.values[index_of(attempt.originals[x])]);
    }
    const WorkerContext context{0, meter_, attempt.board, nullptr};
    auto translation = clausal::translate(part->model, meter_);
    attempt.worker = solver == kRelaxation
                         ? relaxation::make_relaxation_worker(std::move(translation), attempt.request, context)
                         : clausal::make_learning_worker(std::move(translation), attempt.request, context,
                                                         {.searches_neighbourhoods = false});
    const double length =
        kLeastSearchEffort + kSearchPerSetUp * static_cast<double>(meter_.effort() - attempt.effort_before);
    attempt.end =
        meter_.effort() + static_cast<std::uint64_t>(length * (1 + static_cast<double>(stall_) / kStallPerLengthening));
  }

  /// Propagation removes most values, so that the translation need not mention them. False if it fails.
  bool narrow(Submodel& part, const Integer& greatest_cost) {
    meter_.work(kEffortOfPosting * std::ssize(part.model.constraints));
    const std::unique_ptr<SearchSpace> space = make_kernel_space(
        part.model, [&] { return meter_.should_stop(); }, /*rewrites=*/false);
    const Integer limit = oriented(objective_, greatest_cost);
    if (!space->keep_range(part.objective, objective_.minimize ? Integer::inf() : limit,
                           objective_.minimize ? limit : Integer::sup()) ||
        !space->propagate()) {
      return false;
    }
    for (std::size_t x = 0; x < part.originals.size(); ++x) part.model.domains[x] = space->domain(var_at(x));
    return true;
  }

  /// True if it has ended with an answer.
  bool pursue(Attempt& attempt, std::uint64_t end_of_turn) {
    const Result result = attempt.worker->run(std::min(attempt.end, end_of_turn) - meter_.effort());
    if ((result == Result::kAnswer || result == Result::kPaused) && meter_.effort() < attempt.end) return false;
    const std::shared_ptr<const Solution> found = attempt.board.best();
    const bool improved = found && found->cost < current_.cost;
    if (found) {
      for (std::size_t x = 0; x < attempt.originals.size(); ++x)
        current_.values[index_of(attempt.originals[x])] = found->values[x];
      current_.cost = found->cost;
    }
    conclude(result == Result::kExhausted, improved);
    return improved && board_.offer(current_);
  }

  void conclude(bool exhausted, bool improved) {
    choosers_[attempt_->solver].learn({exhausted, improved, meter_.effort() - attempt_->effort_before});
    stall_ = improved ? 0 : stall_ + 1;
    attempt_.reset();
  }

  const Vars& decisions_;
  Objective objective_;
  Meter& meter_;
  Board& board_;
  RandomSource random_;
  /// As good as the board's solution was when it last looked, but perhaps another.
  Solution current_;
  Submodels submodels_;
  Shapes shapes_;
  /// One for each solver, since they suit different sizes.
  std::vector<Neighbourhoods> choosers_;
  std::optional<Attempt> attempt_;
  /// The neighbourhoods since the last gain.
  std::uint64_t stall_ = 0;
};

}  // namespace

std::unique_ptr<Worker> make_neighbourhood_worker(const Model& model, const Structure& structure,
                                                  const SearchRequest& request, const WorkerContext& context) {
  return std::make_unique<NeighbourhoodWorker>(model, structure, request, context);
}

}  // namespace trompo
