#include "native/engines/clausal/propagators/propagators.hpp"

namespace trompo::clausal {
namespace {

class Faithfulness final : public Propagator {
 public:
  Faithfulness(Trail& trail, View x, const std::map<Value, Literal>& value_literals) : Propagator(trail), x_(x) {
    for (const auto& [value, literal] : value_literals) {
      values_.push_back(value);
      literals_.push_back(literal);
    }
    is_dense_ = values_.back() - values_.front() + 1 == count();
  }

  std::int64_t work() const override { return count(); }

  std::vector<View> watched() const override {
    std::vector<View> views{x_, -x_};
    for (const Literal literal : literals_) views.insert(views.end(), {literal.view, -literal.view});
    return views;
  }

  Reaction react(int place, Value from, Value to) override {
    const bool consistent = place == 0   ? on_rise(from, to)
                            : place == 1 ? on_fall(-from, -to)
                                         : on_boolean(place / 2 - 1);
    return consistent ? Reaction::kNone : Reaction::kFailed;
  }

  bool propagate() override {
    for (int i = 0; i < count(); ++i) {
      if (!on_boolean(i)) return false;
    }
    return on_rise(-kMaxValue, trail_.min(x_)) && on_fall(kMaxValue, trail_.max(x_));
  }

  void explain(const Question& question, Literals& reason) override {
    const Value value = values_[question.detail / kRuleCount];
    const Literal equal = literals_[question.detail / kRuleCount];
    switch (question.detail % kRuleCount) {
      case kTaken:
        return reason.push_back(equal);
      case kBelowMin:
        return reason.push_back(~at_most(x_, value));
      case kAboveMax:
        return reason.push_back(~at_least(x_, value));
      case kOnlyValue:
        reason.push_back(at_least(x_, value));
        return reason.push_back(at_most(x_, value));
      default:
        reason.push_back(~equal);
        return reason.push_back(question.literal.view == x_ ? at_least(x_, value) : at_most(x_, value));
    }
  }

 private:
  enum Rule : std::uint8_t { kTaken, kBelowMin, kAboveMax, kOnlyValue, kSkipped, kRuleCount };

  int count() const { return static_cast<int>(values_.size()); }
  bool deduce(Literal literal, int i, Rule rule) { return imply(literal, i * kRuleCount + rule); }

  /// How many of our values are less than `value`.
  int rank_of(std::int64_t value) const {
    if (is_dense_) return static_cast<int>(std::clamp<std::int64_t>(value - values_.front(), 0, count()));
    return static_cast<int>(std::ranges::lower_bound(values_, value) - values_.begin());
  }

  bool on_boolean(int i) {
    const Value value = values_[i];
    if (trail_.is_true(literals_[i])) {
      return deduce(at_least(x_, value), i, kTaken) && deduce(at_most(x_, value), i, kTaken);
    }
    if (trail_.is_false(literals_[i])) {
      if (trail_.min(x_) == value) return deduce(~at_most(x_, value), i, kSkipped);
      return trail_.max(x_) != value || deduce(~at_least(x_, value), i, kSkipped);
    }
    return trail_.min(x_) != value || trail_.max(x_) != value || deduce(literals_[i], i, kOnlyValue);
  }

  bool on_rise(Value from, Value to) {
    int i = rank_of(from);
    for (; i < count() && values_[i] < to; ++i) {
      if (!deduce(~literals_[i], i, kBelowMin)) return false;
    }
    return i == count() || on_boolean(i);
  }

  bool on_fall(Value from, Value to) {
    int i = rank_of(from + 1) - 1;
    for (; i >= 0 && values_[i] > to; --i) {
      if (!deduce(~literals_[i], i, kAboveMax)) return false;
    }
    return i < 0 || on_boolean(i);
  }

  View x_;
  std::vector<Value> values_;
  Literals literals_;
  bool is_dense_;
};

}  // namespace

std::unique_ptr<Propagator> make_faithfulness(Trail& trail, View x, const std::map<Value, Literal>& value_literals) {
  return std::make_unique<Faithfulness>(trail, x, value_literals);
}

}  // namespace trompo::clausal
