#include "native/engines/clausal/learning/network.hpp"

#include <stdexcept>
#include <unordered_map>

namespace trompo::clausal {
namespace {

/// Bounds that creep without forming a plain cycle are given up on here, at about 500 MB.
constexpr int kMostSteps = 1 << 24;

}  // namespace

Network::Network(const std::vector<Interval>& bounds, Meter& meter)
    : meter_(meter), trail_(bounds), clauses_(trail_), precedences_(trail_), subscriptions_(trail_.view_count()) {
  for (int index = 0; index < trail_.view_count(); ++index) announced_.push_back(trail_.min({index}));
}

void Network::add(Literals clause) {
  meter_.work(std::ssize(clause) + 16);
  if (std::ranges::any_of(clause, [&](Literal literal) { return trail_.is_true(literal); })) return;
  std::erase_if(clause, [&](Literal literal) { return trail_.is_false(literal); });
  if (clause.empty()) {
    failed_at_start_ = true;
  } else if (clause.size() == 1) {
    trail_.push(clause[0], {});
  } else {
    clauses_.add(clause, Clauses::kPermanent);
  }
}

void Network::add(const Precedence& precedence) {
  meter_.work(32);
  if (!precedences_.add(precedence)) failed_at_start_ = true;
}

void Network::add(std::unique_ptr<Propagator> propagator) {
  const int number = static_cast<int>(propagators_.size());
  propagator->set_number(number);
  int place = 0;
  for (const View view : propagator->watched()) subscriptions_[view.index].push_back({number, place++});
  meter_.work(16 * place);
  propagators_.push_back(std::move(propagator));
  is_scheduled_.push_back(0);
  schedule(number);
}

inline void Network::schedule(int propagator) {
  if (is_scheduled_[propagator] != 0) return;
  is_scheduled_[propagator] = 1;
  queues_[static_cast<std::size_t>(propagators_[propagator]->cost())].push_back(propagator);
}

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

inline bool Network::announce(View view) {
  const int from = announced_[view.index];
  const int to = trail_.min(view);
  if (from == to) return true;
  announced_[view.index] = to;
  meter_.count_propagation();
  meter_.work(12 + 2 * precedences_.degree(view) + 3 * clauses_.degree(view) +
              4 * std::ssize(subscriptions_[view.index]));
  if (!precedences_.propagate(view, from, to) || !clauses_.propagate(view, from, to)) return false;
  for (const auto [propagator, place] : subscriptions_[view.index]) {
    const Propagator::Reaction reaction = propagators_[propagator]->react(place, from, to);
    if (reaction == Propagator::Reaction::kFailed) return false;
    if (reaction == Propagator::Reaction::kRun) schedule(propagator);
  }
  return true;
}

bool Network::propagate() {
  if (failed_at_start_ || !run_to_fixpoint()) {
    if (known_solution_) check_reason(kFalse, failed_at_start_ ? Literals{} : conflict_, trail_.size());
    while (next_scheduled()) {
    }
    return false;
  }
  if (trail_.level() == 0) {
    trail_.settle();
    head_ = 0;
  }
  return true;
}

bool Network::run_to_fixpoint() {
  const int start = trail_.size();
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
    if (head_ < trail_.size()) {
      const Trail::Step& step = trail_[head_];
      if (known_solution_ && step.reason.source != Reason::kDecision) {
        scratch_.clear();
        explain({step.view, step.bound}, head_, scratch_);
      }
      ++head_;
      if (!announce(step.view)) break;
    } else if (const std::optional<int> number = next_scheduled()) {
      Propagator& propagator = *propagators_[*number];
      meter_.count_propagation();
      meter_.work(8 + propagator.work());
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
    int bound;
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
                            : why.source >= 0 && propagators_[why.source]->shifts_with(why.detail, cause->view);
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
    announced_[trail_[position].view.index] = trail_[position].old_bound;
  }
  trail_.backtrack(level);
}

void Network::explain(Reason why, Literal literal, int position, Literals& reason) {
  const Question question{literal, why.detail, position};
  const std::size_t start = reason.size();
  switch (why.source) {
    case Reason::kClause:
      clauses_.explain(why.detail, literal.view, reason);
      break;
    case Reason::kPush:
      precedences_.explain_push(question, reason);
      break;
    case Reason::kNoRoom:
      precedences_.explain_no_room(question, reason);
      break;
    default:
      propagators_[why.source]->explain(question, reason);
  }
  meter_.work(16 + 8 * static_cast<std::int64_t>(reason.size() - start));
  if (known_solution_)
    check_reason(literal, Literals(reason.begin() + static_cast<int>(start), reason.end()), position);
}

void Network::note_fact(Literal fact) {
  if (known_solution_ && !holds_in(*known_solution_, fact)) known_solution_.reset();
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
