#pragma once
#include <array>
#include <optional>
#include <vector>

#include "native/engines/relaxation/linear_program.hpp"

namespace trompo::relaxation {

/// Chooses a decision that cuts the point off or, if the point is whole, one that leads to it.
class Branching {
 public:
  Branching(const Program& program, const Trail& trail, LinearProgram& relaxation, Meter& meter, std::uint64_t seed);

  /// The point is optimal, and within the present bounds. Nothing once every column is fixed.
  std::optional<Literal> decide(double cutoff);
  /// The next solution after a decision shows what that cost. A failure costs up to the cutoff.
  void observe(double cost);

 private:
  /// The mean rise of the cost, for each unit that a column has been moved one way (Bénichou and others 1971).
  struct PseudoCost {
    double total = 0;
    int count = 0;
  };

  struct Move {
    int column;
    bool is_up;
    double distance;
  };

  double expected_rise(const Move& move) const;
  void learn(const Move& move, double rise);
  std::optional<Literal> toward_point();

  const Program& program_;
  const Trail& trail_;
  LinearProgram& relaxation_;
  Meter& meter_;
  /// For each column: down, then up.
  std::vector<std::array<PseudoCost, 2>> pseudo_costs_;
  PseudoCost overall_;
  std::optional<Move> last_move_;
  double cost_before_ = 0;
  int level_before_ = 0;
  std::vector<int> order_;
  std::size_t next_ = 0;
  bool is_whole_ = false;
};

}  // namespace trompo::relaxation
