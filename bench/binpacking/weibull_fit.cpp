#include "bench/binpacking/weibull_fit.hpp"

#include <algorithm>
#include <boost/math/distributions/chi_squared.hpp>
#include <boost/math/distributions/weibull.hpp>
#include <boost/math/tools/toms748_solve.hpp>
#include <cmath>
#include <limits>
#include <numeric>

namespace trompo::study {
namespace {

constexpr int kSimulations = 999;
/// The distance times the root of the sample's size has all but converged by this size.
constexpr std::size_t kLargestSimulation = 500;
constexpr double kLeastExpected = 5;
constexpr double kInfinity = std::numeric_limits<double>::infinity();

bool all_whole(std::span<const double> sizes) {
  return std::ranges::all_of(sizes, [](double size) { return size == std::floor(size); });
}

/// The largest gap between the two distribution functions, times the root of the sample's size. A whole size stands for
/// all that round to it, and 1 for all below too.
double scaled_distance(std::span<const double> sizes, const Weibull& fit) {
  const double rounding = all_whole(sizes) ? 0.5 : 0;
  const auto count = static_cast<double>(sizes.size());
  double distance = 0;
  double passed = 0;
  for (const double size : sizes) {
    const double below = rounding > 0 && size == 1 ? 0 : fit.cdf(size - rounding);
    distance = std::max({distance, below - passed / count, (passed + 1) / count - fit.cdf(size + rounding)});
    ++passed;
  }
  return distance * std::sqrt(count);
}

}  // namespace

double Weibull::cdf(double size) const {
  return std::isinf(size) ? 1 : boost::math::cdf(boost::math::weibull(shape, scale), size);
}

double Weibull::quantile(double share) const {
  return boost::math::quantile(boost::math::weibull(shape, scale), share);
}

std::vector<double> Weibull::draw(std::size_t count, std::mt19937_64& random) const {
  constexpr int kBits = 52;
  std::vector<double> sizes(count);
  for (double& size : sizes) size = quantile(std::ldexp(static_cast<double>(random() >> (64 - kBits)) + 0.5, -kBits));
  std::ranges::sort(sizes);
  return sizes;
}

// The best scale for a shape has a closed form, which leaves one rising equation in the shape. Sizes are taken relative
// to the largest, so that no power overflows.
Weibull most_likely_weibull(std::span<const double> sizes) {
  const auto count = static_cast<double>(sizes.size());
  std::vector<double> logs;
  for (const double size : sizes) logs.push_back(std::log(size / sizes.back()));
  const double mean_log = std::reduce(logs.begin(), logs.end()) / count;

  const auto power_sums = [&](double shape) {
    std::pair<double, double> sums;
    for (const double log : logs) {
      const double power = std::exp(shape * log);
      sums.first += power;
      sums.second += power * log;
    }
    return sums;
  };
  const auto slope = [&](double shape) {
    const auto [plain, weighted] = power_sums(shape);
    return weighted / plain - 1 / shape - mean_log;
  };
  std::uintmax_t most_steps = 500;
  const boost::math::tools::eps_tolerance<double> close_enough(/*bits=*/40);
  const double shape = boost::math::tools::bracket_and_solve_root(slope, /*guess=*/-1 / mean_log, /*factor=*/2.0,
                                                                  /*rising=*/true, close_enough, most_steps)
                           .first;
  return {shape, sizes.back() * std::pow(power_sums(shape).first / count, 1 / shape)};
}

// The distance of a sample from its own fit is distributed alike for every shape and scale.
TestResult kolmogorov_smirnov(std::span<const double> sizes, const Weibull& fit) {
  const double found = scaled_distance(sizes, fit);
  std::mt19937_64 random(sizes.size());
  int as_far = 1;
  for (int simulation = 0; simulation < kSimulations; ++simulation) {
    const std::vector<double> sample = Weibull{}.draw(std::min(sizes.size(), kLargestSimulation), random);
    as_far += static_cast<int>(scaled_distance(sample, most_likely_weibull(sample)) >= found);
  }
  return {found / std::sqrt(sizes.size()), as_far / (kSimulations + 1.0)};
}

std::vector<Category> categorise(std::span<const double> sizes, const Weibull& fit, int count,
                                 std::optional<double> tail) {
  const auto total = static_cast<double>(sizes.size());
  const bool whole = all_whole(sizes);
  std::vector<Category> categories;
  Category so_far;
  const auto close_at = [&](double limit) {
    const auto observed = static_cast<double>(std::ranges::upper_bound(sizes, limit) - sizes.begin());
    const double expected = total * fit.cdf(limit);
    categories.push_back({limit, observed - so_far.observed, expected - so_far.expected});
    so_far = {limit, observed, expected};
  };
  for (int k = 1; k < count; ++k) {
    const double exact = tail ? *tail * k / (count - 1) : fit.quantile(static_cast<double>(k) / count);
    const double limit = whole ? std::max(1.0, std::floor(exact)) + 0.5 : exact;
    const double expected = total * fit.cdf(limit);
    if (std::min(expected - so_far.expected, total - expected) >= kLeastExpected) close_at(limit);
  }
  close_at(kInfinity);
  return categories;
}

TestResult chi_squared(std::span<const Category> categories) {
  TestResult result;
  for (const Category& category : categories) {
    result.statistic += std::pow(category.observed - category.expected, 2) / category.expected;
  }
  const double freedom = static_cast<double>(categories.size()) - 3;
  if (freedom >= 1) result.p_value = cdf(complement(boost::math::chi_squared(freedom), result.statistic));
  return result;
}

}  // namespace trompo::study
