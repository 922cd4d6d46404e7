#pragma once
#include <span>
#include <vector>

#include "native/algorithms/activity.hpp"
#include "native/algorithms/transition_tables.hpp"

namespace trompo {

/// Filters a unary resource with transition times, families and optional activities, in both directions of time. It
/// holds only what is known in advance, so copies of a solver and their threads can share one.
///
/// Consistency: the fixpoint of the rules in unary_rules.hpp; bounds consistency is NP-hard.
/// Complexity:  O(n log n) for each call, plus the pairs of activities that lie close together.
class UnaryFilter {
 public:
  /// From the most news to the least.
  enum class Result : std::uint8_t { kFailed, kNarrowed, kStable };

  /// Reads all but the variables of `resource`. Its durations and transition times must fit 32 bits.
  explicit UnaryFilter(const UnaryResource& resource);

  /// The activities to pass to `narrow`, once their bounds and presences are set. Their durations and families may
  /// differ from the description's; their starts mean the same.
  const std::vector<Activity>& activities() const { return activities_; }

  /// Applies the rules, cheapest first, until one narrows something. Only `kStable` is a fixpoint. An optional activity
  /// with no start time left becomes absent.
  Result narrow(std::span<Activity> activities) const;

 private:
  std::vector<Activity> activities_;
  TransitionTables forward_;
  TransitionTables backward_;
};

}  // namespace trompo
