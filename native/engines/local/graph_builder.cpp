#include "native/engines/local/graph_builder.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

namespace trompo::local {
namespace {

/// Functions of a node with at most this many values are tables.
constexpr Value kMostTabulated = 2048;
/// About 1.2 GB.
constexpr std::size_t kMostWords = 150'000'000;
constexpr std::size_t kWordsInNode = 24;
constexpr std::size_t kWordsInPart = 6;

std::size_t hash_of(const std::vector<Value>& entries) {
  constexpr std::size_t kPrime = 0x100000001b3;
  std::size_t hash = entries.size();
  for (const Value entry : entries) hash = (hash ^ static_cast<std::size_t>(entry)) * kPrime;
  return hash;
}

}  // namespace

GraphBuilder::GraphBuilder(Meter& meter) : meter_(meter) {}

void GraphBuilder::grow(std::size_t words) {
  words_ += words;
  if (words_ > kMostWords) throw std::length_error("the model is too large for local search");
  meter_.work(4 * static_cast<std::int64_t>(words));
}

Value GraphBuilder::checked(__int128 value) {
  if (value <= -kMaxValue || value >= kMaxValue) {
    throw std::domain_error("local search needs every variable and intermediate result below 2^58");
  }
  return static_cast<Value>(value);
}

NodeId GraphBuilder::new_node(Blueprint::Sketch sketch) {
  grow(kWordsInNode + kWordsInPart * sketch.parts.size());
  sketch.allowed = {0, sketch.width};
  blueprint_.nodes.push_back(std::move(sketch));
  return blueprint_.nodes.size() - 1;
}

Expression GraphBuilder::decision(Interval range, const Function& nearest) {
  const NodeId node = new_node({.width = range.width()});
  ++blueprint_.decisions;
  Expression own{range.min, {{node}}};
  if (!nearest || !is_narrow(own)) return own;
  // Tables then have no entries of their own for the holes, which would widen their bounds.
  return map(std::move(own), nearest, range);
}

void GraphBuilder::add(Expression& sum, const Expression& added, Value factor) {
  sum.constant = checked(sum.constant + __int128{factor} * added.constant);
  if (factor == 0) return;
  for (const Part& part : added.parts) {
    sum.parts.push_back({part.node, part.table, checked(__int128{factor} * part.coefficient)});
  }
}

Interval GraphBuilder::bounds(const Expression& expression) const {
  Value magnitude = std::abs(expression.constant);
  Interval sum{expression.constant, expression.constant};
  for (const auto& [node, table, coefficient] : expression.parts) {
    // Every table has 0 as its least entry.
    const Value most =
        checked(__int128{coefficient} * (table < 0 ? blueprint_.nodes[node].width : tables_.at(table).range.max));
    magnitude = checked(magnitude + std::abs(most));
    (most < 0 ? sum.min : sum.max) += most;
  }
  return sum;
}

bool GraphBuilder::is_narrow(const Expression& expression) const {
  const auto& parts = expression.parts;
  return parts.empty() || (blueprint_.nodes[parts[0].node].width < kMostTabulated &&
                           std::ranges::count(parts, parts[0].node, &Part::node) == std::ssize(parts));
}

std::vector<Value> GraphBuilder::tabulate(const Expression& expression) const {
  bounds(expression);
  std::vector<Value> entries(blueprint_.nodes[expression.parts[0].node].width + 1, expression.constant);
  for (const Part& part : expression.parts) {
    for (Value value = 0; value < std::ssize(entries); ++value) {
      entries[value] += part.coefficient * (part.table < 0 ? value : blueprint_.entries[part.table + value]);
    }
  }
  meter_.work(2 * std::ssize(entries) * std::ssize(expression.parts));
  return entries;
}

Expression GraphBuilder::from_table(NodeId node, std::vector<Value> entries) {
  const auto [least, most] = std::ranges::minmax(entries);
  checked(__int128{checked(most)} - checked(least));
  if (least == most) return {least, {}};
  const Value first = entries[0];
  const Value slope = entries[1] - first;
  if (std::ranges::adjacent_find(entries, [&](Value a, Value b) { return b - a != slope; }) == entries.end()) {
    return {first, {{node, Edge::kNoTable, slope}}};
  }
  for (Value& entry : entries) entry -= least;
  const std::size_t hash = hash_of(entries);
  std::vector<Value>& all = blueprint_.entries;
  for (auto [known, end] = tables_by_hash_.equal_range(hash); known != end; ++known) {
    const std::int32_t table = known->second;
    if (tables_.at(table).size == entries.size() && std::equal(entries.begin(), entries.end(), all.begin() + table)) {
      return {least, {{node, table}}};
    }
  }
  grow(entries.size() + kWordsInPart);
  const auto table = static_cast<std::int32_t>(all.size());
  all.insert(all.end(), entries.begin(), entries.end());
  tables_by_hash_.emplace(hash, table);
  tables_.emplace(table, TableSummary{{0, most - least}, entries.size()});
  return {least, {{node, table}}};
}

/// Leaves one part for each node.
void GraphBuilder::merge_parts(Expression& expression) {
  std::vector<Part> parts = std::exchange(expression.parts, {});
  meter_.work(16 * std::ssize(parts));
  std::sort(parts.begin(), parts.end());
  for (auto first = parts.begin(); first != parts.end();) {
    const auto end = std::find_if(first, parts.end(), [&](const Part& part) { return part.node != first->node; });
    if ((end - 1)->table == first->table) {
      Part merged{first->node, first->table, 0};
      for (auto part = first; part != end; ++part) merged.coefficient = checked(merged.coefficient + part->coefficient);
      if (merged.coefficient != 0 && blueprint_.nodes[merged.node].width > 0) expression.parts.push_back(merged);
    } else {
      add(expression, from_table(first->node, tabulate({0, {first, end}})));
    }
    first = end;
  }
}

Reading GraphBuilder::new_sum(Expression expression, Interval range) {
  return {
      new_node(
          {.width = range.width(), .constant = expression.constant - range.min, .parts = std::move(expression.parts)}),
      range.min};
}

Reading GraphBuilder::read(Expression expression) {
  merge_parts(expression);
  const Value constant = std::exchange(expression.constant, 0);
  const std::vector<Part>& parts = expression.parts;
  if (parts.size() == 1 && parts[0].table < 0 && parts[0].coefficient == 1) return {parts[0].node, constant};
  auto known = sums_.find(parts);
  if (known == sums_.end()) known = sums_.emplace(parts, new_sum(expression, bounds(expression))).first;
  return {known->second.node, checked(known->second.offset + constant)};
}

Expression GraphBuilder::shared(Expression expression) {
  merge_parts(expression);
  if (expression.parts.size() <= 1) return expression;
  // A sum and its multiples share a node, which is then as narrow as it can be.
  Value factor = 0;
  for (const Part& part : expression.parts) factor = std::gcd(factor, part.coefficient);
  if (expression.parts[0].coefficient < 0) factor = -factor;
  for (Part& part : expression.parts) part.coefficient /= factor;
  const Reading sum = read({0, std::move(expression.parts)});
  return {checked(expression.constant + __int128{factor} * sum.offset), {{sum.node, Edge::kNoTable, factor}}};
}

Expression GraphBuilder::known_within(Expression expression, Interval range) {
  merge_parts(expression);
  if (expression.parts.size() <= 1) return expression;
  const Reading sum = new_sum(std::move(expression), range);
  return {sum.offset, {{sum.node}}};
}

Expression GraphBuilder::map(Expression argument, const Function& function, Interval range) {
  argument = shared(std::move(argument));
  if (argument.parts.empty()) return {checked(function(argument.constant)), {}};
  if (is_narrow(argument)) {
    std::vector<Value> entries = tabulate(argument);
    for (Value& entry : entries) entry = function(entry);
    meter_.work(6 * std::ssize(entries));
    return from_table(argument.parts[0].node, std::move(entries));
  }
  bounds(argument);
  const Reading input{argument.parts[0].node, 0};
  const auto formula = [input, function, factor = argument.parts[0].coefficient, constant = argument.constant](
                           const Node* nodes) { return function(factor * input(nodes) + constant); };
  return compute({input}, {formula}, range);
}

Expression GraphBuilder::compute(const std::vector<Reading>& inputs, Formula formula, Interval range) {
  Blueprint::Sketch sketch{.width = checked(__int128{checked(range.max)} - checked(range.min))};
  for (const Reading& input : inputs) sketch.parts.push_back({input.node});
  sketch.formula.work = formula.work;
  sketch.formula.compute = [whole = std::move(formula.compute), range](const Node* nodes) {
    return range.clamp(whole(nodes)) - range.min;
  };
  return {range.min, {{new_node(std::move(sketch))}}};
}

std::vector<Expression> GraphBuilder::tally(std::vector<Entry> entries, Interval keys) {
  Blueprint::Tally block;
  std::vector<Value> constants(keys.width() + 1);
  // The most that each cell can hold, as differences between neighbours.
  std::vector<Value> capacities(constants.size() + 1);
  std::vector<std::array<Value, 4>> identity{{keys.min, keys.max, Edge::kNoTable - 1, 0}};
  Value total = 0;
  for (Entry& entry : entries) {
    const Value amount = entry.amount;
    total = checked(total + amount);
    Expression key = shared(std::move(entry.key));
    if (key.parts.empty()) {
      constants[key.constant - keys.min] += amount;
      identity.push_back({-1, 0, key.constant, amount});
      continue;
    }
    if (key.parts[0].coefficient != 1) {
      const Reading own = read(key);
      key = {own.offset, {{own.node}}};
    }
    const Interval reach = bounds(key);
    capacities[reach.min - keys.min] += amount;
    capacities[reach.max - keys.min + 1] -= amount;
    block.members.push_back({key.parts[0], key.constant - keys.min, amount});
    identity.push_back({key.parts[0].node, key.parts[0].table, key.constant, amount});
  }
  std::ranges::sort(identity);
  std::vector<Value> flat;
  for (const auto& member : identity) flat.insert(flat.end(), member.begin(), member.end());
  std::vector<Expression>& cells = tallies_[flat];
  if (!cells.empty()) return cells;

  grow(2 * flat.size() + kWordsInPart * constants.size());
  block.first_cell = blueprint_.nodes.size();
  Value capacity = 0;
  for (std::size_t cell = 0; cell < constants.size(); ++cell) {
    capacity += capacities[cell];
    const NodeId node = new_node({.width = capacity, .tally = static_cast<std::int32_t>(blueprint_.tallies.size())});
    cells.push_back({constants[cell], {{node}}});
  }
  block.cells = cells.size();
  blueprint_.tallies.push_back(std::move(block));
  return cells;
}

/// Where the allowed values of the expression's one node form an interval, the node itself carries the violation.
bool GraphBuilder::restricts_own_node(const Expression& expression, Interval allowed) {
  const Part& part = expression.parts[0];
  Interval own;
  if (part.table < 0) {
    const Value low = (part.coefficient > 0 ? allowed.min : allowed.max) - expression.constant;
    const Value high = (part.coefficient > 0 ? allowed.max : allowed.min) - expression.constant;
    own = {ceiling_divide(low, part.coefficient), floor_divide(high, part.coefficient)};
  } else {
    const std::vector<Value> entries = tabulate(expression);
    const auto is_allowed = [&](Value entry) { return allowed.distance(entry) == 0; };
    const auto first = std::ranges::find_if(entries, is_allowed);
    const auto end = std::find_if_not(first, entries.end(), is_allowed);
    if (std::any_of(end, entries.end(), is_allowed)) return false;
    own = {first - entries.begin(), end - entries.begin() - 1};
  }
  Interval& so_far = blueprint_.nodes[part.node].allowed;
  const Interval both{std::max(so_far.min, own.min), std::min(so_far.max, own.max)};
  if (both.min > both.max) return false;
  so_far = both;
  return true;
}

void GraphBuilder::require(Expression expression, Interval allowed) {
  merge_parts(expression);
  const Interval range = bounds(expression);
  if (allowed.min <= range.min && range.max <= allowed.max) return;
  if (allowed.min > allowed.max) return require({1, {}}, {0, 0});
  expression = shared(std::move(expression));
  if (!expression.parts.empty() && restricts_own_node(expression, allowed)) return;
  const Reading own = new_sum(std::move(expression), range);
  blueprint_.nodes[own.node].allowed = {allowed.min - own.offset, allowed.max - own.offset};
}

}  // namespace trompo::local
