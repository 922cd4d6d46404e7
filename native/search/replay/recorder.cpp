#include "native/search/replay/recorder.hpp"

#include <algorithm>
#include <utility>

namespace trompo {
namespace {

TreeHeader tree_header(const SearchPlan& plan, const Node* root) {
  TreeHeader header;
  for (const Var x : plan.variables) {
    const Domain domain = root == nullptr ? Domain() : root->domain(x);
    header.domains.push_back(domain.is_finite() ? domain : Domain());
  }
  if (plan.objective) {
    header.aim = plan.objective->minimize ? Aim::kMinimize : Aim::kMaximize;
    const auto place = std::find(plan.variables.begin(), plan.variables.end(), plan.objective->variable);
    header.objective = place - plan.variables.begin();
  }
  return header;
}

}  // namespace

Recorder::~Recorder() {
  try {
    finish();
  } catch (const std::exception&) {
    // Whoever reads the file is told.
  }
}

void Recorder::decide(const Decision& decision, Motive /*motive*/) { decisions_.push_back(decision); }

void Recorder::visit(std::size_t depth, const SearchPlan& plan, const Node* node) {
  // A write that throws leaves a gap, so the file must then never be sealed.
  if (!std::exchange(is_writable_, false)) return;
  if (last_depth_) {
    writer_.write_node(*last_depth_, last_, depth > *last_depth_);
  } else {
    writer_.write_header(tree_header(plan, node));
  }
  is_writable_ = true;
  last_depth_ = depth;
  last_.decisions.swap(decisions_);
  decisions_.clear();
  last_.failed = node == nullptr;
  last_.solved = node != nullptr && watch_.all_fixed(*node, plan.variables);
  last_.holds_answer = false;
  last_.values.clear();
}

void Recorder::answer(const SearchPlan& plan, const Node& node) {
  if (std::exchange(last_.holds_answer, true) || !last_.solved) return;
  for (const Var x : plan.variables) last_.values.push_back(node.min(x));
}

void Recorder::finish() {
  if (!std::exchange(is_writable_, false)) return;
  if (last_depth_) writer_.write_node(*last_depth_, last_, /*has_children=*/false);
  writer_.finish();
}

}  // namespace trompo
