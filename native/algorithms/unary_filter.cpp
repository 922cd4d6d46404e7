#include "native/algorithms/unary_filter.hpp"

#include <algorithm>

#include "native/algorithms/unary_rules.hpp"

namespace trompo {
namespace {

using Result = UnaryFilter::Result;

/// Fills `activities` and tabulates their transitions, with the families that have no activity left out.
TransitionTables tabulate_resource(const UnaryResource& resource, std::vector<Activity>& activities) {
  const Matrix& matrix = *resource.transitions;
  std::vector<int> used;
  std::vector<int> number_of(matrix.size(), -1);
  std::vector<int> family_of;
  for (const Integer& family : resource.families) {
    const int row = family.to_int() - 1;
    if (number_of[row] < 0) {
      number_of[row] = static_cast<int>(used.size());
      used.push_back(row);
    }
    family_of.push_back(number_of[row]);
  }

  // Counting families misses the transitions within one. The time that always follows an activity can be moved into
  // its duration, where it is counted; with a zero diagonal there is none.
  std::vector<Time> times;
  std::vector<Time> always_after;
  for (const int from : used) {
    Time least = resource.filtering == TransitionFiltering::kFamilies ? kEndOfTime : 0;
    for (const int to : used) least = std::min(least, matrix[from][to].word());
    for (const int to : used) times.push_back(matrix[from][to].word() - least);
    always_after.push_back(least);
  }
  for (std::size_t i = 0; i < family_of.size(); ++i) {
    activities.push_back(
        {.duration = resource.durations[i].word() + always_after[family_of[i]], .family = family_of[i]});
  }
  return {TransitionGraph(static_cast<int>(used.size()), std::move(times)), family_of, resource.filtering};
}

/// Deals with an activity that has no start time left. False if it is present.
bool drop_if_empty(Activity& activity) {
  if (activity.earliest_start <= activity.latest_start) return true;
  if (activity.is_present()) return false;
  activity.presence = Presence::kAbsent;
  return true;
}

/// Applies one rule to a copy of the activities, mirrored if `backwards`, and brings back what it found.
Result apply_unary_rule(UnaryRules::Rule rule, std::span<Activity> activities, const TransitionTables& tables,
                        bool backwards) {
  thread_local UnaryRules rules;
  thread_local std::vector<Activity> copies;
  const auto turned = [&](const Activity& activity) { return backwards ? activity.mirrored() : activity; };
  copies.resize(activities.size());
  std::ranges::transform(activities, copies.begin(), turned);
  (rules.*rule)(copies, tables);

  Result result = Result::kStable;
  auto copy = copies.begin();
  for (Activity& activity : activities) {
    const Activity found = turned(*copy++);
    if (found.earliest_start == activity.earliest_start && found.latest_start == activity.latest_start) continue;
    activity = found;
    if (!drop_if_empty(activity)) return Result::kFailed;
    result = Result::kNarrowed;
  }
  return result;
}

}  // namespace

UnaryFilter::UnaryFilter(const UnaryResource& resource)
    : forward_(tabulate_resource(resource, activities_)), backward_(forward_.reversed()) {}

Result UnaryFilter::narrow(std::span<Activity> activities) const {
  if (!std::ranges::all_of(activities, drop_if_empty)) return Result::kFailed;
  const auto both_ways = [&](UnaryRules::Rule rule) {
    const Result forward = apply_unary_rule(rule, activities, forward_, /*backwards=*/false);
    if (forward == Result::kFailed) return forward;
    return std::min(forward, apply_unary_rule(rule, activities, backward_, /*backwards=*/true));
  };

  Result result = both_ways(&UnaryRules::follow_precedences);
  if (result != Result::kStable || forward_.filtering == TransitionFiltering::kPairwise) return result;

  // Edge finding checks the present activities for overload as it goes.
  const auto is_optional = [](const Activity& activity) { return activity.presence == Presence::kOptional; };
  if (std::ranges::any_of(activities, is_optional)) result = both_ways(&UnaryRules::check_overload);
  for (const UnaryRules::Rule rule :
       {&UnaryRules::detect_precedences, &UnaryRules::find_edges, &UnaryRules::not_last}) {
    if (result == Result::kStable) result = both_ways(rule);
  }
  return result;
}

}  // namespace trompo
