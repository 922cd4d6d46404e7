#pragma once
#include <array>
#include <optional>
#include <vector>

#include "native/engines/relaxation/linear_program.hpp"

namespace trompo::relaxation {

/// Chooses a decision that cuts the point off or, if the point is whole, one that leads to it. For each, the point must
/// be within the present bounds, and there is nothing once every column is fixed.
class Branching {
 public:
  /// Ties go to the column that is first in `order`, which lists all that may be decided.
  Branching(const Program& program, const Trail& trail, const LinearProgram& relaxation, const std::vector<int>& order,
            Meter& meter)
      : program_(program),
        trail_(trail),
        relaxation_(relaxation),
        order_(order),
        meter_(meter),
        pseudo_costs_(program.columns.size()) {}

  /// For a short proof: the column that is expected to raise the cost most both ways, and its cheaper way.
  std::optional<Literal> by_pseudo_cost();
  /// For a solution: makes true the Boolean that is nearest to it, which settles more than making one false.
  std::optional<Literal> by_rounding_up();

  /// To be told the cost of each new point. The first after a decision shows what that cost.
  void observe(double cost);

 private:
  /// The rise of the cost for each unit that a column has been moved one way (Bénichou and others 1971).
  struct PseudoCost {
    double total = 0;
    int count = 0;
  };

  struct Move {
    int column;
    bool is_up;
    double distance;
  };

  struct Rating {
    double score;
    Move move;
  };

  /// Takes the move that `rate(down, up)` scores highest.
  template <class Rate>
  std::optional<Literal> choose(const Rate& rate);
  double expected_rise(const Move& move) const;
  std::optional<Literal> toward_point();

  const Program& program_;
  const Trail& trail_;
  const LinearProgram& relaxation_;
  const std::vector<int>& order_;
  Meter& meter_;

  /// For each column: down, then up.
  std::vector<std::array<PseudoCost, 2>> pseudo_costs_;
  PseudoCost overall_;
  std::optional<Move> last_move_;
  double cost_before_ = 0;
  int level_before_ = 0;
  /// Set while the point is known to be whole: the columns before this place in the order are fixed.
  std::optional<std::size_t> next_to_fix_;
};

}  // namespace trompo::relaxation
