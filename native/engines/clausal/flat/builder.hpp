#pragma once
#include <map>
#include <tuple>

#include "native/engines/clausal/flat/flat_model.hpp"
#include "native/engines/clausal/flat/links.hpp"
#include "native/search/control/meter.hpp"

namespace trompo::clausal {

/// The statement `before + gap <= after`.
struct Separation {
  View before;
  std::int64_t gap;
  View after;

  Separation operator~() const { return {after, 1 - gap, before}; }
  /// The same statement, about two variables rather than their negatives.
  Separation oriented() const { return before.is_negative() ? Separation{-after, gap, -before} : *this; }
};

Sum negated(Sum sum);

/// Writes a flat model, simplifying each part by the bounds known so far and giving it its cheapest form.
/// Throws std::domain_error for a number out of range, and std::length_error once the model is too large.
class FlatBuilder {
 public:
  /// No sum may reach this magnitude, and so any limit can be clamped to twice as much.
  static constexpr std::int64_t kMaxSum = std::int64_t{1} << 60;

  explicit FlatBuilder(Meter& meter);

  FlatModel& model() { return model_; }
  const FlatModel& model() const { return model_; }
  FlatModel finish();
  /// Accounts for `parts` more literals, terms or variables.
  void grow(std::int64_t parts);
  /// False once optional, stronger encodings should give way to small ones.
  bool has_room() const;

  View new_variable(std::int64_t min, std::int64_t max);
  Literal new_boolean() { return at_least(new_variable(0, 1), 1); }
  /// Confines `x`, which is no negative, to ascending runs of values.
  void confine(View x, const std::vector<Interval>& runs);

  Value min(View x) const { return model_.min(x); }
  Value max(View x) const { return model_.max(x); }
  bool is_fixed(View x) const { return min(x) == max(x); }
  bool is_true(Literal literal) const { return min(literal.view) >= literal.bound; }
  bool is_false(Literal literal) const { return is_true(~literal); }

  /// The literal for `x = value`, made on first request. It is `offered`, if there is none yet.
  Literal equals(View x, std::int64_t value, std::optional<Literal> offered = std::nullopt);

  bool has_value_literals(View x) const { return model_.value_literals.contains(x.variable()); }
  /// The same literal, on the variable that stands for all that are linked to its own.
  Literal canonical(Literal literal) { return links_.resolve(literal); }
  /// States later constraints on one of two variables alone, given that the model says `first + second = total`. The
  /// terms are normalised. False if they do not allow it.
  bool link(Summand first, Summand second, Value total);

  void add_clause(Literals clause);
  void add_equivalence(Literal a, Literal b);
  void add_at_most_one(Literals literals);

  /// Throws if the terms of `sum` may total `kMaxSum`.
  void check_magnitude(const Sum& sum) const;
  /// Merges repeated and linked variables, moves fixed ones into `limit`, and makes the coefficients positive.
  void normalize(Sum& sum, std::int64_t& limit);
  /// If `condition` holds, `sum <= limit`.
  void add_at_most(Literal condition, Sum sum, std::int64_t limit);
  void add_separation(Literal condition, const Separation& separation);
  /// `truth` holds exactly when `sum <= limit`.
  void define_at_most(Literal truth, Sum sum, std::int64_t limit);
  /// A literal that holds exactly when `sum <= limit`. Equal separations share one.
  Literal reify_at_most(Sum sum, std::int64_t limit);
  /// Either `forward` holds, or its `after` leads its `before` by `reverse_gap`. A single Boolean chooses.
  void add_either(const Separation& forward, std::int64_t reverse_gap);
  /// The separation that `literal` was defined to mean, if any.
  std::optional<Separation> meaning_of(Literal literal) const;

 private:
  /// One side of a reified separation. It becomes a precedence at the end, unless it has proved redundant by then.
  struct Definition {
    Literal truth;
    Separation separation;
    bool is_needed = true;
  };
  using SeparationKey = std::tuple<int, int, std::int64_t>;

  void confine_leader(View x);
  bool is_boolean(View x) const { return max(x) - min(x) == 1; }
  bool add_as_at_most_one(const Sum& sum, Value slack);
  void add_fact(Literal fact);
  void define_separation(Literal truth, const Separation& separation);
  Definition* definition_of(const Separation& separation);

  Meter& meter_;
  FlatModel model_;
  Links links_;
  /// The first Boolean that was said to mean each bound, by the index of its view, which is no negative, and its value.
  std::map<std::pair<int, Value>, Literal> names_;
  std::int64_t size_ = 0;
  std::vector<Definition> definitions_;
  std::map<SeparationKey, std::size_t> definition_by_separation_;
  std::map<int, std::size_t> definition_by_variable_;
};

}  // namespace trompo::clausal
