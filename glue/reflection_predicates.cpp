// The foreign predicates that read the store.
#include "glue/session.hpp"
#include "glue/store_predicates.hpp"

namespace trompo {
namespace {

/// At a fixpoint, gives `known` the store's variable for `term`, or else `otherwise` its domain.
template <class Known, class Otherwise>
foreign_t reflect(term_t mirror, term_t term, term_t next, Known known, Otherwise otherwise) {
  return with_session(mirror, term, next, [&](Session& session) {
    const std::optional<Var> x = PL_is_variable(term) != 0 ? session.find(term) : std::nullopt;
    session.require_fixpoint();
    if (PL_is_variable(term) == 0) return otherwise(Domain(read_integer(term), read_integer(term)));
    return x ? known(session.store(), *x) : otherwise(Domain::all());
  });
}

foreign_t least_value(term_t mirror, term_t term, term_t value, term_t next) {
  return reflect(
      mirror, term, next, [&](const Store& store, Var x) { return unify_integer(value, store.min(x)); },
      [&](const Domain& values) { return unify_integer(value, values.min()); });
}

foreign_t greatest_value(term_t mirror, term_t term, term_t value, term_t next) {
  return reflect(
      mirror, term, next, [&](const Store& store, Var x) { return unify_integer(value, store.max(x)); },
      [&](const Domain& values) { return unify_integer(value, values.max()); });
}

foreign_t value_count(term_t mirror, term_t term, term_t count, term_t next) {
  const auto of_domain = [&](const Domain& values) { return unify_integer(count, values.size()); };
  const auto of_variable = [&](const Store& store, Var x) {
    return store.size(x) < Integer::kSmallLimit ? unify_integer(count, store.size(x)) : of_domain(store.domain(x));
  };
  return reflect(mirror, term, next, of_variable, of_domain);
}

foreign_t current_domain(term_t mirror, term_t term, term_t domain, term_t next) {
  const auto of_domain = [&](const Domain& values) { return unify_domain(domain, values); };
  return reflect(
      mirror, term, next, [&](const Store& store, Var x) { return of_domain(store.domain(x)); }, of_domain);
}

foreign_t constraint_count(term_t mirror, term_t term, term_t count, term_t next) {
  return reflect(
      mirror, term, next, [&](const Store& store, Var x) { return unify_integer(count, store.degree(x)); },
      [&](const Domain& /*values*/) { return unify_integer(count, 0); });
}

foreign_t open_steps(term_t mirror, term_t attribute, term_t steps, term_t next) {
  return with_session(mirror, attribute, next, [&](Session& session) {
    const std::vector<std::uint32_t> open = session.store().open_steps(session.owner_of(attribute));
    bind_list(steps, [&](auto new_item) {
      for (const std::uint32_t step : open) check(PL_unify_int64(new_item(), step));
    });
    return true;
  });
}

foreign_t step_count(term_t mirror, term_t count, term_t next) {
  return with_session(mirror, mirror, next,
                      [&](Session& session) { return PL_unify_uint64(count, session.store().kernel().depth()) != 0; });
}

foreign_t open_variables(term_t mirror, term_t variables, term_t next) {
  return with_session(mirror, mirror, next, [&](Session& session) {
    const term_t variable = new_term();
    bind_list(variables, [&](auto new_item) {
      for (std::size_t i = 0; i < session.store().kernel().variable_count(); ++i) {
        if (!session.has_prolog_variable(var_at(i))) continue;
        session.put_prolog_variable(var_at(i), variable);
        if (PL_is_variable(variable) != 0) check(PL_unify(new_item(), variable));
      }
    });
    return true;
  });
}

foreign_t is_own_attribute(term_t mirror, term_t attribute, term_t next) {
  return with_session(mirror, attribute, next, [&](Session& session) { return session.owns(attribute); });
}

foreign_t normal_domain(term_t written, term_t normal) {
  return guarded([&] { return unify_domain(normal, read_domain(written)); });
}

foreign_t fdset_domain(term_t set, term_t domain) {
  return guarded([&] { return unify_domain(domain, read_fdset(set)); });
}

}  // namespace

void install_reflection_predicates() {
  define_predicate("trompo_store", "least_value", least_value);
  define_predicate("trompo_store", "greatest_value", greatest_value);
  define_predicate("trompo_store", "value_count", value_count);
  define_predicate("trompo_store", "current_domain", current_domain);
  define_predicate("trompo_store", "constraint_count", constraint_count);
  define_predicate("trompo_store", "open_steps", open_steps);
  define_predicate("trompo_store", "step_count", step_count);
  define_predicate("trompo_store", "open_variables", open_variables);
  define_predicate("trompo_store", "is_own_attribute", is_own_attribute);
  define_predicate("trompo_store", "normal_domain", normal_domain);
  define_predicate("trompo_store", "fdset_domain", fdset_domain);
}

}  // namespace trompo
