#pragma once
#include <cstdint>
#include <span>
#include <vector>

#include "native/algorithms/poll.hpp"

namespace trompo {

/// Keeps in each of some sets the values that it takes in some choice of a different value from each. The sets are rows
/// of bits. An object is only scratch space.
///
/// Complexity: O(n w) for n rows of w words, and as much again for each row whose hint no longer serves.
/// Reference:  Régin, "A filtering algorithm for constraints of difference in CSPs", AAAI 1994.
class HallSets {
 public:
  using Word = std::uint64_t;
  static constexpr int kNone = -1;

  /// Makes `count` empty rows of `words` words.
  void reset(int count, int words);
  std::span<Word> row(int index) { return std::span(rows_).subspan(static_cast<std::size_t>(index) * words_, words_); }
  /// Before `filter`, a value to try first for a row, which it need not have. After it, the row's value in one choice.
  int& match(int index) { return matches_[index]; }

  /// False if there is no such choice. Throws `Interrupted` if `poll`, which may be empty, says so.
  bool filter(const Poll& poll);
  /// After `filter`: the values that every choice uses, and that so no other variable can take.
  std::span<const Word> tight_values() const { return tight_; }

 private:
  template <bool kOneWord>
  class Run;

  /// A row on the path of the search for components.
  struct Visit {
    int row;
    int next_word;
    /// Its place on the stack, and the earliest place that it is known to reach.
    int place;
    int earliest;
  };

  int words_ = 0;
  std::vector<Word> rows_;
  std::vector<int> matches_;
  /// For each value, the row that it is matched to; and its predecessor on an augmenting path, or its place on the
  /// stack.
  std::vector<int> owners_;
  std::vector<int> links_;
  std::vector<int> stack_;
  std::vector<Visit> path_;
  /// Sets of values.
  std::vector<Word> tight_;
  std::vector<Word> unvisited_;
  std::vector<Word> stacked_;
  std::vector<Word> component_;
};

}  // namespace trompo
