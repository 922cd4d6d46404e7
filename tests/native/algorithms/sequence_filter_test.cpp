#include "native/algorithms/sequence_filter.hpp"

#include <gtest/gtest.h>

#include <bit>
#include <optional>
#include <random>
#include <string>

namespace trompo {
namespace {

/// Slots written as `0`, `1` and `.`; nothing when there is no solution.
using SlotText = std::optional<std::string>;

SlotText filtered_slots(std::string text, const std::vector<WindowLimit>& limits, int demand) {
  constexpr std::string_view kSymbols = "01.";
  static SequenceFilter filter;
  std::vector<SlotState> slots;
  for (const char symbol : text) slots.push_back(static_cast<SlotState>(kSymbols.find(symbol)));
  if (!filter.narrow(slots, limits, demand)) return std::nullopt;
  for (std::size_t i = 0; i < text.size(); ++i) text[i] = kSymbols[static_cast<int>(slots[i])];
  return text;
}

/// Every solution, as a bit mask.
std::vector<unsigned> sequence_solutions(int length, const std::vector<WindowLimit>& limits, int demand) {
  std::vector<unsigned> solutions;
  for (unsigned ones = 0; ones < 1U << length; ++ones) {
    bool holds = std::popcount(ones) == demand;
    for (const auto [capacity, window] : limits) {
      for (int first = 0; holds && first + window <= length; ++first) {
        holds = std::popcount(ones >> first & ((1U << window) - 1)) <= capacity;
      }
    }
    if (holds) solutions.push_back(ones);
  }
  return solutions;
}

SlotText supported_slots(std::string text, const std::vector<unsigned>& solutions) {
  unsigned fixed = 0;
  unsigned values = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] != '.') fixed |= 1U << i;
    if (text[i] == '1') values |= 1U << i;
  }
  unsigned can_be_one = 0;
  unsigned can_be_zero = 0;
  for (const unsigned ones : solutions) {
    if ((ones & fixed) != values) continue;
    can_be_one |= ones;
    can_be_zero |= ~ones;
  }
  if ((can_be_one | can_be_zero) == 0) return std::nullopt;
  for (std::size_t i = 0; i < text.size(); ++i) {
    text[i] = "?01."[(can_be_zero >> i & 1) + 2 * (can_be_one >> i & 1)];
  }
  return text;
}

/// Counts in base three; false after the last.
bool next_slot_text(std::string& text) {
  for (char& symbol : text) {
    symbol = symbol == '.' ? '0' : symbol == '0' ? '1' : '.';
    if (symbol != '.') return true;
  }
  return false;
}

void expect_consistent_everywhere(int length, const std::vector<WindowLimit>& limits) {
  for (int demand = 0; demand <= length + 1; ++demand) {
    const std::vector<unsigned> solutions = sequence_solutions(length, limits, demand);
    std::string text(length, '.');
    do {
      ASSERT_EQ(filtered_slots(text, limits, demand), supported_slots(text, solutions))
          << text << ", " << limits[0].capacity << " in " << limits[0].window << ", demand " << demand;
    } while (next_slot_text(text));
  }
}

TEST(SequenceFilter, PrunesTheExampleOfTheSlides) {
  EXPECT_EQ(filtered_slots(".0......010..........1", {{4, 8}}, 12), "10....00010111000..111");
}

TEST(SequenceFilter, IsDomainConsistentOnEveryShortSequence) {
  for (int length = 0; length <= 6; ++length) {
    for (int window = 1; window <= length + 1; ++window) {
      for (int capacity = 0; capacity <= window; ++capacity) expect_consistent_everywhere(length, {{capacity, window}});
    }
  }
}

TEST(SequenceFilter, IsDomainConsistentOnEveryShortSequenceWithTwoWindows) {
  constexpr int kLength = 6;
  for (int narrow = 2; narrow < kLength; ++narrow) {
    for (int wide = narrow + 1; wide <= kLength; ++wide) {
      for (int few = 1; few < narrow; ++few) {
        for (int many = few; many < wide; ++many) expect_consistent_everywhere(kLength, {{few, narrow}, {many, wide}});
      }
    }
  }
}

TEST(SequenceFilter, IsDomainConsistentOnLongerSequencesWithThreeWindows) {
  constexpr int kLength = 13;
  std::mt19937 random(1);
  for (int round = 0; round < 150; ++round) {
    std::vector<WindowLimit> limits;
    for (int k = 0; k < 3; ++k) {
      const int window = 2 + random() % 9;
      limits.push_back({static_cast<int>(1 + random() % (window - 1)), window});
    }
    const int demand = 2 + random() % 7;
    const std::vector<unsigned> solutions = sequence_solutions(kLength, limits, demand);
    for (int sample = 0; sample < 40; ++sample) {
      std::string text;
      for (int i = 0; i < kLength; ++i) text += "100......."[random() % 10];
      ASSERT_EQ(filtered_slots(text, limits, demand), supported_slots(text, solutions)) << round << " " << text;
    }
  }
}

}  // namespace
}  // namespace trompo
