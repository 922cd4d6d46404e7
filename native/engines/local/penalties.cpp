#include "native/engines/local/penalties.hpp"

#include <algorithm>

namespace trompo::local {
namespace {

/// The logarithms of the factors by which a price would rise and fall in a whole round. Prices must move slowly: a
/// sudden rise forces a repair at any cost.
constexpr double kRise = 60;
constexpr double kRelief = 3;
constexpr double kReliefWorthAPass = 0.95;
/// Far above any cost, and far below the greatest float.
constexpr float kGreatestWeight = 1e30F;

}  // namespace

Penalties::Penalties(Landscape& landscape) : graph_(landscape.graph), units_(graph_.size()) {
  for (NodeId node = 0; node < graph_.size(); ++node) {
    if (!landscape.blueprint.nodes[node].is_constrained()) continue;
    constraints_.push_back(node);
    units_[node] = 1 / static_cast<float>(landscape.blueprint.typical_step(node));
  }
}

void Penalties::reset(double price) {
  for (const NodeId node : constraints_) graph_.set_weight(node, static_cast<float>(price) * units_[node]);
}

void Penalties::press(double price) {
  for (const NodeId node : graph_.violated())
    graph_.set_weight(node, graph_[node].weight + static_cast<float>(price) * units_[node]);
}

void Penalties::adapt(double part, double least_price) {
  for (const NodeId node : graph_.violated()) {
    graph_.set_weight(node, std::min(kGreatestWeight, graph_[node].weight * static_cast<float>(1 + kRise * part)));
  }
  if (!graph_.violated().empty()) return;
  pending_relief_ /= 1 + kRelief * part;
  if (pending_relief_ > kReliefWorthAPass) return;
  const auto relief = static_cast<float>(std::exchange(pending_relief_, 1));
  for (const NodeId node : constraints_) {
    graph_.set_weight(node, std::max(graph_[node].weight * relief, static_cast<float>(least_price) * units_[node]));
  }
}

}  // namespace trompo::local
