#pragma once
// Numbers, domains and errors on their way between Prolog and C++.

#include "glue/big_numbers.hpp"
#include "native/model/domain.hpp"

namespace trompo {

/// Leaves a foreign predicate: with the Prolog exception that is pending, or else by failing.
struct PrologExit : std::exception {};

/// Makes room on Prolog's stacks for a few small terms and frames, or leaves with the error of a full stack. Only
/// Prolog itself can raise that one: `PL_resource_error` needs room, and aborts without it.
void reserve_stack();

/// Leaves with an error, which is the pending one if there is one.
[[noreturn]] void throw_interface_error();

/// For the result of a call to Prolog's interface that can fail only by an error, such as a full stack. Some such calls
/// raise nothing, and that must never pass for "no solution".
inline void check(int succeeded) {
  if (succeeded == 0) throw_interface_error();
}

inline term_t new_term() {
  const term_t made = PL_new_term_ref();
  check(made != 0);
  return made;
}

/// `count` references in a row.
inline term_t new_terms(std::size_t count) {
  const term_t first = PL_new_term_refs(static_cast<int>(count));
  check(first != 0);
  return first;
}

/// A second reference to `term`.
inline term_t copy_reference(term_t term) {
  const term_t copy = PL_copy_term_ref(term);
  check(copy != 0);
  return copy;
}

inline fid_t open_frame() {
  const fid_t frame = PL_open_foreign_frame();
  check(frame != 0);
  return frame;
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

/// Binds the fresh variable `list` to the items that `produce` makes: it fills each reference that its argument gives.
template <class Produce>
void bind_list(term_t list, Produce produce) {
  const term_t item = new_term();
  const term_t rest = copy_reference(list);
  produce([&] {
    check(PL_unify_list(rest, item, rest));
    return item;
  });
  check(PL_unify_nil(rest));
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

/// Calls a predicate once, and says whether it succeeded. Throws `PrologExit` if it raises.
bool call_prolog(predicate_t predicate, term_t arguments, int flags = PL_Q_NODEBUG);

/// Inside a handler: turns the C++ exception into a Prolog one, and gives what the predicate must return.
foreign_t raise_in_prolog();

/// The body of a foreign predicate. No exception of ours or of our libraries leaves it. It must not catch everything,
/// because `thread_exit/1` in a signal's goal unwinds the stack as one.
template <class Body>
foreign_t guarded(Body body) {
  try {
    return body();
  } catch (const std::exception&) {
    return raise_in_prolog();
  }
}

}  // namespace trompo
