#include "native/search/tree/completion.hpp"

#include <algorithm>

namespace trompo {
namespace {

/// A variable with more values than this is bisected once it has failed, so that it does not try them one by one.
constexpr std::int64_t kMostValuesTriedInTurn = 16;

bool needs_value(const Node& node, Var x) {
  return node.size(x) > 1 && node.min(x).is_finite() && node.max(x).is_finite();
}

}  // namespace

bool Completion::exists(SearchSpace& space, std::size_t saved, Meter& meter) {
  cursor_ = 0;
  std::optional<Var> x = select(space);
  if (!x) return true;
  choices_.clear();
  space.save();
  const auto holds = [&](Var chosen, const Integer& min, const Integer& max) {
    meter.allow_failure();
    meter.count_node();
    if (space.keep_range(chosen, min, max) && space.propagate()) return true;
    meter.count_failure();
    blame(chosen);
    return false;
  };
  for (; x; x = select(space)) {
    choices_.push_back({*x, limit_for(space, *x), cursor_});
    space.save();
    for (bool consistent = holds(*x, Integer::inf(), choices_.back().limit); !consistent;) {
      space.restore(saved + choices_.size(), /*last=*/true);
      if (choices_.empty()) return false;
      const OpenChoice refuted = std::move(choices_.back());
      choices_.pop_back();
      cursor_ = refuted.cursor;
      consistent = holds(refuted.variable, refuted.limit + 1, Integer::sup());
    }
  }
  space.restore(saved, /*last=*/true);
  // A copying space may have left propagation to be redone.
  return space.propagate();
}

std::optional<Var> Completion::select(const Node& node) {
  const auto is_open = [&](Var x) { return needs_value(node, x); };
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
  return std::nullopt;
}

Integer Completion::limit_for(const Node& node, Var x) const {
  const bool bisects = node.size(x) > kMostValuesTriedInTurn && std::ranges::find(blamed_, x) != blamed_.end();
  return bisects ? floor_divide(node.min(x) + node.max(x), Integer(2)) : node.min(x);
}

void Completion::blame(Var x) {
  std::erase(blamed_, x);
  blamed_.push_back(x);
}

}  // namespace trompo
