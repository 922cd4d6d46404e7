#pragma once
#include <optional>
#include <vector>

#include "native/search/brancher.hpp"
#include "native/search/meter.hpp"
#include "native/search/observer.hpp"

namespace trompo {

/// The choices of a depth-first search whose caller takes each step, and backtracks, by its own means. The root has
/// depth 0, and the step at depth d leads to a node of depth d + 1.
class Descent {
 public:
  /// Each argument must outlive the descent. `observer` may be null.
  Descent(const SearchPlan& plan, Meter& meter, std::uint64_t seed, Observer* observer);

  /// The caller is at a consistent node. It may arrive at the same depth again without a new step, when the last step
  /// succeeded in several ways.
  void arrive(std::size_t depth, const Node& node);
  /// The step that was taken from here before `retrace`, if there is one.
  const Step* retraced_step(std::size_t depth);
  Brancher& brancher() { return brancher_; }
  /// Makes `step` the one that leaves the present node.
  const Step& push(Step step);
  /// Moves the open step at `depth` on to its next alternative.
  const Step& next_alternative(std::size_t depth);
  /// The caller is about to take the deepest step. Throws `Interrupted` at a limit.
  void depart();
  /// The caller has no step left to take.
  void finish() { note_failure(); }

  /// The depth of the shallowest step with an alternative to come, or the deepest step if none has one.
  std::size_t shallowest_open() const;
  Path path_from(std::size_t depth) const;
  /// The caller has gone back to an earlier node, and will take the same steps again.
  void retrace() { retracing_ = true; }

 private:
  struct Frame {
    Step step;
    Brancher::Mark mark;
  };

  void note_failure();

  const SearchPlan& plan_;
  Meter& meter_;
  Observer* observer_;
  Brancher brancher_;
  std::vector<Frame> frames_;
  /// The deepest step was taken, and no node has been reached since.
  bool under_way_ = false;
  bool retracing_ = false;
};

}  // namespace trompo
