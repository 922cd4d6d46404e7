#pragma once
// One thread's store, and its mirror on Prolog's stacks. The terms are described in prolog/trompo/store/store.pl.
#include <deque>
#include <optional>
#include <utility>

#include "glue/pending_bindings.hpp"
#include "glue/prolog.hpp"
#include "native/store/store.hpp"

namespace trompo {

/// Thrown where Prolog must do something before a call on the store can go ahead.
struct Unprepared : std::exception {
  enum class Need : std::uint8_t {
    /// The call has met a copy of a constrained variable.
    kAdoptCopies,
    /// It needs the propagation that batch mode has put off.
    kPropagate,
    /// It comes from a signal's goal, while the store is in the middle of other work.
    kBorrowStore,
  };
  explicit Unprepared(Need need) : need(need) {}
  Need need;
};

class Session {
 public:
  /// The session of a `store/4` term, for the time of one foreign call, cut back to the steps that Prolog still has.
  /// Throws `Unprepared` if it is busy.
  class Visit {
   public:
    explicit Visit(term_t mirror);
    Visit(const Visit&) = delete;
    Visit& operator=(const Visit&) = delete;
    ~Visit() { session_.mirror_ = outer_mirror_; }
    Session& session() { return session_; }

   private:
    Session& session_;
    term_t outer_mirror_;
  };

  /// While one lives, the store is in no state to be used, and a goal that interrupts the work gets another.
  class Busy {
   public:
    explicit Busy(Session& session) : flag_(session.busy_), before_(std::exchange(flag_, true)) {}
    Busy(const Busy&) = delete;
    Busy& operator=(const Busy&) = delete;
    ~Busy() { flag_ = before_; }

   private:
    bool& flag_;
    bool before_;
  };

  /// While one lives, work on the store also stops when `poll` says so.
  class Limit {
   public:
    Limit(Session& session, Poll poll) : place_(session.limit_), before_(std::exchange(place_, std::move(poll))) {}
    Limit(const Limit&) = delete;
    Limit& operator=(const Limit&) = delete;
    ~Limit() { place_ = std::move(before_); }

   private:
    Poll& place_;
    Poll before_;
  };

  /// Binds `blob` to a new session, which lives until that atom is collected.
  static bool create(term_t blob);

  Store& store() { return store_; }

  /// The store's variable for a Prolog variable that has one, aliases followed. Throws `Unprepared`.
  std::optional<Var> find(term_t variable);
  /// The variable that an attribute of ours was made for, aliases not followed. Throws `Unprepared`.
  Var owner_of(term_t attribute);
  /// False for the attribute of a copied variable.
  bool owns(term_t attribute) { return index_in(attribute).has_value(); }
  /// Puts our attribute of `variable` in `attribute`, if it has one.
  static bool get_attribute(term_t variable, term_t attribute);
  /// Whether `x` was made for a Prolog variable, and not as a part of some constraint.
  bool has_prolog_variable(Var x) const { return index_of(x) < records_.size() && records_[index_of(x)] > 0; }
  /// Puts in `variable` the Prolog variable of an `x` that `has_prolog_variable`; it may be bound by now.
  void put_prolog_variable(Var x, term_t variable);

  /// Throws `Unprepared` if batch mode has put off propagation.
  void require_fixpoint() const;
  /// Whether a goal stands in for posting; see `intercept/1` in store.pl.
  bool is_intercepting() const;

 private:
  friend class Posting;

  Session() : store_([this] { return must_stop(); }) {}
  term_t scratch() const { return mirror_ + 1; }
  bool must_stop();
  void synchronise();
  std::optional<Var> index_in(term_t attribute);
  void put_attribute(Var x, term_t attribute) const;
  void open_step();
  /// Gives a Prolog variable a variable of the store, and puts its new attribute in `attribute`.
  Var enrol(term_t variable, term_t attribute);
  /// Adds to the records from which a copy of `x` gets its constraints again.
  void append_record(Var x, term_t attribute, term_t record);
  /// Binds the Prolog variables that the last propagation has fixed. Those that other goals wait for go to `pending`.
  void bind_fixed(PendingBindings& pending);

  Store store_;
  /// For each variable with a Prolog variable, one more than its number of records. Trailed, hence a deque.
  std::deque<std::int64_t> records_;
  term_t mirror_ = 0;
  Poll limit_;
  bool busy_ = false;
};

/// Whether a constrained variable has no attribute but ours. One that is bound already has a hook waiting to tell the
/// store, and gives false. `scratch` may be `variable`.
bool has_only_our_attribute(term_t variable, term_t scratch);

/// Binds `next` to what Prolog must do before it calls again; any copied variables are in `input`.
bool ask_to_prepare(Unprepared::Need need, term_t input, term_t next);

/// The body of a foreign predicate that takes a `store/4` term first and `next` last.
///
/// No goal of the user's may run under a foreign frame, where `shift/1` and tabling crash and choice points are lost.
/// So whatever could run one is left to Prolog, as a term in `next`: see `go_on/2` in store.pl.
template <class Body>
foreign_t with_session(term_t mirror, term_t input, term_t next, Body body) {
  return guarded([&]() -> foreign_t {
    const fid_t frame = open_frame();
    try {
      return body(Session::Visit(mirror).session());
    } catch (const Unprepared& unprepared) {
      PL_discard_foreign_frame(frame);
      return ask_to_prepare(unprepared.need, input, next);
    }
  });
}

}  // namespace trompo
