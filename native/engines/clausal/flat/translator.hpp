#pragma once
#include "native/engines/clausal/flat/builder.hpp"
#include "native/engines/clausal/flat/flatten.hpp"
#include "native/model/model.hpp"

namespace trompo::clausal {

/// Turns each constraint of the catalogue into parts of a flat model. One without a `post` here is decomposed.
class Translator final : public ModelBuilder {
 public:
  Translator(Target target, Meter& meter) : target_(target), meter_(meter), flat_(meter) {}

  FlatModel translate(const Model& model);

  Var new_variable(const Domain& domain) override;
  Domain domain(Var x) const override;
  void add(Constraint constraint) override { post_any(constraint); }

 private:
  /// Domains up to this size are also reasoned about value by value.
  static constexpr std::int64_t kSmallDomain = 64;

  View view(Var x) const { return views_[index_of(x)]; }
  std::vector<View> views(const Vars& variables) const;
  /// Confines `x` to 0 and 1, and gives the literal for 1.
  Literal boolean(Var x);
  std::int64_t size_of(View x) const { return flat_.model().size_of(x); }
  std::vector<Value> values_of(View x) const { return flat_.model().values_of(x); }
  Domain domain_of(View x) const;
  void confine(View x, const Domain& values);
  /// Numbers beyond the reach of any sum all act alike.
  static std::int64_t clamped(const Integer& number);

  void post_any(const Constraint& constraint);

  // linear.cpp
  void post(const Linear& linear);
  void post(const Difference& difference);
  void post(const Clause& clause);
  void post(const Member& member);
  void define_equal(Literal truth, Sum sum, std::int64_t constant);
  void add_equal(Literal condition, Sum sum, std::int64_t constant);
  /// If all terms but one share a factor, states that the sum is `constant` through a variable that counts its
  /// multiples.
  bool add_equal_in_steps(Sum sum, Value constant);
  /// The literal for `term = value`.
  Literal equals(const Summand& term, Value value);
  /// If `condition` holds, `x + y` differs from `constant`. False if the domains are too wide to say so by values.
  bool add_unequal_values(Literal condition, Summand x, Summand y, std::int64_t constant);

  // arithmetic.cpp
  void post(const Arithmetic& arithmetic);
  void post(const Extremum& extremum);
  void add_minimum(const std::vector<View>& items, View result);
  void add_product(View left, View right, View result);
  void add_division(Function function, View dividend, View divisor, View result);
  void add_constant_power(View base, int exponent, View result);
  void add_operation(Function function, View left, View right, View result);

  // values.cpp
  void post(const AllDifferent& different);
  void post(const Element& element);
  void post(const Table& table);
  void post(const AtMostSeqCard& sequence);
  void post(const Circuit& circuit);
  void post(const Subcircuit& subcircuit);
  void add_tour(const Vars& successors, bool may_leave_out);
  void add_table(const std::vector<View>& columns, std::vector<std::vector<Value>> rows);
  void add_selection(View index, const std::vector<View>& items, View result);
  void add_distinct_values(const std::vector<FixedTask>& items);
  void add_supports(View x, const std::map<Value, Literals>& supports);

  // scheduling.cpp
  void post(const Unary& unary);
  void post(const UnaryResource& resource);
  void post(const Cumulative& cumulative);
  /// If both are present, one task ends before the other starts, with at least the given pause.
  void add_apart(const ResourceTask& first, std::int64_t pause, const ResourceTask& second, std::int64_t reverse_pause);
  void add_loads_at_starts(const Resource& resource);
  /// For tasks of usage 1 that are too many for pairs. False if they are not.
  bool add_as_time_table(const std::vector<ResourceTask>& tasks);
  void add_disjunctive(std::vector<FixedTask> tasks);

  Target target_;
  Meter& meter_;
  FlatBuilder flat_;
  std::vector<View> views_;
};

}  // namespace trompo::clausal
