#include "native/algorithms/theta_tree.hpp"

#include <algorithm>
#include <bit>

namespace trompo {

void ThetaTree::reset(std::span<const Activity> activities, std::span<const int> by_start,
                      const TransitionTables& tables, bool with_grey) {
  activities_ = activities;
  tables_ = &tables;
  with_grey_ = with_grey;
  first_leaf_ = static_cast<int>(std::bit_ceil(by_start.size()));
  leaf_of_.resize(activities.size());
  for (int rank = 0; rank < std::ssize(by_start); ++rank) leaf_of_[by_start[rank]] = first_leaf_ + rank;

  const std::size_t nodes = 2 * first_leaf_;
  white_.assign(nodes, White{});
  if (with_grey) grey_.assign(nodes, Grey{});
  const bool by_family = tables.filtering == TransitionFiltering::kFamilies;
  words_ = by_family ? (tables.times.size() + kWordBits - 1) / kWordBits : 0;
  families_.assign(nodes * words_, 0);
}

void ThetaTree::fill(std::span<const int> by_start) {
  for (const int activity : by_start) {
    const bool present = activities_[activity].is_present();
    set_leaf(activity, present, !present);
  }
  for (int node = first_leaf_ - 1; node >= kRoot; --node) update(node);
}

void ThetaTree::make_white(int activity) {
  set_leaf(activity, /*white=*/true, /*grey=*/false);
  update_above(activity);
}

void ThetaTree::make_grey(int activity) {
  set_leaf(activity, /*white=*/false, /*grey=*/true);
  update_above(activity);
}

void ThetaTree::remove(int activity) {
  set_leaf(activity, /*white=*/false, /*grey=*/false);
  update_above(activity);
}

void ThetaTree::set_leaf(int activity, bool white, bool grey) {
  const Activity& own = activities_[activity];
  const int leaf = leaf_of_[activity];
  white_[leaf] = white ? White{own.earliest_start, own.duration, own.earliest_end(), 1} : White{};
  if (with_grey_) grey_[leaf] = grey ? Grey{{own.earliest_end(), activity}, activity} : Grey{};
  if (words_ == 0) return;
  families_[leaf * words_ + own.family / kWordBits] = static_cast<std::uint64_t>(white) << (own.family % kWordBits);
}

void ThetaTree::update_above(int activity) {
  for (int node = leaf_of_[activity] / 2; node >= kRoot; node /= 2) update(node);
}

bool ThetaTree::has_family(int node, int family) const {
  return words_ != 0 && (families_[node * words_ + family / kWordBits] >> (family % kWordBits) & 1) != 0;
}

// Whatever ends the left half is followed by all the work of the right half, and by one transition for each family, or
// each activity, that is new there.
void ThetaTree::update(int node) {
  const White& left = white_[2 * node];
  const White& right = white_[2 * node + 1];
  int new_in_right = words_ == 0 ? right.count : 0;
  for (int word = 0; word < words_; ++word) {
    const std::uint64_t in_left = families_[2 * node * words_ + word];
    const std::uint64_t in_right = families_[(2 * node + 1) * words_ + word];
    families_[node * words_ + word] = in_left | in_right;
    new_in_right += std::popcount(in_right & ~in_left);
  }
  Time end = right.end;
  if (left.count != 0) end = std::max(end, left.end + right.work + tables_->by_count[new_in_right + 1]);
  white_[node] = {std::min(left.start, right.start), left.work + right.work, end, left.count + right.count};
  if (with_grey_) update_grey(node, new_in_right);
}

// The paper follows only the grey activity that ends latest. Following the longest too keeps all of Vilím's pruning.
void ThetaTree::update_grey(int node, int new_in_right) {
  const int left = 2 * node;
  const int right = left + 1;
  const Time right_work = white_[right].work;
  Grey best = grey_[right];
  const auto offer = [&](int activity, Time end_before_transitions, int new_families) {
    const Time end = end_before_transitions + tables_->by_count[new_families + 1];
    if (end > best.latest.end) best.latest = {end, activity};
  };

  if (const auto [end, activity] = grey_[left].latest; activity >= 0) {
    const int family = activities_[activity].family;
    const bool no_longer_new = has_family(right, family) && !has_family(left, family);
    offer(activity, end + right_work, new_in_right - static_cast<int>(no_longer_new));
    const int longest = grey_[left].longest;
    if (best.longest < 0 || activities_[longest].duration > activities_[best.longest].duration) best.longest = longest;
  }
  if (white_[left].count != 0 && grey_[right].longest >= 0) {
    for (const int activity : {grey_[right].latest.activity, grey_[right].longest}) {
      const Activity& grey = activities_[activity];
      const bool is_new = !has_family(node, grey.family);
      offer(activity, white_[left].end + right_work + grey.duration, new_in_right + static_cast<int>(is_new));
    }
  }
  grey_[node] = best;
}

Time ThetaTree::earliest_end() const {
  const White& all = white_[kRoot];
  if (!tables_->by_subset) return all.end;
  return std::max(all.end, all.start + all.work + tables_->by_subset->through(families_[kRoot]));
}

ThetaTree::GreyEnd ThetaTree::earliest_end_with_grey() const {
  const GreyEnd latest = grey_[kRoot].latest;
  if (latest.activity < 0 || !tables_->by_subset) return latest;
  const White& all = white_[kRoot];
  const Activity& grey = activities_[latest.activity];
  const Time transitions = tables_->by_subset->through(families_[kRoot] | std::uint64_t{1} << grey.family);
  const Time exact = std::min(all.start, grey.earliest_start) + all.work + grey.duration + transitions;
  return {std::max(latest.end, exact), latest.activity};
}

Time ThetaTree::earliest_start_after(int family) const {
  const White& all = white_[kRoot];
  const Time start = earliest_end() + shortest_link(tables_->entries, family);
  if (!tables_->by_subset) return start;
  return std::max(start, all.start + all.work + tables_->by_subset->through_to(families_[kRoot], family));
}

Time ThetaTree::shortest_link(const ShortestEntries& links, int family) const {
  if (tables_->by_subset) return links.from_subset[families_[kRoot] * tables_->times.size() + family];
  if (tables_->filtering < TransitionFiltering::kActivities) return 0;
  const bool from_own = words_ == 0 ? tables_->family_sizes[family] > 1 : has_family(kRoot, family);
  const Time from_others = links.from_others[family];
  return from_own ? std::min(from_others, tables_->times(family, family)) : from_others;
}

}  // namespace trompo
