#include <algorithm>

#include "native/engines/kernel/propagators/install.hpp"
#include "native/engines/kernel/propagators/views.hpp"

namespace trompo {
namespace {

/// Element over known small numbers. Domain consistent.
class ConstantElement final : public Propagator {
 public:
  ConstantElement(Kernel& kernel, Element element) : Propagator(Cost::kLinear), element_(std::move(element)) {
    for (const Var item : element_.items) entries_.push_back({kernel.low(item), std::ssize(entries_) + 1});
    std::ranges::sort(entries_, {}, &Entry::value);
    end_ = std::ssize(entries_);
    kernel.watch(element_.index, kAnyChange, this);
    kernel.watch(element_.value, kAnyChange, this);
  }

  Status propagate(Kernel& kernel) override {
    const auto& [index, items, value] = element_;
    if (kernel.is_fixed(index)) {
      return unless_failed(kernel.assign(value, kernel.low(items[kernel.low(index) - 1])), Status::kEntailed);
    }
    kernel.spend(end_ - begin_);
    std::int64_t first = end_;
    std::int64_t last = -1;
    std::int64_t distinct = 0;
    for (std::int64_t i = begin_; i < end_; ++i) {
      if (!kernel.contains(index, entries_[i].position)) continue;
      if (kernel.contains(value, entries_[i].value)) {
        if (last < 0 || entries_[last].value != entries_[i].value) ++distinct;
        first = std::min(first, i);
        last = i;
      } else if (!kernel.remove(index, entries_[i].position)) {
        return Status::kFailed;
      }
    }
    if (first != begin_) kernel.set(begin_, first);
    if (last + 1 != end_) kernel.set(end_, last + 1);
    if (distinct < kernel.size(value) && !keep_reachable(kernel, distinct)) return Status::kFailed;
    return kernel.is_fixed(value) ? Status::kEntailed : Status::kStable;
  }
  Constraint description() const override { return element_; }

 private:
  struct Entry {
    std::int64_t value;
    std::int64_t position;
  };

  bool keep_reachable(Kernel& kernel, std::int64_t distinct) const {
    const auto entries = std::span(entries_).subspan(begin_, end_ - begin_);
    const Var value = element_.value;
    if (!kernel.set_min(value, entries.front().value) || !kernel.set_max(value, entries.back().value)) return false;
    if (kernel.size(value) == distinct) return true;
    const auto is_reachable = [&](const Entry& entry) { return kernel.contains(element_.index, entry.position); };
    if (kernel.size(value) > std::ssize(entries)) {
      Domain reachable;
      for (const Entry& entry : entries) {
        if (is_reachable(entry)) reachable.append(entry.value, entry.value);
      }
      return kernel.keep(value, reachable);
    }
    auto next = entries.begin();
    kernel.for_each_value(value, [&](std::int64_t candidate) {
      while (next->value < candidate || !is_reachable(*next)) ++next;
      if (next->value != candidate) kernel.remove(value, candidate);
    });
    return true;
  }

  Element element_;
  /// By value. Those outside `begin_` to `end_` are out of reach.
  std::vector<Entry> entries_;
  std::int64_t begin_ = 0;
  std::int64_t end_ = 0;
};

/// Element over variables. Domain consistent when no variable is repeated.
class VariableElement final : public Propagator {
 public:
  VariableElement(Kernel& kernel, Element element) : Propagator(Cost::kLinear), element_(std::move(element)) {
    for (const Var x : variables_of(element_)) kernel.watch(x, kAnyChange, this);
  }

  Status propagate(Kernel& kernel) override {
    const Var index = element_.index;
    const Var value = element_.value;
    kernel.spend(kernel.size(index));
    bool consistent = true;
    kernel.for_each_value(index, [&](std::int64_t position) {
      consistent = consistent && (can_equal(kernel, item(position), value, 0) || kernel.remove(index, position));
    });
    if (!consistent) return Status::kFailed;
    if (!kernel.is_fixed(index)) return unless_failed(keep_union(kernel), Status::kUnstable);
    const Var chosen = item(kernel.low(index));
    if (!keep_shifted(kernel, value, chosen, 0) || !keep_shifted(kernel, chosen, value, 0)) return Status::kFailed;
    return kernel.is_fixed(value) ? Status::kEntailed : Status::kStable;
  }
  Constraint description() const override { return element_; }

 private:
  Var item(std::int64_t position) const { return element_.items[position - 1]; }

  bool keep_union(Kernel& kernel) const {
    const Var value = element_.value;
    if (kernel.fits_window(value)) {
      Window reached = 0;
      kernel.for_each_value(element_.index,
                            [&](std::int64_t at) { reached |= kernel.window(item(at), kernel.low(value)); });
      return kernel.keep_window(value, kernel.low(value), reached);
    }
    std::vector<Range> ranges;
    kernel.for_each_value(element_.index, [&](std::int64_t at) {
      if (!kernel.has_holes(item(at))) return ranges.push_back({kernel.min(item(at)), kernel.max(item(at))});
      const Domain values = kernel.domain(item(at));
      ranges.insert(ranges.end(), values.ranges().begin(), values.ranges().end());
    });
    return kernel.keep(value, Domain::of_ranges(std::move(ranges)));
  }

  Element element_;
};

}  // namespace

bool install(Installer& installer, Element& element) {
  Kernel& kernel = installer.kernel();
  if (!kernel.set_min(element.index, 1) || !kernel.set_max(element.index, std::ssize(element.items))) return false;
  const auto is_known = [&](Var item) { return kernel.is_fixed(item) && kernel.has_safe_bounds(item); };
  if (element.index != element.value && std::all_of(element.items.begin(), element.items.end(), is_known)) {
    kernel.emplace<ConstantElement>(std::move(element));
  } else {
    kernel.emplace<VariableElement>(std::move(element));
  }
  return true;
}

}  // namespace trompo
