#include "native/engines/clausal/learning/analysis.hpp"

namespace trompo::clausal {

Analysis::Analysis(Network& network, bool booleans_only)
    : network_(network), trail_(network.trail()), booleans_only_(booleans_only), strongest_(trail_.view_count()) {}

bool Analysis::run(int conflict_number, int assumed) {
  if (std::ssize(marks_) < trail_.size()) marks_.resize(trail_.size());
  if (std::ssize(level_stamps_) <= trail_.level()) level_stamps_.resize(trail_.level() + 1);
  involved_.clear();
  kept_.clear();
  for (const Literal literal : network_.conflict()) add(literal);

  while (!pending_.empty() && (kept_.empty() || booleans_only_)) {
    const int position = pop_latest();
    const bool is_alone_on_level = pending_.empty() || trail_[pending_.front()].level < trail_[position].level;
    if ((is_alone_on_level || !kept_.empty()) && may_keep(position)) {
      keep(position);
    } else {
      resolve(position, conflict_number);
    }
  }
  // What is left is kept as it is, and sorting it is quicker than emptying the heap.
  std::ranges::sort(pending_, std::greater());
  for (const int position : pending_) {
    note_involved(position);
    keep(position);
  }
  pending_.clear();
  const bool is_above_root = !kept_.empty();
  if (is_above_root) {
    minimize();
    write_clause(assumed);
  }
  clear_marks();
  network_.check_clause(is_above_root ? clause_ : Literals{});
  return is_above_root;
}

inline void Analysis::add(Literal literal) {
  const int position = trail_.position_of(literal);
  if (position == Trail::kRoot) return;
  Mark& mark = marks_[position];
  if (mark.state == State::kPending) {
    mark.bound = std::max(mark.bound, literal.bound);
    return;
  }
  mark = {literal.bound, State::kPending};
  marked_.push_back(position);
  pending_.push_back(position);
  std::ranges::push_heap(pending_);
}

inline int Analysis::pop_latest() {
  std::ranges::pop_heap(pending_);
  const int position = pending_.back();
  pending_.pop_back();
  note_involved(position);
  return position;
}

inline void Analysis::note_involved(int position) {
  involved_.push_back(literal_at(position));
  marks_[position].state = State::kResolved;
}

inline bool Analysis::may_keep(int position) const {
  const Trail::Step& step = trail_[position];
  const bool is_boolean = trail_.root_min(step.view) + trail_.root_min(-step.view) == -1;
  return !booleans_only_ || is_boolean || step.reason.source == Reason::kDecision;
}

void Analysis::resolve(int position, int conflict_number) {
  const Reason why = trail_[position].reason;
  if (why.source == Reason::kClause) network_.clauses().mark_used(why.detail, conflict_number);
  reason_.clear();
  network_.explain(literal_at(position), position, reason_);
  for (const Literal literal : reason_) add(literal);
}

void Analysis::clear_marks() {
  for (const int position : marked_) marks_[position] = {};
  marked_.clear();
}

Literals Analysis::decisions_behind(Literal literal) {
  if (std::ssize(marks_) < trail_.size()) marks_.resize(trail_.size());
  Literals decisions;
  for (add(literal); !pending_.empty();) {
    const int position = pop_latest();
    if (trail_[position].reason.source == Reason::kDecision) {
      decisions.push_back(literal_at(position));
      continue;
    }
    reason_.clear();
    network_.explain(literal_at(position), position, reason_);
    for (const Literal premise : reason_) add(premise);
  }
  clear_marks();
  return decisions;
}

/// Semantic reduction: literals arrive latest first, so one on a view that already has a literal is the weaker.
inline void Analysis::keep(int position) {
  Strongest& strongest = strongest_[trail_[position].view.index];
  if (strongest.position != Trail::kRoot) return;
  strongest = {position, marks_[position].bound};
  kept_.push_back(position);
}

// Drops each literal that the others imply (Sörensson and Biere 2009). A stronger bound on a view covers a weaker
// one that came before it. So that no two literals justify each other, a cover must be earlier than the step that
// uses it, or else already known to stay.
void Analysis::minimize() {
  ++stamp_;
  for (const int position : kept_) level_stamps_[trail_[position].level] = stamp_;
  std::size_t size = 1;
  for (std::size_t i = 1; i < kept_.size(); ++i) {
    const int position = kept_[i];
    settled_from_ = position + 1;
    Strongest& strongest = strongest_[trail_[position].view.index];
    const Literal literal{trail_[position].view, strongest.bound};
    if (follows_from_rest(literal, position, 0)) {
      strongest = {};
      marks_[position] = {literal.bound, State::kRedundant};
    } else {
      kept_[size++] = position;
    }
  }
  kept_.resize(size);
}

bool Analysis::follows_from_rest(Literal literal, int position, int depth) {
  constexpr int kDeepest = 8;
  if (depth > kDeepest || trail_[position].reason.source == Reason::kDecision) return false;
  const std::size_t start = reason_.size();
  network_.explain(literal, position, reason_);
  bool follows = true;
  for (std::size_t i = start; follows && i < reason_.size(); ++i) follows = is_covered(reason_[i], position, depth);
  reason_.resize(start);
  return follows;
}

inline bool Analysis::is_covered(Literal literal, int user, int depth) {
  if (trail_.is_true_at_root(literal)) return true;
  const Strongest& cover = strongest_[literal.view.index];
  const bool is_usable = cover.position != Trail::kRoot && (cover.position < user || cover.position >= settled_from_);
  if (is_usable && cover.bound >= literal.bound) return true;

  const int position = trail_.position_of(literal);
  const Mark known = marks_[position];
  if (known.state == State::kRedundant && known.bound >= literal.bound) return true;
  if (known.state == State::kNeeded || level_stamps_[trail_[position].level] != stamp_) return false;
  const bool follows = follows_from_rest(literal, position, depth + 1);
  if (known.state == State::kUnseen) marked_.push_back(position);
  marks_[position] = {literal.bound, follows ? State::kRedundant : State::kNeeded};
  return follows;
}

void Analysis::write_clause(int assumed) {
  clause_.clear();
  glue_ = 0;
  int last_level = -1;
  for (const int position : kept_) {
    const Trail::Step& step = trail_[position];
    Strongest& strongest = strongest_[step.view.index];
    clause_.push_back(~Literal{step.view, strongest.bound});
    strongest = {};
    const int level = std::max(step.level, assumed);
    glue_ += static_cast<int>(level != last_level);
    last_level = level;
  }
  backjump_level_ = kept_.size() > 1 ? trail_[kept_[1]].level : 0;
}

}  // namespace trompo::clausal
