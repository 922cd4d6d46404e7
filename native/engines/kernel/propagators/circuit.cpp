#include <algorithm>
#include <bit>
#include <vector>

#include "native/engines/kernel/propagators/install.hpp"

namespace trompo {
namespace {

/// Given that the successors differ: no fixed path closes early, and every place can reach every other. In a
/// `Subcircuit` that goes for the places that must be visited, and those out of their reach are left out.
///
/// Complexity: O(1) for each fixed arc; O(n) for each run on a dense graph, and O(n^2 / 64) on most others.
/// Reference:  Caseau and Laburthe, "Solving Small TSPs with Constraints", ICLP 1997.
template <class Tour>
class OneCycle final : public Propagator {
 public:
  OneCycle(Kernel& kernel, Tour circuit) : Propagator(Cost::kHeavy), circuit_(std::move(circuit)) {
    for (std::int64_t place = 0; place < count(); ++place) {
      paths_.push_back({place, place, 1});
      kernel.react_when_fixed(successor(place), this, place);
      kernel.watch(successor(place), kAnyChange, this);
    }
  }

  Status propagate(Kernel& kernel) override {
    kernel.spend(count());
    for (std::int64_t place = 0; place < count(); ++place) {
      if (kernel.is_fixed(successor(place)) && !react(kernel, place)) return Status::kFailed;
    }
    starts_.clear();
    for (const Path& path : paths_) {
      if (path.start != kInside) starts_.push_back(path.start);
    }
    if (starts_.empty()) return Status::kEntailed;
    if constexpr (kMayLeaveOut) {
      const auto visited = std::ranges::find_if(starts_, [&](std::int64_t start) { return must_visit(kernel, start); });
      if (visited == starts_.end()) return Status::kUnstable;
      std::iter_swap(starts_.begin(), visited);
      if (!keep_paths_open(kernel)) return Status::kFailed;
    }
    return unless_failed(first_reaches_all(kernel) && all_reach_first(kernel), Status::kUnstable);
  }

  /// Joins the path that ends at `place` to the one that its successor starts.
  bool react(Kernel& kernel, std::uint32_t place) override {
    const std::int64_t start = paths_[place].start;
    if (start == kInside) return true;
    const std::int64_t next = kernel.low(successor(place)) - 1;
    const std::int64_t end = paths_[next].end;
    if (end == kInside) return false;
    kernel.set(paths_[place].start, kInside);
    kernel.set(paths_[next].end, kInside);
    if (next == start) return (kMayLeaveOut && next == place) || leave_out_others(kernel, start);
    kernel.set(paths_[start].end, end);
    kernel.set(paths_[end].start, start);
    kernel.set(paths_[start].length, paths_[start].length + paths_[next].length);
    return kMayLeaveOut || paths_[start].length == count() || kernel.remove(successor(end), start + 1);
  }

  Constraint description() const override { return circuit_; }

 private:
  static constexpr bool kMayLeaveOut = std::is_same_v<Tour, Subcircuit>;
  static constexpr std::int64_t kInside = -1;
  /// The fixed arcs form paths. A place that ends one knows its `start`; one that starts it knows the other two.
  struct Path {
    std::int64_t start;
    std::int64_t end;
    std::int64_t length;
  };

  std::int64_t count() const { return std::ssize(circuit_.successors); }
  Var successor(std::int64_t place) const { return circuit_.successors[place]; }
  void mark(std::int64_t place) { marked_[place / 64] |= Window{1} << (place % 64); }

  bool must_visit(Kernel& kernel, std::int64_t place) const { return !kernel.contains(successor(place), place + 1); }
  bool leave_out(Kernel& kernel, std::int64_t place) const {
    return kMayLeaveOut && kernel.keep_range(successor(place), place + 1, place + 1);
  }

  /// The path from `start` has closed.
  bool leave_out_others(Kernel& kernel, std::int64_t start) const {
    if (paths_[start].length == count()) return true;
    for (std::int64_t place = 0; place < count(); ++place) {
      if (paths_[place].start != kInside && !leave_out(kernel, place)) return false;
    }
    return true;
  }

  /// While two paths must be visited, neither may close.
  bool keep_paths_open(Kernel& kernel) const {
    const auto is_visited = [&](std::int64_t start) { return must_visit(kernel, start); };
    return std::ranges::count_if(starts_, is_visited) < 2 || std::ranges::all_of(starts_, [&](std::int64_t start) {
             return paths_[start].length == 1 || kernel.remove(successor(paths_[start].end), start + 1);
           });
  }

  /// Calls `visit` on each word of the marked places that the path from `start` may lead to, until it gives true.
  template <class Visit>
  bool any_marked_arcs(Kernel& kernel, std::int64_t start, Visit visit) {
    const Var x = successor(paths_[start].end);
    kernel.spend(1 + (kernel.high(x) - kernel.low(x)) / 64);
    for (std::int64_t word = (kernel.low(x) - 1) / 64; word <= (kernel.high(x) - 1) / 64; ++word) {
      const Window arcs = marked_[word] == 0 ? 0 : marked_[word] & kernel.window(x, 64 * word + 1);
      if (arcs != 0 && visit(word, arcs)) return true;
    }
    return false;
  }

  /// Also puts `starts_` in the order in which they are reached. The marks are on those that are not yet.
  bool first_reaches_all(Kernel& kernel) {
    const std::size_t path_count = starts_.size();
    marked_.assign(count() / 64 + 1, 0);
    for (; starts_.size() > 1; starts_.pop_back()) mark(starts_.back());
    for (std::size_t next = 0; next < starts_.size() && starts_.size() < path_count; ++next) {
      any_marked_arcs(kernel, starts_[next], [&](std::int64_t word, Window arcs) {
        marked_[word] &= ~arcs;
        for (; arcs != 0; arcs &= arcs - 1) starts_.push_back(64 * word + std::countr_zero(arcs));
        return false;
      });
    }
    for (std::size_t word = 0; starts_.size() < path_count && word < marked_.size(); ++word) {
      for (Window& unreached = marked_[word]; unreached != 0; unreached &= unreached - 1) {
        if (!leave_out(kernel, static_cast<std::int64_t>(64 * word) + std::countr_zero(unreached))) return false;
      }
    }
    return true;
  }

  /// The marks are on those known to reach it. Passes over the others go in turn one way and the other.
  bool all_reach_first(Kernel& kernel) {
    mark(starts_.front());
    starts_.erase(starts_.begin());
    const auto reaches = [&](std::int64_t start) {
      const bool found = any_marked_arcs(kernel, start, [](std::int64_t, Window) { return true; });
      if (found) mark(start);
      return found;
    };
    do {
      std::ranges::reverse(starts_);
    } while (std::erase_if(starts_, reaches) > 0);
    return std::ranges::all_of(starts_, [&](std::int64_t start) { return leave_out(kernel, start); });
  }

  Tour circuit_;
  /// By place, counted from 0.
  std::vector<Path> paths_;
  std::vector<std::int64_t> starts_;
  std::vector<Window> marked_;
};

template <class Tour>
bool install_tour(Installer& installer, Tour& tour) {
  Kernel& kernel = installer.kernel();
  for (const Var x : tour.successors) {
    if (!kernel.keep_range(x, 1, std::ssize(tour.successors))) return false;
  }
  {
    const Kernel::Auxiliary helping(kernel);
    installer.add(AllDifferent{tour.successors, {}, tour.consistency});
  }
  kernel.emplace<OneCycle<Tour>>(std::move(tour));
  return true;
}

}  // namespace

bool install(Installer& installer, Circuit& circuit) {
  const auto count = std::ssize(circuit.successors);
  for (std::int64_t i = 0; count > 1 && i < count; ++i) {
    if (!installer.kernel().remove(circuit.successors[i], i + 1)) return false;
  }
  return install_tour(installer, circuit);
}

bool install(Installer& installer, Subcircuit& subcircuit) { return install_tour(installer, subcircuit); }

}  // namespace trompo
