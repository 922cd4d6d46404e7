#include "native/store/store.hpp"

#include <algorithm>

#include "native/engines/kernel/installer.hpp"

namespace trompo {

void Store::keep_steps(std::size_t count) {
  kernel().undo_to(count);
  for (; !mergers_.empty() && mergers_.back().step > count; mergers_.pop_back()) {
    aliases_[index_of(mergers_.back().lost)] = mergers_.back().lost;
  }
}

bool Store::finish_step() {
  if (!in_batch()) return kernel().propagate();
  kernel().postpone();
  return true;
}

void Store::alias(Installer& installer, Var x, Var y) {
  // A long constraint would be installed again for each of its variables; the equation below keeps it right.
  constexpr std::size_t kMostVariables = 32;
  Var lost = representative(x);
  Var kept = representative(y);
  if (lost == kept) return;
  if (kernel().watch_count(lost) > kernel().watch_count(kept)) std::swap(lost, kept);
  while (aliases_.size() <= index_of(lost)) aliases_.push_back(var_at(aliases_.size()));
  aliases_[index_of(lost)] = kept;
  mergers_.push_back({lost, kernel().depth()});

  std::vector<Propagator*> watchers;
  kernel().for_each_watcher(lost, [&](Propagator& watcher) { watchers.push_back(&watcher); });
  const Kernel::Provenance own = kernel().provenance();
  for (Propagator* watcher : watchers) {
    if (watcher->is_auxiliary() || !watcher->is_alive() || watcher->origin() == kAliasOrigin) continue;
    Constraint constraint = watcher->description();
    const std::vector<Var*> places = variable_places(constraint);
    if (places.size() > kMostVariables) continue;
    for (Var* place : places) *place = representative(*place);
    kernel().retire(*watcher);
    kernel().provenance().origin = watcher->origin();
    installer.add(std::move(constraint));
  }
  kernel().provenance().origin = kAliasOrigin;
  installer.add(Linear{{{1, lost}, {-1, kept}}, Relation::kEqual, 0});
  kernel().provenance() = own;
}

std::vector<std::uint32_t> Store::open_steps(Var x) const {
  std::vector<std::uint32_t> steps;
  const auto note = [&](const Propagator& watcher) {
    if (!watcher.is_auxiliary() && watcher.origin() != kAliasOrigin) steps.push_back(watcher.origin());
  };
  kernel().for_each_watcher(x, note);
  if (representative(x) != x) kernel().for_each_watcher(representative(x), note);
  std::sort(steps.begin(), steps.end());
  steps.erase(std::unique(steps.begin(), steps.end()), steps.end());
  return steps;
}

}  // namespace trompo
