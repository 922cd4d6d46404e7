#pragma once
#include <algorithm>

#include "native/model/model.hpp"
#include "native/search/control/random.hpp"

namespace trompo::testing {

/// A model, with the variables that its user would label and the one to minimise.
struct Problem {
  Model model;
  Vars labeled;
  Var cost{};

  Var constant(int value) { return model.new_variable({value, value}); }
  Var label(int min, int max) { return labeled.emplace_back(model.new_variable({min, max})); }
  Var sum_of(std::vector<Term> terms, int min, int max) {
    terms.push_back({-1, model.new_variable({min, max})});
    model.add(Linear{terms, Relation::kEqual, 0});
    return terms.back().variable;
  }
  Var price_of(Var index, const std::vector<int>& prices) {
    Element element{index, {}, model.new_variable({std::ranges::min(prices), std::ranges::max(prices)})};
    for (const int price : prices) element.items.push_back(constant(price));
    model.add(element);
    return element.value;
  }
};

/// Each item takes another place, at a random price for each pair. As a circuit, the places are successors.
inline Problem assignment(int size, bool is_circuit, std::uint64_t seed) {
  constexpr int kDearest = 100;
  Problem problem;
  RandomSource random(seed);
  std::vector<Term> prices;
  for (int item = 0; item < size; ++item) {
    std::vector<int> row;
    while (std::ssize(row) < size) row.push_back(static_cast<int>(random.below(kDearest)));
    prices.push_back({1, problem.price_of(problem.label(1, size), row)});
  }
  problem.model.add(is_circuit ? Constraint(Circuit{problem.labeled}) : AllDifferent{problem.labeled});
  problem.cost = problem.sum_of(prices, 0, size * kDearest);
  return problem;
}

/// A grid of 0/1 cells, labeled row by row. Rows have limits, and each column costs what it is short of its demand,
/// which is stated by an inequality alone.
inline Problem rota(int rows, int columns) {
  Problem problem;
  std::vector<std::vector<Term>> by_column(columns);
  for (int row = 0; row < rows; ++row) {
    std::vector<Term> worked;
    for (std::vector<Term>& column : by_column) {
      worked.push_back({1, problem.label(0, 1)});
      column.push_back({-1, worked.back().variable});
    }
    problem.model.add(Linear{worked, Relation::kAtMost, columns / 2});
  }
  std::vector<Term> shortages;
  for (std::vector<Term>& column : by_column) {
    shortages.push_back({1, problem.model.new_variable({0, rows})});
    column.push_back({-1, shortages.back().variable});
    problem.model.add(Linear{column, Relation::kAtMost, 1 - rows});
  }
  problem.cost = problem.sum_of(shortages, 0, rows * columns);
  return problem;
}

/// Two amounts should total 14, and cost 1 and 4 a unit. A shortage costs 3, and a surplus 1. All four are labeled.
inline Problem balance() {
  Problem problem;
  const Vars x{problem.label(0, 9), problem.label(2, 9), problem.label(0, 20), problem.label(0, 20)};
  problem.model.add(Linear{{{1, x[0]}, {1, x[1]}, {1, x[2]}, {-1, x[3]}}, Relation::kEqual, 14});
  problem.model.add(Linear{{{1, x[0]}, {-1, x[1]}}, Relation::kNotEqual, 0});
  problem.cost = problem.sum_of({{1, x[0]}, {4, x[1]}, {3, x[2]}, {1, x[3]}}, 8, 125);
  return problem;
}

}  // namespace trompo::testing
