// With zero durations, activities at one instant may precede each other in a circle, so a schedule need not have one
// order. Each set of activities still has a chain through it, as every tournament has a path, and the rules need no
// more.
#include "native/algorithms/unary_rules.hpp"

#include <algorithm>
#include <functional>

namespace trompo {

template <class Key>
void UnaryRules::sort_by(std::span<const Activity> activities, Presence least, Key key, std::vector<int>& order) {
  keyed_.clear();
  for (int i = 0; i < std::ssize(activities); ++i) {
    if (activities[i].presence >= least) keyed_.emplace_back(std::invoke(key, activities[i]), i);
  }
  std::ranges::sort(keyed_, {}, &std::pair<Time, int>::first);
  order.clear();
  for (const auto& [time, i] : keyed_) order.push_back(i);
}

void UnaryRules::reset_tree(std::span<const Activity> activities, const TransitionTables& tables, bool with_grey) {
  sort_by(activities, Presence::kOptional, &Activity::earliest_start, by_start_);
  tree_.reset(activities, by_start_, tables, with_grey);
}

/// Calls `ask` with `activity` out of Θ, unless nothing else is in it.
template <class Ask>
void UnaryRules::ask_without(int activity, Ask ask) {
  const bool inside = tree_.is_white(activity);
  if (inside) tree_.remove(activity);
  if (!tree_.empty()) ask();
  if (inside) tree_.make_white(activity);
}

void UnaryRules::raise_starts(std::span<Activity> activities) {
  for (const auto& [i, start] : later_starts_) {
    activities[i].earliest_start = std::max(activities[i].earliest_start, start);
  }
  later_starts_.clear();
}

// Going by latest start follows the edges of the graph, so a chain is settled in one pass.
void UnaryRules::follow_precedences(std::span<Activity> activities, const TransitionTables& tables) {
  sort_by(activities, Presence::kOptional, &Activity::latest_start, targets_);
  sources_.clear();
  std::ranges::copy_if(targets_, std::back_inserter(sources_), [&](int i) { return activities[i].is_present(); });
  latest_end_so_far_.clear();

  for (const int i : targets_) {
    Activity& own = activities[i];
    // The sources before `first` end too early to matter, and those after the break start too late to be forced.
    const auto first =
        std::ranges::upper_bound(latest_end_so_far_, own.earliest_start - tables.longest_entry[own.family]);
    for (const int j : std::span(sources_).subspan(first - latest_end_so_far_.begin())) {
      const Activity& other = activities[j];
      if (own.earliest_start > own.latest_start) break;
      if (own.earliest_end() + tables.longest_exit[own.family] <= other.latest_start) break;
      if (j == i || own.earliest_end() + tables.times(own.family, other.family) <= other.latest_start) continue;
      own.earliest_start = std::max(own.earliest_start, other.earliest_end() + tables.times(other.family, own.family));
    }
    if (!own.is_present()) continue;
    if (own.earliest_start > own.latest_start) return;
    const Time before = latest_end_so_far_.empty() ? -kEndOfTime : latest_end_so_far_.back();
    latest_end_so_far_.push_back(std::max(before, own.earliest_end()));
  }
}

void UnaryRules::check_overload(std::span<Activity> activities, const TransitionTables& tables) {
  reset_tree(activities, tables, /*with_grey=*/true);
  sort_by(activities, Presence::kOptional, &Activity::latest_end, targets_);
  for (const int i : targets_) {
    const Time deadline = activities[i].latest_end();
    if (activities[i].is_present()) {
      tree_.make_white(i);
      if (tree_.earliest_end() > deadline) {
        later_starts_.emplace_back(i, kEndOfTime);
        break;
      }
    } else {
      tree_.make_grey(i);
    }
    for (auto grey = tree_.earliest_end_with_grey(); grey.end > deadline; grey = tree_.earliest_end_with_grey()) {
      later_starts_.emplace_back(grey.activity, kEndOfTime);
      tree_.remove(grey.activity);
    }
  }
  raise_starts(activities);
}

void UnaryRules::detect_precedences(std::span<Activity> activities, const TransitionTables& tables) {
  reset_tree(activities, tables, /*with_grey=*/false);
  sort_by(activities, Presence::kOptional, &Activity::earliest_end, targets_);
  sort_by(activities, Presence::kPresent, &Activity::latest_start, sources_);
  auto next = sources_.begin();
  for (const int i : targets_) {
    const Activity& own = activities[i];
    for (; next != sources_.end() && activities[*next].latest_start < own.earliest_end(); ++next) {
      tree_.make_white(*next);
    }
    ask_without(i, [&] { later_starts_.emplace_back(i, tree_.earliest_start_after(own.family)); });
  }
  raise_starts(activities);
}

void UnaryRules::not_last(std::span<Activity> activities, const TransitionTables& tables) {
  reset_tree(activities, tables, /*with_grey=*/false);
  sort_by(activities, Presence::kOptional, &Activity::latest_end, targets_);
  sort_by(activities, Presence::kPresent, &Activity::latest_start, sources_);
  // Latest starts change as we go, so the queue keeps those that it was sorted by.
  const std::vector<std::pair<Time, int>>& queue = keyed_;
  std::size_t taken = 0;
  for (const int i : targets_) {
    Activity& own = activities[i];
    for (; taken < queue.size() && queue[taken].first < own.latest_end(); ++taken) {
      tree_.make_white(queue[taken].second);
    }
    ask_without(i, [&] {
      if (tree_.earliest_start_after(own.family) <= own.latest_start) return;
      const Time last_start = queue[queue[taken - 1].second == i ? taken - 2 : taken - 1].first;
      own.latest_start = std::min(own.latest_start, last_start - tree_.shortest_exit(own.family) - own.duration);
    });
  }
}

void UnaryRules::find_edges(std::span<Activity> activities, const TransitionTables& tables) {
  reset_tree(activities, tables, /*with_grey=*/true);
  tree_.fill(by_start_);
  sort_by(activities, Presence::kPresent, &Activity::latest_end, sources_);
  for (auto last = sources_.rbegin(); last != sources_.rend(); ++last) {
    const Time deadline = activities[*last].latest_end();
    if (tree_.earliest_end() > deadline) {
      later_starts_.emplace_back(*last, kEndOfTime);
      break;
    }
    for (auto grey = tree_.earliest_end_with_grey(); grey.end > deadline; grey = tree_.earliest_end_with_grey()) {
      later_starts_.emplace_back(grey.activity, tree_.earliest_start_after(activities[grey.activity].family));
      tree_.remove(grey.activity);
    }
    tree_.make_grey(*last);
  }
  raise_starts(activities);
}

}  // namespace trompo
