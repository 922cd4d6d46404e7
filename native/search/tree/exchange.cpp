#include "native/search/tree/exchange.hpp"

#include <algorithm>

namespace trompo {
namespace {

/// A worker that has fallen further behind than this misses the older no-goods.
constexpr std::size_t kChainsOffered = 256;

}  // namespace

std::optional<Path> TreeExchange::take_path() {
  const std::lock_guard lock(mutex_);
  if (paths_.empty()) return std::nullopt;
  Path path = std::move(paths_.front());
  paths_.pop_front();
  ++busy_;
  note_hunger();
  return path;
}

void TreeExchange::finish_path() {
  const std::lock_guard lock(mutex_);
  --busy_;
  note_hunger();
}

void TreeExchange::give_path(Path path) {
  const std::lock_guard lock(mutex_);
  paths_.push_back(std::move(path));
  note_hunger();
}

bool TreeExchange::is_finished() const {
  const std::lock_guard lock(mutex_);
  return busy_ == 0 && paths_.empty();
}

void TreeExchange::publish(NogoodChain chain) {
  const std::lock_guard lock(mutex_);
  if (chains_.size() == kChainsOffered) chains_.pop_front();
  chains_.push_back(std::move(chain));
  ++published_;
}

void TreeExchange::read_nogoods(std::uint64_t& seen, Nogoods& nogoods) const {
  const std::lock_guard lock(mutex_);
  const std::size_t fresh = std::min<std::uint64_t>(published_ - seen, chains_.size());
  for (std::size_t chain = chains_.size() - fresh; chain < chains_.size(); ++chain) nogoods.add(chains_[chain]);
  seen = published_;
}

}  // namespace trompo
