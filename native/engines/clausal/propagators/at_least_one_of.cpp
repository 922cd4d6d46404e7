#include <utility>

#include "native/engines/clausal/propagators/propagators.hpp"

namespace trompo::clausal {
namespace {

class LeastCandidate final : public Propagator {
 public:
  LeastCandidate(Trail& trail, const AtLeastOneOf& choice)
      : Propagator(trail), candidates_(choice.candidates), result_(choice.result) {}

  std::int64_t work() const override { return 3 * std::ssize(candidates_); }

  std::vector<View> watched() const override {
    std::vector<View> views{-result_};
    for (const auto [possible, view] : candidates_) views.insert(views.end(), {-possible.view, view});
    return views;
  }

  Reaction react(int place, Value /*from*/, Value /*to*/) override {
    const int changed = (place - 1) / 2;
    const bool matters =
        place == 0 ? second_ == kNoCandidate || !is_viable(second_) : changed == least_ || changed == second_;
    return matters ? Reaction::kRun : Reaction::kNone;
  }

  bool propagate() override {
    Value least_value = kMaxValue + 1;
    int least = kNoCandidate;
    int second = kNoCandidate;
    for (int i = 0; i < std::ssize(candidates_); ++i) {
      const auto [possible, view] = candidates_[i];
      if (trail_.is_false(possible)) continue;
      if (trail_.min(view) < least_value) {
        least_value = trail_.min(view);
        second = std::exchange(least, i);
      } else if (second == kNoCandidate || trail_.min(view) < trail_.min(candidates_[second].view)) {
        second = i;
      }
    }
    if (second != kNoCandidate && !is_viable(second)) second = kNoCandidate;
    if (least != least_) trail_.assign(least_, least);
    if (second != second_) trail_.assign(second_, second);
    if (!imply(at_least(result_, least_value), kNoCandidate)) return false;
    return second != kNoCandidate || imply(at_most(candidates_[least].view, trail_.max(result_)), least);
  }

  void explain(const Question& question, Literals& reason) override {
    // Every other candidate is impossible, or is at least this.
    Value floor = question.literal.bound;
    if (question.detail != kNoCandidate) {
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
  static constexpr int kNoCandidate = -1;

  bool is_viable(std::int64_t i) const { return trail_.min(candidates_[i].view) <= trail_.max(result_); }

  const std::vector<Candidate>& candidates_;
  View result_;
  /// The possible candidate with the least bound, and the next if that is low enough for the result. Trailed.
  std::int64_t least_ = kNoCandidate;
  std::int64_t second_ = kNoCandidate;
};

}  // namespace

std::unique_ptr<Propagator> make_at_least_one_of(Trail& trail, const AtLeastOneOf& choice) {
  return std::make_unique<LeastCandidate>(trail, choice);
}

}  // namespace trompo::clausal
