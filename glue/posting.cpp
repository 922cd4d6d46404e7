#include "glue/posting.hpp"
#include "glue/interruptions.hpp"

#include <algorithm>

namespace trompo {

Var Posting::variable(term_t term) {
  if (PL_is_variable(term) == 0) return constant(read_integer(term));
  installer();
  const term_t attribute = new_term();
  const Var x =
      Session::get_attribute(term, attribute) ? session_.owner_of(attribute) : session_.enrol(term, attribute);
  if (mentions_.empty()) mentions_.reserve(4);
  mentions_.push_back({x, attribute});
  return session_.store().representative(x);
}

Var Posting::constant(const Integer& value) {
  return value.is_small() ? kernel().add_variable(value.word(), value.word()) : kernel().add_variable({value, value});
}

void Posting::restrict(term_t term, term_t values) {
  if (PL_is_variable(term) == 0) return require(read_domain(values).contains(read_integer(term)));
  const Var x = variable(term);
  require(kernel().keep(x, read_domain(values)));
  record(domain_record(values));
}

void Posting::record(term_t record) {
  if (mentions_.size() > 2) {
    std::sort(mentions_.begin(), mentions_.end(), [](const auto& a, const auto& b) { return a.variable < b.variable; });
  }
  for (std::size_t i = 0; i < mentions_.size(); ++i) {
    const auto [x, attribute] = mentions_[i];
    if ((i == 0 || mentions_[i - 1].variable != x) && !domains().is_fixed(x)) {
      session_.append_record(x, attribute, record);
    }
  }
  mentions_.clear();
}

void Posting::unify(term_t x, term_t y) {
  if (PL_is_attvar(x) != 0 && PL_is_attvar(y) != 0) {
    pending_.add(x, y);
    variable(y);
  } else {
    check(PL_unify(x, y));
  }
  variable(x);
}

void Posting::alias(term_t lost, term_t kept) {
  static const functor_t same = functor("same", 1);
  const Var x = session_.owner_of(lost);
  const Var y = session_.owner_of(kept);
  session_.store().alias(installer(), x, y);
  const term_t record = new_term();
  check(PL_cons_functor(record, same, lost));
  session_.append_record(y, kept, record);
}

void Posting::inspect(term_t whole, const char* kind) {
  if (poll_prolog()) throw Interrupted();
  if (std::exchange(known_acyclic_, whole) != whole && PL_is_acyclic(whole) == 0) throw_domain_error(kind, whole);
}

void Posting::run_deferred() {
  while (!deferred_.empty()) {
    const std::function<void()> work = std::move(deferred_.back());
    deferred_.pop_back();
    work();
  }
}

bool Posting::finish() { return installer_.is_consistent() && (!opened_ || report(session_.store().finish_step())); }

bool Posting::finish_now() { return installer_.is_consistent() && report(kernel().propagate()); }

bool Posting::report(bool consistent) {
  if (!consistent) return false;
  session_.bind_fixed(pending_);
  pending_.hand_over(next_);
  return true;
}

term_t domain_record(term_t values) {
  static const functor_t within = functor("within", 1);
  const term_t record = new_term();
  check(PL_cons_functor(record, within, values));
  return record;
}

}  // namespace trompo
