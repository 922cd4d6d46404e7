#pragma once
#include <atomic>
#include <cstdint>
#include <deque>
#include <mutex>
#include <optional>

#include "native/search/tree/choice.hpp"
#include "native/search/tree/nogoods.hpp"

namespace trompo {

/// What the workers on one tree pass to each other: paths that wait to be explored, and no-goods.
class TreeExchange {
 public:
  TreeExchange(int workers, Path first) : workers_(workers) { paths_.push_back(std::move(first)); }

  int workers() const { return workers_; }

  /// For a worker with nothing to do, as all are at first. Nothing if no path waits.
  std::optional<Path> take_path();
  /// A worker has explored all of the path that it took.
  void finish_path();
  /// True when a worker waits and there is no path for it. Quick to read.
  bool is_hungry() const { return hungry_.load(std::memory_order_relaxed); }
  void give_path(Path path);
  /// True once every path has been explored.
  bool is_finished() const;

  void publish(NogoodChain chain);
  /// Adds what was published since `seen` chains were, and updates that count.
  void read_nogoods(std::uint64_t& seen, Nogoods& nogoods) const;

 private:
  void note_hunger() { hungry_ = static_cast<std::size_t>(workers_ - busy_) > paths_.size(); }

  int workers_;
  mutable std::mutex mutex_;
  std::deque<Path> paths_;
  int busy_ = 0;
  std::atomic<bool> hungry_ = false;
  std::deque<NogoodChain> chains_;
  std::uint64_t published_ = 0;
};

}  // namespace trompo
