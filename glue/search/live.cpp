// The foreign predicates that read the store for a search.
#include "glue/search/live.hpp"

#include "glue/session.hpp"

namespace trompo {
namespace {

/// Raises the errors of clpfd's `labeling`.
foreign_t must_be_searchable(term_t mirror, term_t variables, term_t next) {
  return with_session(mirror, variables, next, [&](Session& session) {
    if (PL_is_attvar(variables) != 0 && session.find(variables)) throw_type_error("list", variables);
    const Kernel& kernel = session.store().kernel();
    for_each_item(variables, [&](term_t item) {
      if (PL_is_integer(item) != 0) return;
      if (PL_is_variable(item) == 0) throw_type_error("integer", item);
      const std::optional<Var> x = session.find(item);
      if (!kernel.has_postponed() && !(x && kernel.is_finite(*x))) throw_instantiation_error(item);
    });
    session.require_fixpoint();
    return true;
  });
}

foreign_t few_values(term_t mirror, term_t variable, term_t values, term_t next) {
  return with_session(mirror, variable, next, [&](Session& session) {
    const Kernel& kernel = session.store().kernel();
    const std::optional<Var> x = session.find(variable);
    if (!x || kernel.has_postponed() || session.store().in_batch() || !kernel.fits_window(*x) ||
        !kernel.has_safe_bounds(*x)) {
      return false;
    }
    bind_list(values, [&](auto new_item) {
      kernel.for_each_value(*x, [&](std::int64_t value) { check(PL_unify_int64(new_item(), value)); });
    });
    return true;
  });
}

}  // namespace

void install_live_predicates() {
  define_predicate("trompo_store", "must_be_searchable", must_be_searchable);
  define_predicate("trompo_store", "few_values", few_values);
}

}  // namespace trompo
