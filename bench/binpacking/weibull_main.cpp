// The numerical part of the study, called by weibull.pl, which checks the input. It prints one Prolog term.
//
//   bench_weibull draw SHAPE SCALE COUNT SEED INDEX
//   bench_weibull fit CATEGORIES [TAIL] < SIZES
#include <algorithm>
#include <cmath>
#include <iomanip>
#include <iostream>
#include <iterator>
#include <string>
#include <utility>

#include "bench/binpacking/weibull_fit.hpp"

namespace trompo::study {
namespace {

constexpr std::size_t kMostQuantiles = 200;

template <class Items, class Print>
void print_list(const Items& items, Print print) {
  const char* separator = "";
  std::cout << '[';
  for (const auto& item : items) {
    std::cout << std::exchange(separator, ",");
    print(item);
  }
  std::cout << ']';
}

void print_draw(const Weibull& distribution, std::size_t count, std::uint64_t seed, std::uint64_t index) {
  std::seed_seq seeds{seed, index, static_cast<std::uint64_t>(std::llround(distribution.shape * 1e6))};
  std::mt19937_64 random(seeds);
  std::vector<double> sizes = distribution.draw(count, random);
  std::ranges::reverse(sizes);
  std::cout << std::fixed << std::setprecision(0);
  print_list(sizes, [](double size) { std::cout << std::max(1.0, size); });
}

void print_test(const TestResult& test) {
  std::cout << "test(" << test.statistic << ',';
  if (test.p_value) {
    std::cout << *test.p_value << "),";
  } else {
    std::cout << "null),";
  }
}

void print_fit(int category_count, std::optional<double> tail) {
  std::vector<double> sizes(std::istream_iterator<double>(std::cin), {});
  std::ranges::sort(sizes);
  if (sizes.empty() || sizes.front() <= 0 || sizes.front() == sizes.back()) {
    throw std::invalid_argument("the sizes must be positive and not all equal");
  }
  const Weibull fit = most_likely_weibull(sizes);
  const std::vector<Category> categories = categorise(sizes, fit, category_count, tail);

  std::cout << std::scientific << std::setprecision(9) << "fit(" << fit.shape << ',' << fit.scale << ',';
  print_test(kolmogorov_smirnov(sizes, fit));
  print_test(chi_squared(categories));
  print_list(categories, [](const Category& category) {
    std::cout << "category(" << category.limit << ',' << std::llround(category.observed) << ',' << category.expected
              << ')';
  });
  std::cout << ',';

  const std::size_t points = std::min(sizes.size(), kMostQuantiles);
  std::vector<std::size_t> ranks;
  for (std::size_t k = 0; k < points; ++k) ranks.push_back(k * (sizes.size() - 1) / (points - 1));
  print_list(ranks, [&](std::size_t rank) {
    std::cout << fit.quantile((static_cast<double>(rank) + 0.5) / static_cast<double>(sizes.size())) << '-'
              << sizes[rank];
  });
  std::cout << ')';
}

void run(const std::vector<std::string>& words) {
  if (words.size() == 6 && words[0] == "draw") {
    print_draw({std::stod(words[1]), std::stod(words[2])}, std::stoul(words[3]), std::stoul(words[4]),
               std::stoul(words[5]));
  } else if ((words.size() == 2 || words.size() == 3) && words[0] == "fit") {
    print_fit(std::stoi(words[1]), words.size() == 3 ? std::optional(std::stod(words[2])) : std::nullopt);
  } else {
    throw std::invalid_argument("use bench/binpacking/study.pl, which calls this program");
  }
  std::cout << ".\n";
}

}  // namespace
}  // namespace trompo::study

int main(int count, char** arguments) {
  try {
    trompo::study::run({arguments + 1, arguments + count});
    return 0;
  } catch (const std::exception& error) {
    std::cerr << "bench_weibull: " << error.what() << '\n';
    return 2;
  }
}
