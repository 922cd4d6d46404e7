#pragma once
// Numbers, domains and errors on their way between Prolog and C++.

#include "glue/big_numbers.hpp"
#include "native/model/domain.hpp"

namespace trompo {

/// Leaves a foreign predicate: with the Prolog exception that is pending, or else by failing.
struct PrologExit {};

/// For the result of a call to Prolog's interface.
inline void check(int succeeded) {
  if (succeeded == 0) throw PrologExit();
}

inline term_t new_term() {
  const term_t made = PL_new_term_ref();
  check(made != 0);
  return made;
}

/// For a compound term that has this argument.
inline term_t argument(std::size_t index, term_t compound) {
  const term_t found = new_term();
  check(_PL_get_arg(index, compound, found));
  return found;
}

inline functor_t functor(const char* name, std::size_t arity) { return PL_new_functor(PL_new_atom(name), arity); }

/// The functor of a compound term, or 0.
inline functor_t functor_of(term_t term) {
  functor_t found = 0;
  return PL_is_compound(term) != 0 && PL_get_functor(term, &found) != 0 ? found : 0;
}

[[noreturn]] void throw_type_error(const char* expected, term_t culprit);
[[noreturn]] void throw_domain_error(const char* expected, term_t culprit);
[[noreturn]] void throw_instantiation_error(term_t culprit);

/// The length of a proper list, or the error of `must_be(list, _)`.
std::size_t list_length(term_t list);

/// Calls `visit` on each item of a proper list. The reference that it is given is used again for the next item.
template <class Visit>
void for_each_item(term_t list, Visit visit) {
  const term_t item = new_term();
  const term_t rest = new_term();
  check(PL_put_term(rest, list));
  for (std::size_t left = list_length(list); left > 0; --left) {
    check(PL_get_list(rest, item, rest));
    visit(item);
  }
}

/// Raises the errors of `must_be(integer, _)`.
Integer read_integer(term_t term);
/// An infinity becomes `inf` or `sup`.
bool unify_integer(term_t term, const Integer& value);

/// Reads clpfd's notation, such as `1..3 \/ 5`.
Domain read_domain(term_t term);
/// The empty domain is `1..0`.
bool unify_domain(term_t term, const Domain& values);
/// Reads an FD set: `empty`, `from_to(From, To)` or `split(Hole, Left, Right)`.
Domain read_fdset(term_t term);

/// Registers a deterministic predicate.
template <class... Terms>
void define_predicate(const char* module, const char* name, foreign_t (*function)(Terms...)) {
  PL_register_foreign_in_module(module, name, sizeof...(Terms), reinterpret_cast<pl_function_t>(function), 0);
}

/// True when a signal has raised an exception, which is then pending. Ctrl-C and time limits arrive this way.
inline bool signal_says_stop() { return PL_handle_signals() < 0; }

/// Inside a handler: turns the C++ exception into a Prolog one, and gives what the predicate must return.
foreign_t raise_in_prolog();

/// The body of a foreign predicate. No C++ exception leaves it.
template <class Body>
foreign_t guarded(Body body) {
  try {
    return body();
  } catch (...) {
    return raise_in_prolog();
  }
}

}  // namespace trompo
