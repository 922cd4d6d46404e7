#pragma once
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "native/search/tree/observer.hpp"

namespace trompo {

/// The first nodes of one or more searches, kept for drawing. A search that begins at an answer of another hangs below
/// that answer.
class Sketch {
 public:
  using NodeId = std::size_t;
  static constexpr std::size_t kMostNodes = 10'000;
  /// Domains are kept for this many variables of a search, and for its objective.
  static constexpr std::size_t kMostVariables = 200;
  /// No node is added once the domains take this many characters.
  static constexpr std::size_t kMostDomainText = 8'000'000;

  /// Adds a search to the sketch, which must outlive the observer. `stage` is the caller's number for that search.
  std::unique_ptr<Observer> observe(std::size_t stage, std::optional<NodeId> parent);

  /// The latest answer of any search, unless it came too late to be kept.
  std::optional<NodeId> last_answer() const { return last_answer_; }
  bool is_full() const { return nodes_.size() >= kMostNodes || domain_text_ >= kMostDomainText; }

  /// `{"omitted": Count, "nodes": [[Parent, Stage, State, Decisions, Changes], ...]}`, with -1 for no parent. A
  /// decision is `[Position, Motive, Excluded, "Min", "Max"]`; a change is `[Position, "Min..Max,Value,..."]`.
  std::string to_json() const;

 private:
  class StageObserver;
  enum class State : std::uint8_t { kOpen, kFailed, kAnswer };
  struct SketchedNode {
    std::optional<NodeId> parent;
    std::size_t stage = 0;
    State state = State::kOpen;
    /// The items of the two arrays, as JSON.
    std::string decisions;
    std::string changes;
  };

  std::vector<SketchedNode> nodes_;
  std::optional<NodeId> last_answer_;
  std::size_t domain_text_ = 0;
  std::uint64_t omitted_ = 0;
};

}  // namespace trompo
