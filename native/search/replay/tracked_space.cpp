#include "native/search/replay/tracked_space.hpp"

#include <algorithm>
#include <map>

namespace trompo {
namespace {

/// Charges each stretch of time to an account.
class LapTimer {
 public:
  GroupCosts::Duration lap() {
    const auto before = std::exchange(last_, std::chrono::steady_clock::now());
    return last_ - before;
  }

 private:
  std::chrono::steady_clock::time_point last_ = std::chrono::steady_clock::now();
};

/// The constraints of a group, on variables numbered afresh.
struct GroupModel {
  Model model;
  std::map<Var, Var> names;

  void take(Constraint constraint, const Model& whole) {
    for (Var* place : variable_places(constraint)) {
      const auto [name, is_new] = names.try_emplace(*place);
      if (is_new) name->second = model.new_variable(whole.domain(*place));
      *place = name->second;
    }
    model.add(std::move(constraint));
  }
};

}  // namespace

TrackedSpace::TrackedSpace(const Model& model, const Marks& marks, std::size_t group_count, const Vars& roots,
                           const SpaceMaker& make_space)
    : groups_(group_count) {
  Model rest;
  rest.domains = model.domains;
  std::vector<GroupModel> parts(group_count);
  std::vector<int> users(model.domains.size());
  for (const Var x : roots) ++users[index_of(x)];
  for (std::size_t i = 0; i < model.constraints.size(); ++i) {
    if (const std::optional<std::size_t> group = marks[i]) {
      parts[*group].take(model.constraints[i], model);
    } else {
      rest.add(model.constraints[i]);
      for (const Var x : variables_of(model.constraints[i])) ++users[index_of(x)];
    }
  }
  for (const GroupModel& part : parts) {
    for (const auto& name : part.names) ++users[index_of(name.first)];
  }
  rest_ = make_space(rest);
  for (std::size_t group = 0; group < group_count; ++group) {
    groups_[group].space = make_space(parts[group].model);
    groups_[group].has_run = parts[group].model.constraints.empty();
    for (const auto& [outer, inner] : parts[group].names) {
      if (users[index_of(outer)] > 1 && !model.domains[index_of(outer)].is_fixed())
        groups_[group].shared.push_back({outer, inner});
    }
  }
}

void TrackedSpace::save() {
  rest_->save();
  LapTimer timer;
  for (Group& group : groups_) {
    group.space->save();
    group.costs.upkeep += timer.lap();
  }
}

void TrackedSpace::restore(std::size_t depth, bool last) {
  rest_->restore(depth, last);
  restored_soundly_ = true;
  LapTimer timer;
  for (Group& group : groups_) {
    group.space->restore(depth, last);
    // A copying space may have left propagation to be redone, and that is no call.
    restored_soundly_ = group.space->propagate() && restored_soundly_;
    group.costs.upkeep += timer.lap();
  }
}

bool TrackedSpace::propagate() {
  if (!restored_soundly_ || !rest_->propagate()) return false;
  for (std::size_t quiet = 0, next = 0; quiet < groups_.size(); next = (next + 1) % groups_.size()) {
    const Call result = call(groups_[next]);
    if (result == Call::kFailed || (result == Call::kPruned && !rest_->propagate())) return false;
    quiet = result == Call::kPruned ? 0 : quiet + 1;
  }
  return true;
}

// Between calls the group's domains contain those of the rest, so equal sizes mean equal domains.
TrackedSpace::Call TrackedSpace::call(Group& group) {
  SearchSpace& space = *group.space;
  GroupCosts& costs = group.costs;
  const auto differs = [&](const SharedVariable& x) { return space.size(x.inner) != rest_->size(x.outer); };
  LapTimer timer;
  news_.clear();
  for (const SharedVariable& x : group.shared) {
    if (differs(x)) news_.emplace_back(x.inner, rest_->domain(x.outer));
  }
  costs.overhead += timer.lap();
  if (std::exchange(group.has_run, true) && news_.empty()) return Call::kUnchanged;

  const auto is_taken = [&](const auto& news) { return space.keep_values(news.first, news.second); };
  bool consistent = std::all_of(news_.begin(), news_.end(), is_taken) && space.propagate();
  const GroupCosts::Duration spent = timer.lap();

  bool pruned = !consistent;
  for (auto x = group.shared.begin(); consistent && x != group.shared.end(); ++x) {
    if (!differs(*x)) continue;
    pruned = true;
    consistent = rest_->keep_values(x->outer, space.domain(x->inner));
  }
  costs.overhead += timer.lap();
  ++(pruned ? costs.pruning_calls : costs.fruitless_calls);
  (pruned ? costs.pruning : costs.fruitless) += spent;
  if (!consistent) return Call::kFailed;
  return pruned ? Call::kPruned : Call::kUnchanged;
}

std::uint64_t TrackedSpace::propagations() const {
  std::uint64_t count = rest_->propagations();
  for (const Group& group : groups_) count += group.space->propagations();
  return count;
}

}  // namespace trompo
