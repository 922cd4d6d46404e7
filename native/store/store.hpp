#pragma once
#include <optional>
#include <vector>

#include "native/engines/kernel/kernel_space.hpp"

namespace trompo {

class Installer;

/// The constraints that a Prolog thread has posted and not yet backtracked over: one level of the kernel for each step.
class Store final : public KernelSpace {
 public:
  /// The origin of the equations between aliases, which no user posted.
  static constexpr std::uint32_t kAliasOrigin = 0;

  using KernelSpace::KernelSpace;

  /// Undoes the steps past the first `count`.
  void keep_steps(std::size_t count);
  /// Ends a step: propagates, or in batch mode puts that off. False on failure.
  bool finish_step();

  bool in_batch() const { return in_batch_ != 0; }
  void set_batch(bool on) { kernel().set(in_batch_, on ? 1 : 0); }

  /// Makes two variables one. Small constraints on either are installed again, to learn from a repeated variable.
  void alias(Installer& installer, Var x, Var y);
  /// The variable that stands for `x` and all its aliases.
  Var representative(Var x) const {
    while (index_of(x) < aliases_.size() && aliases_[index_of(x)] != x) x = aliases_[index_of(x)];
    return x;
  }

  /// The steps, counted from 1, that posted a constraint on `x` which is not entailed. Ascending, without repeats.
  std::vector<std::uint32_t> open_steps(Var x) const;

 private:
  struct Merger {
    Var lost;
    std::size_t step;
  };

  std::int64_t in_batch_ = 0;
  Vars aliases_;
  std::vector<Merger> mergers_;
};

}  // namespace trompo
