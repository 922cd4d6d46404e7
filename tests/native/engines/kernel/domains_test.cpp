#include <gtest/gtest.h>

#include <random>

#include "native/engines/kernel/kernel.hpp"
#include "native/engines/kernel/propagators/views.hpp"

namespace trompo {
namespace {

/// Narrows two variables at random, in a kernel and as plain `Domain`s, with backtracking.
class DomainTrial {
 public:
  DomainTrial(unsigned seed, Integer centre, std::int64_t spread)
      : random_(seed), centre_(std::move(centre)), spread_(spread) {
    for (int i = 0; i < 2; ++i) {
      expected_.push_back(below(4) == 0 ? Domain::all() : Domain(centre_ - spread_, centre_ + spread_));
      kernel_.add_variable(expected_.back());
    }
  }

  void step() {
    if (below(5) == 0 && !saved_.empty()) return backtrack(below(std::ssize(saved_)));
    if (below(3) == 0 || saved_.empty()) {
      kernel_.propagate();
      kernel_.open_level();
      saved_.push_back(expected_);
    }
    const std::size_t which = below(2);
    const auto [consistent, allowed] = narrow(var_at(which), var_at(1 - which));
    expected_[which] = expected_[which].intersection(allowed);
    ASSERT_EQ(consistent, !expected_[which].empty());
    if (!consistent) backtrack(saved_.size() - 1);
  }

  void compare() {
    for (std::size_t i = 0; i < 2; ++i) {
      const Var x = var_at(i);
      ASSERT_EQ(kernel_.domain(x), expected_[i]);
      ASSERT_EQ(kernel_.min(x), expected_[i].min());
      ASSERT_EQ(kernel_.max(x), expected_[i].max());
      ASSERT_EQ(kernel_.is_fixed(x), expected_[i].is_fixed());
      ASSERT_EQ(kernel_.size(x), std::min(expected_[i].size().word(), Integer::kSmallLimit));
      const Integer probe = value();
      ASSERT_EQ(kernel_.contains(x, probe), expected_[i].contains(probe));
    }
    const Integer offset = below(9) - 4;
    ASSERT_EQ(can_equal(kernel_, var_at(0), var_at(1), offset),
              !expected_[1].shifted(offset).intersection(expected_[0]).empty());
  }

 private:
  std::int64_t below(std::int64_t limit) { return static_cast<std::int64_t>(random_() % limit); }
  Integer value() { return centre_ + (below(2 * spread_ + 5) - spread_ - 2); }

  void backtrack(std::size_t depth) {
    kernel_.undo_to(depth);
    expected_ = saved_[depth];
    saved_.resize(depth);
  }

  std::pair<bool, Domain> narrow(Var x, Var other) {
    const Integer v = value();
    const Integer offset = below(9) - 4;
    Domain scattered;
    for (int i = 0; i < 30; ++i) {
      const Integer start = value();
      scattered = scattered.united({start, start + below(1 + spread_ / 10)});
    }
    switch (below(16)) {
      case 0:
        return {kernel_.set_min(x, v), {v, Integer::sup()}};
      case 1:
        return {kernel_.set_max(x, v), {Integer::inf(), v}};
      case 2:
        return {kernel_.keep(x, scattered), scattered};
      case 3:
        return {kernel_.assign(x, v), {v, v}};
      case 4:
        return {keep_shifted(kernel_, x, other, offset), expected_[index_of(other)].shifted(offset)};
      case 5:
        return {keep_mirrored(kernel_, x, other, 2 * centre_ + offset),
                expected_[index_of(other)].negated().shifted(2 * centre_ + offset)};
      default:
        return {kernel_.remove(x, v), Domain(v, v).complement()};
    }
  }

  std::mt19937 random_;
  Integer centre_;
  std::int64_t spread_;
  Kernel kernel_{{}};
  std::vector<Domain> expected_;
  std::vector<std::vector<Domain>> saved_;
};

TEST(Domains, AgreeWithListsOfRangesInEveryForm) {
  const Integer edge = Integer::kSmallLimit;
  for (const Integer& centre : {Integer(0), Integer(-5000), edge, -edge, edge * edge}) {
    for (const std::int64_t spread : {3, 31, 40, 300, 100'000}) {
      for (unsigned seed = 0; seed < 8; ++seed) {
        SCOPED_TRACE(::testing::Message() << "centre " << centre << ", spread " << spread << ", seed " << seed);
        DomainTrial trial(seed, centre, spread);
        for (int i = 0; i < 120; ++i) {
          ASSERT_NO_FATAL_FAILURE(trial.step());
          ASSERT_NO_FATAL_FAILURE(trial.compare());
        }
      }
    }
  }
}

}  // namespace
}  // namespace trompo
