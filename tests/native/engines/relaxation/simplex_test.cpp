// The simplex method on random problems that keep changing. Each answer is checked by its own certificate.
#include "native/engines/relaxation/simplex/simplex.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <limits>

#include "native/search/control/random.hpp"
#include "tests/native/oracle/oracle.hpp"

namespace trompo::testing {
namespace {

using relaxation::Nonzeros;
using relaxation::Simplex;

constexpr double kNoCutoff = std::numeric_limits<double>::infinity();
constexpr double kError = 1e-5;

/// A simplex method, and a plain copy of what it has been told.
class ChangingProblem {
 public:
  explicit ChangingProblem(unsigned seed)
      : random_(seed), costs_(5 + random_.below(60)), simplex_(draw_costs(), meter_) {
    ranges_.resize(costs_.size());
    for (int column = 0; column < std::ssize(costs_); ++column) set_bounds(column, {-2, 3});
  }

  void change() {
    for (std::size_t count = random_.below(6); count > 0; --count) add_row();
    for (int count = 0; count < 4; ++count) {
      const auto value = static_cast<double>(random_.below(3)) - 1;
      set_bounds(static_cast<int>(random_.below(costs_.size())), random_.one_in(3) ? Span{value, value} : Span{-2, 3});
    }
    if (random_.one_in(3)) remove_slack_rows();
  }

  /// Half of the time it is stopped after each iteration.
  Simplex::Status solve() {
    const std::uint64_t until = random_.one_in(2) ? 0 : Meter::kUnlimited;
    Simplex::Status status = Simplex::Status::kStopped;
    while (status == Simplex::Status::kStopped) status = simplex_.solve(kNoCutoff, until);
    return status;
  }

  void expect_optimal() const {
    double cost = 0;
    for (int column = 0; column < std::ssize(costs_); ++column) {
      EXPECT_TRUE(ranges_[column].holds(simplex_.value(column)));
      cost += costs_[column] * simplex_.value(column);
    }
    Nonzeros duals;
    for (int row = 0; row < std::ssize(rows_); ++row) {
      double activity = 0;
      for (const auto [column, value] : rows_[row].entries) activity += value * simplex_.value(column);
      EXPECT_TRUE(rows_[row].limits.holds(activity));
      duals.push_back({row, simplex_.dual(row)});
    }
    EXPECT_NEAR(dual_bound(costs_, duals), cost, kError);
  }

  void expect_infeasible() const { EXPECT_GT(dual_bound(std::vector<double>(costs_.size()), simplex_.ray()), 0); }

 private:
  struct Span {
    double lower;
    double upper;

    bool holds(double value) const { return value > lower - kError && value < upper + kError; }
    double least_times(double factor) const { return factor * (factor > 0 ? lower : upper); }
  };
  struct PlainRow {
    Nonzeros entries;
    Span limits;
  };

  std::vector<double> draw_costs() {
    for (double& cost : costs_) cost = random_.fraction() - 0.5;
    return costs_;
  }

  void set_bounds(int column, Span range) {
    ranges_[column] = range;
    simplex_.set_bounds(column, range.lower, range.upper);
  }

  /// Some repeat an earlier row, so that bases can be close to singular.
  void add_row() {
    PlainRow row{{}, {-static_cast<double>(random_.below(4)), static_cast<double>(random_.below(3))}};
    for (int column = 0; column < std::ssize(costs_); ++column) {
      if (random_.below(costs_.size()) >= 5) continue;
      row.entries.push_back({column, static_cast<double>(1 + random_.below(3)) * (random_.one_in(2) ? 1 : -1)});
    }
    if (!rows_.empty() && random_.one_in(8)) row.entries = rows_[random_.below(rows_.size())].entries;
    simplex_.add_row(row.entries, row.limits.lower, row.limits.upper);
    rows_.push_back(std::move(row));
  }

  void remove_slack_rows() {
    std::vector<bool> is_removed;
    std::vector<PlainRow> kept;
    for (int row = 0; row < std::ssize(rows_); ++row) {
      is_removed.push_back(simplex_.is_slack_basic(row) && random_.one_in(3));
      if (!is_removed.back()) kept.push_back(rows_[row]);
    }
    simplex_.remove_rows(is_removed);
    rows_ = std::move(kept);
  }

  double dual_bound(std::vector<double> reduced_costs, const Nonzeros& multipliers) const {
    double bound = 0;
    for (const auto [row, multiplier] : multipliers) {
      bound += rows_[row].limits.least_times(multiplier);
      for (const auto [column, value] : rows_[row].entries) reduced_costs[column] -= multiplier * value;
    }
    for (std::size_t column = 0; column < ranges_.size(); ++column)
      bound += ranges_[column].least_times(reduced_costs[column]);
    return bound;
  }

  RandomSource random_;
  Meter meter_{{}, {}};
  std::vector<double> costs_;
  Simplex simplex_;
  std::vector<Span> ranges_;
  std::vector<PlainRow> rows_;
};

TEST(Simplex, CertifiesEachAnswerAsRowsAndBoundsChange) {
  int optima = 0;
  int refutations = 0;
  for (unsigned seed = 0; seed < cases_or(60); ++seed) {
    SCOPED_TRACE(seed);
    ChangingProblem problem(seed);
    for (int step = 0; step < 40 && !HasFailure(); ++step) {
      problem.change();
      const Simplex::Status status = problem.solve();
      if (status == Simplex::Status::kOptimal) {
        ++optima;
        problem.expect_optimal();
      } else {
        ++refutations;
        ASSERT_EQ(status, Simplex::Status::kInfeasible);
        problem.expect_infeasible();
      }
    }
  }
  EXPECT_GT(optima, 0);
  EXPECT_GT(refutations, 0);
}

}  // namespace
}  // namespace trompo::testing
