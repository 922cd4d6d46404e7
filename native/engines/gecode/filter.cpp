#include "native/engines/gecode/filter.hpp"

#include "native/engines/gecode/model_space.hpp"

namespace trompo {
namespace {

class SpaceFilter final : public GecodeFilter {
 public:
  SpaceFilter(std::unique_ptr<ModelSpace> space, std::shared_ptr<const Poll> poll)
      : space_(std::move(space)), poll_(std::move(poll)) {}

  std::unique_ptr<GecodeFilter> clone() override { return std::make_unique<SpaceFilter>(space_->duplicate(), poll_); }
  void keep_values(Var x, const Domain& values) override { space_->keep_values(x, values); }
  std::int64_t size(Var x) const override { return space_->size(x); }
  Domain domain(Var x) const override { return space_->domain(x); }

  Result propagate() override {
    Gecode::StatusStatistics statistics;
    if (!space_->propagate(*poll_, statistics)) return Result::kFailed;
    return space_->is_entailed() ? Result::kEntailed : Result::kStable;
  }

 private:
  std::unique_ptr<ModelSpace> space_;
  std::shared_ptr<const Poll> poll_;
};

}  // namespace

std::unique_ptr<GecodeFilter> GecodeFilter::build(const Model& model, Poll poll) {
  std::unique_ptr<ModelSpace> space = ModelSpace::build(model, poll);
  return std::make_unique<SpaceFilter>(std::move(space), std::make_shared<const Poll>(std::move(poll)));
}

}  // namespace trompo
