#pragma once
// One thread's store, and its mirror on Prolog's stacks. The terms are described in prolog/trompo/store/store.pl.
#include <deque>
#include <optional>

#include "glue/prolog.hpp"
#include "native/store/store.hpp"

namespace trompo {

/// Thrown on meeting a copy of a constrained variable, which `with_session` then adopts.
struct CopyFound {};

class Session {
 public:
  /// The session of a `store/4` term, for the time of one foreign call, cut back to the steps that Prolog still has.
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

  /// Binds `blob` to a new session, which lives until that atom is collected.
  static bool create(term_t blob);

  Store& store() { return store_; }

  /// The store's variable for a Prolog variable that has one, aliases followed. Throws `CopyFound`.
  std::optional<Var> find(term_t variable);
  /// The variable that an attribute of ours was made for, aliases not followed. Throws `CopyFound`.
  Var owner_of(term_t attribute);
  /// False for the attribute of a copied variable.
  bool owns(term_t attribute) { return index_in(attribute).has_value(); }
  /// Puts our attribute of `variable` in `attribute`, if it has one.
  static bool get_attribute(term_t variable, term_t attribute);
  /// Whether `x` was made for a Prolog variable, and not as a part of some constraint.
  bool has_mate(Var x) const { return index_of(x) < records_.size() && records_[index_of(x)] > 0; }
  /// Puts in `variable` the Prolog variable of an `x` that `has_mate`; it may be bound by now.
  void put_mate(Var x, term_t variable);

  /// Does the propagation that batch mode has put off. False on failure.
  bool settle();
  /// The goal that stands in for posting (see `intercept/1` in store.pl), or 0.
  term_t interceptor() const;

 private:
  friend class Posting;

  Session() : store_(signal_says_stop) {}
  term_t scratch() const { return mirror_ + 1; }
  void synchronise();
  std::optional<Var> index_in(term_t attribute);
  void put_attribute(Var x, term_t attribute) const;
  void open_step();
  /// Gives a Prolog variable a variable of the store, and puts its new attribute in `attribute`.
  Var enrol(term_t variable, term_t attribute);
  /// Adds to the records from which a copy of `x` gets its constraints again.
  void append_record(Var x, term_t attribute, term_t record);
  void bind_fixed();

  Store store_;
  /// For each variable with a mate, one more than its number of records. Trailed, hence a deque.
  std::deque<std::int64_t> records_;
  term_t mirror_ = 0;
  /// A step is under way. A signal handler, such as the top level's `break`, must not start another.
  bool busy_ = false;
};

/// Has Prolog post again the constraints of the copied variables in `term`.
void adopt_copies(term_t term);

/// The body of a foreign predicate that takes a `store/4` term. If `body` meets a copied variable, which must be in
/// `input`, its work is undone, the copy is adopted, and it runs again.
template <class Body>
foreign_t with_session(term_t mirror, term_t input, Body body) {
  return guarded([&]() -> foreign_t {
    const fid_t frame = PL_open_foreign_frame();
    check(frame != 0);
    try {
      return body(Session::Visit(mirror).session());
    } catch (const CopyFound&) {
      PL_discard_foreign_frame(frame);
    }
    adopt_copies(input);
    return body(Session::Visit(mirror).session());
  });
}

}  // namespace trompo
