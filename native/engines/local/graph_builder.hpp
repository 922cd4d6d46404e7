#pragma once
#include <map>
#include <optional>
#include <unordered_map>

#include "native/engines/local/blueprint.hpp"
#include "native/engines/local/expression.hpp"
#include "native/search/control/meter.hpp"

namespace trompo::local {

/// Writes expressions as few nodes as it can. Throws std::domain_error for a number out of range, and
/// std::length_error once the graph is too large.
class GraphBuilder {
 public:
  using Function = std::function<Value(Value)>;
  /// No expression may reach this magnitude, so that sums and differences of a few cannot overflow.
  static constexpr Value kMaxValue = Value{1} << 58;

  /// An amount that a tally counts under the value of `key`.
  struct Entry {
    Expression key;
    Value amount = 1;
  };

  explicit GraphBuilder(Meter& meter);

  /// All decisions must be made first. `nearest` maps a value within `range` to one that the decision may take.
  Expression decision(Interval range, const Function& nearest);

  static Value checked(__int128 value);
  static void add(Expression& sum, const Expression& added, Value factor = 1);
  Interval bounds(const Expression& expression) const;

  /// `function` of `argument`, which must be defined for every value within its bounds. Unless the argument is narrow,
  /// the result is clamped to `range`.
  Expression map(Expression argument, const Function& function, Interval range);
  /// The result of `formula`, clamped to `range`. It may read only `inputs`.
  Expression compute(const std::vector<Reading>& inputs, Formula formula, Interval range);
  Reading read(Expression expression);
  /// The same value, in a form that is cheap to use many times.
  Expression shared(Expression expression);
  /// Whether a function of it would be a table, and cost no more than the expression itself.
  bool is_narrow(const Expression& expression) const;
  /// The same value, with the promise that it never leaves `range`.
  Expression known_within(Expression expression, Interval range);

  /// For each value of `keys`, which must hold the bounds of every key, the total of the entries that have it.
  std::vector<Expression> tally(std::vector<Entry> entries, Interval keys);

  void require(Expression expression, Interval allowed);

  Blueprint& blueprint() { return blueprint_; }

 private:
  struct TableSummary {
    Interval range;
    std::size_t size;
  };

  void grow(std::size_t words);
  NodeId new_node(Blueprint::Sketch sketch);
  void merge_parts(Expression& expression);
  /// For an expression of one narrow node.
  std::vector<Value> tabulate(const Expression& expression) const;
  Expression from_table(NodeId node, std::vector<Value> entries);
  Reading new_sum(Expression expression, Interval range);
  bool restricts_own_node(const Expression& expression, Interval allowed);

  Meter& meter_;
  Blueprint blueprint_;
  std::size_t words_ = 0;
  std::unordered_multimap<std::size_t, std::int32_t> tables_by_hash_;
  std::unordered_map<std::int32_t, TableSummary> tables_;
  /// Nodes that were made before for the same parts.
  std::map<std::vector<Part>, Reading> sums_;
  std::map<std::vector<Value>, std::vector<Expression>> tallies_;
};

}  // namespace trompo::local
