#include "native/engines/local/chains.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace trompo::local {
namespace {

/// The earlier and the later variables of an ordering constraint.
std::optional<std::pair<Vars, Vars>> ordered_by(const Constraint& constraint) {
  if (const auto* lex = std::get_if<LexAtMost>(&constraint)) return std::pair(lex->left, lex->right);
  const auto* linear = std::get_if<Linear>(&constraint);
  if (linear == nullptr || linear->truth || linear->relation != Relation::kAtMost || linear->terms.size() != 2 ||
      linear->constant > 0) {
    return std::nullopt;
  }
  const auto& [later, earlier] = std::minmax(
      linear->terms[0], linear->terms[1], [](const Term& a, const Term& b) { return a.coefficient < b.coefficient; });
  if (earlier.coefficient != 1 || later.coefficient != -1) return std::nullopt;
  return std::pair(Vars{earlier.variable}, Vars{later.variable});
}

}  // namespace

Chains::Chains(const Model& model, const Landscape& landscape, const Places& places)
    : memberships_(landscape.decisions.size()) {
  const auto plain_decision = [&](Var x) {
    const NodeId decision = landscape.decision_of[index_of(x)];
    return decision != Landscape::kNoDecision && !landscape.decisions[decision].is_selection ? decision
                                                                                             : Landscape::kNoDecision;
  };
  std::map<Block, Block> successors;
  std::set<Block> later_blocks;
  for (const Constraint& constraint : model.constraints) {
    const std::optional<std::pair<Vars, Vars>> pair = ordered_by(constraint);
    Block earlier;
    Block later;
    for (std::size_t i = 0; pair && i < pair->first.size(); ++i) {
      const NodeId x = plain_decision(pair->first[i]);
      const NodeId y = plain_decision(pair->second[i]);
      if (x == Landscape::kNoDecision || y == Landscape::kNoDecision) continue;
      earlier.push_back(x);
      later.push_back(y);
    }
    if (earlier.empty() || successors.contains(earlier) || !later_blocks.insert(later).second) continue;
    successors.emplace(std::move(earlier), std::move(later));
  }
  for (const auto& [first, second] : successors) {
    if (later_blocks.contains(first)) continue;
    std::vector<Block> keys{first};
    for (auto link = successors.find(first); link != successors.end(); link = successors.find(link->second)) {
      keys.push_back(link->second);
    }
    add(keys, places);
  }
}

// The other decisions of an item travel with the one that is ordered.
void Chains::add(const std::vector<Block>& keys, const Places& places) {
  const std::size_t item_size = places.item_of(keys[0][0]).size();
  const bool has_items = keys[0].size() == 1 && std::ranges::all_of(keys, [&](const Block& key) {
                           return places.item_of(key[0]).size() == item_size;
                         });
  Chain chain{{}, has_items ? item_size : keys[0].size(), keys[0].size()};
  for (const Block& key : keys) {
    if (std::ranges::any_of(key, [&](NodeId x) { return memberships_[x].chain >= 0; })) return;
    chain.decisions.insert(chain.decisions.end(), key.begin(), key.end());
    if (has_items) std::ranges::remove_copy(places.item_of(key[0]), std::back_inserter(chain.decisions), key[0]);
  }
  if (std::set(chain.decisions.begin(), chain.decisions.end()).size() < chain.decisions.size()) return;
  for (const Block& key : keys) {
    for (std::uint32_t slot = 0; slot < key.size(); ++slot)
      memberships_[key[slot]] = {static_cast<std::int32_t>(chains_.size()), slot};
  }
  chains_.push_back(std::move(chain));
}

NodeId Chains::any_like(NodeId x, RandomSource& random) const {
  const auto [number, slot] = memberships_[x];
  if (number < 0) return x;
  const Chain& chain = chains_[number];
  return chain.decisions[random.quickly_below(chain.decisions.size() / chain.block_size) * chain.block_size + slot];
}

void Chains::sort(Move& move) const {
  if (chains_.empty()) return;
  std::int32_t last = -1;
  for (std::size_t next = 0, count = move.touched().size(); next < count; ++next) {
    const std::int32_t chain = memberships_[move.touched()[next]].chain;
    if (chain >= 0 && std::exchange(last, chain) != chain) sort(chains_[chain], move);
  }
}

void Chains::sort(const Chain& chain, Move& move) {
  const std::size_t size = chain.block_size;
  const auto is_before = [&](const NodeId* a, const NodeId* b) {
    return std::lexicographical_compare(a, a + chain.key_size, b, b + chain.key_size,
                                        [&](NodeId x, NodeId y) { return move.proposed(x) < move.proposed(y); });
  };
  const NodeId* first = chain.decisions.data();
  for (const NodeId* next = first + size; next < first + chain.decisions.size(); next += size) {
    for (const NodeId* block = next; block != first && is_before(block, block - size); block -= size) {
      for (std::size_t slot = 0; slot < size; ++slot) move.exchange(block[slot], (block - size)[slot]);
    }
  }
}

}  // namespace trompo::local
