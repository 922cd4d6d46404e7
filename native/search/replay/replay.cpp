#include "native/search/replay/replay.hpp"

#include <algorithm>
#include <sstream>

#include "native/search/control/meter.hpp"
#include "native/search/replay/open_variable.hpp"
#include "native/search/tree/depth_first.hpp"

namespace trompo {
namespace {

class Replayer {
 public:
  Replayer(TreeReader& tree, const TreeHeader& header, SearchSpace& space, const ReplayRequest& request)
      : tree_(tree), header_(header), space_(space), observer_(request.observer), meter_({}, request.poll) {
    const std::size_t count = header.domains.size();
    if (request.variables.size() != count)
      refuse("it was recorded on ", count, " variables, and the list has ", request.variables.size());
    plan_.variables = request.variables;
    if (header.aim == Aim::kSatisfy) return;
    const std::optional<Var> objective =
        header.objective < count ? request.variables[header.objective] : request.objective;
    if (objective) plan_.objective = {*objective, header.aim == Aim::kMinimize};
    lacks_objective_ = !objective;
    if (lacks_objective_ && observer_ != nullptr)
      throw TreeFileError(tree.path(), "recording a replay of this tree needs its objective");
  }

  ReplayCounts run() {
    while (tree_.next()) {
      if (tree_.depth() > 0) {
        meter_.count_node();
        return_to_parent();
      }
      visit(tree_.node());
    }
    counts_.nodes = meter_.nodes();
    return counts_;
  }

 private:
  void return_to_parent() {
    if (std::exchange(at_parent_, false)) return;
    space_.restore(saved_ - 1, tree_.is_last_child());
    if (tree_.is_last_child()) --saved_;
  }

  void visit(const TreeNode& node) {
    const bool consistent = impose(node.decisions) && !(lacks_objective_ && node.failed);
    if (consistent && tree_.depth() == 0) check_domains();
    if (observer_ != nullptr) observer_->visit(tree_.depth(), plan_, consistent ? &space_ : nullptr);
    if (!consistent) {
      ++counts_.failures;
      return tree_.skip_subtree();
    }
    const bool solved = watch_.all_fixed(space_, plan_.variables);
    // A node that was solved has children only to fix an open objective.
    if (node.children > 0 && (node.solved || !solved)) return descend(node);
    const bool lacks_values = !solved && !node.values.empty();
    if (node.failed || (lacks_values && !lacks_objective_)) ++counts_.unsettled;
    if (!subtree_has_solution()) return;
    ++counts_.solutions;
    if (observer_ != nullptr) observer_->answer(plan_, space_);
  }

  /// Passes over the subtree of a leaf, or of a node that has all its values, and looks at the answers in it.
  bool subtree_has_solution() {
    const std::size_t below = tree_.depth() + 1;
    bool found = false;
    do {
      const TreeNode& node = tree_.node();
      if (found || !node.holds_answer) {
        tree_.skip_subtree();
      } else if (node.children == 0) {
        found = admits(node.values);
      }
    } while (tree_.next(below));
    return found;
  }

  bool admits(const std::vector<Integer>& values) {
    if (watch_.all_fixed(space_, plan_.variables))
      return std::ranges::equal(values, plan_.variables, {}, {}, [&](Var x) { return space_.min(x); });
    for (std::size_t place = 0; place < values.size(); ++place) {
      if (!space_.keep_range(plan_.variables[place], values[place], values[place])) return false;
    }
    return space_.propagate();
  }

  void descend(const TreeNode& node) {
    at_parent_ = true;
    if (node.children == 1) return;
    space_.save();
    ++saved_;
  }

  bool impose(const std::vector<Decision>& decisions) {
    if (observer_ != nullptr) {
      for (const Decision& decision : decisions) observer_->decide(decision, Motive::kChoice);
    }
    const auto holds = [&](const Decision& decision) {
      if (lacks_objective_ && decision.position == plan_.objective_position()) return true;
      return narrow(space_, plan_.variable_at(decision.position), decision);
    };
    return std::all_of(decisions.begin(), decisions.end(), holds) && space_.propagate();
  }

  void check_domains() const {
    for (std::size_t place = 0; place < header_.domains.size(); ++place) {
      const Domain& recorded = header_.domains[place];
      const Domain extra = space_.domain(plan_.variables[place]).without(recorded);
      if (recorded.empty() || extra.empty()) continue;
      refuse("variable ", place + 1, " of the list can be ", extra.min(),
             ", and could not when the tree was recorded; the model must be the same or stronger");
    }
  }

  template <typename... Parts>
  [[noreturn]] void refuse(const Parts&... parts) const {
    std::ostringstream cause;
    ((cause << "the tree is for other variables: ") << ... << parts);
    throw TreeFileError(tree_.path(), cause.str());
  }

  TreeReader& tree_;
  const TreeHeader& header_;
  SearchSpace& space_;
  Observer* observer_;
  Meter meter_;
  SearchPlan plan_;
  OpenVariableWatch watch_;
  ReplayCounts counts_;
  std::size_t saved_ = 0;
  bool at_parent_ = false;
  bool lacks_objective_ = false;
};

}  // namespace

ReplayCounts replay(TreeReader& tree, SearchSpace& space, const ReplayRequest& request) {
  const std::optional<TreeHeader>& header = tree.header();
  return header ? Replayer(tree, *header, space, request).run() : ReplayCounts();
}

}  // namespace trompo
