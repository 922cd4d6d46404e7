#include "native/algorithms/cost_regular_filter.hpp"

#include <algorithm>
#include <utility>

namespace trompo {
namespace {

/// The extent of `measure` over all words, accepted or not.
Extent loose_extent(const WordMeasure& measure, const SymbolDomains& domains) {
  Extent sum;
  for (int position = 0; position < std::ssize(domains); ++position) {
    const std::vector<int>& amounts = measure.at(position);
    const auto [least, most] = std::ranges::minmax(domains[position], {}, [&](int symbol) { return amounts[symbol]; });
    sum.min += amounts[least];
    sum.max += amounts[most];
  }
  return sum;
}

std::int64_t word_sum(const WordMeasure& measure, const std::vector<int>& word) {
  std::int64_t sum = 0;
  for (int position = 0; position < std::ssize(word); ++position) sum += measure.at(position)[word[position]];
  return sum;
}

}  // namespace

bool CostRegularFilter::filter(const MeasuredLanguage& language, State& state) {
  if (!graph_.unfold(language.automaton, state.domains)) return false;
  std::size_t arcs = 0;
  for (int position = 0; position < graph_.length(); ++position) arcs += graph_.arcs(position).size();
  open_.assign(arcs, 1);
  axes_.assign(language.measures.size(), std::nullopt);

  if (!bound_alone(language.measures[0], state.bounds[0], nullptr)) return false;
  const bool cost_is_limited = state.bounds[0].max < after_[0].max;
  for (std::size_t k = 1; k < language.measures.size(); ++k) {
    const Extent loose = loose_extent(language.measures[k], state.domains);
    if (state.bounds[k].contains(loose)) {
      state.bounds[k] = loose;
    } else if (!bound_alone(language.measures[k], state.bounds[k], &axes_[k])) {
      return false;
    }
  }
  const Extent costs = loose_extent(language.measures[0], state.domains);
  const bool counts = std::ranges::any_of(axes_, [](const auto& axis) { return axis.has_value(); });
  if (!keep_open_arcs(state.domains)) return false;
  if (!counts || costs.max - costs.min >= CountingPaths::kUnreachable) return true;
  if (!bound_jointly(language, state)) return false;
  return !cost_is_limited || tracked_axes_.empty() || keep_affordable(state);
}

bool CostRegularFilter::bound_alone(const WordMeasure& measure, Extent& bounds, std::optional<CounterAxis>* axis) {
  graph_.measure_after(measure, after_);
  const Extent reachable = after_[0];
  if (bounds.contains(reachable)) {
    bounds = reachable;
    return true;
  }
  bounds = {std::max(bounds.min, reachable.min), std::min(bounds.max, reachable.max)};
  if (bounds.empty()) return false;

  graph_.measure_before(measure, before_);
  auto open = open_.begin();
  for (int position = 0; position < graph_.length(); ++position) {
    const std::vector<int>& amounts = measure.at(position);
    for (const auto [from, to, symbol] : graph_.arcs(position)) {
      if (before_[from].min + amounts[symbol] + after_[to].min > bounds.max ||
          before_[from].max + amounts[symbol] + after_[to].max < bounds.min) {
        *open = 0;
      }
      ++open;
    }
  }
  if (axis == nullptr) return true;
  *axis = CounterAxis::of(graph_, measure, bounds, before_, after_);
  return axis->has_value();
}

bool CostRegularFilter::keep_open_arcs(SymbolDomains& domains) const {
  auto open = open_.begin();
  for (int position = 0; position < graph_.length(); ++position) {
    std::vector<int>& kept = domains[position];
    kept.clear();
    for (const LayeredGraph::Arc& arc : graph_.arcs(position)) {
      if (*open++ != 0 && (kept.empty() || kept.back() != arc.symbol)) kept.push_back(arc.symbol);
    }
    if (kept.empty()) return false;
  }
  return true;
}

bool CostRegularFilter::bound_jointly(const MeasuredLanguage& language, State& state) {
  tracked_axes_.clear();
  for (const int measure : std::exchange(state.tracked, {})) track(measure, state);

  Extent& cost = state.bounds[0];
  for (bool again = true; again; again = track_a_broken_counter(language, state)) {
    const std::optional<std::int64_t> cheapest = paths_.find(graph_, language.measures[0], tracked_axes_);
    if (!cheapest || *cheapest > cost.max) return false;
    cost.min = std::max(cost.min, *cheapest);
  }
  return true;
}

bool CostRegularFilter::keep_affordable(State& state) {
  SymbolDomains affordable(state.domains.size());
  paths_.keep_affordable(state.bounds[0].max, affordable);
  for (std::size_t position = 0; position < affordable.size(); ++position) {
    std::erase_if(state.domains[position],
                  [&](int symbol) { return !std::ranges::binary_search(affordable[position], symbol); });
    if (state.domains[position].empty()) return false;
  }
  return true;
}

bool CostRegularFilter::track(int measure, State& state) {
  const std::optional<CounterAxis>& axis = axes_[measure];
  if (!axis) return false;
  tracked_axes_.push_back(&*axis);
  if (CountingPaths::effort(graph_, tracked_axes_) > effort_limit_) {
    tracked_axes_.pop_back();
    return false;
  }
  state.tracked.push_back(measure);
  return true;
}

bool CostRegularFilter::track_a_broken_counter(const MeasuredLanguage& language, State& state) {
  const std::vector<int> word = paths_.cheapest_word();
  for (int k = 1; k < std::ssize(language.measures); ++k) {
    const std::int64_t sum = word_sum(language.measures[k], word);
    if (!state.bounds[k].contains({sum, sum}) && track(k, state)) return true;
  }
  return false;
}

}  // namespace trompo
