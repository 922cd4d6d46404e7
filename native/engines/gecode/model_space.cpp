#include "native/engines/gecode/model_space.hpp"

#include <chrono>
#include <new>
#include <utility>

#include "native/engines/gecode/poster.hpp"
#include "native/engines/gecode/ranges.hpp"

namespace trompo {
namespace {

template <class Work>
auto without_gecode_exceptions(Work work) {
  try {
    return work();
  } catch (const Gecode::MemoryExhausted&) {
    throw std::bad_alloc();
  } catch (const Gecode::Exception& error) {
    throw std::logic_error(error.what());
  }
}

}  // namespace

/// Decides when to poll during one propagation, and keeps the outcome until Gecode has unwound.
struct ModelSpace::Watch {
  using Clock = std::chrono::steady_clock;
  static constexpr unsigned kChangesPerLook = 256;
  static constexpr std::chrono::milliseconds kPollInterval{2};

  const Poll& poll;
  unsigned changes = 0;
  Clock::time_point next_poll{};
  std::exception_ptr stop{};

  bool must_stop() {
    if (!stop && ++changes % kChangesPerLook == 0) look();
    return static_cast<bool>(stop);
  }

  void look() {
    const Clock::time_point now = Clock::now();
    if (now < next_poll) return;
    // The first look only starts the clock.
    if (std::exchange(next_poll, now + kPollInterval) == Clock::time_point{} || !poll) return;
    try {
      if (poll()) throw Interrupted();
    } catch (const std::exception&) {
      stop = std::current_exception();
    }
  }
};

/// Gecode cannot be stopped inside `status()`, but it fails the space when an advisor says so. This propagator never
/// runs; it only owns the advisors.
class ModelSpace::Watchdog final : public Gecode::Propagator {
  using Sentry = Gecode::ViewAdvisor<Gecode::Int::IntView>;

 public:
  Watchdog(Gecode::Space& home, const Gecode::IntVarArgs& variables) : Propagator(home), sentries_(home) {
    for (const Gecode::IntVar& x : variables) new (home) Sentry(home, *this, sentries_, x);
  }

  Actor* copy(Gecode::Space& home) override { return new (home) Watchdog(home, *this); }
  Gecode::PropCost cost(const Gecode::Space& /*home*/, const Gecode::ModEventDelta& /*events*/) const override {
    return Gecode::PropCost::unary(Gecode::PropCost::LO);
  }
  void reschedule(Gecode::Space& /*home*/) override {}
  Gecode::ExecStatus propagate(Gecode::Space& /*home*/, const Gecode::ModEventDelta& /*events*/) override {
    return Gecode::ES_FIX;
  }

  Gecode::ExecStatus advise(Gecode::Space& home, Gecode::Advisor& advisor, const Gecode::Delta& /*change*/) override {
    auto& sentry = static_cast<Sentry&>(advisor);
    if (sentry.view().assigned()) return home.ES_FIX_DISPOSE(sentries_, sentry);
    Watch* watch = static_cast<ModelSpace&>(home).watch_;
    return watch != nullptr && watch->must_stop() ? Gecode::ES_FAILED : Gecode::ES_FIX;
  }

  std::size_t dispose(Gecode::Space& home) override {
    sentries_.dispose(home);
    Propagator::dispose(home);
    return sizeof(*this);
  }

 private:
  Watchdog(Gecode::Space& home, Watchdog& original) : Propagator(home, original) {
    sentries_.update(home, original.sentries_);
  }

  Gecode::Council<Sentry> sentries_;
};

std::unique_ptr<ModelSpace> ModelSpace::build(const Model& model, const Poll& poll) {
  return without_gecode_exceptions([&] {
    std::unique_ptr<ModelSpace> space(new ModelSpace());
    Poster poster(*space, model.domains, poll);
    for (const Constraint& constraint : model.constraints) poster.post_any(constraint);
    poster.finish();
    return space;
  });
}

ModelSpace::ModelSpace(ModelSpace& original)
    : Space(original), slots_(original.slots_), has_watchdog_(original.has_watchdog_) {
  integers_.update(*this, original.integers_);
  booleans_.update(*this, original.booleans_);
}

std::unique_ptr<ModelSpace> ModelSpace::duplicate() const {
  return without_gecode_exceptions([&] { return std::unique_ptr<ModelSpace>(static_cast<ModelSpace*>(clone())); });
}

void ModelSpace::watch(const Gecode::IntVarArgs& variables) {
  if (variables.size() == 0 || failed()) return;
  new (*this) Watchdog(*this, variables);
  has_watchdog_ = true;
}

bool ModelSpace::propagate(const Poll& poll, Gecode::StatusStatistics& statistics) {
  Watch watch{poll};
  watch_ = &watch;
  const bool consistent = without_gecode_exceptions([&] { return status(statistics) != Gecode::SS_FAILED; });
  watch_ = nullptr;
  if (watch.stop) std::rethrow_exception(watch.stop);
  return consistent;
}

bool ModelSpace::must_stop() {
  if (watch_ == nullptr) return false;
  if (!watch_->stop) watch_->look();
  return static_cast<bool>(watch_->stop);
}

bool ModelSpace::is_entailed() const {
  Gecode::Propagators remaining(*this, Gecode::PropagatorGroup::all);
  if (has_watchdog_) ++remaining;
  return !remaining();
}

Domain ModelSpace::domain(Var x) const {
  return read(x, [](auto view) { return domain_of_view(view); });
}

bool ModelSpace::keep_values(Var x, const Domain& values) {
  return narrow(x, [&](auto view) { return keep_in_view(*this, view, values); });
}

}  // namespace trompo
