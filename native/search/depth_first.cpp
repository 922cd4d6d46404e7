#include "native/search/explorer.hpp"

namespace trompo {
namespace {

class DepthFirstExplorer final : public Explorer {
 public:
  explicit DepthFirstExplorer(const Worker& worker) : Explorer(worker), alone_(worker.board.workers() == 1) {
    if (!alone_) walker_.keep_path();
  }

  bool is_spent() const override { return alone_ && !walker_.has_open_choice(); }

 private:
  Result explore() override {
    WorkPool& pool = worker_.board.pool();
    for (;;) {
      if (!has_work_ && !take_work()) return pool.is_finished() ? Result::kExhausted : Result::kRetired;
      follow_improvements();
      if (pool.is_hungry()) share_work();
      switch (walk_a_little()) {
        case Walker::Result::kLeaf:
          if (accept_leaf()) return Result::kAnswer;
          break;
        case Walker::Result::kPaused:
          if (alone_ && worker_.plan.objective) worker_.board.raise_floor(walker_.least_open_cost());
          break;
        case Walker::Result::kExhausted:
          has_work_ = false;
          break;
      }
    }
  }

  bool take_work() {
    const std::optional<Path> path = worker_.board.pool().take();
    if (!path) return false;
    follow_improvements();
    walker_.begin_run(/*uses_nogoods=*/false);
    walker_.follow(*path);
    has_work_ = true;
    return true;
  }

  void share_work() {
    if (std::optional<Path> path = walker_.split_off()) worker_.board.pool().give(std::move(*path));
  }

  bool alone_;
  bool has_work_ = false;
};

}  // namespace

std::unique_ptr<Explorer> make_depth_first(const Worker& worker) {
  return std::make_unique<DepthFirstExplorer>(worker);
}

}  // namespace trompo
