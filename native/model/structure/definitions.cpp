#include "native/model/structure/definitions.hpp"

#include <algorithm>
#include <deque>
#include <map>

namespace trompo {
namespace {

/// Wider tables are seldom functions, and are slow to look up.
constexpr std::size_t kMostColumnsOfFunction = 4;

bool is_determined_column(const Matrix& rows, std::size_t column) {
  std::map<Integers, Integer> outputs;
  return std::ranges::all_of(rows, [&](Integers inputs) {
    const Integer output = std::exchange(inputs[column], 0);
    return outputs.try_emplace(std::move(inputs), output).first->second == output;
  });
}

/// Works forward from the decisions. Whenever nothing more follows, it makes the likeliest variable a decision.
class DefinitionFinder {
 public:
  DefinitionFinder(const Model& model, const Incidence& incidence, const Vars& labeled, const std::vector<Term>& costs)
      : model_(model),
        incidence_(incidence),
        labeled_(labeled),
        offers_(offered_rules(model, incidence, costs)),
        traits_(model.domains.size()),
        unknown_variables_(model.constraints.size()) {
    for (const Var x : labeled) traits_[index_of(x)].is_labeled = true;
    index_offers();
    for (std::uint32_t number = 0; number < model.constraints.size(); ++number) note_if_reversible(number);
  }

  Definitions find(bool takes_all_labeled) {
    Vars candidates = labeled_;
    for (std::size_t x = 0; x < traits_.size(); ++x) {
      traits_[x].is_known = model_.domains[x].is_fixed();
      if (!traits_[x].is_labeled) candidates.push_back(var_at(x));
    }
    if (takes_all_labeled) {
      found_.decisions = labeled_;
      for (const Var x : labeled_) learn(x);
    }
    std::ranges::stable_sort(candidates, {}, [&](Var x) { return rank_of(x); });
    for (const Var x : candidates) {
      follow(/*at_any_price=*/rank_of(x) > kUndefinable);
      if (traits_[index_of(x)].is_known) continue;
      found_.decisions.push_back(x);
      learn(x);
    }
    return std::move(found_);
  }

 private:
  struct Traits {
    bool is_labeled = false;
    bool is_offered = false;
    /// It is in an equation or a table that could define it.
    bool is_reversible = false;
    /// It has the greatest range among the terms of a long equation.
    bool is_total = false;
    bool is_known = false;
  };
  enum Rank : std::uint8_t { kPlainLabeled, kUndefinable, kOfferedLabeled, kPlainUnlabeled, kOffered, kTotal };

  Rank rank_of(Var x) const {
    const Traits& of = traits_[index_of(x)];
    if (of.is_total && !of.is_offered) return kTotal;
    if (of.is_labeled) return of.is_offered ? kOfferedLabeled : kPlainLabeled;
    if (of.is_offered) return kOffered;
    return of.is_reversible ? kPlainUnlabeled : kUndefinable;
  }

  void index_offers() {
    Lists<std::uint32_t>::Entries readers;
    for (std::uint32_t offer = 0; offer < offers_.size(); ++offer) {
      for (const Var x : offers_[offer].inputs) readers.emplace_back(index_of(x), offer);
      for (const Var x : offers_[offer].outputs) traits_[index_of(x)].is_offered = true;
      unknown_inputs_.push_back(offers_[offer].inputs.size());
      if (offers_[offer].inputs.empty()) ready_offers_.push_back(offer);
    }
    readers_ = {traits_.size(), readers};
  }

  void note_if_reversible(std::uint32_t number) {
    const Constraint& constraint = model_.constraints[number];
    const Linear* equation = as_equation(constraint);
    const auto* table = std::get_if<Table>(&constraint);
    if (equation == nullptr && (table == nullptr || table->variables.size() > kMostColumnsOfFunction)) return;
    const Vars variables = open_variables(model_, constraint);
    unknown_variables_[number] = variables.size();
    if (variables.size() == 1) ready_reversibles_.push_back(number);
    for (const Var x : variables) traits_[index_of(x)].is_reversible |= equation != nullptr || can_define(number, x);
    if (equation != nullptr && variables.size() > 2) note_total(*equation);
  }

  void note_total(const Linear& equation) {
    const auto reach = [&](const Term& term) {
      const Domain& values = model_.domains[index_of(term.variable)];
      return abs(term.coefficient) * (values.max() - values.min());
    };
    const Term& widest = *std::ranges::max_element(equation.terms, {}, reach);
    const Integer greatest = reach(widest);
    if (abs(widest.coefficient) == 1 && std::ranges::count(equation.terms, greatest, reach) == 1) {
      traits_[index_of(widest.variable)].is_total = true;
    }
  }

  bool can_define(std::uint32_t number, Var x) {
    if (const auto* table = std::get_if<Table>(&model_.constraints[number])) {
      if (std::ranges::count(table->variables, x) > 1) return false;
      const std::size_t column = std::ranges::find(table->variables, x) - table->variables.begin();
      const auto [known, is_new] = determined_columns_.try_emplace({table->rows.get(), column});
      if (is_new) known->second = is_determined_column(*table->rows, column);
      return known->second;
    }
    const std::vector<Term>& terms = std::get<Linear>(model_.constraints[number]).terms;
    if (std::ranges::count(terms, x, &Term::variable) > 1) return false;
    const Integer size = abs(std::ranges::find(terms, x, &Term::variable)->coefficient);
    const Traits& of = traits_[index_of(x)];
    // Labeled variables that share out a fixed amount are all choices alike.
    return of.is_labeled ? size == 1 && (of.is_total || terms.size() == 2) : size != 0;
  }

  void learn(Var x) {
    traits_[index_of(x)].is_known = true;
    for (const std::uint32_t offer : readers_[index_of(x)]) {
      if (--unknown_inputs_[offer] == 0) ready_offers_.push_back(offer);
    }
    for (const std::uint32_t number : incidence_[index_of(x)]) {
      if (unknown_variables_[number] > 0 && --unknown_variables_[number] == 1) ready_reversibles_.push_back(number);
    }
  }

  void adopt(Rule rule) {
    std::erase_if(rule.outputs, [&](Var x) { return traits_[index_of(x)].is_known; });
    if (rule.outputs.empty()) return;
    for (const Var x : rule.outputs) learn(x);
    found_.rules.push_back(std::move(rule));
  }

  /// A variable that some rule offers waits for that rule, unless the alternative is to make a poor decision.
  void reverse(std::uint32_t number, bool may_wait) {
    if (unknown_variables_[number] != 1) return;
    Vars inputs = open_variables(model_, model_.constraints[number]);
    const Var output = *std::ranges::find_if(inputs, [&](Var x) { return !traits_[index_of(x)].is_known; });
    if (!can_define(number, output)) return;
    if (may_wait && traits_[index_of(output)].is_offered) return postponed_.push_back(number);
    std::erase(inputs, output);
    adopt({Rule::Kind::kFunction, {number}, std::move(inputs), {output}});
  }

  void follow(bool at_any_price) {
    const auto take = [](std::deque<std::uint32_t>& queue) {
      const std::uint32_t first = queue.front();
      queue.pop_front();
      return first;
    };
    for (;;) {
      if (!ready_offers_.empty()) {
        adopt(std::move(offers_[take(ready_offers_)]));
      } else if (!ready_reversibles_.empty()) {
        reverse(take(ready_reversibles_), /*may_wait=*/true);
      } else if (at_any_price && !postponed_.empty()) {
        reverse(take(postponed_), /*may_wait=*/false);
      } else {
        return;
      }
    }
  }

  const Model& model_;
  const Incidence& incidence_;
  const Vars& labeled_;
  std::vector<Rule> offers_;
  std::vector<Traits> traits_;
  /// For each variable, the offers that have it as an input.
  Lists<std::uint32_t> readers_;
  std::vector<std::uint32_t> unknown_inputs_;
  /// For each equation and small table; 0 for any other constraint.
  std::vector<std::uint32_t> unknown_variables_;
  std::map<std::pair<const Matrix*, std::size_t>, bool> determined_columns_;
  std::deque<std::uint32_t> ready_offers_;
  std::deque<std::uint32_t> ready_reversibles_;
  std::deque<std::uint32_t> postponed_;
  Definitions found_;
};

}  // namespace

Definitions find_definitions(const Model& model, const Incidence& incidence, const Vars& labeled,
                             const std::vector<Term>& costs, bool takes_all_labeled) {
  return DefinitionFinder(model, incidence, labeled, costs).find(takes_all_labeled);
}

}  // namespace trompo
