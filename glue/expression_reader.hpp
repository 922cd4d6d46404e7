#pragma once
#include "glue/posting.hpp"

namespace trompo {

/// A sum of terms and a constant.
struct LinearForm {
  std::vector<Term> terms;
  Integer constant;

  bool is_constant() const { return terms.empty(); }
};

/// Reads clpfd's arithmetic expressions as linear forms. Each function that is not linear gets a variable of its own.
class ExpressionReader {
 public:
  /// With `conditions`, as under reification, a partial function is made total, and a 0/1 variable that says whether
  /// it was defined is added to them. Without, it must be defined. `monotonic` applies the flag `clpfd_monotonic`.
  ExpressionReader(Posting& posting, Vars* conditions, bool monotonic)
      : posting_(posting), conditions_(conditions), monotonic_(monotonic) {}

  /// Adds `factor` times `expression` to `form`.
  void add(term_t expression, const Integer& factor, LinearForm& form);
  Var variable_for(LinearForm form);
  /// Posts that `form` is zero. If it equates the last function read with a variable, that becomes its result.
  void post_zero(LinearForm form);
  /// Must follow the last `add`, unless `post_zero` does.
  void finish();

 private:
  struct Summand {
    term_t term;
    Integer factor;
  };

  void expand(term_t term, const Integer& factor, LinearForm& form, std::vector<Summand>& waiting);
  bool add_if_atomic(term_t term, const Integer& factor, LinearForm& form);
  void add_summands(term_t term, const Integer& factor, LinearForm& form);
  LinearForm read(term_t term);
  LinearForm read_later(term_t term);
  LinearForm read_function(term_t term, functor_t head);
  LinearForm apply(Function function, LinearForm left, LinearForm right);
  LinearForm apply_total(Function function, Var left, Var right);
  LinearForm exact_quotient(LinearForm dividend, LinearForm divisor);
  LinearForm shift_left(LinearForm value, LinearForm places);
  void make_total(Function function, Var& left, Var& right);
  Var truth_of(Var x, const Domain& values);
  void demand(Var truth);

  Posting& posting_;
  Vars* conditions_;
  bool monotonic_;
  term_t whole_ = 0;
  /// The last function read, not yet installed.
  std::optional<Arithmetic> pending_;
};

/// Raises the error of the flag `clpfd_monotonic`, if it is set and the store does not know the bare `variable`.
void check_monotonic(term_t variable);

/// For `?(X)` and `#(X)`.
bool is_integer_mark(functor_t head);

}  // namespace trompo
