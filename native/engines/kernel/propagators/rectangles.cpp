#include <algorithm>
#include <array>

#include "native/engines/kernel/propagators/install.hpp"
#include "native/engines/kernel/propagators/views.hpp"

namespace trompo {
namespace {

/// Of the four ways in which two rectangles can lie apart, enforces the last that their bounds allow.
///
/// Complexity: O(n) for each run, and for each rectangle whose bounds have moved since the last one.
class NoOverlap final : public NumericPropagator<NoOverlap> {
 public:
  NoOverlap(Kernel& kernel, DisjointRectangles rectangles)
      : NumericPropagator(Cost::kHeavy),
        rectangles_(std::move(rectangles)),
        variables_(variables_of(rectangles_)),
        seen_freedom_(rectangles_.lefts.size(), Integer::kSupWord) {
    for (std::size_t i = 0; i < rectangles_.lefts.size(); ++i) {
      boxes_.push_back(
          {{{rectangles_.lefts[i], rectangles_.widths[i]}, {rectangles_.bottoms[i], rectangles_.heights[i]}}});
    }
    for (const Var x : variables_) kernel.watch(x, kBoundsMoved, this);
  }

  bool fits_words(const Kernel& kernel) const {
    return std::ranges::all_of(variables_, [&](Var x) { return kernel.has_safe_bounds(x); });
  }

  template <class Number>
  Status filter(Kernel& kernel) {
    kernel.spend(std::ssize(variables_));
    const bool is_last_run = all_fixed(kernel, variables_);
    std::array<Number, 2> longest{};
    for (const Box& box : boxes_) {
      for (const int axis : {0, 1}) longest[axis] = std::max(longest[axis], least<Number>(kernel, box[axis].length));
    }
    for (std::size_t i = 0; i < boxes_.size(); ++i) {
      if constexpr (!std::is_same_v<Number, Integer>) {
        if (!take_change(kernel, i)) continue;
      }
      const Box& box = boxes_[i];
      if (can_evade(kernel, box[0], longest[0]) && can_evade(kernel, box[1], longest[1])) continue;
      kernel.spend(std::ssize(boxes_));
      for (const Box& other : boxes_) {
        if (&other != &box && !keep_apart<Number>(kernel, box, other)) return Status::kFailed;
      }
    }
    return is_last_run ? Status::kEntailed : Status::kUnstable;
  }

  Constraint description() const override { return rectangles_; }

 private:
  struct Side {
    Var start;
    Var length;
  };
  using Box = std::array<Side, 2>;

  /// Whether a bound that matters has moved since the last call. Any such move lowers the box's freedom.
  bool take_change(Kernel& kernel, std::size_t index) {
    std::int64_t freedom = 0;
    for (const auto& [start, length] : boxes_[index])
      freedom += kernel.high(start) - kernel.low(start) - kernel.low(length);
    if (freedom == seen_freedom_[index]) return false;
    kernel.set(seen_freedom_[index], freedom);
    return true;
  }

  /// Whether it has the room to lie before or after any other side, which is at most `longest`.
  template <class Number>
  static bool can_evade(const Kernel& kernel, const Side& side, const Number& longest) {
    return least<Number>(kernel, side.start) + least<Number>(kernel, side.length) + longest <=
           greatest<Number>(kernel, side.start);
  }

  template <class Number>
  static bool keep_apart(Kernel& kernel, const Box& a, const Box& b) {
    const auto min = [&](Var x) { return least<Number>(kernel, x); };
    const auto max = [&](Var x) { return greatest<Number>(kernel, x); };
    const Side* before = nullptr;
    const Side* after = nullptr;
    for (const auto& [first, second] : {std::pair(&a.front(), &b.front()),
                                        {&b.front(), &a.front()},
                                        {&a.back(), &b.back()},
                                        {&b.back(), &a.back()}}) {
      if (first->start == second->start || min(first->start) + min(first->length) > max(second->start)) continue;
      if (std::exchange(before, first) != nullptr) return true;
      after = second;
    }
    return before != nullptr && kernel.set_min(after->start, min(before->start) + min(before->length)) &&
           kernel.set_max(before->start, max(after->start) - min(before->length)) &&
           kernel.set_max(before->length, max(after->start) - min(before->start));
  }

  DisjointRectangles rectangles_;
  Vars variables_;
  std::vector<Box> boxes_;
  std::vector<std::int64_t> seen_freedom_;
};

}  // namespace

bool install(Installer& installer, DisjointRectangles& rectangles) {
  Kernel& kernel = installer.kernel();
  for (const Vars* lengths : {&rectangles.widths, &rectangles.heights}) {
    if (!std::ranges::all_of(*lengths, [&](Var x) { return kernel.set_min(x, 1); })) return false;
  }
  kernel.emplace<NoOverlap>(std::move(rectangles));
  return true;
}

}  // namespace trompo
