#pragma once
#include <cstdint>
#include <functional>
#include <span>

#include "native/engines/clausal/literal.hpp"

namespace trompo::clausal {

enum class Verdict : std::uint8_t {
  kSolved,
  /// No solution meets the assumptions.
  kRefuted,
  /// There is no solution, whatever the assumptions.
  kInfeasible,
  /// The failures allowed are spent, there is news, or it is time to pause.
  kUndecided,
};

/// An incremental solver for one flat model, on one thread. Optimisation and neighbourhoods are written
/// against this, and so serve both engines.
class Solver {
 public:
  virtual ~Solver() = default;

  /// What is learnt holds without the assumptions, and is kept.
  virtual Verdict solve(std::span<const Literal> assumptions, std::uint64_t failures) = 0;
  /// From now on, solutions must differ on `shown` from the last one. Once this has been called, only `solve_again` may
  /// look for them.
  virtual void leave_solution(std::span<const View> shown) = 0;
  /// `kInfeasible` once there are no more.
  virtual Verdict solve_again() = 0;
  /// The last solution found.
  virtual const Assignment& solution() const = 0;

  /// Adds a fact for good.
  virtual void require(Literal fact) = 0;
  /// A lower bound that holds in every remaining solution.
  virtual Value proved_least(View view) const = 0;

  /// Makes `value` the first to try for `variable`.
  virtual void suggest(int variable, Value value) = 0;
  /// Extends values for the first variables, which should be part of a solution, by likely ones for all the others.
  virtual void complete(Assignment& values) = 0;
  /// Keeps the search close to a solution from now on.
  virtual void follow(const Assignment& guide) = 0;

  /// `solve` is undecided as soon as `has_news` says that its caller should hear from another worker.
  void pause_when(std::function<bool()> has_news) { has_news_ = std::move(has_news); }
  /// A solver that can resume without loss is also undecided once its meter shows this much effort.
  void pause_at(std::uint64_t effort) { pause_at_ = effort; }

 protected:
  bool is_time_to_pause(std::uint64_t effort) const { return effort >= pause_at_; }
  bool has_news() const { return has_news_ && has_news_(); }

 private:
  std::function<bool()> has_news_;
  std::uint64_t pause_at_ = std::numeric_limits<std::uint64_t>::max();
};

}  // namespace trompo::clausal
