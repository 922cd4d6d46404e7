#pragma once
#include "native/engines/relaxation/branching.hpp"
#include "native/engines/relaxation/own_effort.hpp"
#include "native/search/control/random.hpp"

namespace trompo::relaxation {

/// Gives each run between restarts a way to decide, so that each way gets its share of the effort.
class Tactics {
 public:
  Tactics(const Program& program, const Trail& trail, const LinearProgram& relaxation, const OwnEffort& effort,
          Meter& meter, std::uint64_t seed);

  /// The point is optimal, and within the present bounds. Nothing leaves the choice to the learning engine.
  std::optional<Literal> advise();
  /// As in `Branching`.
  void observe(double cost) { branching_.observe(cost); }
  /// False in a run that only looks for a solution.
  bool seeks_proof() const { return tactic_ == kProbe || tactic_ == kBranch; }
  void on_restart();
  void follow(const clausal::Assignment& best);

 private:
  enum Tactic : std::uint8_t {
    /// Rounds up until there is a solution.
    kDive,
    /// Asks for a cost close to the bound. That fixes many columns, and either raises the bound or finds an optimum.
    kProbe,
    /// Branches by pseudo-cost.
    kBranch,
    /// Fixes the columns on which the point and the best solution agree, and dives in the rest (Danna, Rothberg and Le
    /// Pape 2005).
    kAgree,
    /// Leaves the decisions to the engine, whose conflicts know what the relaxation lacks.
    kActivity,
    kTacticCount,
  };

  double share_of(Tactic tactic) const;
  std::optional<Literal> probe();
  std::optional<Literal> next_agreement();
  const std::vector<int>& list_agreements();

  const Program& program_;
  const Trail& trail_;
  const LinearProgram& relaxation_;
  const OwnEffort& effort_;
  Meter& meter_;
  RandomSource random_;
  std::vector<int> order_;
  Branching branching_;

  Tactic tactic_ = kDive;
  std::array<double, kTacticCount> spent_{};
  std::optional<double> run_start_;

  /// The cost that probes ask for until it is refuted, and how far that was above the bound.
  std::optional<std::int64_t> target_;
  std::int64_t stride_ = 0;

  /// For each column; empty before the first solution.
  std::vector<std::int64_t> best_;
  /// The columns to fix in this run, once listed. Those before `next_agreement_` were fixed at `agreement_level_`.
  std::optional<std::vector<int>> agreements_;
  std::size_t next_agreement_ = 0;
  int agreement_level_ = 0;
};

}  // namespace trompo::relaxation
