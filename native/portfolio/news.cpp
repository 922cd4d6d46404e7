// How the crew passes on what a worker has found.
#include <cfloat>

#include "native/portfolio/crew.hpp"

namespace trompo {
namespace {

double as_double(const Integer& number) {
  return number.is_big() ? number.to_mpz().get_d() : static_cast<double>(number.word());
}

/// The part of the gap from `from` to `end` that lies before `to`.
double part_closed(const Integer& from, const Integer& to, const Integer& end) {
  return from.is_finite() && to.is_finite() && end.is_finite() && from != end
             ? as_double(to - from) / as_double(end - from)
             : 0;
}

}  // namespace

/// A leaf of the tree has passed the same check already.
bool Crew::passes_check(Member& member, const Solution& solution) {
  const std::optional<Objective>& objective = workshop_.plan().objective;
  const bool has_its_cost =
      !objective || solution.cost == oriented(*objective, solution.values[index_of(objective->variable)]);
  if (member.method == Method::kDepthFirst || (has_its_cost && checker_.accepts(solution.values, member.meter)))
    return true;
  retire(member);
  report(member, {.rejected = 1});
  return false;
}

Crew::Outcome Crew::publish(Member& member, Worker::Result result, Board& board, Share::Turn& turn) {
  const SearchPlan& plan = workshop_.plan();
  const Objective objective = plan.objective.value_or(Objective{});
  const Integer cost_to_beat = plan.cost_to_beat.value_or(Integer::sup());
  const std::shared_ptr<const Solution> own = member.board.best();
  const std::shared_ptr<const Solution> known = board.best();
  const Integer known_cost = known ? known->cost : Integer::sup();
  const Integer known_bound = board.bound();
  Outcome outcome;
  if (own && own->cost < known_cost) {
    if (!passes_check(member, *own)) return outcome;
    if (board.offer(own) && own->cost < cost_to_beat) {
      outcome = {Worker::Result::kAnswer, member.method == Method::kDepthFirst ? member.worker.get() : nullptr, own};
      turn.closed_from_above = std::max(DBL_MIN, part_closed(known_cost, own->cost, known_bound));
      report(member, {.solutions = 1, .best = oriented(objective, own->cost)});
    }
  }
  if (result == Worker::Result::kRetired) retire(member);
  const Integer bound = result == Worker::Result::kExhausted ? Integer::sup() : member.board.bound();
  // The tree looks only below the cost to beat, so it proves nothing above.
  board.raise_bound(std::min(bound, cost_to_beat));
  if (bound > known_bound) {
    turn.closed_from_below = part_closed(known_bound, bound, known_cost);
    report(member, {.bound = board.bound_on(objective)});
  }
  const Domain& values = workshop_.model().domains[index_of(objective.variable)];
  const Integer own_bound = objective.minimize ? values.min() : -values.max();
  if (bound.is_finite() && own_bound.is_finite())
    member.bound_gained += std::max<Integer>(0, bound - std::max(known_bound, own_bound));
  turn.part_proved = std::min(1.0, part_closed(own_bound, own_bound + member.bound_gained, known_cost));
  return outcome;
}

Crew::Outcome Crew::publish_answer(Member& member, Worker::Result result) {
  if (result == Worker::Result::kRetired) retire(member);
  if (result != Worker::Result::kAnswer)
    return {result == Worker::Result::kExhausted ? result : Worker::Result::kPaused};
  const bool is_tree = member.method == Method::kDepthFirst;
  auto solution = std::make_shared<Solution>();
  for (std::size_t x = 0; x < workshop_.model().domains.size(); ++x)
    solution->values.push_back(member.worker->bounds(var_at(x)).min);
  if (!passes_check(member, *solution)) return {};
  const Integers shown = solution->values_of(workshop_.plan().variables);
  {
    const std::lock_guard lock(mutex_);
    if (member.is_retired) return {};
    if (is_complete(member.method)) {
      has_enumerator_ = true;
      for (Member& other : members_) other.is_retired = &other != &member;
    } else if (options_.kind != EngineKind::kLocal) {
      member.is_retired = true;
    }
    if (is_complete(member.method) ? given_.contains(shown) : !given_.insert(shown).second) return {};
  }
  report(member, {.solutions = 1});
  return {Worker::Result::kAnswer, is_tree ? member.worker.get() : nullptr, std::move(solution)};
}

void Crew::report(const Member& member, WorkerReport news) {
  news.name = name_of(member.method);
  const std::lock_guard lock(mutex_);
  merge_report(reports_, news);
}

std::vector<WorkerReport> Crew::reports() const {
  const std::lock_guard lock(mutex_);
  const bool has_left_tree = options_.kind != EngineKind::kAuto || has_others_worked_;
  return has_left_tree ? reports_ : std::vector<WorkerReport>{};
}

}  // namespace trompo
