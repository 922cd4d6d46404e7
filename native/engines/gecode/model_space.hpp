#pragma once
#include <cstdint>
#include <exception>
#include <gecode/int.hh>
#include <memory>
#include <vector>

#include "native/algorithms/poll.hpp"
#include "native/model/domain.hpp"
#include "native/model/variable.hpp"

namespace trompo {

struct Model;

/// A Gecode space that holds a model, read and narrowed by the model's variables.
///
/// A 0/1 variable is a `BoolVar` and a constant takes no room, so a clone copies only what can change. No member throws
/// one of Gecode's exceptions: lack of memory is `std::bad_alloc`. Never keep a space in a static variable, for Gecode
/// aborts if one outlives its own statics.
class ModelSpace final : public Gecode::Space {
 public:
  /// Posts a model that `fits_gecode`, without propagating. Throws `Interrupted` if `poll`, which may be empty, says
  /// so.
  static std::unique_ptr<ModelSpace> build(const Model& model, const Poll& poll);

  /// An independent copy; allowed only straight after a `propagate` that gave true.
  std::unique_ptr<ModelSpace> duplicate() const;

  /// Runs to a fixpoint; false on failure. Throws `Interrupted` when `poll` says stop, and passes on what it throws;
  /// the space is then of no further use. A short propagation never calls `poll`.
  bool propagate(const Poll& poll, Gecode::StatusStatistics& statistics);
  /// For a propagator of ours, during a long run. If true, it must fail; `propagate` then throws.
  bool must_stop();

  /// True if no constraint is left. For a space at a fixpoint.
  bool is_entailed() const;

  int min(Var x) const {
    return read(x, [](auto view) { return view.min(); });
  }
  int max(Var x) const {
    return read(x, [](auto view) { return view.max(); });
  }
  std::int64_t size(Var x) const {
    return read(x, [](auto view) { return view.size(); });
  }
  Domain domain(Var x) const;
  /// The number of propagators on `x`.
  std::int64_t degree(Var x) const {
    return read(x, [](auto view) { return view.degree(); }) - watchers(x);
  }
  /// The same, with each counted once more for each failure that it caused, in this space or any copy.
  double weighted_degree(Var x) const {
    return read(x, [](auto view) { return view.afc(); }) - watchers(x);
  }

  /// These narrow without propagating. If the domain is then empty they fail the space and give false. Numbers may lie
  /// outside Gecode's range; `Integer::word()` of any integer or infinity will do.
  bool keep_range(Var x, std::int64_t min, std::int64_t max) {
    return narrow(x, [&](auto view) {
      return max >= view.min() && min <= view.max() &&
             (min <= view.min() || !Gecode::me_failed(view.gq(*this, static_cast<int>(min)))) &&
             (max >= view.max() || !Gecode::me_failed(view.lq(*this, static_cast<int>(max))));
    });
  }
  bool remove_value(Var x, std::int64_t value) {
    return narrow(x, [&](auto view) {
      return value < view.min() || value > view.max() || !Gecode::me_failed(view.nq(*this, static_cast<int>(value)));
    });
  }
  bool keep_values(Var x, const Domain& values);

 private:
  friend class Poster;
  class Watchdog;

  enum class Kind : std::uint8_t { kInteger, kBoolean, kConstant };
  struct Slot {
    /// The place in `integers_` or `booleans_`, or the constant itself.
    int number = 0;
    Kind kind = Kind::kConstant;
    bool watched = false;
  };

  ModelSpace() = default;
  ModelSpace(ModelSpace& original);
  Gecode::Space* copy() override { return new ModelSpace(*this); }

  /// Lets `propagate` poll whenever these variables keep changing.
  void watch(const Gecode::IntVarArgs& variables);
  int watchers(Var x) const { return slots_[index_of(x)].watched && size(x) > 1 ? 1 : 0; }

  template <class Read>
  auto read(Var x, Read&& from) const -> decltype(from(Gecode::Int::IntView())) {
    const Slot slot = slots_[index_of(x)];
    if (slot.kind == Kind::kInteger) return from(Gecode::Int::IntView(integers_[slot.number]));
    if (slot.kind == Kind::kBoolean) return from(Gecode::Int::BoolView(booleans_[slot.number]));
    return from(Gecode::Int::ConstIntView(slot.number));
  }

  template <class Narrow>
  bool narrow(Var x, Narrow&& change) {
    if (!failed() && read(x, change)) return true;
    fail();
    return false;
  }

  std::shared_ptr<const Slot[]> slots_;
  Gecode::IntVarArray integers_;
  Gecode::BoolVarArray booleans_;
  bool has_watchdog_ = false;
  /// Set only during `propagate`.
  struct Watch;
  Watch* watch_ = nullptr;
};

}  // namespace trompo
