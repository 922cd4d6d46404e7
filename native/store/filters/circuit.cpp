// Circuits through at most 64 places, with the arcs from each place in one word. Gecode filters longer ones.
#include <array>

#include "native/store/filters/install.hpp"

namespace trompo {
namespace {

/// Given that the successors differ: no fixed path closes early, and every place can reach every other.
class OneCycle final : public Propagator {
 public:
  OneCycle(Kernel& kernel, Circuit circuit) : Propagator(Cost::kHeavy), circuit_(std::move(circuit)) {
    for (const Var x : circuit_.successors) kernel.watch(x, kAnyChange, this);
  }

  Status propagate(Kernel& kernel) override {
    const Vars& successors = circuit_.successors;
    const int count = static_cast<int>(successors.size());
    const Window all = ~Window{0} >> (64 - count);
    Window fixed = 0;
    Window entered = 0;
    for (int i = 0; i < count; ++i) {
      arcs_[i] = kernel.window(successors[i], 1);
      if (!kernel.is_fixed(successors[i])) continue;
      fixed |= Window{1} << i;
      entered |= arcs_[i];
    }
    if (reached_from_first() != all || reaching_first(all) != all) return Status::kFailed;
    if (fixed == all) return Status::kEntailed;
    // From here on no fixed path is a cycle, and with one open place its path holds them all.
    if (std::has_single_bit(all & ~fixed)) return Status::kStable;
    for (Window starts = all & ~entered; starts != 0; starts &= starts - 1) {
      int end = std::countr_zero(starts);
      while ((fixed >> end & 1) != 0) end = std::countr_zero(arcs_[end]);
      if (!kernel.remove(successors[end], std::countr_zero(starts) + 1)) return Status::kFailed;
    }
    return Status::kUnstable;
  }
  Constraint description() const override { return circuit_; }

 private:
  /// Both count only paths of at least one arc.
  Window reached_from_first() const {
    Window reached = arcs_[0];
    for (Window done = 0; done != reached;) {
      const int next = std::countr_zero(reached & ~done);
      done |= Window{1} << next;
      reached |= arcs_[next];
    }
    return reached;
  }
  Window reaching_first(Window all) const {
    Window reaching = 0;
    for (Window before = all; before != reaching;) {
      before = reaching;
      for (Window rest = all & ~reaching; rest != 0; rest &= rest - 1) {
        if ((arcs_[std::countr_zero(rest)] & (reaching | 1)) != 0) reaching |= rest & -rest;
      }
      if (reaching == all) break;
    }
    return reaching;
  }

  Circuit circuit_;
  std::array<Window, 64> arcs_{};
};

}  // namespace

bool is_short(const Circuit& circuit) { return circuit.successors.size() <= 64; }

bool install(Installer& installer, Circuit& circuit) {
  if (!is_short(circuit)) return install_hosted(installer, std::move(circuit));
  Kernel& kernel = installer.kernel();
  const auto count = std::ssize(circuit.successors);
  for (std::int64_t i = 0; i < count; ++i) {
    const Var x = circuit.successors[i];
    if (!kernel.set_min(x, 1) || !kernel.set_max(x, count) || (count > 1 && !kernel.remove(x, i + 1))) return false;
  }
  {
    const Kernel::Auxiliary helping(kernel);
    installer.add(AllDifferent{circuit.successors, {}, circuit.consistency});
  }
  kernel.emplace<OneCycle>(std::move(circuit));
  return true;
}

}  // namespace trompo
