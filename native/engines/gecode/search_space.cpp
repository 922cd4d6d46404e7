#include "native/engines/gecode/search_space.hpp"

#include <algorithm>

#include "native/engines/gecode/model_space.hpp"

namespace trompo {
namespace {

/// Roughly what a copy of the space takes.
std::size_t estimated_space_bytes(const Model& model) {
  constexpr std::size_t kPerVariable = 48;
  constexpr std::size_t kPerConstraint = 64;
  constexpr std::size_t kPerOccurrence = 24;
  std::size_t bytes = kPerVariable * (model.domains.size() + 1);
  for (const Constraint& constraint : model.constraints) {
    bytes += kPerConstraint + kPerOccurrence * variables_of(constraint).size();
  }
  return bytes;
}

/// Returns to a node by copying, or by repeating the narrowings made since the nearest copy above it.
///
/// Where a search often fails, a copy at every node is cheapest. On a long way down most copies would never be used, so
/// a large space is copied more and more rarely until the search next backtracks.
class CopyingSpace final : public SearchSpace {
 public:
  CopyingSpace(const Model& model, Poll poll) : poll_(std::move(poll)), current_(ModelSpace::build(model, poll_)) {
    const std::size_t bytes = estimated_space_bytes(model);
    most_copies_ = std::max<std::size_t>(3, kBytesForCopies / bytes);
    steady_descent_ = std::max<std::size_t>(2, kBytesCopiedSteadily / bytes);
  }

  Integer min(Var x) const override { return current_->min(x); }
  Integer max(Var x) const override { return current_->max(x); }
  std::int64_t size(Var x) const override { return current_->size(x); }
  Domain domain(Var x) const override { return current_->domain(x); }
  std::int64_t degree(Var x) const override { return current_->degree(x); }
  double weighted_degree(Var x) const override { return current_->weighted_degree(x); }

  void save() override {
    const bool is_repeat = !saved_.empty() && saved_.back().narrowings == log_.size();
    saved_.push_back({nullptr, log_.size()});
    const std::size_t distance = 1 + descent_++ / steady_descent_;
    if (copies_.empty() || (!is_repeat && saved_.size() - 1 - copies_.back() >= distance)) keep_copy(saved_.size() - 1);
  }

  void restore(std::size_t depth, bool last) override {
    current_.reset();
    descent_ = 0;
    saved_.resize(depth + 1);
    while (copies_.back() > depth) copies_.pop_back();
    log_.resize(saved_.back().narrowings);
    if (last && saved_.back().copy) {
      current_ = std::move(saved_.back().copy);
      copies_.pop_back();
    } else {
      recompute(depth);
    }
    if (last) saved_.pop_back();
  }

  bool keep_range(Var x, const Integer& min, const Integer& max) override {
    return apply_and_log({x, Narrowing::Kind::kRange, min.word(), max.word(), nullptr});
  }
  bool remove_value(Var x, const Integer& value) override {
    if (value == min(x)) return keep_range(x, value + 1, Integer::sup());
    if (value == max(x)) return keep_range(x, Integer::inf(), value - 1);
    return apply_and_log({x, Narrowing::Kind::kRemoval, value.word(), value.word(), nullptr});
  }
  bool keep_values(Var x, const Domain& values) override {
    return apply_and_log({x, Narrowing::Kind::kValues, 0, 0, std::make_unique<Domain>(values)});
  }

  bool propagate() override { return current_->propagate(poll_, statistics_); }
  std::uint64_t propagations() const override { return statistics_.propagate; }

 private:
  static constexpr std::size_t kBytesForCopies = std::size_t{192} << 20U;
  /// The copying distance grows by one each time that a descent would have copied this much.
  static constexpr std::size_t kBytesCopiedSteadily = std::size_t{256} << 10U;

  struct Narrowing {
    enum class Kind : std::uint8_t { kRange, kRemoval, kValues };
    Var variable{};
    Kind kind = Kind::kRange;
    std::int64_t min = 0;
    std::int64_t max = 0;
    std::unique_ptr<Domain> values;
  };
  struct Saved {
    std::unique_ptr<ModelSpace> copy;
    std::size_t narrowings = 0;
  };

  bool apply(const Narrowing& narrowing) {
    const Var x = narrowing.variable;
    if (narrowing.kind == Narrowing::Kind::kRange) return current_->keep_range(x, narrowing.min, narrowing.max);
    if (narrowing.kind == Narrowing::Kind::kRemoval) return current_->remove_value(x, narrowing.min);
    return current_->keep_values(x, *narrowing.values);
  }

  bool apply_and_log(Narrowing narrowing) {
    const bool consistent = apply(narrowing);
    if (!saved_.empty() && !merge_into_log(narrowing)) log_.push_back(std::move(narrowing));
    return consistent;
  }

  /// Stepping through a large domain must not leave an entry for each value.
  bool merge_into_log(const Narrowing& next) {
    if (log_.size() == saved_.back().narrowings) return false;
    Narrowing& last = log_.back();
    if (last.variable != next.variable || last.kind != Narrowing::Kind::kRange || next.kind != last.kind) return false;
    last.min = std::max(last.min, next.min);
    last.max = std::min(last.max, next.max);
    return true;
  }

  void repeat_narrowings(std::size_t from_depth, std::size_t to_depth) {
    for (std::size_t at = saved_[from_depth].narrowings; at < saved_[to_depth].narrowings; ++at) apply(log_[at]);
  }

  /// Leaves a copy half way, since the search is likely to return nearby (Schulte, ICLP 1999). The rest is propagated
  /// together with the caller's next narrowing.
  void recompute(std::size_t depth) {
    std::size_t from = copies_.back();
    current_ = saved_[from].copy->duplicate();
    if (const std::size_t middle = (from + depth) / 2; middle > from) {
      repeat_narrowings(from, middle);
      if (!propagate()) return;
      keep_copy(middle);
      from = middle;
    }
    repeat_narrowings(from, depth);
  }

  void keep_copy(std::size_t depth) {
    if (copies_.size() >= most_copies_) thin_out_copies();
    saved_[depth].copy = current_->duplicate();
    copies_.push_back(depth);
  }

  /// Drops every second copy. The first always stays.
  void thin_out_copies() {
    std::size_t kept = 0;
    for (std::size_t at = 0; at < copies_.size(); ++at) {
      if (at % 2 == 0) {
        copies_[kept++] = copies_[at];
      } else {
        saved_[copies_[at]].copy.reset();
      }
    }
    copies_.resize(kept);
  }

  Poll poll_;
  Gecode::StatusStatistics statistics_;
  std::unique_ptr<ModelSpace> current_;
  std::vector<Saved> saved_;
  /// The depths that hold a copy, ascending.
  std::vector<std::size_t> copies_;
  std::vector<Narrowing> log_;
  std::size_t most_copies_ = 0;
  std::size_t steady_descent_ = 0;
  /// Nodes saved since the last `restore`.
  std::size_t descent_ = 0;
};

}  // namespace

std::unique_ptr<SearchSpace> make_gecode_space(const Model& model, Poll poll) {
  return std::make_unique<CopyingSpace>(model, std::move(poll));
}

}  // namespace trompo
