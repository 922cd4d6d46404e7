#include "native/engines/local/places.hpp"

#include <algorithm>

namespace trompo::local {
namespace {

/// Longer chains are slow to evaluate, and hardly ever pay.
constexpr std::size_t kLongestKempeChain = 12;

bool is_exclusive(const Blueprint& blueprint, const Blueprint::Tally& tally) {
  const auto holds_one = [](const Blueprint::Sketch& cell) { return cell.width > 1 && cell.allowed.max == 1; };
  return std::ranges::any_of(std::span(blueprint.nodes).subspan(tally.first_cell, tally.cells), holds_one);
}

}  // namespace

Places::Places(const Landscape& landscape) : landscape_(landscape) {
  const Blueprint& blueprint = landscape.blueprint;
  Lists<std::uint32_t>::Entries claims;
  Lists<NodeId>::Entries items;
  std::vector<bool> has_item(blueprint.decisions);
  for (const Blueprint::Tally& tally : blueprint.tallies) {
    if (!is_exclusive(blueprint, tally)) continue;
    for (const auto& member : tally.members) {
      const std::optional<Claim> claim = claim_of(tally, member);
      if (!claim) continue;
      std::vector<NodeId> item;
      for (std::size_t slot = 0; slot < claim->size; ++slot) item.push_back(claim->terms[slot].decision);
      for (const NodeId x : item) claims.emplace_back(x, claims_.size());
      claims_.push_back(*claim);
      if (item.size() == 1 || std::ranges::any_of(item, [&](NodeId x) { return has_item[x]; })) continue;
      has_compound_items_ = true;
      for (const NodeId x : item) {
        has_item[x] = true;
        for (const NodeId y : item) items.emplace_back(x, y);
      }
    }
  }
  for (NodeId x = 0; x < blueprint.decisions; ++x) {
    if (!has_item[x]) items.emplace_back(x, x);
  }
  claims_of_ = {blueprint.decisions, claims};
  items_ = {blueprint.decisions, items};
  if (!empty()) holders_.assign(blueprint.nodes.size(), kNobody);
}

std::optional<Places::Claim> Places::claim_of(const Blueprint::Tally& tally,
                                              const Blueprint::Tally::Member& member) const {
  const Blueprint& blueprint = landscape_.blueprint;
  const Blueprint::Sketch& key = blueprint.nodes[member.key.node];
  const bool is_decision = member.key.node < blueprint.decisions;
  const std::vector<Part> parts = is_decision ? std::vector{member.key} : key.parts;
  if (parts.empty() || parts.size() > kMostDecisionsInItem || landscape_.graph[member.key.node].formula >= 0)
    return std::nullopt;
  Claim claim{static_cast<NodeId>(tally.first_cell + member.offset), kNobody,
              is_decision ? Edge::kNoTable : member.key.table, 0, key.constant};
  for (const auto& [node, table, coefficient] : parts) {
    if (node >= blueprint.decisions) return std::nullopt;
    claim.terms[claim.size++] = {node, table, coefficient, landscape_.decisions[node].choices.range()};
  }
  return claim;
}

// A value may be outside its decision's domain until the move is sorted.
[[gnu::always_inline]] inline NodeId Places::proposed_cell(const Claim& claim, const Move& move) const {
  const Value* entries = landscape_.blueprint.entries.data();
  Value key = claim.constant;
  for (std::uint32_t slot = 0; slot < claim.size; ++slot) {
    const auto& [decision, table, coefficient, range] = claim.terms[slot];
    const Value input = range.clamp(move.proposed(decision)) - range.min;
    key += coefficient * (table < 0 ? input : entries[table + input]);
  }
  return claim.first_cell + (claim.table < 0 ? key : entries[claim.table + key]);
}

[[gnu::always_inline]] inline bool Places::is_barred(const Claim& claim, NodeId cell) const {
  const Node& node = landscape_.graph[cell];
  return node.value >= std::max<Value>(1, node.allowed.max) && cell != claim.cell;
}

bool Places::is_blocked(Move& move, NodeId x) const {
  for (const std::uint32_t number : claims_of_[x]) {
    move.count_work(1);
    if (is_barred(claims_[number], proposed_cell(claims_[number], move))) return true;
  }
  return false;
}

bool Places::displace_holders(Move& move) const {
  for (std::size_t next = 0; next < move.touched().size(); ++next) {
    if (next == kLongestKempeChain) return false;
    const NodeId x = move.touched()[next];
    const std::size_t slot = std::ranges::find(items_[x], x) - items_[x].begin();
    move.count_work(claims_of_[x].size());
    for (const std::uint32_t number : claims_of_[x]) {
      const NodeId cell = proposed_cell(claims_[number], move);
      if (holders_[cell] == kNobody || !is_barred(claims_[number], cell)) continue;
      const Claim& holder = claims_[holders_[cell]];
      const NodeId y = holder.terms[std::min<std::size_t>(slot, holder.size - 1)].decision;
      if (!move.is_set(y)) move.set(y, move.current(y) + move.current(x) - move.proposed(x));
    }
  }
  return true;
}

void Places::follow(const Move& move) {
  for (const NodeId x : move.touched()) {
    for (const std::uint32_t number : claims_of_[x]) {
      Claim& claim = claims_[number];
      const NodeId cell = proposed_cell(claim, move);
      if (claim.cell != kNobody && holders_[claim.cell] == number) holders_[claim.cell] = kNobody;
      holders_[cell] = number;
      claim.cell = cell;
    }
  }
}

}  // namespace trompo::local
