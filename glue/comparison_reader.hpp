#pragma once
#include "glue/expression_reader.hpp"

namespace trompo {

/// One of clpfd's six relations: `sign * (Left - Right) + slack` stands in `relation` to zero.
struct Comparison {
  Relation relation;
  int sign;
  int slack;
};

std::optional<Comparison> comparison_named(functor_t head);

/// Posts `formula`, whose functor stands for `comparison`.
void enforce_comparison(Posting& posting, term_t formula, Comparison comparison, bool monotonic);

/// What `formula` says where it is defined, which is where all the 0/1 variables added to `conditions` are 1.
Linear read_comparison(Posting& posting, term_t formula, Comparison comparison, Vars& conditions, bool monotonic);

/// Unifies two terms if both are variables, bare or marked as integers, and makes the result known to the store.
bool unify_if_variables(Posting& posting, term_t left, term_t right, bool monotonic);

}  // namespace trompo
