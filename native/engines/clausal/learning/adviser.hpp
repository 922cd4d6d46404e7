#pragma once
#include <functional>
#include <memory>
#include <optional>

#include "native/engines/clausal/learning/propagator.hpp"
#include "native/search/control/meter.hpp"

namespace trompo::clausal {

/// A propagator from outside this engine, such as a linear relaxation, that may also propose decisions.
class Adviser : public Propagator {
 public:
  using Propagator::Propagator;

  /// At a fixpoint, with every assumption made: true to have `propagate` called before the next decision. The search
  /// may pause in between, so a long computation can be done in parts.
  virtual bool is_due() { return false; }
  /// At a fixpoint: a literal that is neither true nor false, or nothing to leave the choice to the brancher.
  virtual std::optional<Literal> advise() = 0;
  virtual void on_restart() {}
  /// Hears of each new best solution, whoever found it.
  virtual void follow(const Assignment& /*best*/) {}
};

/// Called at the root's fixpoint, with the view to minimise if there is one. Null if it has nothing to offer.
using AdviserFactory = std::function<std::unique_ptr<Adviser>(const FlatModel&, std::optional<View>, Trail&, Meter&)>;

}  // namespace trompo::clausal
