#pragma once
#include "native/engines/clausal/learning/adviser.hpp"
#include "native/engines/relaxation/cuts/cutter.hpp"
#include "native/engines/relaxation/deductions.hpp"
#include "native/engines/relaxation/tactics.hpp"

namespace trompo::relaxation {

/// Before a decision of the learning engine: solves the relaxation, deduces what it can prove, and proposes the
/// decision.
class RelaxationAdviser final : public clausal::Adviser {
 public:
  RelaxationAdviser(Program program, Trail& trail, const OwnEffort& effort, Meter& meter, std::uint64_t seed);

  /// A long solution is broken off once the meter shows this much, to be resumed later.
  void pause_at(std::uint64_t effort) { pause_at_ = effort; }
  /// True once it is clear that the relaxation is not worth its time.
  bool is_useless() const;

  std::int64_t work() const override { return 1; }
  std::vector<View> watched() const override;
  Reaction react(int place, clausal::Value from, clausal::Value to) override;
  bool propagate() override;
  void explain(const clausal::Question& question, clausal::Literals& reason) override;

  bool is_due() override;
  std::optional<Literal> advise() override { return has_point_ ? tactics_.advise() : std::nullopt; }
  void on_restart() override { tactics_.on_restart(); }
  void follow(const clausal::Assignment& best) override { tactics_.follow(best); }

 private:
  using Status = Simplex::Status;

  bool stands_for_cost(int column) const;
  void copy_bounds();
  double cutoff() const;
  Status solve(double cutoff);
  /// These two are false on failure.
  bool deduce(Status status);
  bool deduce_from(const Suggestions& suggestions);

  Program program_;
  const OwnEffort& effort_;
  Meter& meter_;
  LinearProgram relaxation_;
  Combination combination_;
  Deductions deductions_;
  Cutter cutter_;
  Tactics tactics_;
  std::uint64_t pause_at_ = Meter::kUnlimited;

  /// The engine runs each propagator once at the start, but solving waits until it is asked for.
  bool is_called_ = false;
  /// Both count the visits, but only `visits_here_` is trailed: they differ once the search has backtracked.
  std::int64_t visits_ = 0;
  std::int64_t visits_here_ = 0;
  /// The last solution came to an end, and no bound since then excludes its point.
  bool is_solved_ = false;
  bool has_point_ = false;

  std::int64_t backtracks_ = 0;
  /// Those before which one of our deductions was explained.
  std::int64_t backtracks_helped_ = 0;
  bool has_explained_ = false;
  /// The relaxation alone bounds the cost better than propagation did.
  bool has_raised_bound_ = false;
};

}  // namespace trompo::relaxation
