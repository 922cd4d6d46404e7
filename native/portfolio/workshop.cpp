#include "native/portfolio/workshop.hpp"

#include <algorithm>
#include <stdexcept>

#include "native/engines/kernel/kernel_space.hpp"
#include "native/engines/relaxation/relaxation.hpp"
#include "native/model/objective.hpp"
#include "native/portfolio/neighbourhood_worker.hpp"
#include "native/search/tree/explorer.hpp"

namespace trompo {
namespace {

/// Finding the structure, for each constraint and variable.
constexpr std::int64_t kEffortOfStructure = 300;

}  // namespace

Workshop::Workshop(std::shared_ptr<const Model> model, TreeSearch search, int tree_workers, bool copies)
    : model_(std::move(model)),
      plan_(std::make_shared<const SearchPlan>(std::move(search.plan))),
      request_(*plan_),
      make_space_(std::move(search.make_space)),
      exchange_(std::make_shared<TreeExchange>(tree_workers, std::move(search.resume_from))),
      copies_(copies) {
  request_.limits = {};
  request_.threads = 1;
}

Workshop::Need Workshop::need_of(Method method) {
  if (method == Method::kDepthFirst) return Need::kNothing;
  return is_complete(method) ? Need::kTranslation : Need::kStructure;
}

bool Workshop::has(Need need) const {
  return need == Need::kNothing || (need == Need::kStructure ? structure_.is_ready() : translation_.is_ready());
}

const Structure& Workshop::structure(Meter& meter) {
  return *structure_.get([&] {
    if (!std::ranges::all_of(model_->domains, &Domain::is_finite)) {
      throw std::domain_error("local search needs a finite domain for every variable");
    }
    meter.work(kEffortOfStructure * (std::ssize(model_->constraints) + std::ssize(model_->domains)));
    std::vector<Term> costs;
    if (const std::optional<Objective>& objective = request_.objective) {
      costs = unfold(*model_, {objective->minimize ? 1 : -1, objective->variable}).terms;
    }
    return std::make_shared<const Structure>(*model_, request_.variables, std::move(costs));
  });
}

std::shared_ptr<const clausal::Translation> Workshop::translation(Meter& meter) {
  return translation_.get([&] { return clausal::translate(*model_, meter); });
}

bool Workshop::plan_determines_all(Meter& meter) {
  const Structure& known = structure(meter);
  std::vector<bool> is_labeled(model_->domains.size());
  for (const Var x : request_.variables) is_labeled[index_of(x)] = true;
  const auto is_determined = [&](const Rule& rule) {
    return rule.kind < Rule::Kind::kSlack ||
           std::ranges::all_of(rule.outputs, [&](Var x) { return is_labeled[index_of(x)]; });
  };
  return std::ranges::count(known.position_of, Structure::kNone) == 0 &&
         std::ranges::all_of(known.definitions.rules, is_determined);
}

// A change wakes a constraint with a chance in proportion to its size, and a run takes time in proportion too.
std::unique_ptr<Worker> Workshop::make_depth_first(const WorkerContext& context) const {
  constexpr std::int64_t kEffortOfSmallStep = 12;
  constexpr std::int64_t kEffortOfCopyingAVariable = 4;
  constexpr std::int64_t kEffortOfHosting = 30;
  std::int64_t occurrences = 1;
  std::int64_t squares = 0;
  std::int64_t hosting = 0;
  for (const Constraint& constraint : model_->constraints) {
    const Vars variables = variables_of(constraint);
    const std::int64_t size = std::ssize(variables);
    for (const Var x : hosts_in_gecode(constraint, /*rewrites=*/true) ? variables : Vars{}) {
      hosting += kEffortOfHosting + std::min(model_->domains[index_of(x)].size().word(), size);
    }
    occurrences += size;
    squares += size * size;
  }
  std::unique_ptr<SearchSpace> space = make_space_([&meter = context.meter] { return meter.should_stop(); });
  return make_explorer({context, plan_, exchange_, std::move(space), model_->domains.size(), nullptr,
                        kEffortOfSmallStep + (copies_ ? kEffortOfCopyingAVariable * occurrences : 0) + hosting +
                            std::ssize(plan_->variables),
                        kEffortOfSmallStep + squares / occurrences});
}

std::unique_ptr<Worker> Workshop::make(Method method, bool keeps_order, const WorkerContext& context,
                                       local::Forecast effort_left) {
  Meter& meter = context.meter;
  LearningOptions learning;
  if (keeps_order) learning.branching = LearningBranching::kGiven;
  switch (method) {
    case Method::kDepthFirst:
      return make_depth_first(context);
    case Method::kLocal:
      if (const std::optional<Objective>& objective = request_.objective) {
        const Domain& values = model_->domains[index_of(objective->variable)];
        context.board.raise_bound(objective->minimize ? values.min() : -values.max());
      }
      return local::make_annealer(*model_, structure(meter), request_, context, std::move(effort_left));
    case Method::kNeighbourhoods:
      return make_neighbourhood_worker(*model_, structure(meter), request_, context);
    case Method::kRelaxation:
      return relaxation::make_relaxation_worker(translation(meter), request_, context, learning);
    case Method::kCores:
      return clausal::make_learning_worker(translation(meter), request_, context, {clausal::Approach::kCores});
    case Method::kLearning:
      break;
  }
  // Its own neighbourhoods keep the order of tasks, which suits a schedule better than keeping their times.
  const bool is_schedule = !translation(meter)->flat.orderings.empty();
  return clausal::make_learning_worker(translation(meter), request_, context,
                                       {.searches_neighbourhoods = is_schedule, .learning = learning});
}

}  // namespace trompo
