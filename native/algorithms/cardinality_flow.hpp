#pragma once
#include <span>
#include <utility>
#include <vector>

namespace trompo {

/// Gives each variable one of its values so that each value is used between two limits, and finds the pairs of a
/// variable and a value that no such assignment holds. Variables and values are numbered from 0.
///
/// Complexity: O(e) for each variable that has to be reassigned, with e pairs.
/// Reference:  Régin, "Generalized Arc Consistency for Global Cardinality Constraint", AAAI 1996.
class CardinalityFlow {
 public:
  static constexpr int kNone = -1;

  /// Starts a new problem, reusing the memory of the last.
  void reset(int value_count);
  void add_variable() { first_option_.push_back(first_option_.back()); }
  /// Lets the latest variable take `value`.
  void allow(int value) {
    takers_[value].push_back(static_cast<int>(first_option_.size()) - 2);
    options_.push_back(value);
    ++first_option_.back();
  }
  /// The number of variables that may take `value`, and the variables themselves.
  int candidates(int value) const { return static_cast<int>(takers_[value].size()); }
  std::span<const int> takers(int value) const { return takers_[value]; }
  void limit(int value, int at_least, int at_most) { quotas_[value] = {at_least, at_most, 0}; }

  /// Repairs `choices`, a value or `kNone` for each variable, into a solution. False if there is none.
  bool solve(std::span<int> choices);
  /// After `solve` gave true: the pairs of a variable and a value that are in no solution.
  const std::vector<std::pair<int, int>>& unsupported();

 private:
  struct Quota {
    int at_least = 0;
    int at_most = 0;
    int used = 0;
  };

  int value_count() const { return static_cast<int>(quotas_.size()); }
  std::span<const int> options_of(int variable) const;
  void choose(int variable, int value);
  bool place(int variable);
  bool supply(int value);
  int predecessor(int node, int rank) const;
  void find_components();

  std::vector<int> first_option_;
  std::vector<int> options_;
  std::vector<std::vector<int>> takers_;
  std::vector<Quota> quotas_;
  std::span<int> choices_;

  /// In a search for a chain of moves: for each value reached, the variable that would move and the value before it.
  std::vector<std::pair<int, int>> links_;
  std::vector<int> queue_;
  std::vector<int> low_;
  std::vector<int> component_;
  std::vector<std::pair<int, int>> unsupported_;
};

}  // namespace trompo
