#pragma once
#include <chrono>
#include <memory>
#include <optional>
#include <vector>

#include "native/model/model.hpp"
#include "native/search/tree/space.hpp"

namespace trompo {

/// What a group of constraints has cost. A call runs the group to its own fixpoint.
struct GroupCosts {
  using Duration = std::chrono::steady_clock::duration;

  /// Calls that failed, or narrowed a variable that is labeled or shared with constraints outside the group.
  std::uint64_t pruning_calls = 0;
  std::uint64_t fruitless_calls = 0;
  Duration pruning{};
  Duration fruitless{};
  /// Saving and restoring its state.
  Duration upkeep{};
  /// Comparing domains, which only tracking needs.
  Duration overhead{};
};

/// A space in which each marked group of constraints is a space of its own, called when the rest is at its fixpoint.
/// So any constraint can be timed, on either solver, and the rest of the model runs as it would without the group.
///
/// Reference: Van Cauwelaert, Lombardi and Schaus, "How Efficient is a Global Constraint in Practice?", section 4.
class TrackedSpace final : public SearchSpace {
 public:
  /// The group of each constraint of a model, if it has one.
  using Marks = std::vector<std::optional<std::size_t>>;

  using SpaceMaker = std::function<std::unique_ptr<SearchSpace>(const Model&)>;

  /// Only `roots` may be read and narrowed from outside.
  TrackedSpace(const Model& model, const Marks& marks, std::size_t group_count, const Vars& roots,
               const SpaceMaker& make_space);

  const GroupCosts& costs(std::size_t group) const { return groups_[group].costs; }

  Integer min(Var x) const override { return rest_->min(x); }
  Integer max(Var x) const override { return rest_->max(x); }
  std::int64_t size(Var x) const override { return rest_->size(x); }
  Domain domain(Var x) const override { return rest_->domain(x); }
  std::int64_t degree(Var x) const override { return rest_->degree(x); }
  double weighted_degree(Var x) const override { return rest_->weighted_degree(x); }

  void save() override;
  void restore(std::size_t depth, bool last) override;
  bool keep_range(Var x, const Integer& min, const Integer& max) override { return rest_->keep_range(x, min, max); }
  bool keep_values(Var x, const Domain& values) override { return rest_->keep_values(x, values); }
  bool remove_value(Var x, const Integer& value) override { return rest_->remove_value(x, value); }
  bool propagate() override;
  std::uint64_t propagations() const override;

 private:
  enum class Call : std::uint8_t { kFailed, kPruned, kUnchanged };

  struct SharedVariable {
    Var outer;
    Var inner;
  };
  struct Group {
    std::unique_ptr<SearchSpace> space;
    std::vector<SharedVariable> shared;
    GroupCosts costs;
    bool has_run = false;
  };

  Call call(Group& group);

  std::unique_ptr<SearchSpace> rest_;
  std::vector<Group> groups_;
  std::vector<std::pair<Var, Domain>> news_;
  bool restored_soundly_ = true;
};

}  // namespace trompo
