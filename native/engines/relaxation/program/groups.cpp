#include "native/engines/relaxation/program/groups.hpp"

#include <algorithm>
#include <tuple>

namespace trompo::relaxation {

void Groups::add(const Bits& members) {
  /// A bit in more groups than this would make every look-up slow.
  constexpr std::size_t kMostGroups = 8;
  for (const Bit bit : members) {
    if (bit.column() == kOne.column()) continue;
    if (bit.index >= std::ssize(groups_)) groups_.resize(bit.index + 1);
    if (groups_[bit.index].size() < kMostGroups) groups_[bit.index].push_back(static_cast<int>(counts_.size()));
  }
  counts_.push_back(0);
}

bool Groups::exclude_each_other(Bit a, Bit b) const {
  return a != b && std::ranges::find_first_of(groups_of(a), groups_of(b)) != groups_of(a).end();
}

std::vector<std::vector<int>> Groups::partition(const Bits& bits) {
  for (const Bit bit : bits) {
    for (const int group : groups_of(bit)) ++counts_[group];
  }
  // Each bit joins its fullest group. One with none is alone, under a number that no group has.
  std::vector<std::tuple<int, int, int>> choices;
  choices.reserve(bits.size());
  for (int place = 0; place < std::ssize(bits); ++place) {
    std::tuple choice(0, -1 - place, place);
    for (const int group : groups_of(bits[place])) choice = std::min(choice, {-counts_[group], group, place});
    choices.push_back(choice);
  }
  for (const Bit bit : bits) {
    for (const int group : groups_of(bit)) counts_[group] = 0;
  }
  std::ranges::sort(choices);
  std::vector<std::vector<int>> parts;
  for (std::size_t i = 0; i < choices.size(); ++i) {
    if (i == 0 || std::get<1>(choices[i]) != std::get<1>(choices[i - 1])) parts.emplace_back();
    parts.back().push_back(std::get<2>(choices[i]));
  }
  return parts;
}

}  // namespace trompo::relaxation
