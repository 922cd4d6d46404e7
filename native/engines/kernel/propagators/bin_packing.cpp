#include <algorithm>
#include <numeric>

#include "native/engines/gecode/filter.hpp"
#include "native/engines/kernel/propagators/install.hpp"
#include "native/engines/kernel/propagators/lost_values.hpp"
#include "native/engines/kernel/propagators/views.hpp"

namespace trompo {
namespace {

/// Each load lies between the items that are in its bin and those that may be. An item stays out of a bin that has no
/// room for it, and goes into one that cannot do without it. The sizes add up to a safe number.
///
/// Complexity: O(n + m) for each run, with n items and m bins, and O(n m) along a whole branch.
/// Reference:  Shaw, "A Constraint for Bin Packing", CP 2004, section 2.
class Packing final : public Propagator {
 public:
  Packing(Kernel& kernel, BinPacking packing, std::int64_t total)
      : Propagator(Cost::kLinear),
        packing_(std::move(packing)),
        lost_(packing_.bins.size(), std::ssize(packing_.loads)),
        bins_(packing_.loads.size(), {packing_.loads.size() == 1 ? total : 0, total}),
        by_size_(packing_.bins.size()) {
    std::iota(by_size_.begin(), by_size_.end(), 0);
    std::ranges::stable_sort(by_size_, std::greater(), [&](std::size_t item) { return size_of(item); });
    for (const Var x : packing_.bins) kernel.watch(x, kAnyChange, this);
    for (const Var x : packing_.loads) kernel.watch(x, kBoundsMoved, this);
  }

  Status propagate(Kernel& kernel) override {
    kernel.spend(std::ssize(by_size_) + std::ssize(bins_));
    const bool is_last_run = all_fixed(kernel, packing_.bins);
    for (std::size_t item = 0; item < packing_.bins.size(); ++item) {
      if (lost_.has_changed(kernel, item, packing_.bins[item])) update_totals(kernel, item);
    }
    for (std::size_t bin = 0; bin < bins_.size(); ++bin) {
      if (!filter_bin(kernel, bin)) return Status::kFailed;
    }
    return is_last_run ? Status::kEntailed : Status::kUnstable;
  }

  Constraint description() const override { return packing_; }

 private:
  struct Bin {
    /// The total size of the items that are in it, and of those that are or may be.
    std::int64_t packed;
    std::int64_t possible;
    /// So many of the largest items are known to be in it or out of it.
    std::int64_t decided = 0;
  };

  std::int64_t size_of(std::size_t item) const { return packing_.sizes[item].word(); }

  void update_totals(Kernel& kernel, std::size_t item) {
    const Var x = packing_.bins[item];
    lost_.for_each(kernel, item, x, [&](std::int64_t position) {
      std::int64_t& possible = bins_[position - 1].possible;
      kernel.set(possible, possible - size_of(item));
      return true;
    });
    if (!kernel.is_fixed(x)) return;
    std::int64_t& packed = bins_[kernel.low(x) - 1].packed;
    kernel.set(packed, packed + size_of(item));
  }

  bool filter_bin(Kernel& kernel, std::size_t index) {
    Bin& bin = bins_[index];
    const Var load = packing_.loads[index];
    if (!kernel.keep_range(load, bin.packed, bin.possible)) return false;
    const std::int64_t room = kernel.high(load) - bin.packed;
    const std::int64_t spare = bin.possible - kernel.low(load);
    const auto position = static_cast<std::int64_t>(index) + 1;
    std::int64_t next = bin.decided;
    for (; next < std::ssize(by_size_) && size_of(by_size_[next]) > std::min(room, spare); ++next) {
      const Var x = packing_.bins[by_size_[next]];
      if (kernel.is_fixed(x) || !kernel.contains(x, position)) continue;
      if (!(size_of(by_size_[next]) > room ? kernel.remove(x, position) : kernel.assign(x, position))) return false;
    }
    if (next == bin.decided) return true;
    kernel.spend(next - bin.decided);
    kernel.set(bin.decided, next);
    return true;
  }

  BinPacking packing_;
  LostValues lost_;
  std::vector<Bin> bins_;
  std::vector<std::size_t> by_size_;
};

}  // namespace

// Gecode's propagator also reasons about subsets of the sizes, and is used while it is quick.
bool install(Installer& installer, BinPacking& packing) {
  Kernel& kernel = installer.kernel();
  Integer total = 0;
  for (const Integer& size : packing.sizes) total += size;
  const auto keeps = [&](const Vars& variables, const Domain& values) {
    return std::ranges::all_of(variables, [&](Var x) { return kernel.keep(x, values); });
  };
  if (!keeps(packing.bins, {1, std::ssize(packing.loads)}) || !keeps(packing.loads, {0, total})) return false;
  if (!Domains::is_safe(total.word()) || fits_gecode(packing, [&](Var x) { return kernel.domain(x); })) {
    return install_hosted(installer, std::move(packing));
  }
  {
    const Kernel::Auxiliary helping(kernel);
    Linear all_packed{{}, Relation::kEqual, total};
    for (const Var load : packing.loads) all_packed.terms.push_back({1, load});
    installer.add_linear(all_packed);
  }
  kernel.emplace<Packing>(std::move(packing), total.word());
  return true;
}

}  // namespace trompo
