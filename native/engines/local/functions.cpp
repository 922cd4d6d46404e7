// Arithmetic, extremes, elements and tables.
#include <algorithm>
#include <stdexcept>

#include "native/engines/local/compiler.hpp"
#include "native/model/evaluate.hpp"

namespace trompo::local {
namespace {

/// A wider table is compared with each of its rows, which also says how far off the values are.
constexpr std::size_t kMostColumnsLookedUp = 4;

/// `undefined` where there is no value, or it is out of range.
Value apply_or(Value undefined, Function function, Value left, Value right) {
  constexpr Value kGreatestExponent = 58;
  if (function == Function::kPower && std::abs(left) > 1 && right > kGreatestExponent) return undefined;
  const std::optional<Integer> value = evaluate(function, left, right);
  return value && abs(*value) < GraphBuilder::kMaxValue ? value->word() : undefined;
}

}  // namespace

Expression Compiler::extreme_of(Extreme extreme, const std::vector<Expression>& items) {
  const auto better = [extreme](Value a, Value b) {
    return extreme == Extreme::kMinimum ? std::min(a, b) : std::max(a, b);
  };
  Interval range = builder_.bounds(items[0]);
  std::vector<Expression> open;
  for (const Expression& item : items) {
    const Interval own = builder_.bounds(item);
    range = {better(range.min, own.min), better(range.max, own.max)};
    if (own.width() > 0) open.push_back(item);
  }
  // The range holds all that the constants have to say.
  if (open.empty()) return {range.min, {}};
  if (open.size() == 1)
    return builder_.map(
        open[0], [range](Value own) { return range.clamp(own); }, range);
  std::vector<Reading> inputs;
  inputs.reserve(open.size());
  for (Expression& item : open) inputs.push_back(builder_.read(std::move(item)));
  const auto best = [inputs, better](const Node* nodes) {
    Value value = inputs[0](nodes);
    for (const Reading& input : inputs) value = better(value, input(nodes));
    return value;
  };
  return builder_.compute(inputs, {best, 2 + inputs.size() / 4}, range);
}

void Compiler::post(const Extremum& extremum) {
  std::vector<Expression> items;
  for (const Var x : extremum.variables) items.push_back(expression_of(x));
  deliver(extremum.value, extreme_of(extremum.extreme, items));
}

void Compiler::post(const Arithmetic& arithmetic) {
  const auto [function, x, y, result] = arithmetic;
  if (function == Function::kMinimum || function == Function::kMaximum) {
    return post(Extremum{function == Function::kMinimum ? Extreme::kMinimum : Extreme::kMaximum, {x, y}, result});
  }
  const Expression& left = expression_of(x);
  const Expression& right = expression_of(y);
  // A result outside the domain counts as a violation, and so does one that is not defined.
  const Interval own = range_of(result);
  Interval range{own.min - own.width() - 1, own.max + own.width() + 1};
  const auto apply = [function = function, undefined = range.max](Value a, Value b) {
    return apply_or(undefined, function, a, b);
  };
  const Interval a = builder_.bounds(left);
  const Interval b = builder_.bounds(right);
  if (function == Function::kAbsolute) {
    range = {a.distance(0), std::max(-a.min, a.max)};
  } else if (function == Function::kTimes) {
    const auto [least, most] =
        std::minmax({apply(a.min, b.min), apply(a.min, b.max), apply(a.max, b.min), apply(a.max, b.max)});
    GraphBuilder::checked(__int128{std::max(-a.min, a.max)} * std::max(-b.min, b.max));
    range = {x == y ? a.distance(0) * a.distance(0) : least, most};
  }

  if (x == y)
    return deliver(result, builder_.map(
                               left, [apply](Value value) { return apply(value, value); }, range));
  if (b.width() == 0)
    return deliver(result, builder_.map(
                               left, [apply, b](Value value) { return apply(value, b.min); }, range));
  if (a.width() == 0)
    return deliver(result, builder_.map(
                               right, [apply, a](Value value) { return apply(a.min, value); }, range));
  const Reading first = builder_.read(left);
  const Reading second = builder_.read(right);
  Formula formula{[=](const Node* nodes) { return first(nodes) * second(nodes); }};
  if (function != Function::kTimes)
    formula = {[=](const Node* nodes) { return apply(first(nodes), second(nodes)); }, 8};
  deliver(result, builder_.compute({first, second}, std::move(formula), range));
}

void Compiler::post(const Element& element) {
  if (element.items.empty()) {
    deliver(element.value, {range_of(element.value).min, {}});
    return post(Clause{});
  }
  const Interval places{1, std::ssize(element.items)};
  const Expression index = confine(expression_of(element.index), {places.min, places.max});
  const Interval reached = builder_.bounds(index);
  const Interval used{places.clamp(reached.min), places.clamp(reached.max)};
  const Vars items(element.items.begin() + used.min - 1, element.items.begin() + used.max);
  Interval range = builder_.bounds(expression_of(items[0]));
  std::vector<Value> constants;
  for (const Var item : items) {
    const Interval own = builder_.bounds(expression_of(item));
    range = {std::min(range.min, own.min), std::max(range.max, own.max)};
    if (own.width() == 0) constants.push_back(own.min);
  }
  if (constants.size() == items.size()) {
    const auto item_at = [constants, used](Value place) { return constants[used.clamp(place) - used.min]; };
    return deliver(element.value, builder_.map(index, item_at, range));
  }
  std::vector<Reading> inputs = readings_of(items);
  const Reading place = builder_.read(index);
  const auto item_at = [inputs, place, used](const Node* nodes) {
    return inputs[used.clamp(place(nodes)) - used.min](nodes);
  };
  inputs.push_back(place);
  deliver(element.value, builder_.compute(inputs, {item_at}, range));
}

// The inputs are the digits of one number, which is a single node, and the table is a function of that.
void Compiler::post(const Table& table) {
  const Vars& columns = table.variables;
  const std::size_t output = std::ranges::find_if(columns, [&](Var x) { return !is_known(x); }) - columns.begin();
  const bool defines = output < columns.size();
  std::vector<Interval> ranges(columns.size());
  std::vector<Value> place_values(columns.size());
  Expression key;
  __int128 keys = 1;
  for (std::size_t column = 0; column < columns.size(); ++column) {
    ranges[column] = column == output ? range_of(columns[column]) : builder_.bounds(expression_of(columns[column]));
    if (column == output) continue;
    place_values[column] = static_cast<Value>(keys);
    keys *= ranges[column].width() + 1;
    if (!defines && (column >= kMostColumnsLookedUp || keys > UINT32_MAX)) return post_by_nearest_row(table);
    GraphBuilder::checked(keys);
    Expression digit = expression_of(columns[column]);
    digit.constant -= ranges[column].min;
    GraphBuilder::add(key, digit, place_values[column]);
  }

  std::vector<Value> ends;
  for (const Interval range : ranges) ends.insert(ends.end(), {range.min, range.max});
  std::shared_ptr<const Lookup>& known = lookups_[{table.rows.get(), output, ends}];
  if (!known) {
    Lookup rows;
    for (const Integers& row : *table.rows) {
      Value own_key = 0;
      std::size_t column = 0;
      for (; column < row.size() && Range{ranges[column].min, ranges[column].max}.contains(row[column]); ++column) {
        own_key += place_values[column] * (row[column].word() - ranges[column].min);
      }
      if (column == row.size()) rows.emplace(own_key, defines ? row[output].word() : 0);
    }
    known = std::make_shared<const Lookup>(std::move(rows));
  }
  builder_.require(builder_.map(key, [rows = known](Value own) { return rows->contains(own) ? 0 : 1; }, {0, 1}),
                   {0, 0});
  if (!defines) return;

  // Where no row applies, an automaton does best to stay in its state, which is the first input.
  const Interval range = ranges[output];
  const Interval first = output > 0 ? ranges[0] : Interval{range.min, range.min};
  const auto result = [rows = known, range, first](Value own) {
    const auto row = rows->find(own);
    return row != rows->end() ? row->second : range.clamp(first.min + own % (first.width() + 1));
  };
  deliver(columns[output], builder_.map(std::move(key), result, range));
}

void Compiler::post_by_nearest_row(const Table& table) {
  const std::vector<Reading> inputs = readings_of(table.variables);
  const Value width = std::ssize(inputs);
  const auto least_differences = [inputs, width, rows = table.rows](const Node* nodes) {
    Value least = width;
    for (auto row = rows->begin(); row != rows->end() && least > 0; ++row) {
      Value differences = 0;
      for (Value column = 0; column < width && differences < least; ++column) {
        differences += static_cast<Value>((*row)[column].word() != inputs[column](nodes));
      }
      least = differences;
    }
    return least;
  };
  builder_.require(builder_.compute(inputs, {least_differences, 2 + table.rows->size()}, {0, width}), {0, 0});
}

}  // namespace trompo::local
