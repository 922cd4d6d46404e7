#pragma once
#include <memory>

#include "native/search/blackboard.hpp"
#include "native/search/walker.hpp"

namespace trompo {

/// What one thread of a search works with. All of it must outlive the explorer.
struct Worker {
  const SearchPlan& plan;
  SearchSpace& space;
  Meter& meter;
  Blackboard& board;
  int number = 0;
  Observer* observer = nullptr;
};

/// One thread's way of exploring the tree.
class Explorer {
 public:
  enum class Result : std::uint8_t {
    /// The space is at a new answer.
    kAnswer,
    /// Between them, the workers have found every answer, or a best one.
    kExhausted,
    /// This worker has nothing more to do, which proves nothing.
    kRetired,
  };

  explicit Explorer(const Worker& worker);
  virtual ~Explorer() = default;

  /// Throws `Interrupted` when the meter says stop. Only `kAnswer` may be followed by another call.
  Result advance();
  /// After an answer: true if the tree is known to hold no further leaf.
  virtual bool is_spent() const { return false; }

 protected:
  /// Explorers look up from the walk after this many failures, to exchange news and work.
  static constexpr std::uint64_t kFailuresBetweenPauses = 16;

  /// Like `advance`, once the root is known to be consistent.
  virtual Result explore() = 0;

  Walker::Result walk_a_little() { return walker_.walk(worker_.meter.failures() + kFailuresBetweenPauses); }
  Solution solution_at_leaf() const;
  /// Whether the present leaf is an answer to report. When optimising, it then demands a better one.
  bool accept_leaf();
  /// Demands a cost below the best that any worker has found.
  void demand_improvement();
  /// The same, if there has been news since the last time.
  void follow_improvements();
  std::uint64_t seed() const;

  Worker worker_;
  Walker walker_;

 private:
  std::uint64_t improvements_seen_ = 0;
  bool started_ = false;
};

/// Depth first, with branch and bound if there is an objective. The workers share the tree through the board's pool.
std::unique_ptr<Explorer> make_depth_first(const Worker& worker);
/// Limited discrepancy search (Harvey and Ginsberg, IJCAI 1995), followed by the rest of the tree. For one worker.
std::unique_ptr<Explorer> make_limited_discrepancy(const Worker& worker);
/// Each worker searches the whole tree in its own order; they share answers and no-goods.
std::unique_ptr<Explorer> make_restarting(const Worker& worker);
/// Large-neighbourhood search (Shaw, CP 1998) for a plan with an objective.
std::unique_ptr<Explorer> make_neighbourhood_search(const Worker& worker);

/// The explorer that the worker's plan asks for.
std::unique_ptr<Explorer> make_explorer(const Worker& worker);

}  // namespace trompo
