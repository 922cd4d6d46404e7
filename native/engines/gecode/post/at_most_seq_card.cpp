#include <algorithm>

#include "native/algorithms/sequence_filter.hpp"
#include "native/engines/gecode/post/post.hpp"
#include "native/engines/gecode/poster.hpp"

namespace trompo {
namespace {

using SequenceBase = Gecode::NaryPropagator<Gecode::Int::BoolView, Gecode::Int::PC_BOOL_VAL>;

class AtMostSeqCardPropagator final : public SequenceBase {
 public:
  AtMostSeqCardPropagator(Gecode::Space& home, Gecode::ViewArray<Gecode::Int::BoolView>& slots,
                          std::span<const WindowLimit> limits, int demand)
      : SequenceBase(home, slots), demand_(demand), has_repeats_(slots.same()) {
    keep_limits(home, limits);
  }

  Actor* copy(Gecode::Space& home) override { return new (home) AtMostSeqCardPropagator(home, *this); }

  Gecode::PropCost cost(const Gecode::Space& /*home*/, const Gecode::ModEventDelta& /*events*/) const override {
    return Gecode::PropCost::linear(Gecode::PropCost::HI, x.size());
  }

  std::size_t dispose(Gecode::Space& home) override {
    SequenceBase::dispose(home);
    return sizeof(*this);
  }

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta& /*events*/) override {
    thread_local SequenceFilter filter;
    thread_local std::vector<SlotState> scratch;
    scratch.resize(x.size());
    const std::span<SlotState> states = scratch;
    for (int i = 0; i < x.size(); ++i) {
      states[i] = x[i].none() ? SlotState::kOpen : static_cast<SlotState>(x[i].val());
    }
    if (!filter.narrow(states, limits_, demand_)) return Gecode::ES_FAILED;

    bool all_fixed = true;
    for (int i = 0; i < x.size(); ++i) {
      if (states[i] == SlotState::kOpen) {
        all_fixed = false;
      } else {
        GECODE_ME_CHECK(x[i].eq(home, static_cast<int>(states[i])));
      }
    }
    if (all_fixed) return home.ES_SUBSUMED(*this);
    return has_repeats_ ? Gecode::ES_NOFIX : Gecode::ES_FIX;
  }

 private:
  AtMostSeqCardPropagator(Gecode::Space& home, AtMostSeqCardPropagator& original)
      : SequenceBase(home, original), demand_(original.demand_), has_repeats_(original.has_repeats_) {
    keep_limits(home, original.limits_);
  }

  void keep_limits(Gecode::Space& home, std::span<const WindowLimit> limits) {
    if (limits.empty()) return;
    limits_ = {home.alloc<WindowLimit>(limits.size()), limits.size()};
    std::ranges::copy(limits, limits_.begin());
  }

  std::span<WindowLimit> limits_;
  int demand_;
  bool has_repeats_;
};

}  // namespace

void post(Poster& poster, const AtMostSeqCard& sequence) {
  Gecode::Space& home = poster.home();
  const Gecode::BoolVarArgs slots = poster.booleans(sequence.slots);
  if (sequence.demand < 0 || sequence.demand > slots.size()) home.fail();
  if (home.failed() || slots.size() == 0) return;

  std::vector<WindowLimit> limits;
  for (std::size_t k = 0; k < sequence.windows.size(); ++k) {
    const Integer& capacity = sequence.capacities[k];
    const Integer& window = sequence.windows[k];
    if (window <= slots.size() && capacity < window) limits.push_back({capacity.to_int(), window.to_int()});
  }
  Gecode::ViewArray<Gecode::Int::BoolView> views(home, slots);
  auto* propagator = new (home) AtMostSeqCardPropagator(home, views, limits, sequence.demand.to_int());
  // Subscribing to Booleans schedules a propagator only if one of them is fixed.
  Gecode::Int::BoolView::schedule(home, *propagator, Gecode::Int::ME_BOOL_VAL);
}

}  // namespace trompo
