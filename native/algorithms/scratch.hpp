#pragma once
#include <memory>
#include <vector>

namespace trompo {

/// The loan of a `Workspace` that keeps its memory, and whatever it held, from one run of a propagator to the next.
///
/// A plain `thread_local` will not do. A run may poll, the poll may run a signal's goal, and that goal may propagate.
template <class Workspace>
class Scratch {
 public:
  Scratch() : pool_(pool()) {
    if (pool_.lent == pool_.all.size()) pool_.all.push_back(std::make_unique<Workspace>());
    workspace_ = pool_.all[pool_.lent++].get();
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() { --pool_.lent; }

  Workspace& operator*() const { return *workspace_; }
  Workspace* operator->() const { return workspace_; }

 private:
  struct Pool {
    std::vector<std::unique_ptr<Workspace>> all;
    std::size_t lent = 0;
  };

  static Pool& pool() {
    thread_local Pool own;
    return own;
  }

  Pool& pool_;
  Workspace* workspace_;
};

}  // namespace trompo
