#pragma once
#include <gecode/int.hh>
#include <map>
#include <vector>

#include "native/engines/gecode/model_space.hpp"
#include "native/model/model.hpp"

namespace trompo {

/// Fills a `ModelSpace`. The posting function of a description, `void post(Poster&, const Description&)`, asks it for
/// Gecode's variables, and may `add` other descriptions or `decompose` into it. It is never called on a failed space.
class Poster final : public ModelBuilder {
 public:
  Poster(ModelSpace& space, const std::vector<Domain>& domains, const Poll& poll);
  /// After the last constraint.
  void finish();

  Var new_variable(const Domain& domain) override;
  Domain domain(Var x) const override;
  void add(Constraint constraint) override { post_any(constraint); }
  void post_any(const Constraint& constraint);

  Gecode::Space& home() { return space_; }

  /// Bounds at this moment, which earlier constraints may have narrowed.
  int min(Var x) const;
  int max(Var x) const;
  bool is_fixed(Var x) const { return min(x) == max(x); }
  bool is_boolean(Var x) const { return min(x) >= 0 && max(x) <= 1; }
  bool all_fixed(const Vars& variables) const;
  bool all_boolean(const Vars& variables) const;
  /// The least value of each.
  Gecode::IntArgs minima(const Vars& variables) const;
  /// The sum of the sizes of their domains.
  std::int64_t total_size(const Vars& variables) const;
  void keep_values(Var x, const Domain& values);
  void keep_values(const Vars& variables, const Domain& values);

  /// A variable in either form; the second form to be asked for is channelled to the first.
  Gecode::IntVar integer(Var x);
  /// Confines `x` to 0..1.
  Gecode::BoolVar boolean(Var x);
  Gecode::IntVarArgs integers(const Vars& variables);
  Gecode::BoolVarArgs booleans(const Vars& variables);

  /// `variables` with each repeated occurrence of an open one replaced by an equal copy. Many of Gecode's propagators
  /// throw or give wrong answers when a variable occurs twice.
  Vars unshared(const Vars& variables);
  /// The same across several lists, in place.
  void unshare(std::initializer_list<Vars*> lists);
  /// A variable that equals `x + offset`, with domain consistency.
  Var shifted(Var x, int offset);

  /// What has been derived from shared matrices so far.
  std::map<SharedMatrix, Gecode::TupleSet>& tuple_sets() { return tuple_sets_; }
  std::map<std::pair<SharedMatrix, Integers>, Gecode::DFA>& automata() { return automata_; }

 private:
  /// A form that has not been asked for is null. A variable with neither form is `constant`.
  struct Forms {
    Gecode::IntVar integer;
    Gecode::BoolVar boolean;
    int constant = 0;
    ModelSpace::Kind first = ModelSpace::Kind::kConstant;
  };
  template <class Use>
  auto with_view(Var x, Use use) const;
  std::vector<bool> variables_to_watch() const;

  ModelSpace& space_;
  const Poll& poll_;
  std::size_t model_size_;
  std::size_t posted_ = 0;
  std::vector<Forms> forms_;
  std::map<SharedMatrix, Gecode::TupleSet> tuple_sets_;
  std::map<std::pair<SharedMatrix, Integers>, Gecode::DFA> automata_;
};

/// For numbers known to fit.
Gecode::IntArgs to_int_args(const Integers& numbers);
/// The part of `values` inside Gecode's range.
Gecode::IntSet to_int_set(const Domain& values);
Gecode::IntPropLevel to_level(Consistency consistency);

}  // namespace trompo
