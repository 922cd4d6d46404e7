#pragma once
// Drawing from a Weibull distribution, fitting one, and testing the fit (Castiñeiras 2014, section 6.1).
// A list of `sizes` is sorted, positive and not all equal.
#include <optional>
#include <random>
#include <span>
#include <vector>

namespace trompo::study {

struct Weibull {
  double shape = 1;
  double scale = 1;

  double cdf(double size) const;
  double quantile(double share) const;
  /// Sorted. The same on every platform, unlike the draws of std::weibull_distribution.
  std::vector<double> draw(std::size_t count, std::mt19937_64& random) const;
};

Weibull most_likely_weibull(std::span<const double> sizes);

struct TestResult {
  double statistic = 0;
  std::optional<double> p_value;
};

/// Kolmogorov's distribution does not hold when the parameters come from the same sizes, so the p-value is the share of
/// simulated samples that lie as far from their own fit. Whole sizes count as rounded ones.
TestResult kolmogorov_smirnov(std::span<const double> sizes, const Weibull& fit);

/// The sizes above the limit of the category before, up to this one's.
struct Category {
  double limit = 0;
  double observed = 0;
  double expected = 0;
};

/// `count` equally likely categories or, with `tail`, all above it and the rest in equal widths. Those that expect
/// fewer than five sizes are joined to a neighbour.
std::vector<Category> categorise(std::span<const double> sizes, const Weibull& fit, int count,
                                 std::optional<double> tail);

/// Pearson's test, less two degrees of freedom for the fit. With fewer than four categories it has no p-value.
TestResult chi_squared(std::span<const Category> categories);

}  // namespace trompo::study
