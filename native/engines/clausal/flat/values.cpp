// Constraints that speak of single values: tables, element, all-different, circuits and sequences.
#include "native/engines/clausal/flat/translator.hpp"
#include "native/model/decompose.hpp"

namespace trompo::clausal {

void Translator::post(const Table& table) {
  std::vector<std::vector<Value>> rows;
  const std::vector<View> columns = views(table.variables);
  std::vector<Value> row(columns.size());
  for (const Integers& wide : *table.rows) {
    std::size_t i = 0;
    for (; i < row.size() && flat_.model().contains(columns[i], clamped(wide[i])); ++i) row[i] = wide[i].word();
    if (i == row.size()) rows.push_back(row);
  }
  add_table(columns, std::move(rows));
}

/// `x` takes one of the keys, and only one for which some supporting literal holds.
void Translator::add_supports(View x, const std::map<Value, Literals>& supports) {
  for (const auto& [value, literals] : supports) {
    Literals clause = literals;
    clause.push_back(~flat_.equals(x, value));
    flat_.add_clause(std::move(clause));
  }
}

// Unit propagation on these clauses is domain consistent (Gent 2002 for two columns; Bacchus 2007 for more).
void Translator::add_table(const std::vector<View>& columns, std::vector<std::vector<Value>> rows) {
  std::erase_if(rows, [&](const std::vector<Value>& row) {
    return !std::ranges::equal(columns, row, [&](View x, Value value) { return flat_.model().contains(x, value); });
  });
  if (rows.empty()) return flat_.add_clause({});
  std::ranges::sort(rows);
  rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
  std::vector<std::size_t> open;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    if (!flat_.is_fixed(columns[i])) open.push_back(i);
  }
  for (const std::size_t i : open) {
    Integers values;
    for (const std::vector<Value>& row : rows) values.emplace_back(row[i]);
    confine(columns[i], Domain::of_values(values));
  }
  if (open.size() < 2) return;

  // A value that only one row has stands for that row.
  std::vector<std::map<Value, int>> uses(columns.size());
  for (const std::vector<Value>& row : rows) {
    for (const std::size_t i : open) ++uses[i][row[i]];
  }
  meter_.work(60 * std::ssize(rows) * std::ssize(open));
  std::vector<std::map<Value, Literals>> supports(columns.size());
  Literals chosen_rows;
  for (const std::vector<Value>& row : rows) {
    const auto is_key = [&](std::size_t i) { return uses[i][row[i]] == 1; };
    if (open.size() == 2) {
      const Literal first = flat_.equals(columns[open[0]], row[open[0]]);
      const bool are_same = is_key(open[0]) && is_key(open[1]);
      const Literal second =
          flat_.equals(columns[open[1]], row[open[1]], are_same ? std::optional(first) : std::nullopt);
      supports[open[0]][row[open[0]]].push_back(second);
      supports[open[1]][row[open[1]]].push_back(first);
      continue;
    }
    const auto key = std::ranges::find_if(open, is_key);
    const Literal chosen = key == open.end() ? flat_.new_boolean() : flat_.equals(columns[*key], row[*key]);
    chosen_rows.push_back(chosen);
    for (const std::size_t i : open) {
      flat_.add_clause({~chosen, flat_.equals(columns[i], row[i])});
      supports[i][row[i]].push_back(chosen);
    }
  }
  if (!chosen_rows.empty()) flat_.model().alternatives.push_back(std::move(chosen_rows));
  for (const std::size_t i : open) add_supports(columns[i], supports[i]);
}

void Translator::post(const Element& element) {
  const View index = view(element.index);
  const View result = view(element.value);
  const std::vector<View> items = views(element.items);
  confine(index, Domain(1, static_cast<std::int64_t>(items.size())));
  std::vector<Value> positions = values_of(index);
  std::erase_if(positions, [&](Value position) { return position < 1 || position > std::ssize(items); });

  if (std::ranges::all_of(positions, [&](Value position) { return flat_.is_fixed(items[position - 1]); })) {
    std::vector<std::vector<Value>> rows;
    rows.reserve(positions.size());
    for (const Value position : positions) rows.push_back({position, flat_.min(items[position - 1])});
    return add_table({index, result}, std::move(rows));
  }
  AtLeastOneOf from_below{{}, result};
  AtLeastOneOf from_above{{}, -result};
  for (const Value position : positions) {
    const Literal chosen = flat_.equals(index, position);
    const View item = items[position - 1];
    add_equal(chosen, {{1, item}, {1, -result}}, 0);
    from_below.candidates.push_back({chosen, item});
    from_above.candidates.push_back({chosen, -item});
  }
  if (target_ == Target::kClauses || flat_.is_fixed(result)) return;
  flat_.model().choices.push_back(std::move(from_below));
  flat_.model().choices.push_back(std::move(from_above));
  add_selection(index, items, result);
}

void Translator::add_selection(View index, const std::vector<View>& items, View result) {
  std::vector<Value> positions = values_of(index);
  std::erase_if(positions, [&](Value position) { return position < 1 || position > std::ssize(items); });
  const auto is_small = [&](Value position) { return size_of(items[position - 1]) <= kSmallDomain; };
  if (size_of(result) <= 2 || size_of(result) > kSmallDomain || !std::ranges::all_of(positions, is_small)) return;
  if (!flat_.has_room()) return;
  Selection selection;
  for (const Value position : positions) selection.chosen.push_back(flat_.equals(index, position));
  for (const Value value : values_of(result)) {
    selection.results.push_back(flat_.equals(result, value));
    for (const Value position : positions) selection.items.push_back(flat_.equals(items[position - 1], value));
  }
  flat_.grow(std::ssize(selection.items));
  flat_.model().selections.push_back(std::move(selection));
}

void Translator::add_distinct_values(const std::vector<FixedTask>& items) {
  Matching matching{{}, std::vector<std::vector<Arc>>(items.size()), 0};
  std::map<Value, std::vector<Arc>> takers;
  for (int item = 0; item < std::ssize(items); ++item) {
    const View x = matching.variables.emplace_back(items[item].start);
    for (const Value value : values_of(x)) {
      const Literal taken = flat_.equals(x, value);
      if (!flat_.is_false(taken)) takers[value + items[item].offset].push_back({item, 0, taken});
    }
  }
  if (takers.size() < items.size()) return flat_.add_clause({});
  for (const auto& [value, arcs] : takers) {
    Literals literals;
    for (const Arc& arc : arcs) {
      literals.push_back(arc.taken);
      matching.options[arc.from].push_back({arc.from, matching.value_count, arc.taken});
    }
    ++matching.value_count;
    if (takers.size() == items.size()) flat_.add_clause(literals);
    flat_.add_at_most_one(std::move(literals));
  }
  if (items.size() > 3 && target_ == Target::kPropagators) flat_.model().matchings.push_back(std::move(matching));
}

// Hall intervals are the overloads and edges of a disjunctive resource whose tasks all last 1.
void Translator::post(const AllDifferent& different) {
  constexpr std::int64_t kMostValueLiterals = 300'000;
  Disjunctive disjunctive;
  std::int64_t value_count = 0;
  for (std::size_t i = 0; i < different.variables.size(); ++i) {
    const Integer offset = different.offsets.empty() ? 0 : different.offsets[i];
    if (abs(offset) >= FlatBuilder::kMaxSum) throw std::domain_error("this engine needs every offset below 2^60");
    disjunctive.tasks.push_back({view(different.variables[i]), offset.word(), 1, kTrue});
    value_count = std::min(kMaxValue, value_count + size_of(disjunctive.tasks.back().start));
  }
  const std::int64_t count = std::ssize(disjunctive.tasks);
  if (count < 2) return;
  const bool is_dense = value_count <= count * std::max(2 * kSmallDomain, 4 * count);
  disjunctive.redundant = target_ == Target::kClauses || (is_dense && value_count <= kMostValueLiterals);
  if (disjunctive.redundant) {
    flat_.grow(value_count);
    add_distinct_values(disjunctive.tasks);
  }
  if (!disjunctive.redundant || count > 2) flat_.model().disjunctives.push_back(std::move(disjunctive));
}

void Translator::post(const Circuit& circuit) {
  if (target_ == Target::kClauses) return decompose(Constraint(circuit), *this);
  add_tour(circuit.successors, circuit.successors.size() == 1);
}

void Translator::post(const Subcircuit& subcircuit) {
  if (target_ == Target::kClauses) return decompose(Constraint(subcircuit), *this);
  add_tour(subcircuit.successors, true);
}

void Translator::add_tour(const Vars& successors, bool may_leave_out) {
  Tour tour{static_cast<int>(successors.size()), {}};
  for (int node = 1; node <= tour.nodes; ++node) {
    const Domain all(1, tour.nodes);
    confine(view(successors[node - 1]), may_leave_out ? all : all.without({node, node}));
  }
  for (int from = 0; from < tour.nodes; ++from) {
    const View next = view(successors[from]);
    for (int to = 0; to < tour.nodes; ++to) {
      const Literal taken = flat_.equals(next, to + 1);
      if (!flat_.is_false(taken)) tour.arcs.push_back({from, to, taken});
    }
  }
  post(AllDifferent{successors, {}});
  flat_.grow(2 * std::ssize(tour.arcs));
  flat_.model().circuits.push_back(std::move(tour));
}

void Translator::post(const AtMostSeqCard& sequence) {
  for (const Var slot : sequence.slots) boolean(slot);
  const std::int64_t length = std::ssize(sequence.slots);
  if (sequence.demand < 0 || sequence.demand > length) return flat_.add_clause({});
  bool is_limited = false;
  for (std::size_t k = 0; k < sequence.windows.size(); ++k) {
    if (sequence.windows[k] > length || sequence.capacities[k] >= sequence.windows[k]) continue;
    is_limited = true;
    flat_.grow(length);
    flat_.model().sequences.push_back({views(sequence.slots), sequence.capacities[k].to_int(),
                                       sequence.windows[k].to_int(), sequence.demand.to_int()});
  }
  // The sums make the simple deductions, whose explanations are shortest. Counters need no such help.
  if (target_ == Target::kPropagators || !is_limited) decompose(Constraint(sequence), *this);
}

}  // namespace trompo::clausal
