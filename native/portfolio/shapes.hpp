#pragma once
#include "native/model/structure/structure.hpp"
#include "native/search/control/neighbourhoods.hpp"

namespace trompo {

/// Neighbourhoods taken from a model's structure. Each is a list of places among its decisions.
class Shapes {
 public:
  /// Each argument must outlive it. `values` are those of the model's variables in the solution to improve.
  Shapes(const Model& model, const Structure& structure, const std::vector<Integer>& values);

  /// Those that suit the model. They refer to this object.
  std::vector<Neighbourhoods::OwnShape> all();

 private:
  using Places = std::vector<std::size_t>;

  /// Decisions that are close in the graph of constraints.
  Places connected(std::size_t count, RandomSource& random);
  /// Those behind a term that costs more than it might, and then their neighbours.
  Places behind_cost(std::size_t count, RandomSource& random);
  /// Some whole scopes of one stride: rows, or columns.
  Places whole_scopes(std::size_t stride, std::size_t count, RandomSource& random);
  /// The same few columns of many rows, if rows have this length.
  Places window(std::size_t row_length, std::size_t count, RandomSource& random);

  void take(std::uint32_t decision);
  void take_some(const std::vector<std::uint32_t>& members, std::size_t most, RandomSource& random);
  void grow_to(std::size_t count, RandomSource& random);
  Places finish();

  const Model& model_;
  const Structure& structure_;
  const std::vector<Integer>& values_;
  Lists<std::uint32_t> scopes_of_;
  /// For each variable: its place among the decisions, or its rule's among the rules; or `Structure::kNone`.
  std::vector<std::uint32_t> decision_of_;
  std::vector<std::uint32_t> rule_of_;
  Places taken_;
  std::vector<bool> is_taken_;
};

}  // namespace trompo
