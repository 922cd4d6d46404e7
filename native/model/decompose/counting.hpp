#pragma once
#include <algorithm>

#include "native/model/decompose/decomposer.hpp"

namespace trompo::decompositions {

/// Longer windows are differences of running totals, which keeps the size linear.
constexpr std::int64_t kLongestSummedWindow = 32;

inline Vars memberships(const Vars& variables, const Domain& values, Decomposer& into) {
  Vars truths;
  for (const Var x : variables) truths.push_back(into.is_in(x, values));
  return truths;
}

/// For each of `variables` that may take `value`, whether it does.
inline Vars occurrences(const Vars& variables, const Integer& value, Decomposer& into) {
  Vars truths;
  for (const Var x : variables) {
    if (into.domain(x).contains(value)) truths.push_back(into.equals(x, value));
  }
  return truths;
}

/// Reasoning by values propagates more than reasoning by pairs of variables, and is chosen unless it is much larger.
inline bool has_few_values(const Domain& values, const Vars& variables) {
  return values.size() <= 2 * std::ssize(variables) + 16;
}

template <class Visit>
void for_each_value(const Domain& values, Visit visit) {
  for (const Range& range : values.ranges()) {
    for (Integer value = range.min; value <= range.max; value += 1) visit(value);
  }
}

inline std::vector<Term> count_of_slots(const Vars& slots, std::size_t first, std::size_t length) {
  std::vector<Term> terms;
  terms.reserve(length);
  for (std::size_t i = first; i < first + length; ++i) terms.push_back({1, slots[i]});
  return terms;
}

inline void decompose(const Among& among, Decomposer& into) {
  into.require_sum(terms_of(memberships(among.variables, among.values, into)), among.count);
}

inline void decompose(const Count& count, Decomposer& into) {
  const Domain value = into.domain(count.value);
  if (value.is_fixed()) return into.add(Among{count.variables, value, count.count});
  Vars matches;
  for (const Var x : count.variables) matches.push_back(into.same(x, count.value));
  into.require_sum(terms_of(matches), count.count);
}

inline void decompose(const Cardinality& cardinality, Decomposer& into) {
  into.restrict(cardinality.variables, Domain::of_values(cardinality.values));
  for (std::size_t i = 0; i < cardinality.values.size(); ++i) {
    into.require_sum(terms_of(occurrences(cardinality.variables, cardinality.values[i], into)), cardinality.counts[i]);
  }
  into.require(terms_of(cardinality.counts), Relation::kEqual, std::ssize(cardinality.variables));
}

inline void decompose(const Sequence& sequence, Decomposer& into) {
  const Vars inside = memberships(sequence.variables, sequence.values, into);
  const std::int64_t window = sequence.window.word();
  if (window <= kLongestSummedWindow) {
    for (auto first = inside.begin(); inside.end() - first >= window; ++first) {
      const Vars part(first, first + window);
      if (sequence.at_most < window) into.require(terms_of(part), Relation::kAtMost, sequence.at_most);
      if (sequence.at_least > 0) into.require(terms_of(part, -1), Relation::kAtMost, -sequence.at_least);
    }
    return;
  }
  Vars totals{into.constant(0)};
  for (const Var truth : inside) {
    const Var total = into.variable({0, std::ssize(totals)});
    into.require_sum(terms_of({totals.back(), truth}), total);
    totals.push_back(total);
  }
  for (std::size_t last = window; last < totals.size(); ++last) {
    into.require({{1, totals[last]}, {-1, totals[last - window]}}, Relation::kAtMost, sequence.at_most);
    into.require({{-1, totals[last]}, {1, totals[last - window]}}, Relation::kAtMost, -sequence.at_least);
  }
}

inline void decompose(const DistinctCount& distinct, Decomposer& into) {
  const Vars& variables = distinct.variables;
  into.restrict(distinct.count, variables.empty() ? Domain(0, 0) : positions_of(variables));
  const Domain values = into.united_domain(variables);
  if (has_few_values(values, variables)) {
    Vars used;
    for_each_value(values,
                   [&](const Integer& value) { used.push_back(into.any_of(occurrences(variables, value, into))); });
    return into.require_sum(terms_of(used), distinct.count);
  }
  // Each variable either brings a new value or repeats an earlier one.
  Vars parts{distinct.count};
  for (std::size_t i = 1; i < variables.size(); ++i) {
    Vars matches;
    for (std::size_t j = 0; j < i; ++j) matches.push_back(into.same(variables[i], variables[j]));
    parts.push_back(into.any_of(matches));
  }
  into.require(terms_of(parts), Relation::kEqual, std::ssize(variables));
}

inline void decompose(const AllDifferentExceptZero& different, Decomposer& into) {
  const Vars& variables = different.variables;
  const Domain values = into.united_domain(variables).without({0, 0});
  if (has_few_values(values, variables)) {
    return for_each_value(values, [&](const Integer& value) {
      into.require(terms_of(occurrences(variables, value, into)), Relation::kAtMost, 1);
    });
  }
  for (std::size_t i = 1; i < variables.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const Var equal = into.same(variables[i], variables[j]);
      into.require_clause({into.equals(variables[i], 0)}, {equal});
      into.require_clause({into.equals(variables[j], 0)}, {equal});
    }
  }
}

inline void decompose(const BinPacking& packing, Decomposer& into) {
  into.restrict(packing.bins, positions_of(packing.loads));
  for (std::int64_t bin = 0; bin < std::ssize(packing.loads); ++bin) {
    std::vector<Term> contents;
    for (std::size_t item = 0; item < packing.bins.size(); ++item) {
      if (packing.sizes[item] == 0 || !into.domain(packing.bins[item]).contains(bin + 1)) continue;
      contents.push_back({packing.sizes[item], into.equals(packing.bins[item], bin + 1)});
    }
    into.require_sum(std::move(contents), packing.loads[bin]);
  }
  Integer total = 0;
  for (const Integer& size : packing.sizes) total += size;
  into.require(terms_of(packing.loads), Relation::kEqual, total);
}

inline void decompose(const AtMostSeqCard& sequence, Decomposer& into) {
  const std::size_t length = sequence.slots.size();
  into.add(Linear{count_of_slots(sequence.slots, 0, length), Relation::kEqual, sequence.demand, std::nullopt});
  for (std::size_t k = 0; k < sequence.windows.size(); ++k) {
    const Integer& capacity = sequence.capacities[k];
    if (sequence.windows[k] > static_cast<std::int64_t>(length) || capacity >= sequence.windows[k]) continue;
    const std::size_t window = sequence.windows[k].to_int();
    for (std::size_t first = 0; first + window <= length; ++first) {
      into.add(Linear{count_of_slots(sequence.slots, first, window), Relation::kAtMost, capacity, std::nullopt});
    }
  }
}

}  // namespace trompo::decompositions
