#include "native/algorithms/unary_filter.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <optional>
#include <random>

#include "native/algorithms/unary_rules.hpp"

namespace trompo {
namespace {

using Filtering = TransitionFiltering;
using Activities = std::vector<Activity>;

constexpr Filtering kAllFilterings[] = {Filtering::kPairwise, Filtering::kVilim, Filtering::kActivities,
                                        Filtering::kFamilies};

/// The activities at the filter's fixpoint; nothing on failure.
std::optional<Activities> unary_fixpoint(const Activities& given, const Matrix& transitions, Filtering filtering) {
  UnaryResource resource{.transitions = std::make_shared<const Matrix>(transitions), .filtering = filtering};
  for (const Activity& activity : given) {
    resource.durations.emplace_back(activity.duration);
    resource.families.emplace_back(activity.family + 1);
  }
  const UnaryFilter filter(resource);
  Activities activities = filter.activities();
  for (std::size_t i = 0; i < given.size(); ++i) {
    activities[i].earliest_start = given[i].earliest_start;
    activities[i].latest_start = given[i].latest_start;
    activities[i].presence = given[i].presence;
  }
  while (true) {
    const UnaryFilter::Result result = filter.narrow(activities);
    if (result == UnaryFilter::Result::kFailed) return std::nullopt;
    if (result == UnaryFilter::Result::kStable) return activities;
  }
}

Matrix uniform_transitions(int families, int time) {
  Matrix matrix(families, Integers(families, time));
  for (int family = 0; family < families; ++family) matrix[family][family] = 0;
  return matrix;
}

// The paper gives the time windows of examples 1 to 3 in drawings. These agree with every number in its text.
TEST(UnaryFilter, ExampleOneAConditionalBoundShowsThatAnActivityIsAbsent) {
  const Activities activities = {{0, 2, 1}, {0, 8, 8}, {6, 11, 3, 0, Presence::kOptional}, {9, 11, 3}};
  const TransitionTables tables(TransitionGraph(1, {0}), {0, 0, 0, 0}, Filtering::kFamilies);
  UnaryRules rules;
  Activities narrowed = activities;
  rules.check_overload(narrowed, tables);
  EXPECT_EQ(narrowed[2].earliest_start, 6);
  rules.detect_precedences(narrowed, tables);
  EXPECT_EQ(narrowed[2].earliest_start, 9);
  rules.check_overload(narrowed, tables);
  EXPECT_GT(narrowed[2].earliest_start, narrowed[2].latest_start);
  EXPECT_EQ(unary_fixpoint(activities, {{0}}, Filtering::kFamilies).value()[2].presence, Presence::kAbsent);
}

const Activities kThreeFamilies = {{0, 11, 5, 0}, {0, 12, 5, 1}, {0, 13, 3, 2}};

TEST(UnaryFilter, ExampleTwoTransitionsShowAnOverload) {
  EXPECT_TRUE(unary_fixpoint(kThreeFamilies, uniform_transitions(3, 3), Filtering::kVilim));
  EXPECT_FALSE(unary_fixpoint(kThreeFamilies, uniform_transitions(3, 3), Filtering::kActivities));
  EXPECT_FALSE(unary_fixpoint(kThreeFamilies, uniform_transitions(3, 3), Filtering::kFamilies));
}

TEST(UnaryFilter, ExampleThreeOnlyFamiliesShowItWhenTheMatrixIsSparse) {
  Activities activities = kThreeFamilies;
  activities.insert(activities.end(), 3, {50, 100, 5, 0});
  EXPECT_TRUE(unary_fixpoint(activities, uniform_transitions(3, 3), Filtering::kActivities));
  EXPECT_FALSE(unary_fixpoint(activities, uniform_transitions(3, 3), Filtering::kFamilies));
}

class FigureSix : public testing::Test {
 protected:
  FigureSix() {
    tree.reset(activities, by_start, tables, /*with_grey=*/true);
    tree.fill(by_start);
  }
  const Activities activities = {{0, 100, 10, 0}, {15, 100, 10, 1}, {25, 100, 20, 2}, {30, 100, 25, 2}};
  const std::vector<int> by_start = {0, 1, 2, 3};
  TransitionTables tables{TransitionGraph(3, {0, 10, 15, 5, 0, 10, 5, 15, 0}), {0, 1, 2, 2}, Filtering::kFamilies};
  ThetaTree tree;
};

TEST_F(FigureSix, ExampleFourTheThetaTree) {
  EXPECT_EQ(tables.by_count, (PathBounds{0, 0, 5, 15}));
  EXPECT_EQ(tree.recurrence_end(), 75);
  EXPECT_EQ(tree.earliest_end(), 80);
}

TEST_F(FigureSix, ExampleFiveTheThetaLambdaTree) {
  tree.make_grey(1);
  tree.make_grey(3);
  EXPECT_EQ(tree.earliest_end_with_grey().end, 70);
  EXPECT_EQ(tree.earliest_end_with_grey().activity, 3);
}

TEST(UnaryFilter, CountsEveryOneOfManyFamilies) {
  constexpr int kFamilies = 150;
  const auto fits = [&](Time horizon) {
    Activities activities;
    for (int i = 0; i < 2 * kFamilies; ++i) activities.push_back({0, horizon - 1, 1, i % kFamilies});
    return unary_fixpoint(activities, uniform_transitions(kFamilies, 3), Filtering::kFamilies).has_value();
  };
  constexpr Time kShortest = 2 * kFamilies + 3 * (kFamilies - 1);
  EXPECT_TRUE(fits(kShortest));
  EXPECT_FALSE(fits(kShortest - 1));
}

TEST(UnaryFilter, CountsTransitionsWithinAFamily) {
  EXPECT_TRUE(unary_fixpoint(Activities(4, {0, 15, 2}), {{3}}, Filtering::kFamilies));
  EXPECT_FALSE(unary_fixpoint(Activities(4, {0, 14, 2}), {{3}}, Filtering::kFamilies));
}

TEST(UnaryFilter, AllowsInstantsThatPrecedeEachOtherInACircle) {
  const Activities activities = {{5, 5, 0, 0}, {5, 5, 0, 1}, {5, 5, 0, 2}};
  for (const Filtering filtering : kAllFilterings) {
    EXPECT_TRUE(unary_fixpoint(activities, {{0, 0, 9}, {9, 0, 0}, {0, 9, 0}}, filtering));
  }
}

struct RandomResource {
  Activities activities;
  Matrix transitions;

  RandomResource(std::mt19937& random, int size, int families) : transitions(families, Integers(families)) {
    const unsigned longest = 1 + random() % 7;
    const unsigned shortest = random() % 2;
    const bool zero_diagonal = random() % 3 != 0;
    for (int from = 0; from < families; ++from) {
      for (int to = 0; to < families; ++to) {
        transitions[from][to] = from == to && zero_diagonal ? 0 : static_cast<int>(shortest + random() % longest);
      }
    }
    const unsigned durations = 1 + random() % 5;
    for (int i = 0; i < size; ++i) {
      activities.push_back({.duration = static_cast<Time>(random() % durations),
                            .family = static_cast<int>(random() % families),
                            .presence = random() % 4 == 0 ? Presence::kOptional : Presence::kPresent});
    }
  }

  Time gap(int first, int second) const {
    return activities[first].duration + transitions[activities[first].family][activities[second].family].word();
  }
};

/// Enumerates the schedules, and widens `seen` to the starts that each activity has in one where it is present.
class ScheduleEnumeration {
 public:
  explicit ScheduleEnumeration(const RandomResource& resource)
      : seen(resource.activities.size(), {kEndOfTime, -kEndOfTime}), resource_(resource) {
    extend(0);
  }
  Activities seen;
  bool solvable = false;

 private:
  void extend(int next) {
    if (next == std::ssize(seen)) {
      solvable = true;
      for (const auto& [i, start] : placed_) {
        seen[i] = {std::min(seen[i].earliest_start, start), std::max(seen[i].latest_start, start)};
      }
      return;
    }
    const Activity& activity = resource_.activities[next];
    if (!activity.is_present()) extend(next + 1);
    for (Time start = activity.earliest_start; start <= activity.latest_start; ++start) {
      const auto apart = [&](const std::pair<int, Time>& other) {
        return start + resource_.gap(next, other.first) <= other.second ||
               other.second + resource_.gap(other.first, next) <= start;
      };
      if (!std::all_of(placed_.begin(), placed_.end(), apart)) continue;
      placed_.emplace_back(next, start);
      extend(next + 1);
      placed_.pop_back();
    }
  }
  const RandomResource& resource_;
  std::vector<std::pair<int, Time>> placed_;
};

bool keeps_starts(const Activity& narrowed, Time earliest, Time latest) {
  return narrowed.presence != Presence::kAbsent && narrowed.earliest_start <= earliest &&
         latest <= narrowed.latest_start;
}

TEST(UnaryFilter, KeepsEveryScheduleAndDecidesFixedOnes) {
  std::mt19937 random(1);
  for (int round = 0; round < 2000; ++round) {
    RandomResource resource(random, 2 + random() % 4, 1 + random() % 4);
    const bool fixed = round % 4 == 0;
    for (Activity& activity : resource.activities) {
      activity.earliest_start = static_cast<Time>(random() % (fixed ? 16 : 8)) - 3;
      activity.latest_start = activity.earliest_start + (fixed ? 0 : random() % 11);
    }
    const ScheduleEnumeration truth(resource);
    for (const Filtering filtering : kAllFilterings) {
      const std::optional<Activities> narrowed = unary_fixpoint(resource.activities, resource.transitions, filtering);
      if (truth.solvable || fixed) {
        ASSERT_EQ(narrowed.has_value(), truth.solvable) << round;
      }
      for (std::size_t i = 0; narrowed && i < truth.seen.size(); ++i) {
        const Activity& seen = truth.seen[i];
        if (seen.earliest_start > seen.latest_start) continue;
        ASSERT_TRUE(keeps_starts((*narrowed)[i], seen.earliest_start, seen.latest_start)) << round;
      }
    }
  }
}

// Enumeration cannot reach the sizes at which the exact tables give way to bounds, so a tight schedule is planted.
TEST(UnaryFilter, KeepsAPlantedScheduleWithManyFamilies) {
  std::mt19937 random(2);
  for (int round = 0; round < 200; ++round) {
    const int size = round % 50 == 0 ? 260 : 12 + random() % 20;
    RandomResource resource(random, size, 11 + random() % (3 * size));
    std::vector<Time> starts(size);
    for (int i = 0; i < size; ++i) {
      for (int before = 0; before < i; ++before)
        starts[i] = std::max(starts[i], starts[before] + resource.gap(before, i));
      resource.activities[i].earliest_start = std::max<Time>(0, starts[i] - static_cast<Time>(random() % 15));
      resource.activities[i].latest_start = starts[i] + random() % 15;
    }
    for (const Filtering filtering : {Filtering::kActivities, Filtering::kFamilies}) {
      const std::optional<Activities> narrowed = unary_fixpoint(resource.activities, resource.transitions, filtering);
      ASSERT_TRUE(narrowed) << round;
      for (int i = 0; i < size; ++i) ASSERT_TRUE(keeps_starts((*narrowed)[i], starts[i], starts[i])) << round;
    }
  }
}

/// The rules of section 3.1 without transition times, stated on one set of present activities and one other activity.
bool vilim_rules_hold(const Activities& all, unsigned set, const Activity& other) {
  Time start = kEndOfTime;
  Time work = 0;
  Time deadline = -kEndOfTime;
  Time last_start = -kEndOfTime;
  for (std::size_t i = 0; i < all.size(); ++i) {
    if ((set >> i & 1) == 0) continue;
    if (!all[i].is_present()) return true;
    start = std::min(start, all[i].earliest_start);
    work += all[i].duration;
    deadline = std::max(deadline, all[i].latest_end());
    last_start = std::max(last_start, all[i].latest_start);
  }
  const Time end_with_other = std::min(start, other.earliest_start) + work + other.duration;
  const bool must_follow = other.earliest_end() > last_start || end_with_other > deadline;
  return end_with_other <= std::max(deadline, other.latest_end()) &&
         (!must_follow || other.earliest_start >= start + work) &&
         (start + work <= other.latest_start || other.latest_end() <= last_start);
}

TEST(UnaryFilter, ReachesTheFixpointOfEachRuleOnEverySubsetInBothDirections) {
  std::mt19937 random(3);
  int fixpoints = 0;
  for (int round = 0; round < 600; ++round) {
    constexpr int kSize = 6;
    RandomResource resource(random, kSize, 2);
    for (Activity& activity : resource.activities) {
      activity.duration = 1 + random() % 6;
      activity.earliest_start = random() % 12;
      activity.latest_start = activity.earliest_start + random() % 24;
    }
    const Filtering filtering = kAllFilterings[1 + round % 3];
    std::optional<Activities> narrowed =
        unary_fixpoint(resource.activities, uniform_transitions(2, round % 2), filtering);
    if (!narrowed) continue;
    ++fixpoints;
    for (int direction = 0; direction < 2; ++direction) {
      for (Activity& activity : *narrowed) activity = activity.mirrored();
      for (int i = 0; i < kSize; ++i) {
        if ((*narrowed)[i].presence == Presence::kAbsent) continue;
        for (unsigned set = 1; set < 1U << kSize; ++set) {
          ASSERT_TRUE((set >> i & 1) != 0 || vilim_rules_hold(*narrowed, set, (*narrowed)[i])) << round;
        }
      }
    }
  }
  EXPECT_GT(fixpoints, 200);
}

}  // namespace
}  // namespace trompo
