#pragma once
#include <functional>
#include <vector>

#include "glue/session.hpp"
#include "native/engines/kernel/installer.hpp"

namespace trompo {

/// One step of a session: constraints are read and installed, and `finish` propagates them together. Work on known
/// numbers alone opens no step, and so leaves nothing behind.
class Posting {
 public:
  /// `next` is that of `with_session`.
  Posting(Session& session, term_t next)
      : session_(session), busy_(session), installer_(session.store().kernel()), next_(next) {}

  Installer& installer() {
    if (!std::exchange(opened_, true)) session_.open_step();
    return installer_;
  }
  Kernel& kernel() { return installer().kernel(); }
  const Domains& domains() const { return session_.store().kernel(); }
  void require(bool holds) { installer_.require(holds); }

  /// For a variable, new to the store or not, or an integer.
  Var variable(term_t term);
  Var constant(const Integer& value);
  Var new_integer() { return kernel().add_variable(-Integer::kSupWord, Integer::kSupWord); }
  Var new_boolean() { return kernel().add_variable(0, 1); }

  /// Puts a variable or an integer in the domain that `values` writes.
  void restrict(term_t term, term_t values);

  bool has_unrecorded() const { return !mentions_.empty(); }
  /// Notes for the copies of each variable read so far, but not yet given one, that `record` constrains it.
  void record(term_t record);
  /// Unifies two variables, and makes the result known to the store.
  void unify(term_t x, term_t y);
  /// Makes the variables of two attributes one.
  void alias(term_t lost, term_t kept);

  /// Counts a node of `whole`, so that a huge term can be interrupted and a cyclic one is refused as not a `kind`.
  void count_node(term_t whole, const char* kind) {
    constexpr std::size_t kNodesBetweenChecks = 4096;
    if (++nodes_ % kNodesBetweenChecks == 0) inspect(whole, kind);
  }
  /// Calls `read` now or, to spare the C stack, has `stand_in` answer for it. That arranges for later work by `defer`.
  template <class Read, class StandIn>
  auto nested(Read read, StandIn stand_in) {
    constexpr int kDeepestRecursion = 200;
    if (depth_ >= kDeepestRecursion) return stand_in();
    ++depth_;
    auto result = read();
    --depth_;
    return result;
  }
  void defer(std::function<void()> work) { deferred_.push_back(std::move(work)); }
  void run_deferred();

  /// Propagates, unless in batch mode, and binds the variables that are then fixed, or has Prolog do so. False on
  /// failure.
  bool finish();
  /// The same, in batch mode too.
  bool finish_now();

 private:
  struct Mention {
    Var variable;
    term_t attribute;
  };

  void inspect(term_t whole, const char* kind);
  bool report(bool consistent);

  Session& session_;
  Session::Busy busy_;
  Installer installer_;
  term_t next_;
  bool opened_ = false;
  std::vector<Mention> mentions_;
  PendingBindings pending_;
  std::size_t nodes_ = 0;
  term_t known_acyclic_ = 0;
  int depth_ = 0;
  std::vector<std::function<void()>> deferred_;
};

/// The record that a variable is in the domain `values`.
term_t domain_record(term_t values);

}  // namespace trompo
