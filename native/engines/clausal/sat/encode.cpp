#include "native/engines/clausal/sat/encode.hpp"

namespace trompo::clausal {
namespace {

constexpr int kTop = Formula::kTop;

/// The two literals that are both false exactly when `x` is `value`.
std::array<int, 2> differs(View x, Value value, const Formula& formula) {
  return {-formula.literal(at_least(x, value)), -formula.literal(at_most(x, value))};
}

void encode_value_literal(View x, Value value, Literal equal, Formula& formula) {
  const int truth = formula.literal(equal);
  const auto [below, above] = differs(x, value, formula);
  formula.add({-truth, -below});
  formula.add({-truth, -above});
  formula.add({truth, below, above});
}

/// The sequential encoding (Sinz 2005).
void encode_at_most_one(const Literals& literals, Formula& formula) {
  int any_before = -kTop;
  for (const Literal member : literals) {
    const int truth = formula.literal(member);
    const int any_so_far = formula.new_variable();
    formula.add({-truth, -any_before});
    formula.add({-truth, any_so_far});
    formula.add({-any_before, any_so_far});
    any_before = any_so_far;
  }
}

/// For clauses, every candidate is possible: an element needs no such part.
void encode_minimum(const AtLeastOneOf& choice, Formula& formula) {
  const OrderEncoding result = formula.encoding_of(choice.result);
  std::vector<int> clause;
  for (const std::int64_t value : result.values) {
    clause.assign(1, result.at_least(value + 1));
    for (const Candidate& item : choice.candidates) clause.push_back(formula.literal(at_most(item.view, value)));
    formula.add(clause);
  }
}

void encode_operation(const Operation& operation, const FlatModel& model, Formula& formula) {
  const bool is_diagonal = operation.left == operation.right;
  const std::vector<Value> lefts = model.values_of(operation.left);
  const std::vector<Value> rights = model.values_of(operation.right);
  formula.expect(10.0 * static_cast<double>(lefts.size() * (is_diagonal ? 1 : rights.size())));
  for (const Value& left : lefts) {
    const auto [left_below, left_above] = differs(operation.left, left, formula);
    for (const Value right : is_diagonal ? std::span(&left, 1) : std::span(rights)) {
      const auto [right_below, right_above] = differs(operation.right, right, formula);
      const std::optional<std::int64_t> value = operation.apply(left, right);
      for (const Literal bound :
           value ? Literals{at_least(operation.result, *value), at_most(operation.result, *value)} : Literals{kFalse}) {
        formula.add({left_below, left_above, right_below, right_above, formula.literal(bound)});
      }
    }
  }
}

/// A number that is at least `a + b`. Sums up to `harmless` count as the least, and none may exceed `most`.
OrderEncoding add_encodings(const OrderEncoding& a, const OrderEncoding& b, std::int64_t harmless, std::int64_t most,
                            int condition, Formula& formula) {
  formula.expect(static_cast<double>(a.values.size() * b.values.size()));
  OrderEncoding sum{{a.values[0] + b.values[0]}, {kTop}};
  for (const std::int64_t x : a.values) {
    for (const std::int64_t y : b.values) {
      if (harmless < x + y && x + y <= most) sum.values.push_back(x + y);
    }
  }
  std::ranges::sort(sum.values);
  sum.values.erase(std::unique(sum.values.begin(), sum.values.end()), sum.values.end());
  while (sum.reached.size() < sum.values.size()) {
    sum.reached.push_back(formula.new_variable());
    formula.add({-sum.reached.back(), sum.reached.end()[-2]});
  }
  for (std::size_t i = 0; i < a.values.size(); ++i) {
    for (std::size_t j = 0; j < b.values.size(); ++j) {
      const std::int64_t total = a.values[i] + b.values[j];
      if (total <= harmless) continue;
      formula.add({-a.reached[i], -b.reached[j], total > most ? -condition : sum.at_least(total)});
      if (total > most) break;
    }
  }
  return sum;
}

}  // namespace

// A balanced tree of partial sums (the generalised totaliser of Joshi, Martins and Manquinho 2015). Each keeps only
// the values that the rest of the sum can make matter.
void encode_at_most(int condition, std::vector<OrderEncoding> numbers, std::int64_t limit, Formula& formula) {
  std::int64_t least = 0;
  std::int64_t most = 0;
  for (const OrderEncoding& number : numbers) {
    least += number.values.front();
    most += number.values.back();
  }
  std::ranges::stable_sort(numbers, {},
                           [](const OrderEncoding& number) { return number.values.back() - number.values[0]; });
  std::size_t next = 0;
  for (; numbers.size() - next > 2; next += 2) {
    const OrderEncoding a = std::move(numbers[next]);
    const OrderEncoding b = std::move(numbers[next + 1]);
    const std::int64_t rest_least = least - a.values.front() - b.values.front();
    const std::int64_t rest_most = most - a.values.back() - b.values.back();
    numbers.push_back(add_encodings(a, b, limit - rest_most, limit - rest_least, condition, formula));
    most = rest_most + numbers.back().values.back();
  }
  const OrderEncoding& a = numbers[next];
  const OrderEncoding& b = numbers[next + 1];
  for (std::size_t i = 0; i < a.values.size(); ++i) {
    formula.add({-condition, -a.reached[i], -b.at_least(limit - a.values[i] + 1)});
  }
}

void encode(const FlatModel& model, CounterEncoding counters, Formula& formula) {
  for (const auto& [variable, literals] : model.value_literals) {
    for (const auto& [value, equal] : literals) encode_value_literal(View::of(variable), value, equal, formula);
  }
  std::vector<int> members;
  for (const Literals& clause : model.clauses) {
    members.clear();
    for (const Literal literal : clause) members.push_back(formula.literal(literal));
    formula.add(members);
  }
  for (const Literals& literals : model.at_most_ones) encode_at_most_one(literals, formula);
  for (const auto& [condition, before, gap, after] : model.precedences) {
    encode_at_most(formula.literal(condition), {formula.encoding_of(before), formula.encoding_of(-after)}, -gap,
                   formula);
  }
  for (const Inequality& inequality : model.inequalities) {
    std::vector<OrderEncoding> numbers;
    numbers.reserve(inequality.sum.size());
    for (const auto [coefficient, view] : inequality.sum) numbers.push_back(formula.encoding_of(view, coefficient));
    encode_at_most(formula.literal(inequality.condition), std::move(numbers), inequality.limit, formula);
  }
  for (const AtLeastOneOf& choice : model.choices) encode_minimum(choice, formula);
  for (const Operation& operation : model.operations) encode_operation(operation, model, formula);
  for (const SlotSequence& sequence : model.sequences) encode_sequence(sequence, counters, formula);
}

}  // namespace trompo::clausal
