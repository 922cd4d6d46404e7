#include "native/engines/clausal/propagators/propagators.hpp"

namespace trompo::clausal {
namespace {

class LeastCandidate final : public Propagator {
 public:
  LeastCandidate(Trail& trail, const AtLeastOneOf& choice)
      : Propagator(trail), candidates_(choice.candidates), result_(choice.result) {}

  std::int64_t work() const override { return std::ssize(candidates_); }

  std::vector<View> watched() const override {
    std::vector<View> views{-result_};
    for (const auto [possible, view] : candidates_) views.insert(views.end(), {-possible.view, view});
    return views;
  }

  bool propagate() override {
    std::int64_t least = kMaxValue + 1;
    int viable_count = 0;
    int viable = 0;
    for (int i = 0; i < std::ssize(candidates_); ++i) {
      const auto [possible, view] = candidates_[i];
      if (trail_.is_false(possible)) continue;
      least = std::min<std::int64_t>(least, trail_.min(view));
      if (trail_.min(view) > trail_.max(result_)) continue;
      ++viable_count;
      viable = i;
    }
    if (!imply(at_least(result_, least), kAllCandidates)) return false;
    return viable_count != 1 || imply(at_most(candidates_[viable].view, trail_.max(result_)), viable);
  }

  void explain(const Question& question, Literals& reason) override {
    // Every other candidate is impossible, or is at least this.
    Value floor = question.literal.bound;
    if (question.detail != kAllCandidates) {
      const Value ceiling = trail_.max_before(result_, question.position);
      reason.push_back(at_most(result_, ceiling));
      floor = ceiling + 1;
    }
    for (int i = 0; i < std::ssize(candidates_); ++i) {
      if (i == question.detail) continue;
      const Literal too_large{candidates_[i].view, floor};
      reason.push_back(trail_.was_true(too_large, question.position) ? too_large : ~candidates_[i].possible);
    }
  }

 private:
  static constexpr int kAllCandidates = -1;

  const std::vector<Candidate>& candidates_;
  View result_;
};

}  // namespace

std::unique_ptr<Propagator> make_at_least_one_of(Trail& trail, const AtLeastOneOf& choice) {
  return std::make_unique<LeastCandidate>(trail, choice);
}

}  // namespace trompo::clausal
