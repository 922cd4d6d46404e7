#include "native/search/control/team.hpp"

#include <utility>

#include "native/search/control/parallel_engine.hpp"

namespace trompo {
namespace {

class SequentialEngine final : public Engine {
 public:
  explicit SequentialEngine(Team team)
      : team_(std::move(team)),
        meter_(team_.request.limits, [this] { return team_.monitor && team_.monitor(statistics()); }) {}

  Outcome next() override {
    if (end_) return *end_;
    // So that it stays, whatever is thrown.
    end_ = Outcome::kStopped;
    meter_.resume();
    try {
      if (!worker_) start();
      Worker::Result result = Worker::Result::kPaused;
      while (result == Worker::Result::kPaused) result = worker_->run(Meter::kUnlimited);
      return conclude(result);
    } catch (const Interrupted&) {
      return Outcome::kStopped;
    }
  }

  const Answer& answer() const override { return *worker_; }
  bool is_spent() const override { return worker_ && worker_->is_spent(); }

  Statistics statistics() const override {
    Statistics statistics = meter_.statistics();
    if (worker_) statistics.propagations += worker_->own_propagations();
    statistics.bound = board_.bound_on(team_.request.objective);
    return statistics;
  }

 private:
  // The factories may hold the model, which is of no further use.
  void start() {
    const WorkerFactory make_worker = std::exchange(team_.prepare, nullptr)(meter_);
    worker_ = make_worker({0, meter_, board_, team_.request.neighbourhood.value_or(Neighbourhood{}).choose});
  }

  Outcome conclude(Worker::Result result) {
    if (result == Worker::Result::kRetired) return Outcome::kStopped;
    if (result == Worker::Result::kExhausted) {
      board_.raise_bound(Integer::sup());
      return end_.emplace(Outcome::kExhausted);
    }
    if (team_.request.limits.seconds) meter_.pause();
    end_.reset();
    return Outcome::kAnswer;
  }

  Team team_;
  Meter meter_;
  Board board_;
  std::unique_ptr<Worker> worker_;
  std::optional<Outcome> end_;
};

}  // namespace

std::unique_ptr<Engine> make_engine(Team team) {
  if (team.request.threads > 1) return make_parallel_engine(std::move(team));
  return std::make_unique<SequentialEngine>(std::move(team));
}

}  // namespace trompo
