// How the time of one propagation grows with the size of a constraint. See docs/results/propagators.md.
//
//   cmake --build build --target bench_growth && build/bench_growth [SIZE...]
//
// Each case is brought to its fixpoint. One variable is then narrowed in a copy, and the propagation that follows is
// timed, in microseconds. A small size gets many cases, or the processor would learn the branches of one by heart. The
// slope is that of log time against log size.
#include <algorithm>
#include <cmath>
#include <ctime>
#include <iomanip>
#include <iostream>
#include <random>
#include <string>

#include "native/engines/gecode/filter.hpp"
#include "native/model/model.hpp"

namespace trompo {
namespace {

/// A model, and the narrowing that wakes its constraint.
struct GrowthCase {
  Model model;
  Var changed{};
  Domain kept;
};

std::int64_t draw_below(std::int64_t limit, std::mt19937_64& random) {
  return static_cast<std::int64_t>(random() % static_cast<std::uint64_t>(limit));
}

SharedMatrix random_transitions(int families, std::mt19937_64& random) {
  Matrix times(families);
  for (int from = 0; from < families; ++from) {
    for (int to = 0; to < families; ++to) times[from].emplace_back(from == to ? 0 : 1 + draw_below(9, random));
  }
  return std::make_shared<const Matrix>(std::move(times));
}

/// The middle of a search: around a hidden schedule, a third of the activities are fixed, a third have a little room,
/// and a third may run anywhere, of which half are optional.
GrowthCase unary_case(int size, int families, TransitionFiltering filtering, std::mt19937_64& random) {
  constexpr std::int64_t kPitch = 40;
  GrowthCase result;
  UnaryResource resource{.transitions = random_transitions(families, random), .filtering = filtering};
  const std::int64_t horizon = kPitch * (size + 3);
  for (int i = 0; i < size; ++i) {
    const std::int64_t planned = kPitch * (i + 2);
    const std::array<std::int64_t, 3> rooms = {0, kPitch, horizon};
    const std::int64_t room = draw_below(rooms.at(i % 3) + 1, random);
    const Domain window(std::max<std::int64_t>(0, planned - room), std::min(horizon, planned + room));
    resource.starts.push_back(result.model.new_variable(i == 0 ? Domain(0, horizon) : window));
    resource.durations.emplace_back(1 + draw_below(20, random));
    resource.families.emplace_back(1 + draw_below(families, random));
    resource.presences.push_back(result.model.new_variable(Domain(i % 6 == 5 ? 0 : 1, 1)));
  }
  result.changed = resource.starts.front();
  result.kept = Domain(1, horizon);
  result.model.add(std::move(resource));
  return result;
}

/// As many slots as items, at prices 1, 2, ... With `tight`, the total is held so near its least value that the
/// filtering visits every value of every item; otherwise only the bound has work to do.
GrowthCase resource_cost_case(int size, bool tight) {
  GrowthCase result;
  ResourceCostAllDifferent plan;
  std::int64_t least = 0;
  for (int i = 0; i < size; ++i) {
    const std::int64_t consumption = i < size / 2 ? 2 : 1;
    plan.slots.push_back(result.model.new_variable(Domain(0, size - 1)));
    plan.consumptions.emplace_back(consumption);
    plan.prices.emplace_back(i + 1);
    least += consumption * (i + 1);
  }
  const std::int64_t most = 2 * least;
  plan.total = result.model.new_variable(Domain(0, most));
  result.changed = tight ? plan.total : plan.slots.front();
  result.kept = tight ? Domain(0, least + size / 4) : Domain(1, size - 1);
  result.model.add(std::move(plan));
  return result;
}

/// The demand is the most that the widest window allows, which is when the filtering makes all its passes. The windows
/// grow with the sequence, to show that their length costs nothing.
GrowthCase sequence_case(int size, int limits) {
  GrowthCase result;
  AtMostSeqCard sequence;
  for (int i = 0; i < size; ++i) sequence.slots.push_back(result.model.new_variable(Domain(0, 1)));
  const int window = size / 5;
  const int capacity = window / 4;
  for (int k = 0; k < limits; ++k) {
    sequence.windows.emplace_back(window - 2 * k);
    sequence.capacities.emplace_back(k == 0 ? capacity : capacity + 1);
  }
  sequence.demand = 5 * capacity + std::min(capacity, size % 5);
  result.changed = sequence.slots[size / 2];
  result.kept = Domain(0, 0);
  result.model.add(std::move(sequence));
  return result;
}

double processor_microseconds() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) * 1e6 + static_cast<double>(now.tv_nsec) / 1e3;
}

void propagate_to_open_fixpoint(GecodeFilter& filter) {
  if (filter.propagate() != GecodeFilter::Result::kStable) throw std::logic_error("a case has no open fixpoint");
}

/// The mean time of the cases, in the median of five rounds.
double microseconds_each(const std::vector<GrowthCase>& cases) {
  std::array<double, 5> rounds{};
  std::vector<std::unique_ptr<GecodeFilter>> roots;
  for (const GrowthCase& problem : cases) {
    roots.push_back(GecodeFilter::build(problem.model, {}));
    propagate_to_open_fixpoint(*roots.back());
  }
  for (double& round : rounds) {
    for (std::size_t k = 0; k < cases.size(); ++k) {
      const std::unique_ptr<GecodeFilter> copy = roots[k]->clone();
      copy->keep_values(cases[k].changed, cases[k].kept);
      const double start = processor_microseconds();
      propagate_to_open_fixpoint(*copy);
      round += processor_microseconds() - start;
    }
  }
  std::ranges::sort(rounds);
  return rounds[rounds.size() / 2] / static_cast<double>(cases.size());
}

void print_growth(const std::vector<int>& sizes) {
  std::cout << std::fixed << "| Case | Claim |";
  for (const int size : sizes) std::cout << " n = " << size << " |";
  std::cout << " Slope |\n|---|---|";
  for (std::size_t column = 0; column <= sizes.size(); ++column) std::cout << "--:|";
  std::cout << '\n';

  const auto row = [&](std::string_view name, std::string_view claim, auto make_case, auto&&... settings) {
    std::cout << "| " << name << " | " << claim << " |" << std::setprecision(1);
    std::vector<double> times;
    for (const int size : sizes) {
      std::vector<GrowthCase> cases;
      for (int items = 0; items < sizes.back(); items += size) cases.push_back(make_case(size, settings...));
      times.push_back(microseconds_each(cases));
      std::cout << ' ' << times.back() << " |" << std::flush;
    }
    const double slope = std::log(times.back() / times.front()) / std::log(1.0 * sizes.back() / sizes.front());
    std::cout << ' ' << std::setprecision(2) << slope << " |\n";
  };
  std::mt19937_64 random(sizes.back());
  row("unary resource, `vilim`", "n log n", unary_case, 8, TransitionFiltering::kVilim, random);
  row("unary resource, `activities`", "n log n", unary_case, 8, TransitionFiltering::kActivities, random);
  row("unary resource, 8 families", "n log n", unary_case, 8, TransitionFiltering::kFamilies, random);
  row("unary resource, 100 families", "n log n", unary_case, 100, TransitionFiltering::kFamilies, random);
  row("resource cost, bound", "n + m", resource_cost_case, false);
  row("resource cost, filtering", "n m", resource_cost_case, true);
  row("AtMostSeqCard", "n", sequence_case, 1);
  row("AtMostSeqCard, 4 windows", "4 n", sequence_case, 4);
}

std::vector<int> sizes_from(const std::vector<std::string>& words) {
  if (words.empty()) return {100, 1'000, 10'000};
  std::vector<int> sizes;
  for (const std::string& word : words) {
    const bool is_number = !word.empty() && word.size() <= 5 && word.find_first_not_of("0123456789") == word.npos;
    sizes.push_back(is_number ? std::stoi(word) : 0);
  }
  std::ranges::sort(sizes);
  if (sizes.front() < 50 || sizes.back() > 20'000 || sizes.front() == sizes.back()) {
    throw std::invalid_argument("give two or more different sizes from 50 to 20000");
  }
  return sizes;
}

}  // namespace
}  // namespace trompo

int main(int count, char** arguments) {
  try {
    trompo::print_growth(trompo::sizes_from({arguments + 1, arguments + count}));
    return 0;
  } catch (const std::exception& error) {
    std::cerr << "bench_growth: " << error.what() << '\n';
    return 2;
  }
}
