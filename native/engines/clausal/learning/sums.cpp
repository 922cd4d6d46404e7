#include "native/engines/clausal/learning/sums.hpp"

#include <span>
#include <utility>

namespace trompo::clausal {

void Sums::add(const Inequality& inequality) {
  const int row = static_cast<int>(rows_.size());
  const int begin = static_cast<int>(terms_.size());
  Value slack = inequality.limit;
  for (const auto [coefficient, view] : inequality.sum) {
    terms_.push_back({coefficient, coefficient * (-trail_.root_min(-view) - trail_.root_min(view)), view, row});
    slack -= coefficient * trail_.root_min(view);
  }
  const int end = static_cast<int>(terms_.size());
  std::ranges::sort(terms_.begin() + begin, terms_.end(), {},
                    [](const Term& term) { return std::pair(-term.reach, term.view.index); });
  for (int term = begin; term < end; ++term) {
    occurrences_[terms_[term].view.index].push_back({row, term, terms_[term].coefficient});
  }
  if (inequality.condition != kTrue) occurrences_[inequality.condition.view.index].push_back({row, 0, 0});
  risen_.resize(end);
  rows_.push_back({slack, terms_[begin].reach, inequality.condition, begin, false, begin, end, begin, slack});
  make_due(row);
  effort_ += 40 * std::int64_t{end - begin};
}

inline void Sums::make_due(int row) {
  rows_[row].is_due = true;
  due_.push_back(row);
}

void Sums::note_rise(View view, Value from, Value to) {
  const bool is_first = from == trail_.root_min(view);
  effort_ += 4 * std::ssize(occurrences_[view.index]);
  for (const auto [number, term, coefficient] : occurrences_[view.index]) {
    Row& row = rows_[number];
    row.slack -= coefficient * (to - from);
    if (is_first && coefficient != 0) risen_[row.risen_end++] = term;
    if (row.slack >= row.reach || row.is_due) continue;
    if (row.slack < 0 ? !trail_.is_false(row.condition) : trail_.is_true(row.condition)) make_due(number);
  }
}

void Sums::take_back(View view, Value from, Value to) {
  const bool was_first = from == trail_.root_min(view);
  for (const auto [number, term, coefficient] : occurrences_[view.index]) {
    Row& row = rows_[number];
    row.slack += coefficient * (to - from);
    row.risen_end -= static_cast<int>(was_first && coefficient != 0);
  }
}

void Sums::settle(View view) {
  for (const Occurrence& occurrence : occurrences_[view.index]) {
    Row& row = rows_[occurrence.row];
    row.root_slack = row.slack;
    row.risen_end = row.begin;
  }
}

void Sums::drop_work() {
  for (; has_work(); ++next_due_) rows_[due_[next_due_]].is_due = false;
  due_.clear();
  next_due_ = 0;
}

bool Sums::propagate_next() {
  const int number = due_[next_due_++];
  if (!has_work()) drop_work();
  Row& row = rows_[number];
  row.is_due = false;
  effort_ += 8;
  if (row.slack < 0) return trail_.imply(~row.condition, {Reason::kExcess, number});
  if (!trail_.is_true(row.condition)) return true;
  const Value slack = row.slack;
  int first_open = static_cast<int>(row.first_open);
  int term = first_open;
  for (; term < row.end && terms_[term].reach > slack; ++term) {
    const auto [coefficient, reach, view, own_row] = terms_[term];
    const Value least = trail_.min(view);
    if (coefficient * (trail_.max(view) - least) > slack) {
      trail_.push(at_most(view, slack < coefficient ? least : least + slack / coefficient), {Reason::kSum, term});
    }
    if (term == first_open && trail_.max(view) == least) ++first_open;
  }
  effort_ += 2 * (term - row.first_open);
  if (first_open != row.first_open) {
    trail_.assign(row.first_open, first_open);
    trail_.assign(row.reach, first_open == row.end ? 0 : terms_[first_open].reach);
  }
  return true;
}

void Sums::explain_bound(const Question& question, Literals& reason) {
  const Term& term = terms_[question.detail];
  const Row& row = rows_[term.row];
  reason.push_back(row.condition);
  const Value refused_rise = term.coefficient * ((~question.literal).bound - trail_.root_min(term.view));
  cite_rises(row, question.detail, refused_rise - row.root_slack - 1, question.position, reason);
}

void Sums::explain_excess(const Question& question, Literals& reason) {
  const Row& row = rows_[question.detail];
  cite_rises(row, -1, -row.root_slack - 1, question.position, reason);
}

// With their rises, the terms exceed the limit by some surplus. It is spent on leaving out terms, those that rose
// least first, and then on weakening those that stay.
void Sums::cite_rises(const Row& row, int skipped, Value surplus, int position, Literals& reason) {
  rises_.clear();
  for (int place = row.begin; place < row.risen_end; ++place) {
    const int number = risen_[place];
    const Term& term = terms_[number];
    const Value least = trail_.min_before(term.view, position);
    if (least == trail_.root_min(term.view)) break;
    if (number == skipped) continue;
    rises_.push_back({number, place, least, term.coefficient * (least - trail_.root_min(term.view))});
    surplus += rises_.back().gain;
  }
  effort_ += 5 * std::ssize(rises_);
  const auto spare =
      std::partition(rises_.begin(), rises_.end(), [&](const Rise& rise) { return rise.gain > surplus; });
  std::ranges::sort(spare, rises_.end(), {}, [](const Rise& rise) { return std::pair(rise.gain, -rise.order); });
  for (auto rise = spare; rise != rises_.end() && rise->gain <= surplus; ++rise)
    surplus -= std::exchange(rise->gain, 0);
  for (const Rise& rise : rises_) {
    if (rise.gain == 0) continue;
    const Term& term = terms_[rise.term];
    const Value relief = surplus < term.coefficient ? 0 : surplus / term.coefficient;
    surplus -= relief * term.coefficient;
    reason.push_back({term.view, rise.least - relief});
  }
}

bool Sums::shifts_with(int detail, View cause) const {
  const Row& row = rows_[terms_[detail].row];
  const auto terms = std::span(terms_).subspan(row.begin, row.end - row.begin);
  const auto term = std::ranges::find(terms, cause, &Term::view);
  return cause != row.condition.view && term != terms.end() && term->coefficient == terms_[detail].coefficient;
}

}  // namespace trompo::clausal
