#include "native/engines/local/compiler.hpp"

#include <algorithm>
#include <stdexcept>

namespace trompo::local {
namespace {

/// A sum with one reader is copied into that reader, which saves a node on every move, unless it is longer than this.
constexpr std::size_t kLongestInlinedSum = 200;
constexpr Value kBeyondAll = 2 * GraphBuilder::kMaxValue;
constexpr Interval kTruths{0, 1};

}  // namespace

Compiler::Compiler(const Model& model, const Incidence& incidence, GraphBuilder& builder)
    : model_(model), incidence_(incidence), builder_(builder), expressions_(model.domains.size()) {
  for (std::size_t x = 0; x < expressions_.size(); ++x) {
    if (model.domains[x].is_fixed()) expressions_[x] = Expression{value_of(model.domains[x].min()), {}};
  }
}

Interval Compiler::range_of(Var x) const {
  const Domain& values = model_.domains[index_of(x)];
  return {value_of(values.min()), value_of(values.max())};
}

void Compiler::declare(const Decision& decision) {
  const Choices& choices = decision.choices;
  GraphBuilder::Function nearest;
  if (choices.has_holes()) nearest = [&](Value value) { return choices.nearest(value); };
  const Expression own = builder_.decision(choices.range(), nearest);
  if (!decision.is_selection) {
    expressions_[index_of(decision.variables[0])] = own;
  } else {
    selections_.emplace_back(&decision, own);
  }
}

void Compiler::compile(const std::vector<Rule>& rules, const std::vector<Term>& costs) {
  for (const auto& [decision, own] : selections_) {
    for (std::int64_t place = 0; place < std::ssize(decision->variables); ++place) {
      if (!is_known(decision->variables[place])) deliver(decision->variables[place], test(own, {place, place}));
    }
  }
  std::vector<bool> is_posted(model_.constraints.size());
  for (const Rule& rule : rules) {
    if (rule.kind == Rule::Kind::kGate) {
      post_gate(rule);
    } else if (rule.kind == Rule::Kind::kSlack) {
      post_slack(rule);
    } else {
      if (rule.kind == Rule::Kind::kSlackPair && rule.outputs.size() == 2) post_first_slack(rule, costs);
      post_any(model_.constraints[rule.constraints[0]]);
    }
    for (const std::uint32_t number : rule.constraints) is_posted[number] = true;
  }
  for (std::size_t number = 0; number < is_posted.size(); ++number) {
    if (!is_posted[number]) post_any(model_.constraints[number]);
  }
}

void Compiler::post_any(const Constraint& constraint) {
  const auto post_if_taken = [&](const auto& description) {
    if constexpr (requires { this->post(description); }) {
      this->post(description);
    } else {
      throw std::logic_error("a constraint was not decomposed for local search");
    }
  };
  std::visit(post_if_taken, static_cast<const AnyConstraint&>(constraint));
}

void Compiler::deliver(Var x, Expression value) {
  if (is_known(x)) {
    GraphBuilder::add(value, expression_of(x), -1);
    return builder_.require(std::move(value), {0, 0});
  }
  if (incidence_[index_of(x)].size() > 2 || value.parts.size() > kLongestInlinedSum)
    value = builder_.shared(std::move(value));
  expressions_[index_of(x)] = confine(std::move(value), model_.domains[index_of(x)]);
}

Expression Compiler::confine(Expression value, const Domain& allowed) {
  const Interval range = builder_.bounds(value);
  if (Domain(range.min, range.max).without(allowed).empty()) return value;
  const auto choices = std::make_shared<const Choices>(allowed);
  value = builder_.shared(std::move(value));
  if (choices->has_holes()) {
    const Value farthest = std::max(range.max, choices->range().max) - std::min(range.min, choices->range().min);
    const auto distance = [choices](Value own) { return std::abs(own - choices->nearest(own)); };
    builder_.require(builder_.map(value, distance, {0, farthest}), {0, 0});
  } else {
    builder_.require(value, choices->range());
  }
  if (!builder_.is_narrow(value)) return value;
  return builder_.map(
      std::move(value), [choices](Value own) { return choices->nearest(own); }, choices->range());
}

Expression Compiler::test(Expression value, const Domain& values) {
  const Interval range = builder_.bounds(value);
  const Domain inside = values.intersection({range.min, range.max});
  if (inside.empty()) return {};
  if (inside.ranges().size() > 1) {
    return builder_.map(
        std::move(value), [choices = Choices(inside)](Value own) { return choices.contains(own) ? 1 : 0; }, kTruths);
  }
  const Interval run{inside.min().word(), inside.max().word()};
  return builder_.map(
      std::move(value), [run](Value own) { return run.distance(own) == 0 ? 1 : 0; }, kTruths);
}

std::vector<Reading> Compiler::readings_of(const Vars& variables) {
  std::vector<Reading> readings;
  readings.reserve(variables.size());
  for (const Var x : variables) readings.push_back(builder_.read(expression_of(x)));
  return readings;
}

Expression Compiler::excess_of(const Linear& linear, std::optional<Var> left_out) const {
  Expression sum{-value_of(linear.constant), {}};
  for (const auto& [coefficient, x] : linear.terms) {
    if (x != left_out) GraphBuilder::add(sum, expression_of(x), value_of(coefficient));
  }
  return sum;
}

Expression Compiler::true_literals(const Clause& clause, std::optional<Var> left_out) const {
  Expression sum;
  for (const Var x : clause.positive) {
    if (x != left_out) GraphBuilder::add(sum, expression_of(x));
  }
  for (const Var x : clause.negative) {
    if (x == left_out) continue;
    ++sum.constant;
    GraphBuilder::add(sum, expression_of(x), -1);
  }
  return sum;
}

void Compiler::post_gate(const Rule& rule) {
  const auto& clause = std::get<Clause>(model_.constraints[rule.constraints[0]]);
  const Var output = rule.outputs[0];
  const Domain none(0, 0);
  const bool is_positive = std::ranges::count(clause.positive, output) > 0;
  deliver(output, test(true_literals(clause, output), is_positive ? none : none.complement()));
}

void Compiler::post_slack(const Rule& rule) {
  const Var slack = rule.outputs[0];
  // The limits are on the slack times `sign`, and all are from below.
  std::vector<Expression> limits;
  Value sign = 1;
  for (const std::uint32_t number : rule.constraints) {
    const auto& linear = std::get<Linear>(model_.constraints[number]);
    const Value coefficient = value_of(std::ranges::find(linear.terms, slack, &Term::variable)->coefficient);
    sign = coefficient < 0 ? 1 : -1;
    Expression rest = excess_of(linear, slack);
    const auto divided = [size = std::abs(coefficient)](Value own) { return ceiling_divide(own, size); };
    const Interval range = builder_.bounds(rest);
    limits.push_back(
        std::abs(coefficient) == 1 ? rest : builder_.map(rest, divided, {divided(range.min), divided(range.max)}));
  }
  limits.push_back({sign > 0 ? range_of(slack).min : -range_of(slack).max, {}});
  Expression value;
  GraphBuilder::add(value, extreme_of(Extreme::kMaximum, limits), sign);
  deliver(slack, std::move(value));
}

// It makes up what the other cannot at its best value. The equation then defines that other.
void Compiler::post_first_slack(const Rule& rule, const std::vector<Term>& costs) {
  const auto sign_of = [&](Var x) {
    return std::ranges::lower_bound(costs, x, {}, &Term::variable)->coefficient.sign();
  };
  const auto best_of = [&](Var x) { return sign_of(x) > 0 ? range_of(x).min : range_of(x).max; };
  const auto& equation = std::get<Linear>(model_.constraints[rule.constraints[0]]);
  const Var slack = rule.outputs[0];
  const Var other = rule.outputs[1];
  expressions_[index_of(other)] = Expression{best_of(other), {}};
  Expression needed;
  GraphBuilder::add(needed, excess_of(equation, slack),
                    -std::ranges::find(equation.terms, slack, &Term::variable)->coefficient.sign());
  expressions_[index_of(other)].reset();
  deliver(slack,
          extreme_of(sign_of(slack) > 0 ? Extreme::kMaximum : Extreme::kMinimum, {needed, {best_of(slack), {}}}));
}

void Compiler::post(const Linear& linear) {
  if (linear.truth) {
    const Domain zero(0, 0);
    const Domain holding = linear.relation == Relation::kAtMost  ? Domain(Integer::inf(), 0)
                           : linear.relation == Relation::kEqual ? zero
                                                                 : zero.complement();
    if (!model_.domains[index_of(*linear.truth)].is_fixed())
      return deliver(*linear.truth, test(excess_of(linear), holding));
    Linear plain{linear.terms, linear.relation, linear.constant};
    if (range_of(*linear.truth).min == 0) plain.negate();
    return post(plain);
  }
  const auto output = std::ranges::find_if(linear.terms, [&](const Term& term) { return !is_known(term.variable); });
  if (output == linear.terms.end()) {
    if (linear.relation == Relation::kNotEqual) return builder_.require(test(excess_of(linear), {0, 0}), {0, 0});
    return builder_.require(excess_of(linear), {linear.relation == Relation::kEqual ? 0 : -kBeyondAll, 0});
  }
  const Value size = std::abs(value_of(output->coefficient));
  Expression multiple;
  GraphBuilder::add(multiple, excess_of(linear, output->variable), -output->coefficient.sign());
  if (size == 1) return deliver(output->variable, std::move(multiple));
  const Interval range = builder_.bounds(multiple);
  const auto quotient = [size](Value own) { return floor_divide(own, size); };
  builder_.require(builder_.map(
                       multiple, [size](Value own) { return own % size != 0 ? 1 : 0; }, kTruths),
                   {0, 0});
  deliver(output->variable, builder_.map(multiple, quotient, {quotient(range.min), quotient(range.max)}));
}

void Compiler::post(const Clause& clause) { builder_.require(true_literals(clause), {1, kBeyondAll}); }

void Compiler::post(const Member& member) {
  deliver(member.truth, test(expression_of(member.variable), member.values));
}

void Compiler::post(const Difference& difference) {
  Expression gap = expression_of(difference.left);
  GraphBuilder::add(gap, expression_of(difference.right), -1);
  const Interval range = builder_.bounds(gap);
  const Domain allowed = difference.values.intersection({range.min, range.max});
  allowed.empty() ? post(Clause{}) : void(confine(std::move(gap), allowed));
}

}  // namespace trompo::local
