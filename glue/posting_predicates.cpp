// The foreign predicates that change the store.
#include "glue/description_reader.hpp"
#include "glue/formula_reader.hpp"
#include "glue/store_predicates.hpp"
#include "native/store/filters/install.hpp"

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

term_t domain_record(term_t values) {
  static const functor_t within = functor("within", 1);
  const term_t record = new_term();
  check(PL_cons_functor(record, within, values));
  return record;
}

bool call_interceptor(term_t interceptor, term_t shown, term_t items) {
  static auto* const intercepted = PL_predicate("intercepted", 3, "trompo_store");
  const term_t arguments = PL_new_term_refs(3);
  check(arguments != 0 && PL_put_term(arguments, interceptor) != 0 && PL_put_term(arguments + 1, shown) != 0 &&
        PL_put_term(arguments + 2, items) != 0);
  return PL_call_predicate(nullptr, PL_Q_PASS_EXCEPTION, intercepted, arguments) != 0;
}

foreign_t post_formula(term_t mirror, term_t formula) {
  return with_session(mirror, formula, [&](Session& session) {
    static const functor_t ins = functor("ins", 2);
    if (const term_t interceptor = session.interceptor()) return call_interceptor(interceptor, formula, formula);
    Posting posting(session);
    enforce_formula(posting, formula, true);
    if (posting.has_unrecorded()) {
      // `ins` must not tie its variables together: copying one would copy all.
      posting.record(PL_is_functor(formula, ins) != 0 ? domain_record(argument(2, formula))
                                                      : posted_record(session, formula, formula));
    }
    return posting.finish();
  });
}

foreign_t post_items(term_t mirror, term_t shown, term_t items) {
  return with_session(mirror, items, [&](Session& session) {
    static const functor_t tripwire = functor("tripwire", 2);
    if (const term_t interceptor = session.interceptor()) return call_interceptor(interceptor, shown, items);
    Posting posting(session);
    DescriptionReader descriptions(posting);
    for_each_item(items, [&](term_t item) {
      if (PL_is_functor(item, tripwire) != 0) {
        const Var x = posting.variable(argument(1, item));
        const Var alarm = posting.variable(argument(2, item));
        install_tripwire(posting.kernel(), x, alarm);
      } else if (!descriptions.install(item)) {
        enforce_formula(posting, PL_copy_term_ref(item), false);
      }
    });
    if (posting.has_unrecorded()) posting.record(posted_record(session, shown, items));
    return posting.finish();
  });
}

foreign_t restrict_domains(term_t mirror, term_t variables, term_t domains) {
  return with_session(mirror, variables, [&](Session& session) {
    Posting posting(session);
    const term_t values = new_term();
    const term_t rest = PL_copy_term_ref(domains);
    for_each_item(variables, [&](term_t item) {
      check(PL_get_list_ex(rest, values, rest));
      if (PL_is_variable(item) == 0) return posting.require(read_domain(values).contains(read_integer(item)));
      const Var x = posting.variable(item);
      posting.require(posting.kernel().keep(x, read_domain(values)));
      posting.record(domain_record(values));
    });
    return posting.finish();
  });
}

foreign_t bound_to_integer(term_t mirror, term_t attribute, term_t value) {
  return with_session(mirror, attribute, [&](Session& session) {
    const Integer number = read_integer(value);
    if (!session.owns(attribute)) {
      adopt_copies(attribute);
      return true;
    }
    const Var x = session.owner_of(attribute);
    if (!session.store().kernel().contains(x, number)) return false;
    Posting posting(session);
    return posting.kernel().assign(x, number) && posting.finish();
  });
}

foreign_t bound_to_variable(term_t mirror, term_t lost, term_t kept) {
  return with_session(mirror, lost, [&](Session& session) {
    Posting posting(session);
    posting.alias(lost, kept);
    return posting.finish();
  });
}

foreign_t set_batch(term_t mirror, term_t on) {
  return with_session(mirror, on, [&](Session& session) {
    int wanted = 0;
    check(PL_get_bool_ex(on, &wanted));
    if (session.store().in_batch() == (wanted != 0)) return true;
    Posting posting(session);
    posting.installer();
    session.store().set_batch(wanted != 0);
    return posting.finish();
  });
}

foreign_t settle(term_t mirror) {
  return with_session(mirror, mirror, [](Session& session) { return session.settle(); });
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
  define_predicate("trompo_store", "settle", settle);
}

}  // namespace trompo
