#pragma once
#include "native/engines/clausal/learning/adviser.hpp"
#include "native/engines/relaxation/branching.hpp"
#include "native/engines/relaxation/cuts/cutter.hpp"
#include "native/engines/relaxation/deductions.hpp"

namespace trompo::relaxation {

/// Solves the relaxation before each decision of the learning engine, deduces what it can prove, and proposes the
/// decision.
class RelaxationAdviser final : public clausal::Adviser {
 public:
  RelaxationAdviser(Program program, Trail& trail, Meter& meter, std::uint64_t seed);
  ~RelaxationAdviser() override;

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
  std::optional<Literal> advise() override;
  void on_restart() override;

 private:
  using Status = Simplex::Status;

  void copy_bounds();
  double cutoff() const;
  Status solve(double cutoff);
  /// False on failure.
  bool deduce(const Suggestions& suggestions);
  bool refute_by_ray();
  void mark_solved(bool has_point);

  Program program_;
  Meter& meter_;
  LinearProgram relaxation_;
  Combination combination_;
  Deductions deductions_;
  Cutter cutter_;
  Branching branching_;
  std::uint64_t pause_at_ = Meter::kUnlimited;

  /// The engine runs each propagator once at the start, but solving waits until it is asked for.
  bool is_called_ = false;
  /// Both count the solutions, but only `solutions_here_` is trailed: they differ once the search has backtracked.
  std::int64_t solutions_ = 0;
  std::int64_t solutions_here_ = -1;
  /// No bound since the last solution excludes its point.
  bool is_point_current_ = false;
  bool has_point_ = false;
  std::int64_t failures_ = 0;
  std::int64_t calls_ = 0;
  std::int64_t misses_ = 0;
  std::int64_t root_bound_ = 0;
  std::int64_t runs_ = 0;
  std::int64_t stride_ = 0;
  std::optional<std::int64_t> target_;
};

}  // namespace trompo::relaxation
