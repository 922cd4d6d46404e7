// AtMostSeqCard as sequential counters.
#include "native/engines/clausal/sat/encode.hpp"

namespace trompo::clausal {
namespace {

/// States that between `least` and `most` of `slots` are true, through a literal for each prefix and each count.
class Counter {
 public:
  Counter(std::span<const int> slots, int least, int most, Formula& formula)
      : rows_(slots.size() + 1), length_(static_cast<int>(slots.size())), least_(least), most_(most) {
    formula.expect(18.0 * length_ * std::min(most, length_ - least));
    for (int prefix = 0; prefix <= length_; ++prefix) {
      for (int count = sure(prefix) + 1; count <= possible(prefix); ++count)
        rows_[prefix].push_back(formula.new_variable());
    }
    for (int prefix = 1; prefix <= length_; ++prefix) {
      const int slot = slots[prefix - 1];
      for (int count = sure(prefix - 1); count <= possible(prefix) + 1; ++count) {
        const int now = reaches(prefix, count);
        const int before = reaches(prefix - 1, count);
        const int one_less_before = reaches(prefix - 1, count - 1);
        formula.add({-before, now});
        formula.add({-now, one_less_before});
        formula.add({-slot, -one_less_before, now});
        formula.add({slot, before, -now});
      }
    }
  }

  /// The literal for: at least `count` of the first `prefix` slots are true.
  int reaches(int prefix, int count) const {
    if (count <= sure(prefix)) return Formula::kTop;
    return count > possible(prefix) ? -Formula::kTop : rows_[prefix][count - sure(prefix) - 1];
  }
  int sure(int prefix) const { return std::max(0, least_ - (length_ - prefix)); }
  int possible(int prefix) const { return std::min(prefix, most_); }

 private:
  std::vector<std::vector<int>> rows_;
  int length_;
  int least_;
  int most_;
};

}  // namespace

void encode_sequence(const SlotSequence& sequence, CounterEncoding counters, Formula& formula) {
  std::vector<int> slots;
  slots.reserve(sequence.slots.size());
  for (const View slot : sequence.slots) slots.push_back(formula.literal(at_least(slot, 1)));
  const Counter total(slots, sequence.demand, sequence.demand, formula);
  for (int end = sequence.window; end <= std::ssize(slots); ++end) {
    const int start = end - sequence.window;
    if (counters != CounterEncoding::kShared) {
      const std::span<const int> window = std::span(slots).subspan(start, sequence.window);
      const Counter in_window(window, 0, sequence.capacity, formula);
    }
    if (counters == CounterEncoding::kSeparate) continue;
    for (int count = total.sure(end); count <= total.possible(end); ++count) {
      formula.add({-total.reaches(end, count), total.reaches(start, count - sequence.capacity)});
    }
  }
}

}  // namespace trompo::clausal
