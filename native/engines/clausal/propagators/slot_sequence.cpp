#include "native/algorithms/sequence_filter.hpp"
#include "native/engines/clausal/propagators/propagators.hpp"

namespace trompo::clausal {
namespace {

class SequenceRules final : public Propagator {
 public:
  SequenceRules(Trail& trail, const SlotSequence& sequence)
      : Propagator(trail), sequence_(sequence), states_(sequence.slots.size()) {}

  Cost cost() const override { return Cost::kQuadratic; }
  std::int64_t work() const override { return 8 * length(); }

  std::vector<View> watched() const override {
    std::vector<View> views;
    for (const View slot : sequence_.slots) views.insert(views.end(), {slot, -slot});
    return views;
  }

  bool propagate() override {
    const int position = trail_.size();
    read_states(position);
    const std::array limits{WindowLimit{sequence_.capacity, sequence_.window}};
    if (!filter_.narrow(states_, limits, sequence_.demand)) return imply(kFalse, trail_.add_note({kNoSlot, position}));
    for (int i = 0; i < length(); ++i) {
      if (states_[i] == SlotState::kOpen || trail_.is_true(literal_of(i))) continue;
      if (!imply(literal_of(i), trail_.add_note({i, position, static_cast<int>(states_[i])}))) return false;
    }
    return true;
  }

  // A deduction is explained as the failure that its opposite would be.
  void explain(const Question& question, Literals& reason) override {
    const Note& note = trail_.note(question.detail);
    const int slot = static_cast<int>(note[0]);
    read_states(static_cast<int>(note[1]));
    if (slot != kNoSlot) {
      states_[slot] = static_cast<SlotState>(note[2]) == SlotState::kOne ? SlotState::kZero : SlotState::kOne;
    }
    cited_.clear();
    if (!cite_excess()) cite_shortage();
    for (const int i : cited_) {
      if (i != slot) reason.push_back(literal_of(i));
    }
  }

 private:
  static constexpr int kNoSlot = -1;

  int length() const { return static_cast<int>(states_.size()); }
  Literal literal_of(int i) const {
    return states_[i] == SlotState::kOne ? at_least(sequence_.slots[i], 1) : at_most(sequence_.slots[i], 0);
  }

  void read_states(int position) {
    for (int i = 0; i < length(); ++i) {
      const View slot = sequence_.slots[i];
      states_[i] = trail_.min_before(slot, position) == 1   ? SlotState::kOne
                   : trail_.max_before(slot, position) == 0 ? SlotState::kZero
                                                            : SlotState::kOpen;
    }
  }

  /// Counts the ones of each window into `loads_`. If a window or the whole has too many, cites them.
  bool cite_excess() {
    loads_.assign(length() - sequence_.window + 1, 0);
    for (int i = 0; i < length(); ++i) {
      if (states_[i] != SlotState::kOne) continue;
      cited_.push_back(i);
      for (int& load : windows_over(i)) ++load;
      if (std::ranges::max(windows_over(i)) > sequence_.capacity) {
        cited_.erase(cited_.begin(), cited_.end() - sequence_.capacity - 1);
        return true;
      }
    }
    if (std::ssize(cited_) > sequence_.demand) return true;
    cited_.clear();
    return false;
  }

  /// The greedy rule, which puts in the most ones, falls short. It would do just the same if a zero under a full window
  /// were open, or a one under no full window; so these are left out.
  void cite_shortage() {
    for (int i = 0; i < length(); ++i) {
      const bool is_full = std::ranges::max(windows_over(i)) == sequence_.capacity;
      if (states_[i] == (is_full ? SlotState::kOne : SlotState::kZero)) cited_.push_back(i);
      if (states_[i] != SlotState::kOpen || is_full) continue;
      for (int& load : windows_over(i)) ++load;
    }
  }

  std::span<int> windows_over(int slot) {
    const int first = std::max(0, slot - sequence_.window + 1);
    const int last = std::min(slot, length() - sequence_.window);
    return std::span(loads_).subspan(first, last - first + 1);
  }

  const SlotSequence& sequence_;
  SequenceFilter filter_;
  std::vector<SlotState> states_;
  std::vector<int> loads_;
  std::vector<int> cited_;
};

}  // namespace

std::unique_ptr<Propagator> make_slot_sequence(Trail& trail, const SlotSequence& sequence) {
  return std::make_unique<SequenceRules>(trail, sequence);
}

}  // namespace trompo::clausal
