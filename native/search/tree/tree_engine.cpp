#include "native/search/tree/tree_engine.hpp"

#include "native/search/control/team.hpp"
#include "native/search/tree/explorer.hpp"

namespace trompo {

std::unique_ptr<Engine> make_tree_engine(TreeSearch search) {
  SearchPlan& plan = search.plan;
  if (search.observer != nullptr || plan.discrepancies || !plan.fixes_all_variables()) plan.threads = 1;
  Team team{plan, nullptr, std::move(search.monitor), search.variable_count};
  const auto exchange = std::make_shared<TreeExchange>(plan.threads, std::move(search.resume_from));
  WorkerFactory make_worker = [exchange, plan = std::make_shared<const SearchPlan>(std::move(plan)),
                               make_space = std::move(search.make_space), count = search.variable_count,
                               observer = search.observer](const WorkerContext& place) {
    std::unique_ptr<SearchSpace> space = make_space([&meter = place.meter] { return meter.should_stop(); });
    return make_explorer({place, plan, exchange, std::move(space), count, observer});
  };
  team.prepare = [made = std::move(make_worker)](Meter& /*meter*/) { return made; };
  return make_engine(std::move(team));
}

}  // namespace trompo
