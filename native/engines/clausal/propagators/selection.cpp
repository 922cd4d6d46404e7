#include "native/engines/clausal/propagators/propagators.hpp"

namespace trompo::clausal {
namespace {

class ValueSupports final : public Propagator {
 public:
  ValueSupports(Trail& trail, const Selection& selection)
      : Propagator(trail), selection_(selection), supports_(selection.results.size()) {}

  std::int64_t work() const override { return 4 * std::int64_t{value_count()}; }

  std::vector<View> watched() const override {
    std::vector<View> views;
    for (const Literal chosen : selection_.chosen) views.push_back(-chosen.view);
    for (const Literal equal : selection_.items) views.push_back(-equal.view);
    return views;
  }

  Reaction react(int place, Value /*from*/, Value /*to*/) override {
    if (place < item_count()) return Reaction::kRun;
    const int cell = place - item_count();
    return supports_[cell / item_count()] == cell % item_count() ? Reaction::kRun : Reaction::kNone;
  }

  // A support stays one when the search backtracks, so it is not trailed.
  bool propagate() override {
    for (int value = 0; value < value_count(); ++value) {
      if (trail_.is_false(selection_.results[value]) || is_support(supports_[value], value)) continue;
      int item = 0;
      while (item < item_count() && !is_support(item, value)) ++item;
      if (item < item_count()) {
        supports_[value] = item;
      } else if (!imply(~selection_.results[value], value)) {
        return false;
      }
    }
    return true;
  }

  void explain(const Question& question, Literals& reason) override {
    for (int item = 0; item < item_count(); ++item) {
      const Literal differs = ~equal(item, question.detail);
      const Literal unchosen = ~selection_.chosen[item];
      if (trail_.is_true_at_root(differs)) continue;
      reason.push_back(trail_.was_true(unchosen, question.position) ? unchosen : differs);
    }
  }

 private:
  int item_count() const { return static_cast<int>(selection_.chosen.size()); }
  int value_count() const { return static_cast<int>(supports_.size()); }
  Literal equal(int item, int value) const { return selection_.items[value * item_count() + item]; }
  bool is_support(int item, int value) const {
    return !trail_.is_false(selection_.chosen[item]) && !trail_.is_false(equal(item, value));
  }

  const Selection& selection_;
  /// For each value, the item that was last seen to offer it.
  std::vector<int> supports_;
};

}  // namespace

std::unique_ptr<Propagator> make_value_supports(Trail& trail, const Selection& selection) {
  return std::make_unique<ValueSupports>(trail, selection);
}

}  // namespace trompo::clausal
