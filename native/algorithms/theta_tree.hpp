#pragma once
#include <cstdint>
#include <span>
#include <vector>

#include "native/algorithms/activity.hpp"
#include "native/algorithms/transition_tables.hpp"

namespace trompo {

/// Vilím's Θ-Λ tree, extended with transition times. It bounds when a set Θ of white activities can be over, and when
/// it can be over with the worst one of a set Λ of grey activities added. Without grey activities it is the Θ tree.
///
/// Complexity: O(log n) for each change and O(1) for each question, times one word for every 64 families.
/// Reference:  Van Cauwelaert, Dejemeppe and Schaus, on the unary resource with transition times, section 4.
class ThetaTree {
 public:
  /// A bound on an end time, and the grey activity that it counts.
  struct GreyEnd {
    Time end = -kEndOfTime;
    int activity = -1;
  };

  /// Empties the tree. `by_start` lists the activities that may enter it, by earliest start. While the tree is in use,
  /// the activities and tables must live and earliest starts must not change. Only `with_grey` allows grey activities.
  void reset(std::span<const Activity> activities, std::span<const int> by_start, const TransitionTables& tables,
             bool with_grey);
  /// Puts the present activities of `by_start` in Θ and the others in Λ, in linear time.
  void fill(std::span<const int> by_start);

  void make_white(int activity);
  void make_grey(int activity);
  void remove(int activity);
  bool is_white(int activity) const { return white_[leaf_of_[activity]].count != 0; }
  bool empty() const { return white_[kRoot].count == 0; }

  /// The bound of the recurrence alone; `earliest_end` is at least this.
  Time recurrence_end() const { return white_[kRoot].end; }
  /// Some activity of Θ, which is not empty, ends at this time or later.
  Time earliest_end() const;
  /// The same for Θ and one grey activity.
  GreyEnd earliest_end_with_grey() const;
  /// An activity of `family` that follows all of Θ, which is not empty, starts at this time or later.
  Time earliest_start_after(int family) const;
  /// No transition from an activity of `family` outside Θ to one in Θ, which is not empty, is shorter.
  Time shortest_exit(int family) const { return shortest_link(tables_->exits, family); }

 private:
  static constexpr int kRoot = 1;
  static constexpr int kWordBits = 64;

  struct White {
    Time start = kEndOfTime;
    Time work = 0;
    Time end = -kEndOfTime;
    int count = 0;
  };
  struct Grey {
    GreyEnd latest;
    int longest = -1;
  };

  void set_leaf(int activity, bool white, bool grey);
  void update_above(int activity);
  void update(int node);
  void update_grey(int node, int new_in_right);
  bool has_family(int node, int family) const;
  Time shortest_link(const ShortestEntries& links, int family) const;

  std::span<const Activity> activities_;
  const TransitionTables* tables_ = nullptr;
  bool with_grey_ = false;
  int first_leaf_ = 1;
  std::vector<int> leaf_of_;
  std::vector<White> white_;
  std::vector<Grey> grey_;
  /// The families of the white activities under each node, as `words_` words. None when activities are counted instead.
  std::vector<std::uint64_t> families_;
  int words_ = 0;
};

}  // namespace trompo
