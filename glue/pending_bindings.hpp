#pragma once
#include <utility>
#include "glue/prolog.hpp"

namespace trompo {

/// Unifications that would wake goals, and so are left for Prolog to make once the foreign call has returned.
class PendingBindings {
 public:
  void add(term_t variable, term_t value) {
    if (variables_ == 0) {
      variables_ = new_terms(4);
      check(PL_put_term(variables_end(), variables_) != 0 && PL_put_term(values_end(), values()) != 0);
    }
    const term_t item = new_term();
    for (const auto& [end, added] : {std::pair(variables_end(), variable), std::pair(values_end(), value)}) {
      // The item is fresh, so this binds it and wakes nothing.
      check(PL_unify_list(end, item, end) != 0 && PL_unify(item, added) != 0);
    }
    PL_reset_term_refs(item);
  }

  /// Binds `next` to `bind(Variables, Values)`, if there are any.
  void hand_over(term_t next) const {
    static const functor_t bind = functor("bind", 2);
    if (variables_ == 0) return;
    const term_t both = new_term();
    check(PL_unify_nil(variables_end()) != 0 && PL_unify_nil(values_end()) != 0 &&
          PL_cons_functor(both, bind, variables_, values()) != 0 && PL_unify(next, both) != 0);
  }

 private:
  term_t values() const { return variables_ + 1; }
  term_t variables_end() const { return variables_ + 2; }
  term_t values_end() const { return variables_ + 3; }

  /// The first of four references: two lists, and their open ends.
  term_t variables_ = 0;
};

}  // namespace trompo
