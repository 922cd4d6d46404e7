// The rows of clauses, at-most-ones and circuits.
#include <algorithm>

#include "native/engines/relaxation/program/stages.hpp"

namespace trompo::relaxation {
namespace {

/// Without those that are false.
Bits bits_of(const clausal::Literals& literals, Columns& columns) {
  Bits bits;
  for (const Literal literal : literals) {
    if (const Bit bit = columns.bit_of(literal); bit != kZero) bits.push_back(bit);
  }
  return bits;
}

/// For each bit, those that a clause of two forbids beside it.
using Conflicts = std::vector<Bits>;

/// Gives the clauses of two literals that are left to write.
Conflicts write_long_clauses(const clausal::FlatModel& model, const Groups& groups, Draft& draft) {
  Conflicts conflicts;
  for (const clausal::Literals& clause : model.clauses) {
    Bits bits = bits_of(clause, draft.columns);
    draft.meter.work(16 * std::ssize(clause));
    std::ranges::sort(bits);
    bits.erase(std::unique(bits.begin(), bits.end()), bits.end());
    if (bits.empty() || bits[0] == kOne) continue;
    if (bits.size() != 2) {
      draft.at_most_zero(Form().add(-1, Draft::excess_of(bits)));
    } else if (bits[0] != ~bits[1] && !groups.exclude_each_other(~bits[0], ~bits[1])) {
      conflicts.resize(2 * static_cast<std::size_t>(draft.columns.count()));
      conflicts[(~bits[0]).index].push_back(~bits[1]);
      conflicts[(~bits[1]).index].push_back(~bits[0]);
    }
  }
  for (Bits& others : conflicts) {
    std::ranges::sort(others);
    others.erase(std::unique(others.begin(), others.end()), others.end());
  }
  return conflicts;
}

// A bit and its opponents within one group make an at-most-one. With the clause that lists a value's supports, this is
// how a table becomes equations.
void write_conflicts(const Conflicts& conflicts, Groups& groups, Draft& draft) {
  std::vector<std::pair<Bit, Bit>> covered;
  std::vector<std::pair<Bit, Bit>> single;
  for (int index = 0; index < std::ssize(conflicts); ++index) {
    const Bit centre{index};
    if (conflicts[index].empty()) continue;
    draft.meter.work(64 * std::ssize(conflicts[index]));
    for (const std::vector<int>& part : groups.partition(conflicts[index])) {
      Bits clique{centre};
      for (const int place : part) {
        clique.push_back(conflicts[index][place]);
        (part.size() > 1 ? covered : single).emplace_back(std::minmax(centre, clique.back()));
      }
      if (part.size() > 1) draft.at_most_zero(Draft::excess_of(clique), centre.column());
    }
  }
  std::ranges::sort(covered);
  std::ranges::sort(single);
  single.erase(std::unique(single.begin(), single.end()), single.end());
  for (const auto& pair : single) {
    if (!std::ranges::binary_search(covered, pair)) draft.at_most_zero(Draft::excess_of(Bits{pair.first, pair.second}));
  }
}

}  // namespace

Groups write_logic(const clausal::FlatModel& model, Draft& draft) {
  Groups groups;
  for (const auto& [variable, encoding] : draft.columns.encodings()) {
    Bits bits;
    for (const auto& [value, bit] : encoding.values) bits.push_back(draft.columns.current(bit));
    if (bits.size() > 2) groups.add(bits);
  }
  for (const clausal::Literals& literals : model.alternatives) {
    const Bits bits = bits_of(literals, draft.columns);
    groups.add(bits);
    draft.equal_to_zero(Draft::excess_of(bits));
  }
  for (const clausal::Literals& literals : model.at_most_ones) {
    const Bits bits = bits_of(literals, draft.columns);
    groups.add(bits);
    draft.at_most_zero(Draft::excess_of(bits));
  }
  for (const clausal::Tour& circuit : model.circuits) {
    Tour& tour = draft.tours.emplace_back(Tour{circuit.nodes, {}});
    for (const auto& [from, to, taken] : circuit.arcs) {
      if (const Bit bit = draft.columns.bit_of(taken); bit != kZero) tour.arcs.push_back({from, to, bit});
    }
  }
  write_conflicts(write_long_clauses(model, groups, draft), groups, draft);
  return groups;
}

}  // namespace trompo::relaxation
