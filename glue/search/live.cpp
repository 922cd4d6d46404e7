// The foreign predicates of prolog/trompo/search/live.pl, which read the store for a search.
#include "glue/search/live.hpp"

#include "glue/session.hpp"

namespace trompo {
namespace {

/// Raises the errors of clpfd's `labeling`. Fails, before it judges any domain, if propagation has been put off.
foreign_t all_finite(term_t mirror, term_t variables) {
  return with_session(mirror, variables, [&](Session& session) {
    if (PL_is_attvar(variables) != 0 && session.find(variables)) throw_type_error("list", variables);
    const Kernel& kernel = session.store().kernel();
    for_each_item(variables, [&](term_t item) {
      if (PL_is_integer(item) != 0) return;
      if (PL_is_variable(item) == 0) throw_type_error("integer", item);
      const std::optional<Var> x = session.find(item);
      if (!kernel.has_postponed() && !(x && kernel.is_finite(*x))) throw_instantiation_error(item);
    });
    return !kernel.has_postponed();
  });
}

foreign_t small_domain_values(term_t mirror, term_t variable, term_t values) {
  return with_session(mirror, variable, [&](Session& session) {
    const Kernel& kernel = session.store().kernel();
    const std::optional<Var> x = session.find(variable);
    if (!x || kernel.has_postponed() || session.store().in_batch() || !kernel.fits_window(*x)) return false;
    const term_t rest = PL_copy_term_ref(values);
    const term_t item = new_term();
    for (Window bits = kernel.window(*x, kernel.low(*x)); bits != 0; bits &= bits - 1) {
      check(PL_unify_list(rest, item, rest) != 0 && PL_unify_int64(item, kernel.low(*x) + std::countr_zero(bits)) != 0);
    }
    return PL_unify_nil(rest) != 0;
  });
}

}  // namespace

void install_live_predicates() {
  define_predicate("trompo_search_live", "all_finite", all_finite);
  define_predicate("trompo_search_live", "small_domain_values", small_domain_values);
}

}  // namespace trompo
