#include <algorithm>
#include <memory>
#include <numeric>

#include "native/algorithms/cheapest_matching.hpp"
#include "native/engines/gecode/post/post.hpp"
#include "native/engines/gecode/poster.hpp"

namespace trompo {
namespace {

using Cost = CheapestMatching::Cost;
using Gecode::Int::IntView;

/// What never changes in a resource-cost constraint. The items are in order of falling consumption.
struct Tariff {
  std::vector<Cost> consumptions;
  std::vector<Cost> prices;
  std::vector<int> slots_by_price;
};

/// What is left to match in one propagation.
struct OpenMatching {
  static constexpr int kTaken = -1;

  Cost fixed_cost = 0;
  std::vector<int> items;
  std::vector<Cost> consumptions;
  /// Those of the slots that some open item can take, rising.
  std::vector<Cost> prices;
  /// By slot: its position in `prices`, or `kTaken`.
  std::vector<int> rank;
  /// By slot: how many open items can take it.
  std::vector<int> candidates;
};

using ResourceCostBase =
    Gecode::MixNaryOnePropagator<IntView, Gecode::Int::PC_INT_DOM, IntView, Gecode::Int::PC_INT_BND>;

class ResourceCostPropagator final : public ResourceCostBase {
 public:
  ResourceCostPropagator(Gecode::Space& home, Gecode::ViewArray<IntView>& slots, IntView total,
                         std::shared_ptr<const Tariff> tariff)
      : ResourceCostBase(home, slots, total), tariff_(std::move(tariff)) {
    home.notice(*this, Gecode::AP_DISPOSE);
  }

  Actor* copy(Gecode::Space& home) override { return new (home) ResourceCostPropagator(home, *this); }

  Gecode::PropCost cost(const Gecode::Space& /*home*/, const Gecode::ModEventDelta& /*events*/) const override {
    return Gecode::PropCost::quadratic(Gecode::PropCost::LO, x.size());
  }

  std::size_t dispose(Gecode::Space& home) override {
    home.ignore(*this, Gecode::AP_DISPOSE);
    std::destroy_at(&tariff_);
    ResourceCostBase::dispose(home);
    return sizeof(*this);
  }

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta& /*events*/) override {
    thread_local OpenMatching open;
    if (!read_slots(open)) return Gecode::ES_FAILED;
    GECODE_ES_CHECK(bound_total(home, y, open));

    // The dearest matching is the cheapest at negated prices.
    std::ranges::reverse(open.prices);
    for (Cost& price : open.prices) price = -price;
    for (int& rank : open.rank) {
      if (rank != OpenMatching::kTaken) rank = static_cast<int>(open.prices.size()) - 1 - rank;
    }
    open.fixed_cost = -open.fixed_cost;
    GECODE_ES_CHECK(bound_total(home, Gecode::Int::MinusView(y), open));
    return open.items.empty() ? home.ES_SUBSUMED(*this) : Gecode::ES_NOFIX;
  }

 private:
  ResourceCostPropagator(Gecode::Space& home, ResourceCostPropagator& original)
      : ResourceCostBase(home, original), tariff_(original.tariff_) {}

  /// False if the items have too few slots between them.
  bool read_slots(OpenMatching& open) const {
    const std::size_t horizon = tariff_->prices.size();
    open.fixed_cost = 0;
    open.items.clear();
    open.consumptions.clear();
    open.rank.assign(horizon, 0);
    open.candidates.assign(horizon + 1, 0);
    for (int item = 0; item < x.size(); ++item) {
      if (x[item].assigned()) {
        open.fixed_cost += tariff_->consumptions[item] * tariff_->prices[x[item].val()];
        open.rank[x[item].val()] = OpenMatching::kTaken;
        continue;
      }
      open.items.push_back(item);
      open.consumptions.push_back(tariff_->consumptions[item]);
      for (Gecode::Int::ViewRanges<IntView> range(x[item]); range(); ++range) {
        ++open.candidates[range.min()];
        --open.candidates[range.max() + 1];
      }
    }
    std::partial_sum(open.candidates.begin(), open.candidates.end(), open.candidates.begin());

    open.prices.clear();
    for (const int slot : tariff_->slots_by_price) {
      if (open.candidates[slot] == 0 || open.rank[slot] == OpenMatching::kTaken) continue;
      open.rank[slot] = static_cast<int>(open.prices.size());
      open.prices.push_back(tariff_->prices[slot]);
    }
    return open.items.size() <= open.prices.size();
  }

  template <class View>
  Gecode::ExecStatus bound_total(Gecode::Space& home, View total, const OpenMatching& open) {
    thread_local CheapestMatching matching;
    thread_local std::vector<int> too_dear;
    matching.match(open.consumptions, open.prices);
    GECODE_ME_CHECK(total.gq(home, static_cast<long long>(open.fixed_cost + matching.cost())));

    const Cost budget = total.max() - open.fixed_cost;
    for (std::size_t k = 0; k < open.items.size(); ++k) {
      if (std::max(matching.cost_with(k, 0), matching.cost_with(k, open.prices.size() - 1)) <= budget) continue;
      IntView slot = x[open.items[k]];
      too_dear.clear();
      for (Gecode::Int::ViewValues<IntView> value(slot); value(); ++value) {
        const int rank = open.rank[value.val()];
        if (rank == OpenMatching::kTaken || matching.cost_with(k, rank) > budget) too_dear.push_back(value.val());
      }
      Gecode::Iter::Values::Array values(too_dear.data(), static_cast<int>(too_dear.size()));
      GECODE_ME_CHECK(slot.minus_v(home, values, /*depends=*/false));
    }
    return Gecode::ES_OK;
  }

  std::shared_ptr<const Tariff> tariff_;
};

std::vector<int> positions_by_rising_value(const Integers& values) {
  std::vector<int> positions(values.size());
  std::iota(positions.begin(), positions.end(), 0);
  std::ranges::stable_sort(positions, [&](int a, int b) { return values[a] < values[b]; });
  return positions;
}

}  // namespace

void post(Poster& poster, const ResourceCostAllDifferent& plan) {
  Gecode::Space& home = poster.home();
  const Domain horizon(0, std::ssize(plan.prices) - 1);
  for (const Var slot : plan.slots) {
    if (!home.failed()) poster.keep_values(slot, horizon);
  }
  if (!home.failed()) poster.add(AllDifferent{plan.slots, {}, Consistency::kValue});
  if (home.failed()) return;

  Tariff tariff{.slots_by_price = positions_by_rising_value(plan.prices)};
  for (const Integer& price : plan.prices) tariff.prices.push_back(price.word());
  const std::vector<int> items = positions_by_rising_value(plan.consumptions);
  Gecode::IntVarArgs slots;
  for (auto item = items.rbegin(); item != items.rend(); ++item) {
    slots << poster.integer(plan.slots[*item]);
    tariff.consumptions.push_back(plan.consumptions[*item].word());
  }
  Gecode::ViewArray<IntView> views(home, slots);
  const IntView total = poster.integer(plan.total);
  new (home) ResourceCostPropagator(home, views, total, std::make_shared<const Tariff>(std::move(tariff)));
}

}  // namespace trompo
