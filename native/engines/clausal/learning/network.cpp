#include "native/engines/clausal/learning/network.hpp"

#include <stdexcept>
#include <unordered_map>

namespace trompo::clausal {
namespace {

/// Bounds that creep without forming a plain cycle are given up on here, at about 400 MB.
constexpr int kMostSteps = 1 << 23;
/// What it takes to push a step, announce it and take it back, apart from the constraints that hear of it.
constexpr std::int64_t kEffortOfStep = 24;
/// It takes one unit more for every so many views, up to a limit, as less of the model fits the processor's caches.
constexpr int kViewsForEffort = 800;
constexpr int kMostEffortOfMisses = 64;
constexpr std::int64_t kEffortBetweenReports = 10'000;

}  // namespace

Network::Network(const std::vector<Interval>& bounds, Meter& meter)
    : meter_(meter),
      trail_(bounds),
      clauses_(make_clauses(trail_, effort_)),
      precedences_(trail_, effort_),
      sums_(trail_, effort_),
      listeners_(trail_.view_count()),
      subscriptions_(trail_.view_count()) {
  announced_.reserve(trail_.view_count());
  for (int index = 0; index < trail_.view_count(); ++index) announced_.push_back(trail_.min({index}));
  meter_.work(60 * std::int64_t{trail_.view_count()});
}

View Network::add_variable(Interval range) {
  const View x = trail_.add_variable(range);
  clauses_->grow();
  sums_.grow();
  listeners_.resize(trail_.view_count());
  subscriptions_.resize(trail_.view_count());
  announced_.insert(announced_.end(), {range.min, -range.max});
  return x;
}

void Network::add(const Literals& clause) {
  meter_.work(4 * std::ssize(clause) + 40);
  if (std::ranges::any_of(clause, [&](Literal literal) { return trail_.is_true(literal); })) return;
  scratch_ = clause;
  std::erase_if(scratch_, [&](Literal literal) { return trail_.is_false(literal); });
  if (scratch_.empty()) {
    failed_at_start_ = true;
  } else if (scratch_.size() == 1) {
    trail_.push(scratch_[0], {});
  } else {
    clauses_->add(scratch_, Clauses::kPermanent);
  }
}

void Network::add(const Inequality& inequality) {
  sums_.add(inequality);
  for (const Summand& term : inequality.sum) listeners_[term.view.index] |= kSums;
  listeners_[inequality.condition.view.index] |= kSums;
  report_effort();
}

void Network::add(const Precedence& precedence) {
  meter_.work(80);
  if (!precedences_.add(precedence)) failed_at_start_ = true;
  for (const View view : {precedence.condition.view, precedence.before, -precedence.after}) {
    listeners_[view.index] |= kPrecedences;
  }
}

void Network::add(std::unique_ptr<Propagator> propagator) {
  const int number = static_cast<int>(propagators_.size());
  propagator->set_number(number);
  int place = 0;
  for (const View view : propagator->watched()) {
    subscriptions_[view.index].push_back({propagator.get(), number, place++});
    listeners_[view.index] |= kPropagators;
  }
  meter_.work(100 + 24 * std::int64_t{place});
  propagators_.push_back(std::move(propagator));
  is_scheduled_.push_back(0);
  schedule(number);
}

inline void Network::schedule(int propagator) {
  if (is_scheduled_[propagator] != 0) return;
  is_scheduled_[propagator] = 1;
  queues_[static_cast<std::size_t>(propagators_[propagator]->cost())].push_back(propagator);
}

void Network::wake(const Propagator& propagator) { schedule(propagator.number()); }

std::optional<int> Network::next_scheduled() {
  for (std::deque<int>& queue : queues_) {
    if (queue.empty()) continue;
    const int propagator = queue.front();
    queue.pop_front();
    is_scheduled_[propagator] = 0;
    return propagator;
  }
  return std::nullopt;
}

// A large model spends most of its propagation waiting for memory, and the trail tells what will be needed.
inline void Network::prefetch() const {
  constexpr int kNext = 2;
  constexpr int kLater = 6;
  if (head_ + kLater >= trail_.size()) return;
  const View next = trail_[head_ + kNext].view;
  const View later = trail_[head_ + kLater].view;
  clauses_->prefetch(next, later);
  __builtin_prefetch(subscriptions_[next.index].data());
  __builtin_prefetch(&subscriptions_[later.index]);
  __builtin_prefetch(&announced_[later.index]);
}

inline bool Network::announce(View view) {
  const Value from = announced_[view.index];
  const Value to = trail_.min(view);
  if (from == to) return true;
  announced_[view.index] = to;
  meter_.count_propagation();
  const std::uint8_t listeners = listeners_[view.index];
  // Sums hear first, because `backtrack` takes back every rise that was announced.
  if ((listeners & kSums) != 0) sums_.note_rise(view, from, to);
  if ((listeners & kPrecedences) != 0 && !precedences_.propagate(view, from, to)) return false;
  if (!clauses_->propagate(view, from, to)) return false;
  if ((listeners & kPropagators) == 0) return true;
  effort_ += 6 * std::ssize(subscriptions_[view.index]);
  for (const auto [propagator, number, place] : subscriptions_[view.index]) {
    const Propagator::Reaction reaction = propagator->react(place, from, to);
    if (reaction == Propagator::Reaction::kFailed) return false;
    if (reaction == Propagator::Reaction::kRun) schedule(number);
  }
  return true;
}

bool Network::propagate() {
  const bool is_consistent = !failed_at_start_ && run_to_fixpoint();
  if (!is_consistent) {
    if (known_solution_) check_reason(kFalse, failed_at_start_ ? Literals{} : conflict_, trail_.size());
    sums_.drop_work();
    while (next_scheduled()) {
    }
  } else if (trail_.level() == 0) {
    settle();
  }
  report_effort();
  return is_consistent;
}

void Network::settle() {
  for (int position = 0; position < trail_.size(); ++position) sums_.settle(trail_[position].view);
  trail_.settle();
  head_ = 0;
}

bool Network::run_to_fixpoint() {
  const int start = trail_.size();
  const std::int64_t step_effort = kEffortOfStep + std::min(trail_.view_count() / kViewsForEffort, kMostEffortOfMisses);
  int patience = 256;
  while (true) {
    if (trail_.size() - start > patience) {
      if (find_positive_cycle()) return false;
      if (patience < kMostSteps) {
        patience *= 2;
      } else if (trail_.size() > kMostSteps + 4 * std::int64_t{trail_.view_count()}) {
        throw std::length_error("bounds converge too slowly for the learning engine: give narrower domains");
      }
    }
    if (effort_ > kEffortBetweenReports) report_effort();
    if (head_ < trail_.size()) {
      const Trail::Step& step = trail_[head_];
      if (known_solution_ && step.reason.source != Reason::kDecision) {
        scratch_.clear();
        explain({step.view, step.bound}, head_, scratch_);
      }
      prefetch();
      ++head_;
      effort_ += step_effort;
      if (!announce(step.view)) break;
    } else if (sums_.has_work()) {
      meter_.count_propagation();
      if (!sums_.propagate_next()) break;
    } else if (const std::optional<int> number = next_scheduled()) {
      Propagator& propagator = *propagators_[*number];
      meter_.count_propagation();
      effort_ += 8 + propagator.work();
      if (!propagator.propagate()) break;
    } else {
      return true;
    }
  }
  explain_failure();
  return false;
}

void Network::explain_failure() {
  const auto [literal, reason] = trail_.failure();
  const Literal just_too_much{literal.view, trail_.max(literal.view) + 1};
  conflict_.assign(1, ~just_too_much);
  explain(reason, just_too_much, trail_.size(), conflict_);
}

// Around a cycle of precedences with a positive total gap, bounds would climb until they cross, in time and memory
// that grow with the horizon. Instead, follow the last step's causes back. If they reach a view twice through
// deductions that shift, the rise repeats without end, and the side conditions met on the way are a conflict.
bool Network::find_positive_cycle() {
  struct Visit {
    Value bound;
    std::size_t conditions_before;
  };
  std::unordered_map<int, Visit> visits;
  conflict_.clear();
  int position = trail_.size() - 1;
  Literal literal{trail_[position].view, trail_[position].bound};
  while (position != Trail::kRoot) {
    const auto [visit, is_new] = visits.try_emplace(literal.view.index, Visit{literal.bound, conflict_.size()});
    if (!is_new) {
      conflict_.erase(conflict_.begin(), conflict_.begin() + static_cast<int>(visit->second.conditions_before));
      return literal.bound < visit->second.bound;
    }
    const Reason why = trail_[position].reason;
    if (why.source == Reason::kDecision) return false;
    scratch_.clear();
    explain(literal, position, scratch_);
    if (scratch_.empty()) return false;
    const auto cause = std::ranges::max_element(scratch_, {}, [&](Literal part) { return trail_.position_of(part); });
    const bool shifts = why.source == Reason::kPush
                            ? cause == scratch_.begin()
                            : why.source == Reason::kSum && sums_.shifts_with(why.detail, cause->view);
    if (!shifts) return false;
    literal = *cause;
    scratch_.erase(cause);
    conflict_.insert(conflict_.end(), scratch_.begin(), scratch_.end());
    position = trail_.position_of(literal);
  }
  return false;
}

void Network::backtrack(int level) {
  if (level >= trail_.level()) return;
  head_ = trail_.end_of(level);
  for (int position = trail_.size() - 1; position >= head_; --position) {
    const Trail::Step& step = trail_[position];
    Value& announced = announced_[step.view.index];
    if (announced <= step.old_bound) continue;
    if ((listeners_[step.view.index] & kSums) != 0) sums_.take_back(step.view, step.old_bound, announced);
    announced = step.old_bound;
  }
  trail_.backtrack(level);
}

void Network::explain(Reason why, Literal literal, int position, Literals& reason) {
  const Question question{literal, why.detail, position};
  const std::size_t start = reason.size();
  switch (why.source) {
    case Reason::kClause:
      clauses_->explain(why.detail, literal.view, reason);
      break;
    case Reason::kPush:
      precedences_.explain_push(question, reason);
      break;
    case Reason::kNoRoom:
      precedences_.explain_no_room(question, reason);
      break;
    case Reason::kSum:
      sums_.explain_bound(question, reason);
      break;
    case Reason::kExcess:
      sums_.explain_excess(question, reason);
      break;
    default:
      propagators_[why.source]->explain(question, reason);
  }
  effort_ += 24 + 10 * static_cast<std::int64_t>(reason.size() - start);
  if (effort_ > kEffortBetweenReports) report_effort();
  if (known_solution_)
    check_reason(literal, Literals(reason.begin() + static_cast<int>(start), reason.end()), position);
}

void Network::note_fact(Literal fact) {
  if (known_solution_ && !holds_in(*known_solution_, fact)) known_solution_.reset();
}

void Network::note_total(std::span<const View> terms) {
  if (!known_solution_) return;
  Value total = 0;
  for (const View term : terms) total += value_in(*known_solution_, term);
  known_solution_->push_back(total);
}

void Network::check_reason(Literal conclusion, const Literals& reason, int position) const {
  Literals clause{conclusion};
  for (const Literal literal : reason) {
    if (!trail_.was_true(literal, position)) throw std::logic_error("an explanation cites a literal that was not true");
    clause.push_back(~literal);
  }
  check_clause(clause);
}

void Network::check_clause(const Literals& clause) const {
  if (!known_solution_) return;
  if (std::ranges::none_of(clause, [&](Literal literal) { return holds_in(*known_solution_, literal); })) {
    throw std::logic_error("an explanation or a learnt clause excludes the known solution");
  }
}

}  // namespace trompo::clausal
