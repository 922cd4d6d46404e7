#include "native/search/tree/completion.hpp"

#include <algorithm>

namespace trompo {
namespace {

/// A variable with more values than this is bisected once it has failed, so that it does not try them one by one.
constexpr std::int64_t kMostValuesTriedInTurn = 16;

bool is_bounded(const Node& node, Var x) { return node.min(x).is_finite() && node.max(x).is_finite(); }

}  // namespace

bool Completion::exists(SearchSpace& space, std::size_t saved, Meter& meter) {
  cursor_ = 0;
  found_.clear();
  std::optional<Var> x = select(space);
  if (!x) return true;
  choices_.clear();
  space.save();
  const auto holds = [&](Var chosen, const Range& range) {
    meter.allow_failure();
    meter.count_node();
    if (space.keep_range(chosen, range.min, range.max) && space.propagate()) return true;
    meter.count_failure();
    blame(chosen);
    return false;
  };
  for (; x; x = select(space)) {
    const auto [first, rest] = split(space, *x);
    choices_.push_back({*x, rest, cursor_});
    space.save();
    for (bool consistent = holds(*x, first); !consistent;) {
      space.restore(saved + choices_.size(), /*last=*/true);
      if (choices_.empty()) return false;
      const OpenChoice refuted = std::move(choices_.back());
      choices_.pop_back();
      cursor_ = refuted.cursor;
      consistent = holds(refuted.variable, refuted.rest);
    }
  }
  for (const Var each : variables_) found_.push_back(space.min(each));
  space.restore(saved, /*last=*/true);
  // A copying space may have left propagation to be redone.
  return space.propagate();
}

void Completion::write_values(std::vector<Integer>& values) const {
  for (std::size_t i = 0; i < found_.size(); ++i) values[index_of(variables_[i])] = found_[i];
}

std::optional<Var> Completion::select(const Node& node) {
  const auto is_open = [&](Var x) { return node.size(x) > 1 && is_bounded(node, x); };
  if (const auto latest = std::find_if(blamed_.rbegin(), blamed_.rend(), is_open); latest != blamed_.rend()) {
    return *latest;
  }
  const std::size_t start = cursor_;
  for (; cursor_ < variables_.size(); ++cursor_) {
    if (is_open(variables_[cursor_])) return variables_[cursor_];
  }
  // A domain that was infinite may have become finite since.
  for (cursor_ = 0; cursor_ < start; ++cursor_) {
    if (is_open(variables_[cursor_])) return variables_[cursor_];
  }
  if (!takes_infinite_) return std::nullopt;
  const auto infinite = std::ranges::find_if(variables_, [&](Var x) { return node.size(x) > 1; });
  return infinite != variables_.end() ? std::optional(*infinite) : std::nullopt;
}

std::pair<Range, Range> Completion::split(const Node& node, Var x) const {
  if (!node.min(x).is_finite()) {
    const Integer limit = node.max(x).is_finite() ? node.max(x) : 0;
    return {{limit, Integer::sup()}, {Integer::inf(), limit - 1}};
  }
  const bool bisects =
      node.size(x) > kMostValuesTriedInTurn && is_bounded(node, x) && std::ranges::find(blamed_, x) != blamed_.end();
  const Integer limit = bisects ? floor_divide(node.min(x) + node.max(x), Integer(2)) : node.min(x);
  return {{Integer::inf(), limit}, {limit + 1, Integer::sup()}};
}

void Completion::blame(Var x) {
  std::erase(blamed_, x);
  blamed_.push_back(x);
}

}  // namespace trompo
