#include <algorithm>

#include "native/store/filters/hall_sets.hpp"
#include "native/store/filters/install.hpp"

namespace trompo {
namespace {

/// Removes each fixed value from the other variables. With `kDomain` it is domain consistent whenever the open
/// variables lie within 64 consecutive values; wider ones are left out of that reasoning.
class Distinct final : public Propagator {
 public:
  Distinct(Kernel& kernel, const AllDifferent& different)
      : Propagator(Cost::kLinear), consistency_(different.consistency), open_(std::ssize(different.variables)) {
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
    return unless_failed(consistency_ != Consistency::kDomain || remove_hall_sets(kernel), Status::kStable);
  }

  bool react(Kernel& kernel, std::uint32_t tag) override {
    if (places_[tag] >= open_) return true;
    kernel.set(open_, open_ - 1);
    const Item fixed = std::exchange(items_[places_[tag]], items_[open_]);
    places_[items_[open_].tag] = places_[tag];
    items_[open_] = fixed;
    places_[tag] = open_;
    kernel.spend(open_);
    if (open_ == 1) kernel.schedule(*this);
    if (kernel.is_tame(fixed.variable)) return exclude(kernel, kernel.low(fixed.variable) + fixed.offset);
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
    return different;
  }

 private:
  struct Item {
    Var variable;
    std::uint32_t tag;
    std::int64_t offset;
  };

  std::span<const Item> open_items() const { return std::span(items_).first(open_); }

  template <class Number>
  bool exclude(Kernel& kernel, const Number& value) const {
    for (const Item& item : open_items()) {
      if (!kernel.remove(item.variable, value - item.offset)) return false;
    }
    return true;
  }

  bool remove_hall_sets(Kernel& kernel) const {
    std::int64_t start = Integer::kSupWord;
    std::int64_t end = -Integer::kSupWord;
    std::int64_t smallest = Integer::kSupWord;
    std::array<const Item*, 64> narrow;  // NOLINT: only the first `count` are used
    std::int64_t count = 0;
    for (const Item& item : open_items()) {
      if (!kernel.fits_window(item.variable) || !kernel.is_tame(item.variable)) continue;
      if (count < std::ssize(narrow)) narrow[count] = &item;
      ++count;
      start = std::min(start, kernel.low(item.variable) + item.offset);
      end = std::max(end, kernel.high(item.variable) + item.offset);
      smallest = std::min(smallest, kernel.size(item.variable));
    }
    if (smallest >= count || end - start >= 64) return true;
    if (count > 64) return false;
    std::array<Window, 64> sets;  // NOLINT: likewise
    for (std::int64_t i = 0; i < count; ++i) sets[i] = kernel.window(narrow[i]->variable, start - narrow[i]->offset);
    if (!keep_distinct_choices(std::span(sets).first(count))) return false;
    for (std::int64_t i = 0; i < count; ++i) {
      if (!kernel.keep_window(narrow[i]->variable, start - narrow[i]->offset, sets[i])) return false;
    }
    return true;
  }

  Consistency consistency_;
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
    if (!repeated && Domains::is_tame(offset.word())) continue;
    different.variables[i] = installer.new_variable(installer.domain(x).shifted(offset));
    installer.add(Linear{{{1, different.variables[i]}, {-1, x}}, Relation::kEqual, offset});
    different.offsets[i] = 0;
  }
  return true;
}

bool lies_in_one_window(const Domains& domains, const AllDifferent& different) {
  Range all{Integer::sup(), Integer::inf()};
  for (std::size_t i = 0; i < different.variables.size(); ++i) {
    const Var x = different.variables[i];
    if (!domains.is_tame(x)) return false;
    const Integer offset = different.offsets.empty() ? 0 : different.offsets[i];
    all = {std::min(all.min, domains.min(x) + offset), std::max(all.max, domains.max(x) + offset)};
  }
  return all.empty() || all.max - all.min < 64;
}

}  // namespace

bool needs_host(const Domains& domains, const AllDifferent& different) {
  if (different.consistency == Consistency::kDomain) return !lies_in_one_window(domains, different);
  return different.consistency == Consistency::kBounds;
}

bool install(Installer& installer, AllDifferent& different) {
  if (!separate_variables(installer, different)) return false;
  Kernel& kernel = installer.kernel();
  kernel.emplace<Distinct>(different);
  if (needs_host(kernel, different)) install_assistant(kernel, std::move(different));
  return true;
}

}  // namespace trompo
