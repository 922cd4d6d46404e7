#include "native/algorithms/hall_sets.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace trompo {

/// One filtering. Most constraints fit one word, and for those the loops over words vanish.
template <bool kOneWord>
class HallSets::Run {
 public:
  explicit Run(HallSets& sets) : sets_(sets) {}

  bool filter(const Poll& poll) {
    if (!match_all(poll)) return false;
    // All matched values start as tight. Those of a component that can reach a free value are then let go.
    std::ranges::copy(sets_.tight_, sets_.unvisited_.begin());
    for (int index = 0; index < count(); ++index) {
      if (has(sets_.unvisited_.data(), sets_.matches_[index])) find_components(index);
    }
    return true;
  }

 private:
  static constexpr int kAugmentationsPerPoll = 32;

  int words() const { return kOneWord ? 1 : sets_.words_; }
  int count() const { return static_cast<int>(sets_.matches_.size()); }
  Word* row(int index) const { return &sets_.rows_[static_cast<std::size_t>(index) * words()]; }
  static int word_of(int value) { return kOneWord ? 0 : value / 64; }
  static Word bit_of(int value) { return Word{1} << (static_cast<unsigned>(value) % 64); }
  static bool has(const Word* set, int value) { return (set[word_of(value)] & bit_of(value)) != 0; }

  /// A value of the row that is not tight: while matching, one that no row has taken.
  int loose_value(int index) const {
    for (int word = 0; word < words(); ++word) {
      if (const Word loose = row(index)[word] & ~sets_.tight_[word]) return 64 * word + std::countr_zero(loose);
    }
    return kNone;
  }

  void take(int index, int value) {
    sets_.matches_[index] = value;
    sets_.owners_[value] = index;
    sets_.tight_[word_of(value)] |= bit_of(value);
  }

  bool match_all(const Poll& poll) {
    for (int index = 0; index < count(); ++index) {
      const int hint = std::exchange(sets_.matches_[index], kNone);
      if (hint >= 0 && hint < 64 * words() && has(row(index), hint) && !has(sets_.tight_.data(), hint))
        take(index, hint);
    }
    for (int index = 0, augmentations = 0; index < count(); ++index) {
      if (sets_.matches_[index] != kNone) continue;
      if (!augment(index)) return false;
      if (!kOneWord && ++augmentations % kAugmentationsPerPoll == 0 && poll && poll()) throw Interrupted();
    }
    return true;
  }

  /// Breadth first, from a row with no value to one that has a free value.
  bool augment(int first) {
    std::vector<int>& queue = sets_.stack_;
    queue.assign(1, first);
    std::ranges::copy(sets_.tight_, sets_.unvisited_.begin());
    for (std::size_t next = 0; next < queue.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows
      const int index = queue[next];
      if (const int value = loose_value(index); value != kNone) {
        shift_along_path(index, value);
        return true;
      }
      for (int word = 0; word < words(); ++word) {
        for (Word rest = row(index)[word] & sets_.unvisited_[word]; rest != 0; rest &= rest - 1) {
          const int value = 64 * word + std::countr_zero(rest);
          sets_.links_[value] = index;
          queue.push_back(sets_.owners_[value]);
        }
        sets_.unvisited_[word] &= ~row(index)[word];
      }
    }
    return false;
  }

  void shift_along_path(int index, int value) {
    for (;;) {
      const int released = sets_.matches_[index];
      take(index, value);
      if (released == kNone) return;
      index = sets_.links_[released];
      value = released;
    }
  }

  /// Tarjan's algorithm, where a row leads to the owners of its values.
  void find_components(int first) {
    sets_.stack_.clear();
    for (enter(first); !sets_.path_.empty();) {
      Visit& visit = sets_.path_.back();
      Word fresh = 0;
      while (visit.next_word < words() &&
             (fresh = row(visit.row)[visit.next_word] & sets_.unvisited_[visit.next_word]) == 0) {
        ++visit.next_word;
      }
      if (fresh != 0) {
        enter(sets_.owners_[64 * visit.next_word + std::countr_zero(fresh)]);
      } else {
        leave();
      }
    }
  }

  void enter(int index) {
    const int value = sets_.matches_[index];
    const int place = static_cast<int>(sets_.stack_.size());
    sets_.unvisited_[word_of(value)] &= ~bit_of(value);
    sets_.stacked_[word_of(value)] |= bit_of(value);
    sets_.links_[value] = place;
    sets_.stack_.push_back(index);
    sets_.path_.push_back({index, 0, place, place});
  }

  void leave() {
    const Visit visit = sets_.path_.back();
    sets_.path_.pop_back();
    const int earliest = earliest_reached(visit);
    if (earliest == visit.place) {
      prune_component(visit.place);
    } else {
      sets_.path_.back().earliest = std::min(sets_.path_.back().earliest, earliest);
    }
  }

  int earliest_reached(const Visit& visit) const {
    int earliest = has(row(visit.row), sets_.matches_[sets_.stack_[0]]) ? 0 : visit.earliest;
    for (int word = 0; word < words() && earliest > 0; ++word) {
      for (Word rest = row(visit.row)[word] & sets_.stacked_[word]; rest != 0; rest &= rest - 1) {
        earliest = std::min(earliest, sets_.links_[64 * word + std::countr_zero(rest)]);
      }
    }
    return earliest;
  }

  /// A component that cannot reach a free value is a Hall set, and keeps only its own values. Any other keeps all but
  /// those of Hall sets.
  void prune_component(int first_place) {
    const auto members = std::span(sets_.stack_).subspan(first_place);
    std::ranges::fill(sets_.component_, 0);
    for (const int index : members) sets_.component_[word_of(sets_.matches_[index])] |= bit_of(sets_.matches_[index]);
    const bool is_loose = std::ranges::any_of(members, [&](int index) { return loose_value(index) != kNone; });
    for (int word = 0; word < words(); ++word) {
      sets_.stacked_[word] &= ~sets_.component_[word];
      if (is_loose) sets_.tight_[word] &= ~sets_.component_[word];
    }
    for (const int index : members) {
      for (int word = 0; word < words(); ++word) row(index)[word] &= sets_.component_[word] | ~sets_.tight_[word];
    }
    sets_.stack_.resize(first_place);
  }

  HallSets& sets_;
};

void HallSets::reset(int count, int words) {
  words_ = words;
  rows_.assign(static_cast<std::size_t>(count) * words, 0);
  matches_.assign(count, kNone);
  for (std::vector<Word>* set : {&tight_, &unvisited_, &stacked_, &component_}) set->assign(words, 0);
  for (std::vector<int>* by_value : {&owners_, &links_}) {
    by_value->resize(std::max(by_value->size(), std::size_t{64} * words));
  }
}

bool HallSets::filter(const Poll& poll) {
  return words_ == 1 ? Run<true>(*this).filter(poll) : Run<false>(*this).filter(poll);
}

}  // namespace trompo
