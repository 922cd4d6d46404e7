#pragma once
#include <cstddef>
#include <optional>
#include <vector>

#include "native/search/control/meter.hpp"
#include "native/search/tree/space.hpp"

namespace trompo {

/// Finds out whether the variables that a search leaves open can take values at all. Propagation alone does not tell:
/// five variables that must differ are consistent with two values between them.
///
/// It searches depth first, and takes the variables of the latest failures first (Gay and others, CP 2015). So a part
/// that has no solution is not refuted again for every solution of the parts beside it.
class Completion {
 public:
  /// `variables` must outlive it. With `takes_infinite`, an infinite domain counts as finite below.
  explicit Completion(const Vars& variables, bool takes_infinite = false)
      : variables_(variables), takes_infinite_(takes_infinite) {}

  /// Whether `space`, which is at a fixpoint with `saved` nodes on its stack, has a descendant in which no finite
  /// variable is open. If so, it is left at the same node; otherwise only `restore` may follow.
  bool exists(SearchSpace& space, std::size_t saved, Meter& meter);
  /// After `exists`: writes the values that it found, by the numbers of their variables, if it had to search.
  void write_values(std::vector<Integer>& values) const;

 private:
  struct OpenChoice {
    Var variable;
    /// The second alternative.
    Range rest;
    std::size_t cursor;
  };

  std::optional<Var> select(const Node& node);
  /// The two alternatives, in order.
  std::pair<Range, Range> split(const Node& node, Var x) const;
  void blame(Var x);

  const Vars& variables_;
  bool takes_infinite_;
  /// The variables whose choices have failed, the latest last.
  Vars blamed_;
  std::vector<OpenChoice> choices_;
  std::vector<Integer> found_;
  /// The variables before this one were fixed or infinite when it passed them.
  std::size_t cursor_ = 0;
};

}  // namespace trompo
