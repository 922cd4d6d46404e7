#include <chrono>
#include <thread>

#include "native/search/tree/explorer.hpp"

namespace trompo {
namespace {

class WorkSharingExplorer final : public Explorer {
 public:
  explicit WorkSharingExplorer(TreeContext context) : Explorer(std::move(context)), alone_(exchange().workers() == 1) {
    if (!alone_) search_.keep_path();
  }

  bool is_spent() const override { return alone_ && !search_.has_open_choice(); }

 private:
  /// Short beside the work in a path, and long enough to leave the processor to others.
  static constexpr auto kIdleSleep = std::chrono::microseconds(100);
  /// A long way down, with no failure, must pause too.
  static constexpr std::uint64_t kNodesBetweenPauses = 64;

  std::optional<Result> explore() override {
    if (!has_work_ && !take_work()) {
      if (exchange().is_finished()) return Result::kExhausted;
      std::this_thread::sleep_for(kIdleSleep);
      return Result::kPaused;
    }
    follow_improvements();
    if (exchange().is_hungry()) share_work();
    switch (search_.walk(meter().failures() + kFailuresBetweenPauses, meter().nodes() + kNodesBetweenPauses)) {
      case DepthFirst::Result::kLeaf:
        if (accept_leaf()) return Result::kAnswer;
        break;
      case DepthFirst::Result::kPaused:
        if (alone_ && plan().objective) board().raise_bound(search_.least_open_cost());
        break;
      case DepthFirst::Result::kExhausted:
        has_work_ = false;
        exchange().finish_path();
        break;
    }
    return std::nullopt;
  }

  bool take_work() {
    const std::optional<Path> path = exchange().take_path();
    if (!path) return false;
    follow_improvements();
    search_.begin_run(/*uses_nogoods=*/false);
    search_.follow(*path);
    has_work_ = true;
    return true;
  }

  void share_work() {
    if (std::optional<Path> path = search_.split_off()) exchange().give_path(std::move(*path));
  }

  bool alone_;
  bool has_work_ = false;
};

}  // namespace

std::unique_ptr<Explorer> make_work_sharing(TreeContext context) {
  return std::make_unique<WorkSharingExplorer>(std::move(context));
}

}  // namespace trompo
