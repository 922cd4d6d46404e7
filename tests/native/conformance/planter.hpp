#pragma once
#include <algorithm>
#include <numeric>
#include <random>

#include "tests/native/oracle/catalogue.hpp"

namespace trompo::testing {

/// Builds a model around a known solution, for sizes that brute force cannot reach.
class Planter {
 public:
  explicit Planter(unsigned seed) : random(seed) {}

  std::mt19937 random;
  Model model;
  Assignment solution;

  int between(int least, int most) { return least + static_cast<int>(random() % (most - least + 1)); }
  const Integer& value(Var x) const { return solution[index_of(x)]; }

  /// `values` need not hold `planted`.
  Var variable(const Integer& planted, const Domain& values) {
    solution.push_back(planted);
    return model.new_variable(values.united({planted, planted}));
  }
  Var constant(const Integer& planted) { return variable(planted, {}); }
  /// At most `count` of the numbers from 1 to `most`, each times `unit`.
  Domain some(int count, int most, int unit = 1) {
    Integers values;
    while (std::ssize(values) < count) values.emplace_back(between(1, most) * unit);
    return Domain::of_values(values);
  }

  /// Of the numbers from 1 to `count`.
  std::vector<int> permutation(int count) {
    std::vector<int> numbers(count);
    std::iota(numbers.begin(), numbers.end(), 1);
    std::shuffle(numbers.begin(), numbers.end(), random);
    return numbers;
  }
  /// The successor of each place in one cycle.
  std::vector<int> tour(int count) {
    const std::vector<int> order = permutation(count);
    std::vector<int> successors(count);
    for (int i = 0; i < count; ++i) successors[order[i] - 1] = order[(i + 1) % count];
    return successors;
  }
  /// The planted inverse of `forward`, on full domains.
  Vars inverse_of(const Vars& forward) {
    Vars backward;
    for (int place = 1; place <= std::ssize(forward); ++place) {
      const auto source = std::ranges::find_if(forward, [&](Var x) { return value(x) == place; });
      backward.push_back(variable(source - forward.begin() + 1, {1, std::ssize(forward)}));
    }
    return backward;
  }
  /// A variable for the planted load of each bin, which may differ from it by `slack`.
  Vars loads_of(const Vars& bins, const Integers& sizes, int count, int slack) {
    Integers totals(count);
    for (std::size_t item = 0; item < bins.size(); ++item) totals[value(bins[item]).word() - 1] += sizes[item];
    Vars loads;
    for (const Integer& total : totals) loads.push_back(variable(total, {total - slack, total + slack}));
    return loads;
  }
};

}  // namespace trompo::testing
