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
  /// The failures allowed are spent, or there is news.
  kUndecided,
};

/// An incremental solver for one flat model, on one thread. Optimisation and neighbourhoods are written
/// against this, and so serve both engines.
class Solver {
 public:
  virtual ~Solver() = default;

  /// What is learnt holds without the assumptions, and is kept.
  virtual Verdict solve(std::span<const Literal> assumptions, std::uint64_t failures) = 0;
  /// Looks for a solution that differs on `shown` from `last` and from each `last` given before. Once this has been
  /// called, nothing else may be but `solution`.
  virtual bool solve_again(const Assignment& last, std::span<const View> shown) = 0;
  /// The last solution found.
  virtual const Assignment& solution() const = 0;

  /// Adds a fact for good.
  virtual void require(Literal fact) = 0;
  /// A lower bound that holds in every remaining solution.
  virtual int proved_least(View view) const = 0;

  /// Makes `value` the first to try for `variable`.
  virtual void suggest(int variable, int value) = 0;
  /// Keeps the search close to a solution from now on.
  virtual void follow(const Assignment& guide) = 0;

  /// `solve` is undecided as soon as `has_news` says that its caller should hear from another worker.
  void pause_when(std::function<bool()> has_news) { has_news_ = std::move(has_news); }

 protected:
  bool has_news() const { return has_news_ && has_news_(); }

 private:
  std::function<bool()> has_news_;
};

}  // namespace trompo::clausal
