#include "native/engines/clausal/learning/clauses.hpp"

#include <span>
#include <stdexcept>

namespace trompo::clausal {
namespace {

template <class Bound>
class ClauseArena final : public Clauses {
 public:
  ClauseArena(Trail& trail, std::int64_t& effort) : trail_(trail), effort_(effort), watches_(trail.view_count()) {}

  static bool holds(Value bound) { return std::abs(bound) < std::numeric_limits<Bound>::max(); }
  bool has_room_for(Interval range) const override { return holds(range.min) && holds(range.max); }
  void grow() override { watches_.resize(trail_.view_count()); }

  Reason add(const Literals& literals, int glue) override {
    if (arena_.size() + kHeaderCells + literals.size() > std::numeric_limits<int>::max()) {
      throw std::length_error("the learning engine has no room for more clauses");
    }
    const int clause = static_cast<int>(arena_.size());
    arena_.insert(arena_.end(), {Cell{static_cast<int>(literals.size()), 2}, Cell{glue, 0}});
    for (const Literal literal : literals) arena_.push_back({literal.view.index, static_cast<Bound>(literal.bound)});
    watch(clause);
    if (glue != kPermanent) first_learnt_ = std::min(first_learnt_, clause);
    return {Reason::kClause, clause};
  }

  bool propagate(View view, Value from, Value to) override;

  void prefetch(View next, View later) const override {
    __builtin_prefetch(watches_[next.index].data());
    __builtin_prefetch(&watches_[later.index]);
  }

  void explain(int clause, View implied, Literals& reason) const override {
    for (const Cell cell : std::span(&arena_[clause + kHeaderCells], size_of(clause))) {
      if (cell.index != implied.index) reason.push_back(~literal_in(cell));
    }
  }

  void mark_used(int clause, int conflict) override { last_use_of(clause) = conflict; }
  void reduce() override;

 private:
  /// A literal, or two numbers of a clause's header. A clause is known by the place of its header in the arena, and
  /// its literals follow, so that a visit reads one stretch of memory.
  struct Cell {
    int index;
    Bound bound;
  };
  static constexpr int kHeaderCells = 2;

  struct Watch {
    /// The watched literal is false once the lower bound reaches this.
    Bound threshold;
    /// The clause; or its complement, if the blocker is its only other literal.
    int clause;
    /// A literal of the clause. While it is true the clause needs no visit.
    Cell blocker;
  };

  static Literal literal_in(Cell cell) { return {{cell.index}, cell.bound}; }
  bool is_true(Cell cell) const { return trail_.is_true(literal_in(cell)); }
  bool is_false(Cell cell) const { return trail_.is_false(literal_in(cell)); }

  int size_of(int clause) const { return arena_[clause].index; }
  /// Where the last search for a new watch ended.
  Bound& cursor_of(int clause) { return arena_[clause].bound; }
  int glue_of(int clause) const { return arena_[clause + 1].index; }
  Bound& last_use_of(int clause) { return arena_[clause + 1].bound; }
  int after(int clause) const { return clause + kHeaderCells + size_of(clause); }

  void watch(Cell watched, int clause, Cell blocker) {
    watches_[watched.index ^ 1].push_back({1 - watched.bound, clause, blocker});
  }
  void watch(int clause) {
    const Cell* literals = &arena_[clause + kHeaderCells];
    for (const int side : {0, 1}) watch(literals[side], size_of(clause) == 2 ? ~clause : clause, literals[1 - side]);
  }
  bool find_new_watch(int clause, Cell* literals);
  Bound median_last_use();

  Trail& trail_;
  std::int64_t& effort_;
  std::vector<Cell> arena_;
  std::vector<std::vector<Watch>> watches_;
  /// No clause before this one is learnt.
  int first_learnt_ = std::numeric_limits<int>::max();
};

/// Swaps a literal that is not false into the second place, if there is one.
template <class Bound>
inline bool ClauseArena<Bound>::find_new_watch(int clause, Cell* literals) {
  const int size = size_of(clause);
  const int cursor = static_cast<int>(cursor_of(clause));
  int found = cursor;
  while (found < size && is_false(literals[found])) ++found;
  effort_ += found - cursor;
  if (found == size) {
    found = 2;
    while (found < cursor && is_false(literals[found])) ++found;
    effort_ += found;
    if (found == cursor) return false;
  }
  cursor_of(clause) = found;
  std::swap(literals[1], literals[found]);
  return true;
}

template <class Bound>
bool ClauseArena<Bound>::propagate(View view, Value from, Value to) {
  constexpr std::int64_t kEffortOfVisit = 16;
  using Unsigned = std::make_unsigned_t<Bound>;
  std::vector<Watch>& watches = watches_[view.index];
  effort_ += std::ssize(watches);
  Watch* end = watches.data() + watches.size();
  // One unsigned comparison tests from < threshold <= to.
  const Unsigned first = static_cast<Unsigned>(from) + 1;
  const Unsigned span = static_cast<Unsigned>(to) - first;
  bool consistent = true;
  for (Watch* current = watches.data(); current != end && consistent;) {
    if (static_cast<Unsigned>(current->threshold) - first > span || is_true(current->blocker)) {
      ++current;
      continue;
    }
    const int clause = current->clause;
    if (clause < 0) {
      consistent = trail_.imply(literal_in(current->blocker), {Reason::kClause, ~clause});
      ++current;
      continue;
    }
    effort_ += kEffortOfVisit;
    Cell* literals = &arena_[clause + kHeaderCells];
    if (literals[0].index == (-view).index) std::swap(literals[0], literals[1]);
    if (!is_true(literals[0]) && find_new_watch(clause, literals)) {
      watch(literals[1], clause, literals[0]);
      *current = *--end;
      continue;
    }
    current->blocker = literals[0];
    consistent = trail_.imply(literal_in(literals[0]), {Reason::kClause, clause});
    ++current;
  }
  watches.erase(watches.begin() + (end - watches.data()), watches.end());
  return consistent;
}

/// Clauses of this glue or less stay for good (Audemard and Simon 2009). Of the others, those unused for longest go.
constexpr int kLastingGlue = 2;

template <class Bound>
Bound ClauseArena<Bound>::median_last_use() {
  std::vector<Bound> uses{0};
  for (int clause = first_learnt_; clause < std::ssize(arena_); clause = after(clause)) {
    if (glue_of(clause) > kLastingGlue) uses.push_back(last_use_of(clause));
  }
  const auto middle = uses.begin() + std::ssize(uses) / 2;
  std::ranges::nth_element(uses, middle);
  return *middle;
}

template <class Bound>
void ClauseArena<Bound>::reduce() {
  effort_ += 4 * std::ssize(arena_) + std::ssize(watches_);
  const Bound median = median_last_use();
  for (std::vector<Watch>& watches : watches_) watches.clear();
  first_learnt_ = std::numeric_limits<int>::max();
  int end = 0;
  for (int clause = 0, next = 0; clause < std::ssize(arena_); clause = next) {
    next = after(clause);
    const std::span literals(&arena_[clause + kHeaderCells], size_of(clause));
    if (glue_of(clause) > kLastingGlue && last_use_of(clause) < median) continue;
    if (std::ranges::any_of(literals, [&](Cell cell) { return is_true(cell); })) continue;
    const int moved = end;
    arena_[moved + 1] = arena_[clause + 1];
    end += kHeaderCells;
    for (const Cell cell : literals) {
      if (!is_false(cell)) arena_[end++] = cell;
    }
    arena_[moved] = {end - moved - kHeaderCells, 2};
    watch(moved);
    if (glue_of(moved) != kPermanent) first_learnt_ = std::min(first_learnt_, moved);
  }
  arena_.resize(end);
}

}  // namespace

std::unique_ptr<Clauses> make_clauses(Trail& trail, std::int64_t& effort) {
  for (int index = 0; index < trail.view_count(); ++index) {
    if (!ClauseArena<int>::holds(trail.min({index}))) return std::make_unique<ClauseArena<Value>>(trail, effort);
  }
  return std::make_unique<ClauseArena<int>>(trail, effort);
}

}  // namespace trompo::clausal
