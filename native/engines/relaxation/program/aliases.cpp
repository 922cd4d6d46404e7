#include "native/engines/relaxation/program/aliases.hpp"

#include <algorithm>
#include <tuple>

#include "native/engines/relaxation/program/inequalities.hpp"

namespace trompo::relaxation {
namespace {

using clausal::Summand;

/// An equation with a larger coefficient stays a row. So products of two scales and a value fit a `Wide`.
constexpr Wide kMaxScale = Wide{1} << 30;

/// `first + second <= limit`.
struct Pair {
  Summand first;
  Summand second;
  Wide limit;

  auto key() const {
    return std::tuple(first.view.index, second.view.index, first.coefficient, second.coefficient, limit);
  }
  Pair reversed() const { return {{first.coefficient, -first.view}, {second.coefficient, -second.view}, -limit}; }
};

/// The inequalities that hold for good, and have two variables left.
std::vector<Pair> pairs_of(const clausal::FlatModel& model, const Trail& trail) {
  std::vector<Pair> pairs;
  std::vector<Summand> open;
  for_each_inequality(model, [&](Literal condition, std::span<const Summand> sum, Wide limit) {
    if (!trail.is_true(condition)) return;
    open.clear();
    for (const Summand& term : sum) {
      if (trail.is_fixed(term.view)) {
        limit -= Wide{term.coefficient} * trail.min(term.view);
      } else if (open.size() == 2 || term.coefficient > kMaxScale) {
        return;
      } else {
        open.push_back(term);
      }
    }
    if (open.size() < 2) return;
    if (open[1].view.index < open[0].view.index) std::swap(open[0], open[1]);
    pairs.push_back({open[0], open[1], limit});
  });
  std::ranges::sort(pairs, {}, &Pair::key);
  return pairs;
}

}  // namespace

Aliases::Aliases(const clausal::FlatModel& model, const Trail& trail) {
  aliases_.reserve(model.variable_count());
  for (int variable = 0; variable < model.variable_count(); ++variable) {
    const View x = View::of(variable);
    aliases_.push_back(trail.is_fixed(x) ? Alias{0, 0, trail.min(x)} : Alias{variable, 1, 0});
  }
  const std::vector<Pair> pairs = pairs_of(model, trail);
  for (const Pair& pair : pairs) {
    if (!pair.first.view.is_negative() && std::ranges::binary_search(pairs, pair.reversed().key(), {}, &Pair::key)) {
      equate(pair.first, pair.second, pair.limit);
    }
  }
  for (int variable = 0; variable < model.variable_count(); ++variable) resolve(variable);
}

// At a fixpoint a variable is at least `scale` times as wide as its leader, so a scale fits a word.
Aliases::Alias Aliases::resolve(int variable) {
  Alias& alias = aliases_[variable];
  while (aliases_[alias.leader].leader != alias.leader) {
    const Alias next = aliases_[alias.leader];
    alias = {next.leader, alias.scale * next.scale, alias.scale * next.offset + alias.offset};
  }
  return alias;
}

void Aliases::equate(Summand first, Summand second, Wide total) {
  const auto scaled = [&](Summand term) {
    const Alias alias = resolve(term.view.variable());
    const Wide factor = term.view.is_negative() ? -term.coefficient : term.coefficient;
    total -= factor * alias.offset;
    return Alias{alias.leader, factor * alias.scale, 0};
  };
  Alias kept = scaled(first);
  Alias merged = scaled(second);
  if (magnitude_of(merged.scale) != 1) std::swap(kept, merged);
  if (kept.leader == merged.leader || magnitude_of(merged.scale) != 1 || magnitude_of(kept.scale) > kMaxScale) return;
  aliases_[merged.leader] = {kept.leader, -kept.scale * merged.scale, total * merged.scale};
}

Aliases::Alias Aliases::of(View x) const {
  const Alias alias = aliases_[x.variable()];
  return x.is_negative() ? Alias{alias.leader, -alias.scale, -alias.offset} : alias;
}

Literal Aliases::restated(Literal literal) const {
  const auto [leader, scale, offset] = of(literal.view);
  if (scale == 0) return offset >= literal.bound ? clausal::kTrue : clausal::kFalse;
  Wide bound = literal.bound - offset;
  if (magnitude_of(scale) != 1) bound = ceiling_quotient(bound, magnitude_of(scale));
  bound = std::clamp<Wide>(bound, -Wide{clausal::kMaxValue}, Wide{clausal::kMaxValue} + 1);
  return clausal::at_least(scale > 0 ? View::of(leader) : -View::of(leader), static_cast<std::int64_t>(bound));
}

}  // namespace trompo::relaxation
