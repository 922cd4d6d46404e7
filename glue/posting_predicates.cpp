// The foreign predicates that change the store.
#include "glue/description_reader.hpp"
#include "glue/formula_reader.hpp"
#include "glue/store_predicates.hpp"
#include "native/engines/kernel/propagators/install.hpp"

namespace trompo {
namespace {

term_t posted_record(Session& session, term_t shown, term_t items) {
  static const functor_t posted = functor("posted", 4);
  const term_t record = new_term();
  const term_t step = new_term();
  check(PL_put_int64(step, static_cast<std::int64_t>(session.store().kernel().depth())));
  check(PL_cons_functor(record, posted, step, shown, items, new_term()));
  return record;
}

bool leave_to_interceptor(term_t shown, term_t items, term_t next) {
  return PL_unify_term(next, PL_FUNCTOR_CHARS, "intercept", 2, PL_TERM, shown, PL_TERM, items) != 0;
}

foreign_t post_formula(term_t mirror, term_t formula, term_t next) {
  return with_session(mirror, formula, next, [&](Session& session) {
    static const functor_t ins = functor("ins", 2);
    if (session.is_intercepting()) return leave_to_interceptor(formula, formula, next);
    Posting posting(session, next);
    enforce_formula(posting, formula, true);
    if (posting.has_unrecorded()) {
      // `ins` must not tie its variables together: copying one would copy all.
      posting.record(PL_is_functor(formula, ins) != 0 ? domain_record(argument(2, formula))
                                                      : posted_record(session, formula, formula));
    }
    return posting.finish();
  });
}

foreign_t post_items(term_t mirror, term_t shown, term_t items, term_t next) {
  return with_session(mirror, items, next, [&](Session& session) {
    static const functor_t tripwire = functor("tripwire", 2);
    if (session.is_intercepting()) return leave_to_interceptor(shown, items, next);
    Posting posting(session, next);
    DescriptionReader descriptions(posting);
    for_each_item(items, [&](term_t item) {
      if (PL_is_functor(item, tripwire) != 0) {
        const Var x = posting.variable(argument(1, item));
        const Var alarm = posting.variable(argument(2, item));
        install_tripwire(posting.kernel(), x, alarm);
      } else if (!descriptions.install(item)) {
        enforce_formula(posting, copy_reference(item), false);
      }
    });
    if (posting.has_unrecorded()) posting.record(posted_record(session, shown, items));
    return posting.finish();
  });
}

foreign_t restrict_domains(term_t mirror, term_t variables, term_t domains, term_t next) {
  return with_session(mirror, variables, next, [&](Session& session) {
    Posting posting(session, next);
    const term_t values = new_term();
    const term_t rest = copy_reference(domains);
    for_each_item(variables, [&](term_t item) {
      check(PL_get_list_ex(rest, values, rest));
      posting.restrict(item, values);
    });
    return posting.finish();
  });
}

foreign_t bound_to_integer(term_t mirror, term_t attribute, term_t value, term_t next) {
  return with_session(mirror, attribute, next, [&](Session& session) {
    const Integer number = read_integer(value);
    if (!session.owns(attribute)) return PL_unify_term(next, PL_FUNCTOR_CHARS, "copy", 1, PL_TERM, attribute) != 0;
    const Var x = session.owner_of(attribute);
    if (!session.store().kernel().contains(x, number)) return false;
    Posting posting(session, next);
    return posting.kernel().assign(x, number) && posting.finish();
  });
}

foreign_t bound_to_variable(term_t mirror, term_t lost, term_t kept, term_t next) {
  return with_session(mirror, lost, next, [&](Session& session) {
    Posting posting(session, next);
    posting.alias(lost, kept);
    return posting.finish();
  });
}

foreign_t set_batch(term_t mirror, term_t on, term_t next) {
  return with_session(mirror, on, next, [&](Session& session) {
    int wanted = 0;
    check(PL_get_bool_ex(on, &wanted));
    if (session.store().in_batch() == (wanted != 0)) return true;
    Posting posting(session, next);
    posting.installer();
    session.store().set_batch(wanted != 0);
    return posting.finish();
  });
}

foreign_t propagate_now(term_t mirror, term_t next) {
  return with_session(mirror, mirror, next, [&](Session& session) {
    return !session.store().kernel().has_postponed() || Posting(session, next).finish_now();
  });
}

foreign_t new_session(term_t blob) {
  return guarded([&] { return Session::create(blob); });
}

}  // namespace

void install_posting_predicates() {
  define_predicate("trompo_store", "new_session", new_session);
  define_predicate("trompo_store", "post_formula", post_formula);
  define_predicate("trompo_store", "post_items", post_items);
  define_predicate("trompo_store", "restrict_domains", restrict_domains);
  define_predicate("trompo_store", "bound_to_integer", bound_to_integer);
  define_predicate("trompo_store", "bound_to_variable", bound_to_variable);
  define_predicate("trompo_store", "set_batch", set_batch);
  define_predicate("trompo_store", "propagate_now", propagate_now);
}

}  // namespace trompo
