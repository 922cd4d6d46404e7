#include "native/portfolio/portfolio.hpp"

#include "native/portfolio/crew.hpp"
#include "native/search/control/team.hpp"

namespace trompo {
namespace {

/// One thread's place in the crew. To the search control it is a single worker.
class Seat final : public Worker {
 public:
  Seat(std::shared_ptr<Crew> crew, WorkerContext context) : crew_(std::move(crew)), context_(std::move(context)) {}

  Result run(std::uint64_t /*effort*/) override {
    if (context_.meter.should_stop()) context_.meter.stop();
    last_ = crew_->take_turn(context_);
    return last_.result;
  }

  Range bounds(Var x) const override {
    if (last_.leaf != nullptr) return last_.leaf->bounds(x);
    return {last_.solution->values[index_of(x)], last_.solution->values[index_of(x)]};
  }

 private:
  std::shared_ptr<Crew> crew_;
  WorkerContext context_;
  Crew::Outcome last_;
};

class Portfolio final : public Engine {
 public:
  Portfolio(std::shared_ptr<Crew> crew, std::unique_ptr<Engine> team)
      : crew_(std::move(crew)), team_(std::move(team)) {}

  Outcome next() override { return team_->next(); }
  const Answer& answer() const override { return team_->answer(); }
  Statistics statistics() const override { return team_->statistics(); }
  std::vector<WorkerReport> workers() const override { return crew_->reports(); }

 private:
  std::shared_ptr<Crew> crew_;
  std::unique_ptr<Engine> team_;
};

}  // namespace

std::unique_ptr<Engine> make_portfolio(std::shared_ptr<const Model> model, const EngineOptions& options,
                                       TreeSearch search, bool copies) {
  Team team{search.plan, nullptr, std::move(search.monitor), search.variable_count};
  // Each method explores in its own way.
  team.request.neighbourhood.reset();
  search.plan.neighbourhood.reset();
  const auto crew = std::make_shared<Crew>(std::move(model), options, search, copies);
  team.prepare = [crew](Meter& /*meter*/) -> WorkerFactory {
    return [crew](const WorkerContext& context) { return std::make_unique<Seat>(crew, context); };
  };
  return std::make_unique<Portfolio>(crew, make_engine(std::move(team)));
}

}  // namespace trompo
