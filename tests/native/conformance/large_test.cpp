// The kernel's propagators on constraints too large to enumerate: sets of several words, domains held as bit sets and
// as ranges, and sizes that Gecode is not given.
#include <gtest/gtest.h>

#include "native/engines/gecode/filter.hpp"
#include "native/engines/gecode/search_space.hpp"
#include "native/engines/kernel/kernel_space.hpp"
#include "tests/native/conformance/nodes.hpp"
#include "tests/native/conformance/planter.hpp"
#include "tests/native/oracle/oracle.hpp"

namespace trompo::testing {
namespace {

/// Most have a few values that are `unit` apart, and some have an interval over all of those. The variables of every
/// second block of values keep to that block, so that there are Hall sets.
Vars differing(Planter& p, int unit) {
  constexpr int kBlock = 4;
  const int count = p.between(70, 140);
  Vars variables;
  for (const int value : p.permutation(count)) {
    const int block = (value - 1) / kBlock;
    Domain others = p.some(p.between(1, 3), count + 3, unit);
    if (block % 2 == 0) others = p.some(3, kBlock, unit).shifted(block * kBlock * unit);
    if (p.between(1, 30) == 1) others = {1, count * unit};
    variables.push_back(p.variable(value * unit, others));
  }
  return variables;
}

Constraint dense_all_different(Planter& p) { return AllDifferent{differing(p, 1), {}, Consistency::kDomain}; }

Constraint scattered_all_different(Planter& p) { return AllDifferent{differing(p, 80), {}, Consistency::kDomain}; }

Constraint shifted_all_different(Planter& p) {
  AllDifferent different{differing(p, 2), {}, Consistency::kDomain};
  for (const Var x : different.variables) {
    different.offsets.emplace_back(p.between(-100, 100));
    p.model.domains[index_of(x)] = p.model.domain(x).shifted(-different.offsets.back());
    p.solution[index_of(x)] -= different.offsets.back();
  }
  return different;
}

Constraint all_different_except_0(Planter& p) {
  Vars variables = differing(p, 1);
  for (int i = 0; i < 10; ++i) variables.push_back(p.variable(0, p.some(2, 70)));
  return AllDifferentExceptZero{variables, Consistency::kDomain};
}

Constraint inverse(Planter& p) {
  const int count = p.between(65, 130);
  Vars forward;
  for (const int place : p.permutation(count)) forward.push_back(p.variable(place, p.some(3, count)));
  return Inverse{forward, p.inverse_of(forward), Consistency::kDomain};
}

Constraint table(Planter& p) {
  Matrix rows(700);
  for (Integers& row : rows) row = {p.between(1, 5), p.between(1, 200), 1000 * p.between(1, 30), p.between(1, 9)};
  Vars variables;
  for (const Integer& value : rows.back()) variables.push_back(p.variable(value, {0, 30'000}));
  return Table{variables, std::make_shared<const Matrix>(rows)};
}

Constraint element(Planter& p) {
  Vars items;
  while (items.size() < 150) items.push_back(p.variable(p.between(1, 300), p.some(2, 300)));
  const int index = p.between(1, 150);
  return Element{p.variable(index, {0, 200}), items, p.variable(p.value(items[index - 1]), {0, 400})};
}

/// Places have a few successors nearby on the tour, so that removing arcs soon cuts the graph.
Constraint circuit(Planter& p, Consistency consistency) {
  const std::vector<int> tour = p.tour(p.between(65, 140));
  Vars successors;
  for (const int next : tour) {
    Integers others;
    for (int place = next, step = 1; step < std::ssize(tour); ++step) {
      place = tour[place - 1];
      if (std::min<int>(step, std::ssize(tour) - step) <= 4 && p.between(1, 3) > 1) others.emplace_back(place);
    }
    successors.push_back(p.variable(next, Domain::of_values(others)));
  }
  return Circuit{successors, consistency};
}
Constraint circuit_by_values(Planter& p) { return circuit(p, Consistency::kValue); }
Constraint circuit_by_domains(Planter& p) { return circuit(p, Consistency::kDomain); }

Constraint bin_packing(Planter& p) {
  constexpr int kItems = 720;
  constexpr int kBins = 140;
  BinPacking packing;
  for (int item = 0; item < kItems; ++item) {
    packing.bins.push_back(p.variable(p.between(1, kBins), item % 6 == 0 ? p.some(3, kBins) : Domain()));
    packing.sizes.emplace_back(p.between(0, 9));
  }
  packing.loads = p.loads_of(packing.bins, packing.sizes, kBins, 6);
  EXPECT_FALSE(fits_gecode(packing, [&](Var x) { return p.model.domain(x); }));
  return packing;
}

/// The tasks are planted one after another in three rows, each of which is two units high.
Constraint cumulative(Planter& p, int longest) {
  Cumulative tasks{.capacity = p.variable(6, {4, 6})};
  for (int row = 0; row < 3; ++row) {
    for (int time = 0, count = 0; count < 8; ++count) {
      const int duration = p.between(1, longest);
      const int reach = p.between(0, 1) == 0 ? longest / 2 : 5 * longest;
      tasks.starts.push_back(p.variable(time, {time - p.between(0, reach), time + p.between(0, reach)}));
      tasks.durations.push_back(p.variable(duration, {duration, duration + p.between(0, 1)}));
      tasks.usages.push_back(p.variable(2, {2, p.between(2, 3)}));
      tasks.presences.push_back(p.variable(1, p.between(0, 4) == 0 ? Domain(0, 1) : Domain()));
      time += duration;
    }
  }
  return tasks;
}
Constraint cumulative_on_bit_sets(Planter& p) { return cumulative(p, 40); }
Constraint cumulative_on_ranges(Planter& p) { return cumulative(p, 1'000'000); }

Constraint rectangles(Planter& p) {
  constexpr int kCell = 30;
  DisjointRectangles all;
  const auto place = [&](Vars& starts, Vars& lengths, int cell) {
    const int length = p.between(kCell - 5, kCell);
    starts.push_back(p.variable(cell * kCell, {(cell - p.between(0, 2)) * kCell, (cell + p.between(0, 2)) * kCell}));
    lengths.push_back(p.variable(length, {length - p.between(0, 1), length}));
  };
  for (int cell = 0; cell < 20; ++cell) {
    place(all.lefts, all.widths, cell % 5);
    place(all.bottoms, all.heights, cell / 5);
  }
  return all;
}

struct Shape {
  std::string_view name;
  Constraint (*plant)(Planter&);
  /// Gecode and the kernel are both domain consistent, so they must agree at every node.
  bool is_complete = false;
};

const std::array kShapes{Shape{"dense_all_different", dense_all_different, true},
                         Shape{"scattered_all_different", scattered_all_different, true},
                         Shape{"shifted_all_different", shifted_all_different, true},
                         Shape{"all_different_except_0", all_different_except_0, true},
                         Shape{"inverse", inverse, true},
                         Shape{"table", table, true},
                         Shape{"element", element, true},
                         Shape{"circuit_by_values", circuit_by_values},
                         Shape{"circuit_by_domains", circuit_by_domains},
                         Shape{"bin_packing", bin_packing},
                         Shape{"cumulative_on_bit_sets", cumulative_on_bit_sets},
                         Shape{"cumulative_on_ranges", cumulative_on_ranges},
                         Shape{"rectangles", rectangles}};

/// Goes down to the planted solution, and on the way makes random detours from which it backtracks.
class Dive {
 public:
  Dive(const Shape& shape, unsigned seed) : planter_(seed) {
    planter_.model.add(shape.plant(planter_));
    promises_ = promises_of(planter_.model.constraints[0]);
    space_ = make_kernel_space(planter_.model, {}, /*rewrites=*/false);
    if (shape.is_complete) twin_ = make_gecode_space(planter_.model, {});
  }

  void run() {
    ASSERT_TRUE(is_solution(planter_.model, planter_.solution));
    ASSERT_TRUE(space_->propagate() && (!twin_ || twin_->propagate()));
    for (Box box = checked_box(); !::testing::Test::HasFailure(); box = checked_box()) {
      ASSERT_TRUE(contains(box, planter_.solution));
      if (open_variables(box).empty()) return;
      detour(box);
      const auto [x, part] = random_choice(box);
      const Integer& planted = planter_.value(x);
      ASSERT_TRUE(narrow(x, part.contains(planted) ? part : box[index_of(x)].without(part)));
    }
  }

 private:
  static constexpr int kLongestDetour = 4;

  std::pair<Var, Domain> random_choice(const Box& box) {
    const Vars open = open_variables(box);
    const Var x = open[planter_.random() % open.size()];
    return {x, random_part(box[index_of(x)], planter_.random)};
  }

  bool narrow(Var x, const Domain& part) {
    const bool is_alive = narrow_to(*space_, x, part);
    EXPECT_TRUE(!twin_ || narrow_to(*twin_, x, part) == is_alive);
    return is_alive;
  }

  void detour(Box box) {
    space_->save();
    if (twin_) twin_->save();
    for (int left = planter_.between(0, kLongestDetour); left > 0 && !open_variables(box).empty(); --left) {
      const auto [x, part] = random_choice(box);
      if (!narrow(x, part) || ::testing::Test::HasFailure()) break;
      box = checked_box();
    }
    space_->restore(0, true);
    if (twin_) twin_->restore(0, true);
  }

  Box checked_box() {
    Box box = box_of(*space_, planter_.solution.size());
    EXPECT_TRUE(!twin_ || box == box_of(*twin_, box.size()));
    for (const Promise& promise : promises_) EXPECT_TRUE(!promise.rule || promise.rule(box)) << promise.name;
    EXPECT_TRUE(!open_variables(box).empty() || is_solution(planter_.model, least_values(box)));
    return box;
  }

  Planter planter_;
  std::vector<Promise> promises_;
  std::unique_ptr<SearchSpace> space_;
  std::unique_ptr<SearchSpace> twin_;
};

class LargeConstraint : public ::testing::TestWithParam<std::size_t> {};
INSTANTIATE_TEST_SUITE_P(Planted, LargeConstraint, ::testing::Range<std::size_t>(0, kShapes.size()),
                         [](const auto& index) { return std::string(kShapes[index.param].name); });

TEST_P(LargeConstraint, KeepsItsSolutionAndItsPromises) {
  // A dive costs about as much as this many samples of the catalogue.
  constexpr unsigned kCasesInADive = 50;
  for (unsigned seed = 0; seed * kCasesInADive < cases_or(100) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Dive(kShapes[GetParam()], seed).run();
  }
}

}  // namespace
}  // namespace trompo::testing
