#pragma once
#include <memory>
#include <mutex>

#include "native/model/model.hpp"
#include "native/search/control/meter.hpp"
#include "native/search/tree/space.hpp"

namespace trompo {

/// Checks solutions against a model's own constraints, on a kernel, which shares no code with the workers that it
/// checks. Any thread may call it.
class Checker {
 public:
  /// `model` must outlive it.
  explicit Checker(const Model& model) : model_(model) {}

  /// Throws `Interrupted` when `meter` says stop.
  bool accepts(const std::vector<Integer>& values, Meter& meter);

 private:
  const Model& model_;
  std::mutex mutex_;
  /// Made on first use, and kept at its root.
  std::unique_ptr<SearchSpace> space_;
  /// That of the call under way.
  Meter* meter_ = nullptr;
};

}  // namespace trompo
