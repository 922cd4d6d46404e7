#pragma once
#include <span>
#include <vector>

#include "native/algorithms/theta_tree.hpp"

namespace trompo {

/// The filtering rules of a unary resource with transition times, for one direction of time; the other direction is the
/// same rules on mirrored activities and reversed tables. An object is only scratch space.
///
/// Only present activities narrow others. A rule narrows the bounds of present and optional activities alike, and says
/// that one cannot run by leaving it no start time. Each activity must have one when a rule begins.
///
/// Complexity: O(n log n) for each rule on sets.
/// Reference:  Van Cauwelaert, Dejemeppe and Schaus, on the unary resource with transition times, section 3.
class UnaryRules {
 public:
  using Rule = void (UnaryRules::*)(std::span<Activity>, const TransitionTables&);

  /// The precedence graph: an activity that cannot come before another follows it, by their own transition time. This
  /// rule alone decides fixed schedules. It takes O(n log n) plus the pairs that lie close together, O(n^2) at worst.
  void follow_precedences(std::span<Activity> activities, const TransitionTables& tables);

  /// The activities that must be over by some time cannot all be.
  void check_overload(std::span<Activity> activities, const TransitionTables& tables);

  /// An activity follows the set of those that must start before it can end.
  void detect_precedences(std::span<Activity> activities, const TransitionTables& tables);

  /// An activity that cannot follow a whole set precedes one of its members.
  void not_last(std::span<Activity> activities, const TransitionTables& tables);

  /// An activity that would overload a set follows all of it.
  void find_edges(std::span<Activity> activities, const TransitionTables& tables);

 private:
  template <class Key>
  void sort_by(std::span<const Activity> activities, Presence least, Key key, std::vector<int>& order);
  void reset_tree(std::span<const Activity> activities, const TransitionTables& tables, bool with_grey);
  template <class Ask>
  void ask_without(int activity, Ask ask);
  void raise_starts(std::span<Activity> activities);

  ThetaTree tree_;
  std::vector<std::pair<Time, int>> keyed_;
  std::vector<int> by_start_;
  std::vector<int> targets_;
  std::vector<int> sources_;
  std::vector<Time> latest_end_so_far_;
  /// New earliest starts wait here until the tree is done with the old ones.
  std::vector<std::pair<int, Time>> later_starts_;
};

}  // namespace trompo
