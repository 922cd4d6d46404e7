#pragma once
#include <algorithm>

#include "native/model/decompose/decomposer.hpp"

namespace trompo::decompositions {

/// `total` is the sum of `row_at(i)[symbols[i]]`.
template <class RowAt>
void require_total_price(const Vars& symbols, RowAt row_at, Var total, Decomposer& into) {
  Vars prices;
  for (std::size_t i = 0; i < symbols.size(); ++i) {
    const Integers& row = row_at(i);
    if (row.empty()) return into.require_clause({}, {});
    Matrix pairs;
    for (const Integer& price : row) pairs.push_back({std::ssize(pairs), price});
    prices.push_back(into.variable(Domain::of_values(row)));
    into.add(Table{{symbols[i], prices.back()}, std::make_shared<const Matrix>(std::move(pairs))});
  }
  into.require_sum(terms_of(prices), total);
}

/// The chain of tables has no cycle, so it is domain consistent.
inline void decompose(const Regular& regular, Decomposer& into) {
  Integers targets;
  for (const Integers& transition : *regular.transitions) targets.push_back(transition[2]);
  const Domain states = Domain::of_values(targets).united({0, 0});
  Var state = into.constant(0);
  for (const Var symbol : regular.variables) {
    const Var next = into.variable(states);
    into.add(Table{{state, symbol, next}, regular.transitions});
    state = next;
  }
  into.restrict(state, Domain::of_values(regular.accepting));
}

inline void decompose(const CostRegular& regular, Decomposer& into) {
  into.add(Regular{regular.variables, regular.transitions, regular.accepting});
  const auto costs_at = [&](std::size_t i) -> const Integers& { return (*regular.costs)[i]; };
  require_total_price(regular.variables, costs_at, regular.total, into);
  for (std::size_t k = 0; k < regular.counters.size(); ++k) {
    const auto weights = [&](std::size_t /*position*/) -> const Integers& { return (*regular.weights)[k]; };
    require_total_price(regular.variables, weights, regular.counters[k], into);
  }
}

inline void decompose(const NegativeTable& table, Decomposer& into) {
  for (const Integers& row : *table.rows) {
    Vars matches;
    for (std::size_t i = 0; i < row.size(); ++i) matches.push_back(into.equals(table.variables[i], row[i]));
    into.require_clause({}, matches);
  }
}

}  // namespace trompo::decompositions
