#pragma once
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "native/search/control/meter.hpp"
#include "native/search/tree/brancher.hpp"
#include "native/search/tree/completion.hpp"
#include "native/search/tree/nogoods.hpp"
#include "native/search/tree/observer.hpp"

namespace trompo {

/// False if the domain is then empty.
bool narrow(SearchSpace& space, Var x, const Decision& decision);

/// Depth-first traversal of one space, in runs that can be paused, split and begun again. Every explorer is a policy
/// over this class.
class DepthFirst {
 public:
  enum class Result : std::uint8_t { kLeaf, kPaused, kExhausted };
  static constexpr std::uint64_t kUnlimited = std::numeric_limits<std::uint64_t>::max();

  /// Each argument must outlive the search. `observer` may be null.
  DepthFirst(const SearchPlan& plan, SearchSpace& space, Meter& meter, std::uint64_t seed, Observer* observer);

  /// Propagates the root, where the first run begins; false if it fails.
  bool start();
  /// Begins a run at the root. Only one that `uses_nogoods` is restricted by them.
  void begin_run(bool uses_nogoods);
  /// Confines a run that has made no choice yet by `decisions` and the demanded cost; false if that fails.
  bool assume(std::span<const Decision> decisions);
  /// Confines such a run to `path`. Only its last step counts as a node, for the others have been taken before.
  void follow(const Path& path);
  /// Goes on to the next leaf that has a completion, or pauses once the meter shows `failures`. It also pauses once the
  /// meter shows `nodes`, but then has no `refutations`.
  Result walk(std::uint64_t failures, std::uint64_t nodes = kUnlimited);

  bool has_open_choice() const;

  /// Looks only for leaves of at most this cost.
  void demand(const Integer& cost) { demanded_cost_ = cost; }
  /// Skips leaves that take more than this many alternatives other than the first.
  void limit_discrepancies(std::uint64_t most) { discrepancy_limit_ = most; }
  /// Whether that limit has hidden a part of this run.
  bool skipped_nodes() const { return skipped_nodes_; }

  /// Remember the whole path, as the next two functions need.
  void keep_path() { keeps_path_ = true; }
  /// Gives up the remaining alternatives of the shallowest open choice.
  std::optional<Path> split_off();
  /// What a paused run has refuted.
  NogoodChain refutations() const;
  /// No leaf that a paused run has yet to visit costs less.
  Integer least_open_cost() const;

  /// A guess at the nodes of the whole tree, from the last large part that it has finished; nothing if there is none.
  std::optional<double> expected_nodes() const;

  const Completion& completion() const { return completion_; }
  const Node& node() const { return space_; }
  Brancher& brancher() { return brancher_; }
  Nogoods& nogoods() { return nogoods_; }
  /// Nodes and runs of propagators: a measure of the work done, which is the same on every machine.
  std::uint64_t steps() const { return meter_.nodes() + space_.propagations(); }

 private:
  struct Frame {
    Step step;
    Brancher::Mark brancher;
    std::uint32_t nogoods;
    /// The place of the node on the space's stack, if the step was ever open.
    std::uint32_t saved;
    std::uint32_t discrepancies;
    std::size_t depth;
    Integer least_cost;
    /// The node's share of the whole tree, and that of its first alternative, if values were all alike.
    double share;
    double first_share;
    std::uint64_t nodes_before;
  };

  void push(Step step);
  bool apply(const Decision& decision, Motive motive);
  bool apply_demand();
  bool propagate();
  void arrive(bool consistent);
  void count_node();
  void enter_top();
  /// Restates a last step X /= V as a bound where it amounts to one, and drops the bound before it.
  void condense_top();
  bool drop_finished();
  void return_to_top();

  const SearchPlan& plan_;
  SearchSpace& space_;
  Meter& meter_;
  Observer* observer_;
  Brancher brancher_;
  Completion completion_;
  Nogoods nogoods_;
  std::vector<Frame> frames_;
  std::vector<Decision> due_;
  std::optional<Integer> demanded_cost_;
  std::uint64_t discrepancy_limit_ = kUnlimited;
  std::uint32_t discrepancies_ = 0;
  std::uint32_t saved_nodes_ = 0;
  std::size_t depth_ = 0;
  double share_ = 1;
  double expected_nodes_ = 0;
  std::uint64_t nodes_when_guessed_ = 0;
  /// The space is at a consistent node that has not been expanded.
  bool at_new_node_ = false;
  bool uses_nogoods_ = false;
  bool keeps_path_ = false;
  bool skipped_nodes_ = false;
};

}  // namespace trompo
