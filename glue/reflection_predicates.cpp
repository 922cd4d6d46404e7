// The foreign predicates that read the store.
#include "glue/session.hpp"
#include "glue/store_predicates.hpp"

namespace trompo {
namespace {

/// Propagates, then gives `known` the store's variable for `term`, or else `otherwise` its domain.
template <class Known, class Otherwise>
foreign_t reflect(term_t mirror, term_t term, Known known, Otherwise otherwise) {
  return with_session(mirror, term, [&](Session& session) {
    if (PL_is_variable(term) != 0) session.find(term);
    if (!session.settle()) return false;
    if (PL_is_variable(term) == 0) return otherwise(Domain(read_integer(term), read_integer(term)));
    const std::optional<Var> x = session.find(term);
    return x ? known(session.store(), *x) : otherwise(Domain::all());
  });
}

foreign_t least_value(term_t mirror, term_t term, term_t value) {
  return reflect(
      mirror, term, [&](const Store& store, Var x) { return unify_integer(value, store.min(x)); },
      [&](const Domain& values) { return unify_integer(value, values.min()); });
}

foreign_t greatest_value(term_t mirror, term_t term, term_t value) {
  return reflect(
      mirror, term, [&](const Store& store, Var x) { return unify_integer(value, store.max(x)); },
      [&](const Domain& values) { return unify_integer(value, values.max()); });
}

foreign_t value_count(term_t mirror, term_t term, term_t count) {
  const auto of_domain = [&](const Domain& values) { return unify_integer(count, values.size()); };
  const auto of_variable = [&](const Store& store, Var x) {
    return store.size(x) < Integer::kSmallLimit ? unify_integer(count, store.size(x)) : of_domain(store.domain(x));
  };
  return reflect(mirror, term, of_variable, of_domain);
}

foreign_t current_domain(term_t mirror, term_t term, term_t domain) {
  const auto of_domain = [&](const Domain& values) { return unify_domain(domain, values); };
  return reflect(
      mirror, term, [&](const Store& store, Var x) { return of_domain(store.domain(x)); }, of_domain);
}

foreign_t constraint_count(term_t mirror, term_t term, term_t count) {
  return reflect(
      mirror, term, [&](const Store& store, Var x) { return unify_integer(count, store.degree(x)); },
      [&](const Domain& /*values*/) { return unify_integer(count, 0); });
}

/// Unifies `list` with the items that `produce` passes to its argument.
template <class Produce>
bool unify_list(term_t list, Produce produce) {
  const term_t item = new_term();
  const term_t rest = PL_copy_term_ref(list);
  produce([&]() {
    check(PL_unify_list(rest, item, rest));
    return item;
  });
  return PL_unify_nil(rest) != 0;
}

foreign_t open_steps(term_t mirror, term_t attribute, term_t steps) {
  return with_session(mirror, attribute, [&](Session& session) {
    return unify_list(steps, [&](auto next) {
      for (const std::uint32_t step : session.store().open_steps(session.owner_of(attribute))) {
        check(PL_unify_int64(next(), step));
      }
    });
  });
}

foreign_t open_variables(term_t mirror, term_t variables) {
  return with_session(mirror, mirror, [&](Session& session) {
    const term_t mate = new_term();
    return unify_list(variables, [&](auto next) {
      for (std::size_t i = 0; i < session.store().kernel().variable_count(); ++i) {
        if (!session.has_mate(var_at(i))) continue;
        session.put_mate(var_at(i), mate);
        if (PL_is_variable(mate) != 0) check(PL_unify(next(), mate));
      }
    });
  });
}

foreign_t is_own_attribute(term_t mirror, term_t attribute) {
  return guarded([&] { return Session::Visit(mirror).session().owns(attribute); });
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
  define_predicate("trompo_store", "open_variables", open_variables);
  define_predicate("trompo_store", "is_own_attribute", is_own_attribute);
  define_predicate("trompo_store", "normal_domain", normal_domain);
  define_predicate("trompo_store", "fdset_domain", fdset_domain);
}

}  // namespace trompo
