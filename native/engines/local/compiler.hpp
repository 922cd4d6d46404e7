#pragma once
#include <map>
#include <memory>
#include <unordered_map>

#include "native/engines/local/graph_builder.hpp"
#include "native/engines/local/landscape.hpp"

namespace trompo::local {

/// Turns variables into expressions, and constraints into requirements on them. Each `post` computes what its
/// constraint determines and calls `deliver`, so the same code serves a definition and a check.
class Compiler {
 public:
  /// Each argument must outlive it.
  Compiler(const Model& model, const Incidence& incidence, GraphBuilder& builder);

  /// False for a constraint that must be decomposed first.
  static bool takes(const Model& model, const Constraint& constraint);

  void declare(const Decision& decision);
  /// After all decisions: the rules in their order, and then every other constraint. `costs` are those that the rules
  /// were found for, in the order of their variables.
  void compile(const std::vector<Rule>& rules, const std::vector<Term>& costs);
  const Expression& expression_of(Var x) const { return *expressions_[index_of(x)]; }

 private:
  /// For a table: what each combination of the inputs' values gives.
  using Lookup = std::unordered_map<Value, Value>;
  /// Its rows, its output column, and the bounds of each column.
  using LookupKey = std::tuple<const Matrix*, std::size_t, std::vector<Value>>;

  bool is_known(Var x) const { return expressions_[index_of(x)].has_value(); }
  Interval range_of(Var x) const;
  /// Defines `x` if nothing has yet, and otherwise requires it to be `value`.
  void deliver(Var x, Expression value);
  /// Requires `value` to be in `allowed`, and gives a form of it that stays there if that costs nothing.
  Expression confine(Expression value, const Domain& allowed);
  /// 1 if `value` is in `values`, and else 0.
  Expression test(Expression value, const Domain& values);
  std::vector<Reading> readings_of(const Vars& variables);
  /// The sum of the terms less the constant, without the term of `left_out`.
  Expression excess_of(const Linear& linear, std::optional<Var> left_out = std::nullopt) const;
  Expression true_literals(const Clause& clause, std::optional<Var> left_out = std::nullopt) const;
  Expression extreme_of(Extreme extreme, const std::vector<Expression>& items);

  // compiler.cpp
  void post_any(const Constraint& constraint);
  void post_gate(const Rule& rule);
  void post_slack(const Rule& rule);
  void post_first_slack(const Rule& rule, const std::vector<Term>& costs);
  void post(const Linear& linear);
  void post(const Clause& clause);
  void post(const Member& member);
  void post(const Difference& difference);

  // functions.cpp
  void post(const Arithmetic& arithmetic);
  void post(const Extremum& extremum);
  void post(const Element& element);
  void post(const Table& table);
  void post_by_nearest_row(const Table& table);

  // tallies.cpp
  void post(const AllDifferent& different);
  void post(const AllDifferentExceptZero& different);
  void post(const Cardinality& cardinality);
  void post(const DistinctCount& distinct);
  void post(const BinPacking& packing);
  void post(const Inverse& inverse);
  void post(const Circuit& circuit);
  void post(const Subcircuit& subcircuit);
  void post(const Unary& unary);
  void post(const Cumulative& cumulative);
  /// An entry for each of `variables`, whose key never leaves `keys`, or by default the variable's own bounds.
  std::vector<GraphBuilder::Entry> entries_within(const Vars& variables, std::optional<Interval> keys = std::nullopt);
  Interval keys_of(const std::vector<GraphBuilder::Entry>& entries) const;
  void require_different(std::vector<GraphBuilder::Entry> entries, std::optional<Value> exception);
  void require_one_cycle(const Vars& successors, bool may_skip);
  /// No `usages` means that each is 1.
  void limit_load(const Vars& starts, const Vars& durations, const Vars& usages, const Expression& capacity);

  const Model& model_;
  const Incidence& incidence_;
  GraphBuilder& builder_;
  std::vector<std::optional<Expression>> expressions_;
  /// Their variables may need nodes, which must wait until all decisions have theirs.
  std::vector<std::pair<const Decision*, Expression>> selections_;
  std::map<LookupKey, std::shared_ptr<const Lookup>> lookups_;
};

}  // namespace trompo::local
