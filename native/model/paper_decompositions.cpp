#include "native/model/paper_decompositions.hpp"

namespace trompo {
namespace {

/// A new 0/1 variable that is 1 exactly when `second` starts late enough to follow `first`.
Var follows_on_resource(const UnaryResource& resource, std::size_t first, std::size_t second, ModelBuilder& builder) {
  const Integers& row = (*resource.transitions)[resource.families[first].to_int() - 1];
  const Integer gap = resource.durations[first] + row[resource.families[second].to_int() - 1];
  const Var truth = builder.new_variable(Domain(0, 1));
  builder.add(Linear{{{1, resource.starts[first]}, {-1, resource.starts[second]}}, Relation::kAtMost, -gap, truth});
  return truth;
}

std::vector<Term> count_of_slots(const Vars& slots, std::size_t first, std::size_t length) {
  std::vector<Term> terms;
  terms.reserve(length);
  for (std::size_t i = first; i < first + length; ++i) terms.push_back({1, slots[i]});
  return terms;
}

}  // namespace

void decompose(const UnaryResource& resource, ModelBuilder& builder) {
  std::vector<std::size_t> possible;
  std::vector<bool> optional;
  for (std::size_t i = 0; i < resource.starts.size(); ++i) {
    const Domain presence = builder.domain(resource.presences[i]);
    optional.push_back(presence.contains(0));
    if (presence.contains(1)) possible.push_back(i);
  }
  for (const std::size_t i : possible) {
    for (const std::size_t j : possible) {
      if (j <= i) continue;
      Clause apart{{follows_on_resource(resource, i, j, builder), follows_on_resource(resource, j, i, builder)}, {}};
      if (optional[i]) apart.negative.push_back(resource.presences[i]);
      if (optional[j]) apart.negative.push_back(resource.presences[j]);
      builder.add(std::move(apart));
    }
  }
}

void decompose(const ResourceCostAllDifferent& plan, ModelBuilder& builder) {
  if (plan.slots.size() > plan.prices.size()) {
    builder.add(Clause{});
    return;
  }
  Matrix rows;
  for (const Integer& price : plan.prices) rows.push_back({static_cast<std::int64_t>(rows.size()), price});
  const SharedMatrix price_list = std::make_shared<const Matrix>(std::move(rows));
  const Domain prices = Domain::of_values(plan.prices);

  Linear bill{{{-1, plan.total}}, Relation::kEqual, 0, std::nullopt};
  for (std::size_t i = 0; i < plan.slots.size(); ++i) {
    const Var price = builder.new_variable(prices);
    builder.add(Table{{plan.slots[i], price}, price_list});
    if (plan.consumptions[i] != 0) bill.terms.push_back({plan.consumptions[i], price});
  }
  builder.add(AllDifferent{plan.slots, {}, Consistency::kValue});
  builder.add(std::move(bill));
}

void decompose(const AtMostSeqCard& sequence, ModelBuilder& builder) {
  const std::size_t length = sequence.slots.size();
  builder.add(Linear{count_of_slots(sequence.slots, 0, length), Relation::kEqual, sequence.demand, std::nullopt});
  for (std::size_t k = 0; k < sequence.windows.size(); ++k) {
    const Integer& capacity = sequence.capacities[k];
    if (sequence.windows[k] > static_cast<std::int64_t>(length) || capacity >= sequence.windows[k]) continue;
    const std::size_t window = sequence.windows[k].to_int();
    for (std::size_t first = 0; first + window <= length; ++first) {
      builder.add(Linear{count_of_slots(sequence.slots, first, window), Relation::kAtMost, capacity, std::nullopt});
    }
  }
}

}  // namespace trompo
