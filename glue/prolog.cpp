#include "glue/prolog.hpp"

#include <new>

#include "native/algorithms/poll.hpp"

namespace trompo {
namespace {

struct DomainSyntax {
  atom_t inf = PL_new_atom("inf");
  atom_t sup = PL_new_atom("sup");
  atom_t empty = PL_new_atom("empty");
  functor_t range = functor("..", 2);
  functor_t either = functor("\\/", 2);
  functor_t complement = functor("\\", 1);
  functor_t braces = functor("{}", 1);
  functor_t comma = functor(",", 2);
  functor_t from_to = functor("from_to", 2);
  functor_t split = functor("split", 3);
  functor_t number = functor("n", 1);
};

const DomainSyntax& domain_syntax() {
  static const DomainSyntax syntax;
  return syntax;
}

bool is_atom(term_t term, atom_t wanted) {
  atom_t found = 0;
  return PL_get_atom(term, &found) != 0 && found == wanted;
}

class DomainReader {
 public:
  explicit DomainReader(term_t whole) : whole_(whole) {}

  Domain read(term_t term, int depth) {
    constexpr int kDeepestComplement = 1000;
    const functor_t head = functor_of(term);
    if (head == syntax_.range) return {bound(argument(1, term), -1), bound(argument(2, term), 1)};
    if (depth == 0 && PL_is_acyclic(term) == 0) refuse();
    if (depth > kDeepestComplement) check(PL_resource_error("domain_nesting"));
    std::vector<Range> ranges;
    for_each_operand(term, syntax_.either, [&](term_t part) {
      const functor_t name = functor_of(part);
      if (name == syntax_.range || name == syntax_.complement) {
        const Domain values =
            name == syntax_.range ? read(part, depth) : read(argument(1, part), depth + 1).complement();
        ranges.insert(ranges.end(), values.ranges().begin(), values.ranges().end());
        return;
      }
      const auto add_value = [&](term_t value) { ranges.push_back({bound(value, 0), bound(value, 0)}); };
      name == syntax_.braces ? for_each_operand(argument(1, part), syntax_.comma, add_value) : add_value(part);
    });
    return Domain::of_ranges(std::move(ranges));
  }

 private:
  template <class Visit>
  static void for_each_operand(term_t term, functor_t joint, Visit visit) {
    for (std::vector<term_t> waiting{term}; !waiting.empty();) {
      const term_t next = waiting.back();
      waiting.pop_back();
      if (functor_of(next) == joint) {
        waiting.insert(waiting.end(), {argument(2, next), argument(1, next)});
      } else {
        visit(next);
      }
    }
  }

  /// An integer, or the infinity with the sign `infinity`.
  Integer bound(term_t term, int infinity) const {
    if (PL_is_integer(term) != 0) return read_integer(term);
    if (infinity == 0 || !is_atom(term, infinity < 0 ? syntax_.inf : syntax_.sup)) refuse();
    return infinity < 0 ? Integer::inf() : Integer::sup();
  }

  [[noreturn]] void refuse() const {
    if (PL_is_ground(whole_) == 0) throw_instantiation_error(whole_);
    throw_domain_error("clpfd_domain", whole_);
  }

  const DomainSyntax& syntax_ = domain_syntax();
  term_t whole_;
};

void put_range(term_t into, const Range& range) {
  const term_t min = new_term();
  const term_t max = new_term();
  check(unify_integer(min, range.min) && unify_integer(max, range.max));
  check(range.min == range.max ? PL_put_term(into, min) : PL_cons_functor(into, domain_syntax().range, min, max));
  PL_reset_term_refs(min);
}

}  // namespace

void reserve_stack() {
  constexpr std::size_t kCells = 256;
  static const functor_t large = functor("filler", kCells);
  if (PL_exception(nullptr) != 0) throw PrologExit();
  const fid_t frame = PL_open_foreign_frame();
  const term_t filler = frame != 0 ? PL_new_term_refs(kCells) : 0;
  if (filler == 0 || PL_unify_compound(filler, large) == 0) throw PrologExit();
  PL_discard_foreign_frame(frame);
}

void throw_interface_error() {
  reserve_stack();
  throw std::runtime_error("a call to Prolog's foreign interface failed");
}

bool call_prolog(predicate_t predicate, term_t arguments, int flags) {
  if (PL_call_predicate(nullptr, flags | PL_Q_PASS_EXCEPTION, predicate, arguments) != 0) return true;
  if (PL_exception(nullptr) != 0) throw PrologExit();
  return false;
}

void throw_type_error(const char* expected, term_t culprit) {
  PL_type_error(expected, culprit);
  throw PrologExit();
}

void throw_domain_error(const char* expected, term_t culprit) {
  PL_domain_error(expected, culprit);
  throw PrologExit();
}

void throw_instantiation_error(term_t culprit) {
  PL_instantiation_error(culprit);
  throw PrologExit();
}

std::size_t list_length(term_t list) {
  std::size_t length = 0;
  const int shape = PL_skip_list(list, 0, &length);
  if (shape == PL_PARTIAL_LIST) throw_instantiation_error(list);
  if (shape != PL_LIST) throw_type_error("list", list);
  return length;
}

Integer read_integer(term_t term) {
  if (PL_is_integer(term) == 0) {
    if (PL_is_variable(term) != 0) throw_instantiation_error(term);
    throw_type_error("integer", term);
  }
  if (std::int64_t word = 0; PL_get_int64(term, &word) != 0) return word;
  mpz_class big;
  check(get_big_number(term, big));
  return Integer(big);
}

bool unify_integer(term_t term, const Integer& value) {
  if (value.is_small()) return PL_unify_int64(term, value.word()) != 0;
  if (!value.is_finite()) return PL_unify_atom(term, value.sign() < 0 ? domain_syntax().inf : domain_syntax().sup) != 0;
  return unify_big_number(term, value.to_mpz());
}

Domain read_domain(term_t term) { return DomainReader(term).read(term, 0); }

bool unify_domain(term_t term, const Domain& values) {
  const term_t whole = new_term();
  const term_t next = new_term();
  put_range(whole, values.empty() ? Range{1, 0} : values.ranges()[0]);
  for (std::size_t i = 1; i < values.ranges().size(); ++i) {
    put_range(next, values.ranges()[i]);
    check(PL_cons_functor(whole, domain_syntax().either, whole, next));
  }
  return PL_unify(term, whole) != 0;
}

Domain read_fdset(term_t term) {
  const DomainSyntax& syntax = domain_syntax();
  if (PL_is_ground(term) == 0) throw_instantiation_error(term);
  if (PL_is_acyclic(term) == 0) throw_type_error("fdset", term);
  const auto bound = [&](term_t end) {
    if (functor_of(end) == syntax.number) return read_integer(argument(1, end));
    if (!is_atom(end, syntax.inf) && !is_atom(end, syntax.sup)) throw_type_error("fdset", term);
    return is_atom(end, syntax.inf) ? Integer::inf() : Integer::sup();
  };
  std::vector<Range> ranges;
  for (std::vector<term_t> waiting{term}; !waiting.empty();) {
    const term_t next = waiting.back();
    waiting.pop_back();
    if (functor_of(next) == syntax.split) {
      waiting.insert(waiting.end(), {argument(3, next), argument(2, next)});
    } else if (functor_of(next) == syntax.from_to) {
      ranges.push_back({bound(argument(1, next)), bound(argument(2, next))});
    } else if (!is_atom(next, syntax.empty)) {
      throw_type_error("fdset", term);
    }
  }
  return Domain::of_ranges(std::move(ranges));
}

foreign_t raise_in_prolog() {
  try {
    throw;
  } catch (const PrologExit&) {
    return FALSE;
  } catch (const Interrupted&) {
    return FALSE;
  } catch (const IntegerTooLarge& error) {
    return PL_resource_error(error.what());
  } catch (const std::bad_alloc&) {
    return PL_resource_error("memory");
  } catch (const std::exception& error) {
    const term_t ball = PL_new_term_ref();
    return ball != 0 &&
           PL_unify_term(ball, PL_FUNCTOR_CHARS, "error", 2, PL_FUNCTOR_CHARS, "system_error", 1, PL_UTF8_CHARS,
                         error.what(), PL_VARIABLE) != 0 &&
           PL_raise_exception(ball) != 0;
  }
}

}  // namespace trompo
