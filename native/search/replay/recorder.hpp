#pragma once
#include <optional>
#include <string>

#include "native/search/replay/open_variable.hpp"
#include "native/search/replay/writer.hpp"
#include "native/search/tree/observer.hpp"

namespace trompo {

/// Saves the tree of the search that it observes, for `replay`. Throws `TreeFileError`.
///
/// Reference: Van Cauwelaert, Lombardi and Schaus, "How Efficient is a Global Constraint in Practice?", algorithm 1.
class Recorder final : public Observer {
 public:
  explicit Recorder(const std::string& path) : writer_(path) {}
  Recorder(const Recorder&) = delete;
  Recorder& operator=(const Recorder&) = delete;
  /// Finishes. If that fails, the file stays marked as unfinished.
  ~Recorder() override;

  void decide(const Decision& decision, Motive motive) override;
  void visit(std::size_t depth, const SearchPlan& plan, const Node* node) override;
  void answer(const SearchPlan& plan, const Node& node) override;

  /// Ends the tree with the nodes seen so far. Later calls do nothing.
  void finish();

 private:
  TreeWriter writer_;
  OpenVariableWatch watch_;
  std::vector<Decision> decisions_;
  /// A node is written when the next shows whether it has children.
  TreeNode last_;
  std::optional<std::size_t> last_depth_;
  bool is_writable_ = true;
};

}  // namespace trompo
