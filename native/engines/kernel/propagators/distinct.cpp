#include <algorithm>
#include <unordered_set>

#include "native/engines/kernel/propagators/install.hpp"
#include "native/engines/kernel/propagators/matching.hpp"

namespace trompo {
namespace {

/// Removes each fixed value from the other variables. With `kDomain` it is domain consistent.
class Distinct final : public Propagator {
 public:
  Distinct(Kernel& kernel, const AllDifferent& different, bool zero_may_repeat)
      : Propagator(Cost::kLinear),
        consistency_(different.consistency),
        zero_may_repeat_(zero_may_repeat),
        open_(std::ssize(different.variables)) {
    for (std::uint32_t i = 0; i < different.variables.size(); ++i) {
      const Var x = different.variables[i];
      items_.push_back({x, i, different.offsets.empty() ? 0 : different.offsets[i].word()});
      places_.push_back(i);
      kernel.react_when_fixed(x, this, i);
      if (consistency_ == Consistency::kDomain) kernel.watch(x, kAnyChange, this);
    }
  }

  Status propagate(Kernel& kernel) override {
    for (std::int64_t i = open_ - 1; i >= 0; --i) {
      if (kernel.is_fixed(items_[i].variable) && !react(kernel, items_[i].tag)) return Status::kFailed;
    }
    if (open_ <= 1) return Status::kEntailed;
    if (consistency_ != Consistency::kDomain) return Status::kStable;
    return unless_failed(remove_hall_sets(kernel, open_items(), zero_may_repeat_), Status::kStable);
  }

  bool react(Kernel& kernel, std::uint32_t tag) override {
    if (places_[tag] >= open_) return true;
    kernel.set(open_, open_ - 1);
    const Item fixed = std::exchange(items_[places_[tag]], items_[open_]);
    places_[items_[open_].tag] = places_[tag];
    items_[open_] = fixed;
    places_[tag] = open_;
    if (open_ == 1) kernel.schedule(*this);
    if (zero_may_repeat_ && kernel.low(fixed.variable) == 0) return true;
    kernel.spend(open_);
    if (kernel.has_safe_bounds(fixed.variable)) return exclude(kernel, kernel.low(fixed.variable) + fixed.offset);
    return exclude(kernel, kernel.min(fixed.variable) + fixed.offset);
  }

  Constraint description() const override {
    AllDifferent different{{}, {}, consistency_};
    const bool shifted = std::any_of(items_.begin(), items_.end(), [](const Item& item) { return item.offset != 0; });
    for (std::size_t tag = 0; tag < items_.size(); ++tag) {
      if (places_[tag] >= open_) continue;
      different.variables.push_back(items_[places_[tag]].variable);
      if (shifted) different.offsets.emplace_back(items_[places_[tag]].offset);
    }
    if (zero_may_repeat_) return AllDifferentExceptZero{std::move(different.variables), consistency_};
    return different;
  }

 private:
  using Item = DistinctItem;

  std::span<Item> open_items() { return std::span(items_).first(open_); }

  template <class Number>
  bool exclude(Kernel& kernel, const Number& value) {
    for (const Item& item : open_items()) {
      if (!kernel.remove(item.variable, value - item.offset)) return false;
    }
    return true;
  }

  Consistency consistency_;
  bool zero_may_repeat_;
  /// Those whose value has not been removed from the others come first.
  std::vector<Item> items_;
  std::vector<std::uint32_t> places_;
  std::int64_t open_;
};

/// Replaces a variable that has a huge offset, or that occurs again, by one that equals it plus the offset.
bool separate_variables(Installer& installer, AllDifferent& different) {
  std::vector<std::tuple<Var, Integer, std::size_t>> sorted;
  for (std::size_t i = 0; i < different.variables.size(); ++i) {
    sorted.emplace_back(different.variables[i], different.offsets.empty() ? 0 : different.offsets[i], i);
  }
  std::sort(sorted.begin(), sorted.end());
  for (std::size_t k = 0; k < sorted.size(); ++k) {
    const auto& [x, offset, i] = sorted[k];
    const bool repeated = k > 0 && std::get<0>(sorted[k - 1]) == x;
    if (repeated && std::get<1>(sorted[k - 1]) == offset) return false;
    if (!repeated && Domains::is_safe(offset.word())) continue;
    different.variables[i] = installer.new_variable(installer.domain(x).shifted(offset));
    installer.add(Linear{{{1, different.variables[i]}, {-1, x}}, Relation::kEqual, offset});
    different.offsets[i] = 0;
  }
  return true;
}

}  // namespace

bool install(Installer& installer, AllDifferent& different) {
  if (!separate_variables(installer, different)) return false;
  Kernel& kernel = installer.kernel();
  kernel.emplace<Distinct>(different, /*zero_may_repeat=*/false);
  if (uses_gecode(different)) install_assistant(kernel, std::move(different));
  return true;
}

bool install(Installer& installer, AllDifferentExceptZero& different) {
  Kernel& kernel = installer.kernel();
  std::unordered_set<Var> seen;
  AllDifferent once{{}, {}, different.consistency};
  for (const Var x : different.variables) {
    if (seen.insert(x).second) {
      once.variables.push_back(x);
    } else if (!kernel.assign(x, 0)) {
      return false;
    }
  }
  kernel.emplace<Distinct>(once, /*zero_may_repeat=*/true);
  if (uses_gecode(different)) install_assistant(kernel, std::move(different));
  return true;
}

}  // namespace trompo
