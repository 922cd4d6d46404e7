#include "native/engines/clausal/learning/clauses.hpp"

#include <stdexcept>

namespace trompo::clausal {

Reason Clauses::add(const Literals& literals, int glue) {
  if (literals_.size() + literals.size() > std::numeric_limits<int>::max()) {
    throw std::length_error("the learning engine has no room for more clauses");
  }
  const int clause = static_cast<int>(headers_.size());
  headers_.push_back({static_cast<int>(literals_.size()), static_cast<int>(literals.size()), 2, glue, 0});
  literals_.insert(literals_.end(), literals.begin(), literals.end());
  watch(clause);
  return {Reason::kClause, clause};
}

void Clauses::watch(int clause) {
  const Header& header = headers_[clause];
  for (const int side : {0, 1}) {
    const Literal falsifier = ~literals_[header.start + side];
    watches_[falsifier.view.index].push_back(
        {falsifier.bound, header.size == 2 ? ~clause : clause, literals_[header.start + 1 - side]});
  }
}

/// Swaps a literal that is not false into the second place, if there is one.
inline bool Clauses::find_new_watch(Header& header, Literal* literals) const {
  int found = header.cursor;
  while (found < header.size && trail_.is_false(literals[found])) ++found;
  if (found == header.size) {
    found = 2;
    while (found < header.cursor && trail_.is_false(literals[found])) ++found;
    if (found == header.cursor) return false;
  }
  header.cursor = found;
  std::swap(literals[1], literals[found]);
  return true;
}

bool Clauses::propagate(View view, int from, int to) {
  std::vector<Watch>& watches = watches_[view.index];
  Watch* end = watches.data() + watches.size();
  // One unsigned comparison tests from < threshold <= to.
  const unsigned first = static_cast<unsigned>(from) + 1;
  const unsigned span = static_cast<unsigned>(to) - first;
  bool consistent = true;
  for (Watch* watch = watches.data(); watch != end && consistent;) {
    if (static_cast<unsigned>(watch->threshold) - first > span || trail_.is_true(watch->blocker)) {
      ++watch;
      continue;
    }
    const int clause = watch->clause;
    if (clause < 0) {
      consistent = trail_.imply(watch->blocker, {Reason::kClause, ~clause});
      ++watch;
      continue;
    }
    Header& header = headers_[clause];
    Literal* literals = &literals_[header.start];
    if (literals[0].view == -view) std::swap(literals[0], literals[1]);
    if (!trail_.is_true(literals[0]) && find_new_watch(header, literals)) {
      const Literal falsifier = ~literals[1];
      watches_[falsifier.view.index].push_back({falsifier.bound, clause, literals[0]});
      *watch = *--end;
      continue;
    }
    watch->blocker = literals[0];
    consistent = trail_.imply(literals[0], {Reason::kClause, clause});
    ++watch;
  }
  watches.resize(end - watches.data());
  return consistent;
}

void Clauses::explain(int clause, View implied, Literals& reason) const {
  const Header& header = headers_[clause];
  for (const Literal literal : std::span(literals_).subspan(header.start, header.size)) {
    if (literal.view != implied) reason.push_back(~literal);
  }
}

// Clauses of low glue stay for good (Audemard and Simon 2009). Of the others, those unused for longest go.
std::vector<bool> Clauses::choose_victims() const {
  constexpr int kLastingGlue = 2;
  std::vector<int> candidates;
  for (int clause = 0; clause < std::ssize(headers_); ++clause) {
    if (headers_[clause].glue > kLastingGlue) candidates.push_back(clause);
  }
  const auto middle = candidates.begin() + std::ssize(candidates) / 2;
  std::ranges::nth_element(candidates, middle, {}, [&](int clause) { return headers_[clause].last_used; });
  std::vector<bool> is_victim(headers_.size());
  for (auto clause = candidates.begin(); clause != middle; ++clause) is_victim[*clause] = true;
  return is_victim;
}

void Clauses::reduce() {
  const std::vector<bool> is_victim = choose_victims();
  for (std::vector<Watch>& watches : watches_) watches.clear();
  int kept = 0;
  int end = 0;
  for (std::size_t clause = 0; clause < is_victim.size(); ++clause) {
    const Header old = headers_[clause];
    const std::span literals = std::span(literals_).subspan(old.start, old.size);
    if (is_victim[clause] || std::ranges::any_of(literals, [&](Literal literal) { return trail_.is_true(literal); })) {
      continue;
    }
    const int start = end;
    for (const Literal literal : literals) {
      if (!trail_.is_false(literal)) literals_[end++] = literal;
    }
    headers_[kept] = {start, end - start, 2, old.glue, old.last_used};
    watch(kept++);
  }
  headers_.resize(kept);
  literals_.resize(end);
}

}  // namespace trompo::clausal
