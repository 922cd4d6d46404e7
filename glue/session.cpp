#include "glue/session.hpp"

#include <atomic>
#include "glue/interruptions.hpp"
#include "glue/slots.hpp"

namespace trompo {
namespace {

enum MirrorArgument : std::uint8_t { kBlob = 1, kSteps, kVariables, kInterceptor };
enum AttributeArgument : std::uint8_t { kIndex = 1, kVariable, kRecords, kFixed };

int release_session(atom_t blob) {
  delete *static_cast<Session**>(PL_blob_data(blob, nullptr, nullptr));
  return TRUE;
}

PL_blob_t session_blob = {PL_BLOB_MAGIC, 0, "trompo_store", release_session};

struct MirrorSyntax {
  SlotVector long_vector{5};
  SlotVector short_vector{3};
  atom_t module = PL_new_atom("trompo_store");
  atom_t yes = PL_new_atom("true");
  predicate_t attach = PL_predicate("attach", 2, "trompo_store");
};

const MirrorSyntax& mirror_syntax() {
  static const MirrorSyntax syntax;
  return syntax;
}

void attach_attribute(term_t variable, term_t attribute) {
  const term_t arguments = new_terms(2);
  check(PL_put_term(arguments, variable));
  // Only a depth limit makes it fail.
  if (!call_prolog(mirror_syntax().attach, arguments)) throw PrologExit();
  check(PL_put_term(attribute, arguments + 1));
}

/// A variable with a blank attribute. Copying it is much quicker than calling Prolog to make one.
record_t blank_variable() {
  // Not a static's initialiser, which a signal's goal could enter again.
  static std::atomic<record_t> blank = nullptr;
  if (blank.load(std::memory_order_acquire) == nullptr) {
    const fid_t frame = open_frame();
    const term_t variable = new_term();
    attach_attribute(variable, new_term());
    blank = PL_record(variable);
    // Or else `call_residue_vars/2` would report it.
    PL_discard_foreign_frame(frame);
    if (blank == nullptr) throw std::bad_alloc();
  }
  return blank;
}

/// `term` may be bound already: to `value` when that is how the store heard of it, or else to something that fails.
void leave_binding(term_t term, const Integer& value, PendingBindings& pending) {
  if (std::int64_t word = 0; value.is_small() && PL_is_integer(term) != 0 && PL_get_int64(term, &word) != 0) {
    if (word == value.word()) return;
  }
  const term_t number = new_term();
  check(unify_integer(number, value));
  pending.add(term, number);
}

Session& session_of(term_t mirror) {
  void* data = nullptr;
  PL_blob_t* type = nullptr;
  const term_t blob = new_term();
  if (PL_get_arg(kBlob, mirror, blob) == 0 || PL_get_blob(blob, &data, nullptr, &type) == 0 || type != &session_blob) {
    throw_type_error("trompo_store", mirror);
  }
  return **static_cast<Session**>(data);
}

}  // namespace

bool Session::create(term_t blob) {
  auto* made = new Session();
  return PL_unify_blob(blob, static_cast<void*>(&made), sizeof(void*), &session_blob) != 0;
}

Session::Visit::Visit(term_t mirror) : session_(session_of(mirror)), outer_mirror_(session_.mirror_) {
  if (session_.busy_) throw Unprepared(Unprepared::Need::kBorrowStore);
  // The mirror, then a scratch reference.
  const term_t own = new_terms(2);
  check(PL_put_term(own, mirror));
  session_.mirror_ = own;
  session_.synchronise();
}

bool Session::must_stop() {
  const Busy busy(*this);
  return poll_prolog() || (limit_ && limit_());
}

void Session::synchronise() {
  const auto survives = [&](std::size_t step) {
    return _PL_get_arg(kSteps, mirror_, scratch()) != 0 &&
           mirror_syntax().long_vector.find(scratch(), step - 1, scratch()) && PL_is_variable(scratch()) == 0;
  };
  std::size_t lost = store_.kernel().depth();
  if (lost == 0 || survives(lost)) return;
  std::size_t kept = lost - 1;
  for (std::size_t stride = 1; kept > 0 && !survives(kept); stride *= 2) {
    lost = kept;
    kept -= std::min(kept, stride);
  }
  while (lost - kept > 1) {
    const std::size_t middle = kept + (lost - kept) / 2;
    (survives(middle) ? kept : lost) = middle;
  }
  store_.keep_steps(kept);
}

void Session::open_step() {
  const std::size_t index = store_.kernel().depth();
  check(_PL_get_arg(kSteps, mirror_, scratch()));
  mirror_syntax().long_vector.reach(scratch(), index, scratch());
  store_.kernel().open_level();
  check(PL_unify_atom(scratch(), mirror_syntax().yes));
}

bool Session::get_attribute(term_t variable, term_t attribute) {
  if (PL_get_attr(variable, attribute) == 0) return false;
  const term_t name = new_term();
  bool found = false;
  while (!found && PL_get_arg(1, attribute, name) != 0) {
    atom_t module = 0;
    found = PL_get_atom(name, &module) != 0 && module == mirror_syntax().module;
    check(_PL_get_arg(found ? 2 : 3, attribute, attribute));
  }
  PL_reset_term_refs(name);
  return found;
}

std::optional<Var> Session::index_in(term_t attribute) {
  int index = 0;
  if (PL_get_arg(kIndex, attribute, scratch()) == 0 || PL_get_integer(scratch(), &index) == 0) {
    throw_type_error("trompo_attribute", attribute);
  }
  check(_PL_get_arg(kVariables, mirror_, scratch()));
  if (!has_prolog_variable(var_at(index)) || !mirror_syntax().long_vector.find(scratch(), index, scratch()) ||
      PL_same_compound(scratch(), attribute) == 0) {
    return std::nullopt;
  }
  return var_at(index);
}

Var Session::owner_of(term_t attribute) {
  const std::optional<Var> x = index_in(attribute);
  if (!x) throw Unprepared(Unprepared::Need::kAdoptCopies);
  return *x;
}

std::optional<Var> Session::find(term_t variable) {
  const term_t attribute = new_term();
  const std::optional<Var> x =
      get_attribute(variable, attribute) ? std::optional(store_.representative(owner_of(attribute))) : std::nullopt;
  PL_reset_term_refs(attribute);
  return x;
}

void Session::put_attribute(Var x, term_t attribute) const {
  check(_PL_get_arg(kVariables, mirror_, attribute));
  check(mirror_syntax().long_vector.find(attribute, index_of(x), attribute));
}

void Session::put_prolog_variable(Var x, term_t variable) {
  put_attribute(x, variable);
  check(_PL_get_arg(kVariable, variable, variable));
}

Var Session::enrol(term_t variable, term_t attribute) {
  if (PL_is_attvar(variable) != 0) {
    attach_attribute(variable, attribute);
  } else {
    check(PL_recorded(blank_variable(), scratch()) != 0 && PL_unify(variable, scratch()) != 0);
    check(get_attribute(variable, attribute));
  }
  const Var x = store_.kernel().add_variable(-Integer::kSupWord, Integer::kSupWord);
  if (records_.size() <= index_of(x)) records_.resize(index_of(x) + 1);
  store_.kernel().set(records_[index_of(x)], 1);
  check(_PL_get_arg(kIndex, attribute, scratch()) != 0 && PL_unify_int64(scratch(), index_of(x)) != 0);
  check(_PL_get_arg(kVariables, mirror_, scratch()));
  mirror_syntax().long_vector.reach(scratch(), index_of(x), scratch());
  check(PL_unify(scratch(), attribute));
  return x;
}

void Session::append_record(Var x, term_t attribute, term_t record) {
  std::int64_t& count = records_[index_of(x)];
  check(_PL_get_arg(kRecords, attribute, scratch()));
  mirror_syntax().short_vector.reach(scratch(), count - 1, scratch());
  check(PL_unify(scratch(), record));
  store_.kernel().set(count, count + 1);
}

void Session::bind_fixed(PendingBindings& pending) {
  if (store_.kernel().newly_fixed().empty()) return;
  const term_t variable = new_term();
  for (const Var x : store_.kernel().newly_fixed()) {
    if (!has_prolog_variable(x)) continue;
    put_attribute(x, variable);
    check(_PL_get_arg(kFixed, variable, scratch()) != 0 && PL_unify_atom(scratch(), mirror_syntax().yes) != 0);
    check(_PL_get_arg(kVariable, variable, variable));
    if (has_only_our_attribute(variable, scratch())) {
      check(unify_integer(variable, store_.min(x)));
    } else {
      leave_binding(variable, store_.min(x), pending);
    }
  }
}

void Session::require_fixpoint() const {
  if (store_.kernel().has_postponed()) throw Unprepared(Unprepared::Need::kPropagate);
}

bool Session::is_intercepting() const {
  return PL_get_arg(kInterceptor, mirror_, scratch()) != 0 && PL_is_compound(scratch()) != 0;
}

bool has_only_our_attribute(term_t variable, term_t scratch) {
  if (PL_get_attr(variable, scratch) == 0 || _PL_get_arg(3, scratch, scratch) == 0) return false;
  return PL_get_nil(scratch) != 0;
}

bool ask_to_prepare(Unprepared::Need need, term_t input, term_t next) {
  if (need == Unprepared::Need::kAdoptCopies)
    return PL_unify_term(next, PL_FUNCTOR_CHARS, "adopt", 1, PL_TERM, input) != 0;
  return PL_unify_atom_chars(next, need == Unprepared::Need::kPropagate ? "propagate" : "borrow") != 0;
}

}  // namespace trompo
