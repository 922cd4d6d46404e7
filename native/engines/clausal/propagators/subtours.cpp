#include "native/engines/clausal/propagators/propagators.hpp"

namespace trompo::clausal {
namespace {

class SubtourRules final : public Propagator {
 public:
  SubtourRules(Trail& trail, const Tour& tour)
      : Propagator(trail),
        arcs_(tour.arcs),
        leaving_(tour.nodes),
        loops_(tour.nodes, kFalse),
        arc_from_(tour.nodes, kNone),
        arc_to_(tour.nodes, kNone),
        chain_of_(tour.nodes) {
    for (int arc = 0; arc < std::ssize(arcs_); ++arc) {
      leaving_[arcs_[arc].from].push_back(arc);
      if (arcs_[arc].from == arcs_[arc].to) loops_[arcs_[arc].from] = arcs_[arc].taken;
    }
    for (std::vector<int>& arcs : leaving_) std::ranges::sort(arcs, {}, [&](int arc) { return arcs_[arc].to; });
  }

  std::int64_t work() const override { return 8 * std::int64_t{node_count()}; }

  std::vector<View> watched() const override {
    std::vector<View> views;
    views.reserve(arcs_.size() + loops_.size());
    for (const Arc& arc : arcs_) views.push_back(arc.taken.view);
    for (const Literal loop : loops_) views.push_back(-loop.view);
    return views;
  }

  Reaction react(int place, Value /*from*/, Value /*to*/) override {
    return place >= std::ssize(arcs_) || link(place) ? Reaction::kRun : Reaction::kFailed;
  }

  bool propagate() override {
    for (; linked_at_start_ < std::ssize(arcs_); ++linked_at_start_) {
      if (!link(linked_at_start_)) return false;
    }
    std::ranges::fill(chain_of_, kNone);
    visited_.clear();
    for (int node = 0; node < node_count(); ++node) {
      if (trail_.is_false(loops_[node])) visited_.push_back(node);
    }
    // Once the paths are marked, any node left that has an arc is on a cycle.
    for (const bool paths : {true, false}) {
      for (int node = 0; node < node_count(); ++node) {
        if (arc_from_[node] == kNone || chain_of_[node] != kNone || (paths && arc_to_[node] != kNone)) continue;
        if (!examine_chain(node)) return false;
      }
    }
    return true;
  }

  void explain(const Question& question, Literals& reason) override {
    const auto [first, length, outsider, unused] = trail_.note(question.detail);
    for (std::int64_t node = first, step = 0; step < length; ++step) {
      const Arc& arc = arcs_[arc_from_[node]];
      reason.push_back(arc.taken);
      node = arc.to;
    }
    if (outsider != kNone) reason.push_back(~loops_[outsider]);
  }

 private:
  static constexpr int kNone = -1;

  int node_count() const { return static_cast<int>(loops_.size()); }

  /// Deduces `literal` from `length` arcs on from the node `first`, and perhaps from `outsider` being on the tour.
  bool deduce(Literal literal, int first, int length, int outsider = kNone) {
    return trail_.is_true(literal) || imply(literal, trail_.add_note({first, length, outsider, 0}));
  }

  /// Records an arc if it is taken, so that those recorded always form disjoint paths and cycles.
  bool link(int number) {
    const auto& [from, to, taken] = arcs_[number];
    if (!trail_.is_true(taken) || arc_from_[from] == number) return true;
    if (arc_from_[from] != kNone) return deduce(~taken, from, 1);
    if (arc_to_[to] != kNone) return deduce(~taken, arcs_[arc_to_[to]].from, 1);
    trail_.assign(arc_from_[from], number);
    trail_.assign(arc_to_[to], number);
    return true;
  }

  bool examine_chain(int first) {
    int last = first;
    int length = 0;
    chain_of_[first] = first;
    do {
      last = arcs_[arc_from_[last]].to;
      chain_of_[last] = first;
      ++length;
    } while (last != first && arc_from_[last] != kNone);
    if (last == first) return length == 1 || leave_out_others(first, length);

    const auto outsider = std::ranges::find_if(visited_, [&](int node) { return chain_of_[node] != first; });
    const auto closing = std::ranges::lower_bound(leaving_[last], first, {}, [&](int arc) { return arcs_[arc].to; });
    if (outsider == visited_.end() || closing == leaving_[last].end() || arcs_[*closing].to != first) return true;
    return deduce(~arcs_[*closing].taken, first, length, *outsider);
  }

  bool leave_out_others(int first, int length) {
    for (int node = 0; node < node_count(); ++node) {
      if (chain_of_[node] != first && !deduce(loops_[node], first, length)) return false;
    }
    return true;
  }

  const std::vector<Arc>& arcs_;
  /// For each node, its arcs in the order of where they lead.
  std::vector<std::vector<int>> leaving_;
  Literals loops_;
  /// The arc taken from and to each node. Trailed.
  std::vector<std::int64_t> arc_from_;
  std::vector<std::int64_t> arc_to_;
  int linked_at_start_ = 0;
  /// For each node, the first node of its path or cycle.
  std::vector<int> chain_of_;
  /// The nodes that are surely on the tour.
  std::vector<int> visited_;
};

}  // namespace

std::unique_ptr<Propagator> make_subtour_rules(Trail& trail, const Tour& tour) {
  return std::make_unique<SubtourRules>(trail, tour);
}

}  // namespace trompo::clausal
