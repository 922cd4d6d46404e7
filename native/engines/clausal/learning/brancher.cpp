#include "native/engines/clausal/learning/brancher.hpp"

#include <array>
#include <cmath>
#include <utility>

namespace trompo::clausal {
namespace {

constexpr double kActivityDecay = 0.93;
/// Until it has had this many conflicts or a solution, the search builds a schedule from left to right.
constexpr std::uint64_t kGreedyConflicts = 30;
/// A variable this wide is bisected once it has been in a conflict, so that it does not try its values one by one.
constexpr std::int64_t kWideDomain = 1024;
/// Optimism raises the activity of the cost's terms as much as this many conflicts would, and more for heavy ones.
constexpr double kOptimism = 10;
/// Solutions that take fewer conflicts than this are likely to be small steps on a long way.
constexpr std::uint64_t kCreepingConflicts = 30;
/// More bumps than the conflicts so far can have left on any variable.
constexpr double kFreshActivity = 100;

std::int64_t size_now(const Trail& trail, View x) { return trail.max(x) - trail.min(x) + 1; }

Value middle_of(const Trail& trail, View x) { return trail.min(x) + (size_now(trail, x) - 1) / 2; }

}  // namespace

Brancher::Brancher(const FlatModel& model, const Trail& trail, const Strategy& strategy)
    : model_(model),
      trail_(trail),
      strategy_(strategy),
      random_(strategy.seed),
      heap_(model.variable_count()),
      is_passive_(model.variable_count()),
      task_starts_(model.task_starts()),
      ordering_of_(model.variable_count(), kNoOrdering),
      weights_(model.variable_count(), 1),
      splits_(model.variable_count(), kTrue),
      guide_(model.variable_count(), kNoValue),
      phases_(model.variable_count(), kNoValue),
      prefers_large_(model.variable_count()),
      is_cost_term_(model.variable_count()),
      last_conflicts_(model.variable_count()),
      uses_given_order_(strategy.branching == LearningBranching::kGiven || strategy.alternates_with_given) {
  classify_variables();
  list_modes();
  // Ties are broken in favour of the labeled variables, in their order unless there is a seed.
  constexpr double kTieBreak = 1e-6;
  const auto noise = [&] { return kTieBreak * random_.fraction(); };
  double share = kTieBreak;
  for (const View x : strategy.variables) {
    heap_.bump(x.variable(), strategy.seed == 0 ? share : noise());
    share -= kTieBreak / static_cast<double>(strategy.variables.size());
    if (strategy.value_order == ValueOrder::kLargest) prefers_large_[x.variable()] = true;
  }
  for (int variable = 0; variable < model.variable_count(); ++variable) {
    if (is_passive_[variable]) continue;
    if (strategy.seed != 0) heap_.bump(variable, kTieBreak * noise());
    heap_.insert(variable);
  }
}

// Once the tasks of a schedule are ordered, their earliest times are a solution. Branching on times would only split
// the proof into many alike, so they are passive unless something other than orders constrains them.
void Brancher::classify_variables() {
  const bool is_schedule = !model_.orderings.empty() || std::ranges::any_of(model_.resources, &Resource::redundant);
  for (int variable = 0; is_schedule && variable < model_.variable_count(); ++variable) {
    is_passive_[variable] = model_.bounds[variable].width() > 1 && !model_.value_literals.contains(variable);
  }
  for (int number = 0; number < std::ssize(model_.orderings); ++number) {
    ordering_of_[model_.orderings[number].first_leads.view.variable()] = number;
  }
  for (const Resource& resource : model_.resources) {
    if (resource.redundant) continue;
    for (const ResourceTask& task : resource.tasks) is_passive_[task.start.variable()] = false;
  }
  for (const Operation& operation : model_.operations) {
    for (const View x : {operation.left, operation.right}) is_passive_[x.variable()] = false;
  }
  if (strategy_.cost) {
    is_passive_[strategy_.cost->variable()] = false;
    prefer_low_cost(*strategy_.cost);
  }
  // A first solution is easier to find if nothing is asked of its cost.
  for (const auto [weight, view] : strategy_.cost_terms) {
    is_cost_term_[view.variable()] = true;
    prefers_large_[view.variable()] = view.is_negative();
    is_passive_[view.variable()] = model_.bounds[view.variable()].width() > 1;
  }
  for (int variable = 0; variable < model_.variable_count(); ++variable) {
    if (is_passive_[variable]) passive_.push_back(prefers_large_[variable] ? -View::of(variable) : View::of(variable));
  }
  if (strategy_.cost) {
    is_passive_[strategy_.cost->variable()] = true;
    passive_.push_back(*strategy_.cost);
  }
}

// The cost should be low, and so should whatever holds up something that should be low.
void Brancher::prefer_low_cost(View cost) {
  std::vector<std::pair<int, View>> holds_up;
  for (const Inequality& inequality : model_.inequalities) {
    const auto reach = [&](const Summand& term) {
      return term.coefficient * model_.bounds[term.view.variable()].width();
    };
    const Value largest = reach(std::ranges::max(inequality.sum, {}, reach));
    const auto is_whole = [&](const Summand& term) { return term.view == -cost; };
    auto whole = std::ranges::find_if(inequality.sum, is_whole);
    if (whole == inequality.sum.end()) whole = std::ranges::find(inequality.sum, largest, reach);
    for (const Summand& term : inequality.sum) holds_up.emplace_back((-whole->view).index, term.view);
  }
  for (const Precedence& precedence : model_.precedences) {
    if (precedence.condition != kTrue) continue;
    holds_up.emplace_back(precedence.after.index, precedence.before);
    holds_up.emplace_back((-precedence.before).index, -precedence.after);
  }
  std::ranges::stable_sort(holds_up, {}, &std::pair<int, View>::first);
  std::vector<bool> is_seen(model_.variable_count());
  is_seen[cost.variable()] = true;
  std::vector<View> low{cost};
  for (std::size_t next = 0; next < low.size(); ++next) {
    auto pair = std::ranges::lower_bound(holds_up, low[next].index, {}, &std::pair<int, View>::first);
    for (; pair != holds_up.end() && pair->first == low[next].index; ++pair) {
      const View part = pair->second;
      if (is_seen[part.variable()]) continue;
      is_seen[part.variable()] = true;
      prefers_large_[part.variable()] = part.is_negative();
      low.push_back(part);
    }
  }
}

std::optional<Literal> Brancher::decide() {
  std::optional<Literal> decision;
  if (uses_given_order_) {
    decision = by_given_order();
  } else if (!has_advice_ && conflicts_ < kGreedyConflicts) {
    decision = by_earliest_start();
  } else if (strategy_.branching == LearningBranching::kTasks) {
    decision = by_task_weight();
  }
  if (!decision) decision = by_activity();
  if (decision) return decision;
  decision = by_least_value();
  is_fixing_passives_ = decision.has_value();
  return decision;
}

std::optional<Literal> Brancher::by_earliest_start() const {
  std::optional<View> best;
  for (const View x : task_starts_) {
    if (trail_.is_fixed(x)) continue;
    if (!best || std::pair(trail_.min(x), trail_.max(x)) < std::pair(trail_.min(*best), trail_.max(*best))) best = x;
  }
  return best ? std::optional(start_early(*best)) : std::nullopt;
}

void Brancher::list_modes() {
  for (const Resource& resource : model_.resources) {
    for (const auto& [start, duration, usage, present] : resource.tasks) {
      const Literal is_used = model_.min(usage) == 0 ? at_least(usage, 1) : present;
      if (is_open(is_used)) modes_.push_back({start, model_.min(duration), is_used});
    }
  }
  std::ranges::stable_sort(modes_, {}, [](const Mode& mode) { return std::pair(mode.start.index, mode.duration); });
}

// A task that is on no resource yet would start at once, whatever else runs then.
Literal Brancher::start_early(View start) const {
  std::optional<Literal> shortest;
  auto mode = std::ranges::lower_bound(modes_, start.index, {}, [](const Mode& own) { return own.start.index; });
  for (; mode != modes_.end() && mode->start == start; ++mode) {
    if (trail_.is_true(mode->is_used)) return at_most(start, trail_.min(start));
    if (!shortest && is_open(mode->is_used)) shortest = mode->is_used;
  }
  return shortest.value_or(at_most(start, trail_.min(start)));
}

double Brancher::rank_in_given_order(View x) {
  const auto size = static_cast<double>(size_now(trail_, x));
  switch (strategy_.variable_order) {
    case VariableOrder::kSmallestDomain:
    case VariableOrder::kSmallestDomainThenDegree:
      return size;
    case VariableOrder::kLargestDomain:
      return -size;
    case VariableOrder::kSmallestMin:
      return static_cast<double>(trail_.min(x));
    case VariableOrder::kLargestMin:
      return static_cast<double>(-trail_.min(x));
    case VariableOrder::kSmallestMax:
      return static_cast<double>(trail_.max(x));
    case VariableOrder::kLargestMax:
      return static_cast<double>(-trail_.max(x));
    case VariableOrder::kDomainOverWeightedDegree:
      return size / weights_[x.variable()];
    case VariableOrder::kRandom:
      return random_.fraction();
    default:
      return -heap_.activity(x.variable());
  }
}

std::optional<Literal> Brancher::by_given_order() {
  std::optional<View> best;
  double best_rank = 0;
  for (const View x : strategy_.variables) {
    if (trail_.is_fixed(x)) continue;
    if (strategy_.variable_order == VariableOrder::kLeftmost) return by_given_value(x);
    const double rank = rank_in_given_order(x);
    if (!best || rank < best_rank || strategy_.variable_order == VariableOrder::kRightmost) {
      best = x;
      best_rank = rank;
    }
  }
  return best ? std::optional(by_given_value(*best)) : std::nullopt;
}

Literal Brancher::by_given_value(View x) {
  if (guide_[x.variable()] != kNoValue) return toward(x, guide_[x.variable()]);
  switch (strategy_.value_order.value_or(ValueOrder::kSmallest)) {
    case ValueOrder::kLargest:
      return at_least(x, trail_.max(x));
    case ValueOrder::kMedian:
    case ValueOrder::kMiddle:
      return toward(x, middle_of(trail_, x));
    case ValueOrder::kRandom:
      return toward(x, trail_.min(x) + static_cast<Value>(random_.below(size_now(trail_, x))));
    default:
      return at_most(x, trail_.min(x));
  }
}

// The pair with the least room for its weight in conflicts (Grimes and Hebrard 2015).
std::optional<Literal> Brancher::by_task_weight() {
  const Ordering* best = nullptr;
  double best_room = 0;
  double best_weight = 0;
  for (const Ordering& pair : model_.orderings) {
    if (!is_open(pair.first_leads)) continue;
    const auto room = static_cast<double>(size_now(trail_, pair.first) + size_now(trail_, pair.second));
    const double weight = weights_[pair.first.variable()] + weights_[pair.second.variable()];
    if (best == nullptr || room * best_weight < best_room * weight) {
      best = &pair;
      best_room = room;
      best_weight = weight;
    }
  }
  return best != nullptr ? std::optional(by_phase(best->first_leads.view.variable())) : std::nullopt;
}

std::optional<Literal> Brancher::by_activity() {
  for (; !heap_.empty(); heap_.pop()) {
    if (!trail_.is_fixed(View::of(heap_.top()))) return by_phase(heap_.top());
  }
  return std::nullopt;
}

std::optional<Literal> Brancher::by_least_value() {
  for (; next_passive_ < passive_.size(); ++next_passive_) {
    const View x = passive_[next_passive_];
    if (trail_.is_fixed(x)) continue;
    // A least value that has just failed is a sign of more to come.
    const bool has_failed = splits_[x.variable()] == at_most(x, trail_.min(x) - 1);
    return at_most(x, has_failed ? middle_of(trail_, x) : trail_.min(x));
  }
  return std::nullopt;
}

Literal Brancher::toward(View x, Value value) const {
  return value > trail_.min(x) ? at_least(x, std::min(value, trail_.max(x))) : at_most(x, trail_.min(x));
}

Literal Brancher::by_order_of_tasks(const Ordering& pair) const {
  if (guide_[pair.first.variable()] != kNoValue && guide_[pair.second.variable()] != kNoValue) {
    return value_in(guide_, pair.first) + pair.gap <= value_in(guide_, pair.second) ? pair.first_leads
                                                                                    : ~pair.first_leads;
  }
  const std::int64_t room = trail_.max(pair.second) - trail_.min(pair.first) - pair.gap;
  const std::int64_t reverse_room = trail_.max(pair.first) - trail_.min(pair.second) - pair.reverse_gap;
  return room >= reverse_room ? pair.first_leads : ~pair.first_leads;
}

Literal Brancher::by_phase(int variable) const {
  const View x = View::of(variable);
  const bool follows_guide = mood_ == Mood::kFree ? phases_[variable] == kNoValue : guide_[variable] != kNoValue;
  Value value = follows_guide ? guide_[variable] : phases_[variable];
  if (mood_ == Mood::kOptimistic && is_cost_term_[variable]) value = kNoValue;
  if (value == kNoValue && ordering_of_[variable] != kNoOrdering) {
    return by_order_of_tasks(model_.orderings[ordering_of_[variable]]);
  }
  if (value == kNoValue) value = prefers_large_[variable] ? trail_.max(x) : trail_.min(x);
  Literal split = splits_[variable];
  if (!is_open(split)) {
    if (split == kTrue || size_now(trail_, x) < kWideDomain) return toward(x, value);
    split = at_most(x, middle_of(trail_, x));
  }
  return (split.view.is_negative() ? -value : value) >= split.bound ? split : ~split;
}

void Brancher::on_conflict(const Literals& involved) {
  ++conflicts_;
  for (const Literal literal : involved) {
    const int variable = literal.view.variable();
    if (std::exchange(last_conflicts_[variable], conflicts_) != conflicts_) heap_.bump(variable);
    weights_[variable] += 1;
    splits_[variable] = literal;
  }
  // Its least value was no solution after all, so it is searched like any other from now on.
  if (is_fixing_passives_ && passive_[next_passive_] != strategy_.cost) activate(passive_[next_passive_].variable());
  heap_.decay(kActivityDecay);
}

void Brancher::on_backtrack(int size) {
  next_passive_ = 0;
  is_fixing_passives_ = false;
  for (int position = size; position < trail_.size(); ++position) {
    const int variable = trail_[position].view.variable();
    if (is_passive_[variable]) continue;
    heap_.insert(variable);
    if (trail_.is_fixed(View::of(variable))) phases_[variable] = trail_.min(View::of(variable));
  }
}

void Brancher::on_restart() {
  if (strategy_.alternates_with_given) uses_given_order_ = !uses_given_order_;
  if (!has_guide_ && conflicts_ >= next_fresh_start_) start_afresh();
  // A shorter schedule is most often found near the best one, and proofs take longer if the search strays from it.
  const bool is_plain_schedule = !model_.orderings.empty() && strategy_.cost_terms.empty();
  if (!has_guide_ || uses_given_order_ || is_plain_schedule) return;
  take_mood(mood_ == Mood::kGuided ? Mood::kOptimistic : mood_ == Mood::kOptimistic ? Mood::kFree : Mood::kGuided);
}

// Activity and saved values can hold a search in a region with no solution, where a plain sweep from the other end of
// the domains meets one at once. So the labeled variables come first again: at their largest, at random, at their
// least.
void Brancher::start_afresh() {
  ++fresh_starts_;
  next_fresh_start_ = conflicts_ + 2 * kFirstFreshStart * (fresh_starts_ + 1);
  double share = 2 * kFreshActivity;
  for (const View x : strategy_.variables) {
    const Value least = trail_.root_min(x);
    const Value largest = -trail_.root_min(-x);
    const std::array values{least, largest, least + static_cast<Value>(random_.below(largest - least + 1))};
    phases_[x.variable()] = values[fresh_starts_ % values.size()];
    heap_.bump(x.variable(), share);
    share -= kFreshActivity / static_cast<double>(strategy_.variables.size());
  }
}

void Brancher::take_mood(Mood mood) {
  mood_ = mood == Mood::kOptimistic && strategy_.cost_terms.empty() ? Mood::kFree : mood;
  if (mood_ != Mood::kOptimistic) return;
  for (const auto [weight, view] : strategy_.cost_terms) {
    heap_.bump(view.variable(), kOptimism * (std::log2(static_cast<double>(weight)) + 1 + random_.fraction()));
  }
}

void Brancher::activate(int variable) {
  is_passive_[variable] = false;
  heap_.insert(variable);
}

void Brancher::add_variable() {
  heap_.add_variable();
  heap_.insert(static_cast<int>(guide_.size()));
  is_passive_.push_back(false);
  ordering_of_.push_back(kNoOrdering);
  weights_.push_back(1);
  splits_.push_back(kTrue);
  guide_.push_back(kNoValue);
  phases_.push_back(kNoValue);
  prefers_large_.push_back(false);
  is_cost_term_.push_back(false);
  last_conflicts_.push_back(0);
}

void Brancher::follow(const Assignment& guide) {
  std::ranges::copy(guide, guide_.begin());
  std::ranges::copy(guide, phases_.begin());
  has_advice_ = true;
  has_guide_ = true;
  for (const Summand& term : strategy_.cost_terms) activate(term.view.variable());
  const bool is_creeping = conflicts_ - std::exchange(conflicts_at_guide_, conflicts_) < kCreepingConflicts;
  const bool hopes = (is_creeping || mood_ == Mood::kOptimistic) && !strategy_.cost_terms.empty();
  take_mood(hopes ? Mood::kOptimistic : Mood::kGuided);
}

// With an objective a hint is most likely a good solution to stay near. Without one it is only a place to start.
void Brancher::suggest(int variable, Value value) {
  (strategy_.cost ? guide_ : phases_)[variable] = value;
  has_advice_ = true;
}

std::int64_t Brancher::work() const {
  if (uses_given_order_) return std::ssize(strategy_.variables);
  return (!has_advice_ && conflicts_ < kGreedyConflicts ? std::ssize(task_starts_) : 0) +
         (strategy_.branching == LearningBranching::kTasks ? std::ssize(model_.orderings) : 60);
}

}  // namespace trompo::clausal
