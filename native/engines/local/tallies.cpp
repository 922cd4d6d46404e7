// The constraints that count how often each value is taken.
#include <algorithm>

#include "native/engines/local/compiler.hpp"

namespace trompo::local {
namespace {

using Entries = std::vector<GraphBuilder::Entry>;

/// A tally has a node for each value, so it serves where there are at most this many for each member, and a few more.
constexpr Value kValuesPerMember = 64;
constexpr Value kSpareValues = 1024;
/// A task counts once in each unit of time that it runs, so a tally serves only tasks of about this length or less.
constexpr Value kLongestMeanDuration = 32;

bool are_few(const Integer& values, std::size_t members) {
  return values <= kValuesPerMember * static_cast<Value>(members) + kSpareValues;
}

bool has_few_values(const Model& model, const Vars& variables) {
  Range hull{Integer::sup(), Integer::inf()};
  for (const Var x : variables) {
    const Domain& values = model.domains[index_of(x)];
    hull = {std::min(hull.min, values.min()), std::max(hull.max, values.max())};
  }
  return !variables.empty() && are_few(hull.max - hull.min, variables.size());
}

/// The sum of the amounts, if each is fixed and at least `least`.
std::optional<Integer> fixed_total(const Model& model, const Vars& amounts, int least) {
  Integer total = 0;
  for (const Var x : amounts) {
    const Domain& values = model.domains[index_of(x)];
    if (!values.is_fixed() || values.min() < least) return std::nullopt;
    total += values.min();
  }
  return total;
}

template <class Tasks>
bool are_short_and_present(const Model& model, const Tasks& tasks, int least_duration) {
  const std::optional<Integer> length = fixed_total(model, tasks.durations, least_duration);
  return length && *length <= kLongestMeanDuration * std::ssize(tasks.starts) &&
         fixed_total(model, tasks.presences, 1) && has_few_values(model, tasks.starts);
}

struct IsTaken {
  const Model& model;
  bool operator()(const Cardinality& c) const { return has_few_values(model, c.variables); }
  bool operator()(const DistinctCount& c) const { return has_few_values(model, c.variables); }
  bool operator()(const Unary& c) const { return are_short_and_present(model, c, 1); }
  bool operator()(const Cumulative& c) const {
    return are_short_and_present(model, c, 0) && fixed_total(model, c.usages, 0);
  }
  bool operator()(const BinPacking& c) const { return !c.loads.empty(); }
  bool operator()(const Inverse& c) const { return !c.forward.empty(); }
  bool operator()(const AllDifferentExceptZero& /*c*/) const { return true; }
  bool operator()(const Circuit& /*c*/) const { return true; }
  bool operator()(const Subcircuit& c) const { return !c.successors.empty(); }
  bool operator()(const Extremum& /*c*/) const { return true; }
  bool operator()(const auto& /*other*/) const { return false; }
};

}  // namespace

bool Compiler::takes(const Model& model, const Constraint& constraint) {
  return constraint.is_core() || std::visit(IsTaken{model}, static_cast<const AnyConstraint&>(constraint));
}

Entries Compiler::entries_within(const Vars& variables, std::optional<Interval> keys) {
  Entries entries;
  for (const Var x : variables) {
    const Interval range = keys.value_or(range_of(x));
    Expression key = confine(expression_of(x), {range.min, range.max});
    if (const Interval own = builder_.bounds(key); own.min < range.min || own.max > range.max) {
      key = builder_.map(
          std::move(key), [range](Value value) { return range.clamp(value); }, range);
    }
    entries.push_back({std::move(key)});
  }
  return entries;
}

Interval Compiler::keys_of(const Entries& entries) const {
  Interval keys = builder_.bounds(entries[0].key);
  for (const auto& entry : entries) {
    const Interval own = builder_.bounds(entry.key);
    keys = {std::min(keys.min, own.min), std::max(keys.max, own.max)};
  }
  return keys;
}

void Compiler::require_different(Entries entries, std::optional<Value> exception) {
  if (entries.size() < 2) return;
  const Interval keys = keys_of(entries);
  if (are_few(keys.width(), entries.size())) {
    Value value = keys.min;
    for (Expression& count : builder_.tally(std::move(entries), keys)) {
      if (value++ != exception) builder_.require(std::move(count), {0, 1});
    }
    return;
  }
  std::vector<Reading> inputs;
  for (auto& entry : entries) inputs.push_back(builder_.read(std::move(entry.key)));
  const auto repeats = [inputs, exception, values = std::vector<Value>()](const Node* nodes) mutable {
    values.clear();
    for (const Reading& input : inputs) {
      if (input(nodes) != exception) values.push_back(input(nodes));
    }
    std::ranges::sort(values);
    return values.end() - std::unique(values.begin(), values.end());
  };
  builder_.require(builder_.compute(inputs, {repeats, 4 * inputs.size()}, {0, std::ssize(inputs)}), {0, 0});
}

void Compiler::post(const AllDifferent& different) {
  Entries entries = entries_within(different.variables);
  for (std::size_t i = 0; i < different.offsets.size(); ++i)
    GraphBuilder::add(entries[i].key, {value_of(different.offsets[i]), {}});
  require_different(std::move(entries), std::nullopt);
}

void Compiler::post(const AllDifferentExceptZero& different) {
  require_different(entries_within(different.variables), 0);
}

void Compiler::post(const Cardinality& cardinality) {
  Entries entries = entries_within(cardinality.variables);
  const Interval keys = keys_of(entries);
  const std::vector<Expression> counts = builder_.tally(std::move(entries), keys);
  std::vector<bool> is_listed(counts.size());
  for (std::size_t i = 0; i < cardinality.values.size(); ++i) {
    const Integer& value = cardinality.values[i];
    const bool is_counted = Range{keys.min, keys.max}.contains(value);
    if (is_counted) is_listed[value.word() - keys.min] = true;
    deliver(cardinality.counts[i], is_counted ? counts[value.word() - keys.min] : Expression{});
  }
  for (std::size_t cell = 0; cell < counts.size(); ++cell) {
    if (!is_listed[cell]) builder_.require(counts[cell], {0, 0});
  }
}

void Compiler::post(const DistinctCount& distinct) {
  Entries entries = entries_within(distinct.variables);
  const Interval keys = keys_of(entries);
  Expression used;
  for (Expression& count : builder_.tally(std::move(entries), keys))
    GraphBuilder::add(used, test(std::move(count), {1, Integer::sup()}));
  deliver(distinct.count,
          builder_.known_within(std::move(used), {1, std::min(std::ssize(distinct.variables), keys.width() + 1)}));
}

void Compiler::post(const BinPacking& packing) {
  const Interval bins{1, std::ssize(packing.loads)};
  Entries entries = entries_within(packing.bins, bins);
  for (std::size_t item = 0; item < entries.size(); ++item) entries[item].amount = value_of(packing.sizes[item]);
  const std::vector<Expression> loads = builder_.tally(std::move(entries), bins);
  for (std::size_t bin = 0; bin < loads.size(); ++bin) deliver(packing.loads[bin], loads[bin]);
}

// While the known side is a permutation, the sum of the places that hold a value is the one place that does.
void Compiler::post(const Inverse& inverse) {
  const bool is_forward = std::ranges::all_of(inverse.forward, [&](Var x) { return is_known(x); });
  const Interval places{1, std::ssize(inverse.forward)};
  Entries entries = entries_within(is_forward ? inverse.forward : inverse.backward, places);
  require_different(entries, std::nullopt);
  for (Value place = 0; place < places.max; ++place) entries[place].amount = place + 1;
  const std::vector<Expression> holders = builder_.tally(std::move(entries), places);
  for (std::size_t i = 0; i < holders.size(); ++i)
    deliver((is_forward ? inverse.backward : inverse.forward)[i], holders[i]);
}

void Compiler::require_one_cycle(const Vars& successors, bool may_skip) {
  const Value size = std::ssize(successors);
  Entries entries = entries_within(successors, Interval{1, size});
  std::vector<Reading> inputs;
  for (const auto& entry : entries) inputs.push_back(builder_.read(entry.key));
  require_different(std::move(entries), std::nullopt);
  // Each call marks the places that it visits with its own number.
  const auto places_missed = [inputs, size, may_skip, marks = std::vector<std::uint64_t>(size),
                              call = std::uint64_t{0}](const Node* nodes) mutable {
    const auto next = [&](Value place) { return inputs[place](nodes) - 1; };
    Value due = size;
    Value start = 0;
    for (Value place = 0; may_skip && place < size; ++place) next(place) == place ? --due : start = place;
    ++call;
    for (Value place = start; std::exchange(marks[place], call) != call; place = next(place)) --due;
    return std::max<Value>(0, due);
  };
  builder_.require(builder_.compute(inputs, {places_missed, 2 + inputs.size() / 2}, {0, size}), {0, 0});
}

void Compiler::post(const Circuit& circuit) { require_one_cycle(circuit.successors, /*may_skip=*/false); }

void Compiler::post(const Subcircuit& subcircuit) { require_one_cycle(subcircuit.successors, /*may_skip=*/true); }

void Compiler::limit_load(const Vars& starts, const Vars& durations, const Vars& usages, const Expression& capacity) {
  const Entries tasks = entries_within(starts);
  Entries units;
  for (std::size_t task = 0; task < tasks.size(); ++task) {
    for (Value offset = 0; offset < range_of(durations[task]).min; ++offset) {
      units.push_back({tasks[task].key, usages.empty() ? 1 : range_of(usages[task]).min});
      units.back().key.constant += offset;
    }
  }
  builder_.require(capacity, {0, GraphBuilder::kMaxValue});
  if (units.empty()) return;
  const Interval times = keys_of(units);
  for (Expression& load : builder_.tally(std::move(units), times)) {
    GraphBuilder::add(load, capacity, -1);
    builder_.require(std::move(load), {-GraphBuilder::kMaxValue, 0});
  }
}

void Compiler::post(const Unary& unary) { limit_load(unary.starts, unary.durations, {}, {1, {}}); }

void Compiler::post(const Cumulative& cumulative) {
  limit_load(cumulative.starts, cumulative.durations, cumulative.usages, expression_of(cumulative.capacity));
}

}  // namespace trompo::local
