#include "native/search/tree/nogoods.hpp"

namespace trompo {

void Nogoods::add(const NogoodChain& chain) {
  std::uint32_t facts = 0;
  for (; facts < chain->size() && !(*chain)[facts].is_premise; ++facts) facts_.push_back((*chain)[facts].decision);
  if (facts == chain->size()) return;
  if (watched_.size() == kChainsKept) watched_.pop_front();
  watched_.push_back({chain, facts});
}

void Nogoods::collect_due(const SearchPlan& plan, const Node& node, std::vector<Decision>& due) {
  due.insert(due.end(), facts_.begin() + facts_applied_, facts_.end());
  advance(facts_applied_, facts_.size());

  const auto holds = [&](const Decision& premise) {
    const Var x = plan.variable_at(premise.position);
    return premise.range.min <= node.min(x) && node.max(x) <= premise.range.max;
  };
  for (Watched& watched : watched_) {
    const std::vector<NogoodLink>& links = *watched.chain;
    std::uint32_t link = watched.reached;
    for (; link < links.size() && (!links[link].is_premise || holds(links[link].decision)); ++link) {
      if (!links[link].is_premise) due.push_back(links[link].decision);
    }
    advance(watched.reached, link);
  }
}

void Nogoods::advance(std::uint32_t& reached, std::uint32_t to) {
  if (reached != to) trail_.push_back({&reached, std::exchange(reached, to)});
}

void Nogoods::undo(std::uint32_t mark) {
  for (; trail_.size() > mark; trail_.pop_back()) *trail_.back().reached = trail_.back().before;
}

}  // namespace trompo
