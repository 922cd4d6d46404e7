#include "native/algorithms/cost_regular_filter.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

namespace trompo {
namespace {

struct WordCase {
  MeasuredLanguage language;
  CostRegularFilter::State state;
};

WordCase random_word_case(unsigned seed) {
  std::mt19937 random(seed);
  const auto between = [&](int low, int high) { return std::uniform_int_distribution(low, high)(random); };
  const int length = between(0, 7);
  const int symbols = between(1, 3);
  const int states = between(1, 4);
  const auto amounts = [&](int low, int high, int unit) {
    std::vector<int> row(symbols);
    std::ranges::generate(row, [&] { return unit * between(low, high); });
    return row;
  };

  WordCase problem;
  SymbolAutomaton& automaton = problem.language.automaton;
  automaton.moves_by_symbol.resize(symbols);
  for (int state = 0; state < states; ++state) {
    automaton.accepting.push_back(between(0, 4) > 0);
    for (auto& moves : automaton.moves_by_symbol) {
      if (between(0, 7) > 0) moves.push_back({state, between(0, states - 1)});
    }
  }
  problem.language.measures.emplace_back();
  problem.state.domains.resize(length);
  for (std::vector<int>& domain : problem.state.domains) {
    problem.language.measures[0].rows.push_back(amounts(-9, 9, 1));
    for (int symbol = 0; symbol < symbols; ++symbol) {
      if (between(0, 5) > 0) domain.push_back(symbol);
    }
    if (domain.empty()) domain.push_back(0);
  }
  problem.state.bounds.push_back({-100, between(-10, 30)});
  for (int counters = between(0, 3); counters > 0; --counters) {
    const int unit = between(1, 3);
    const int middle = (unit * length) + between(-3, 3);
    problem.language.measures.push_back({{amounts(-1, 3, unit)}});
    problem.state.bounds.push_back({middle - between(0, 6), middle + between(0, 6)});
  }
  return problem;
}

struct SpelledWord {
  std::vector<int> symbols;
  std::vector<std::int64_t> sums;
};

void spell_words(const WordCase& problem, int state, const SpelledWord& word, std::vector<SpelledWord>& words) {
  const auto position = static_cast<int>(word.symbols.size());
  if (position == std::ssize(problem.state.domains)) {
    const auto within = [](std::int64_t sum, Extent bounds) { return bounds.min <= sum && sum <= bounds.max; };
    if (problem.language.automaton.accepting[state] && std::ranges::equal(word.sums, problem.state.bounds, within)) {
      words.push_back(word);
    }
    return;
  }
  for (const int symbol : problem.state.domains[position]) {
    for (const auto [from, to] : problem.language.automaton.moves_by_symbol[symbol]) {
      if (from != state) continue;
      SpelledWord longer = word;
      longer.symbols.push_back(symbol);
      for (std::size_t k = 0; k < word.sums.size(); ++k) {
        longer.sums[k] += problem.language.measures[k].at(position)[symbol];
      }
      spell_words(problem, to, longer, words);
    }
  }
}

std::vector<SpelledWord> words_by_enumeration(const WordCase& problem) {
  std::vector<SpelledWord> words;
  spell_words(problem, 0, {.sums = std::vector<std::int64_t>(problem.state.bounds.size())}, words);
  return words;
}

bool still_allowed(const CostRegularFilter::State& state, const SpelledWord& word) {
  const auto has = [](const std::vector<int>& domain, int symbol) { return std::ranges::count(domain, symbol) == 1; };
  const auto within = [](Extent bounds, std::int64_t sum) { return bounds.contains({sum, sum}); };
  return std::ranges::equal(state.domains, word.symbols, has) && std::ranges::equal(state.bounds, word.sums, within);
}

constexpr unsigned kWordCases = 4000;

TEST(CostRegularFilter, FindsTheExactLeastCost) {
  CostRegularFilter filter;
  int solvable = 0;
  for (unsigned seed = 0; seed < kWordCases; ++seed) {
    WordCase problem = random_word_case(seed);
    const std::vector<SpelledWord> words = words_by_enumeration(problem);
    ASSERT_EQ(filter.filter(problem.language, problem.state), !words.empty()) << "seed " << seed;
    if (words.empty()) continue;
    ++solvable;
    const SpelledWord cheapest = std::ranges::min(words, {}, [](const SpelledWord& word) { return word.sums[0]; });
    ASSERT_EQ(problem.state.bounds[0].min, cheapest.sums[0]) << "seed " << seed;
  }
  EXPECT_GT(solvable, kWordCases / 5);
}

TEST(CostRegularFilter, LosesNoWordAtAnyLimitOnEffort) {
  for (const double effort : {0.0, 100.0, CostRegularFilter::kDefaultEffort}) {
    CostRegularFilter filter(effort);
    for (unsigned seed = 0; seed < kWordCases; ++seed) {
      WordCase problem = random_word_case(seed);
      if (seed % 2 == 0) problem.state.bounds[0].min = -5;
      const std::vector<SpelledWord> words = words_by_enumeration(problem);
      const bool alive =
          filter.filter(problem.language, problem.state) && filter.filter(problem.language, problem.state);
      for (const SpelledWord& word : words) ASSERT_TRUE(alive && still_allowed(problem.state, word)) << "seed " << seed;
    }
  }
}

TEST(CostRegularFilter, KeepsOnlySupportedSymbolsUnderACostLimit) {
  CostRegularFilter filter;
  for (unsigned seed = 0; seed < kWordCases; ++seed) {
    WordCase problem = random_word_case(seed);
    problem.language.measures.resize(1);
    problem.state.bounds.resize(1);
    const std::vector<SpelledWord> words = words_by_enumeration(problem);
    if (!filter.filter(problem.language, problem.state)) continue;
    for (std::size_t position = 0; position < problem.state.domains.size(); ++position) {
      for (const int symbol : problem.state.domains[position]) {
        const auto uses = [&](const SpelledWord& word) { return word.symbols[position] == symbol; };
        ASSERT_TRUE(std::ranges::any_of(words, uses)) << "seed " << seed;
      }
    }
  }
}

TEST(CostRegularFilter, JudgesAWholeWordExactlyWithNoEffort) {
  CostRegularFilter filter(0);
  for (unsigned seed = 0; seed < kWordCases; ++seed) {
    WordCase problem = random_word_case(seed);
    for (std::vector<int>& domain : problem.state.domains) domain = {domain[seed % domain.size()]};
    const std::vector<SpelledWord> words = words_by_enumeration(problem);
    ASSERT_EQ(filter.filter(problem.language, problem.state), !words.empty()) << "seed " << seed;
    if (words.empty()) continue;
    const auto is = [](Extent bounds, std::int64_t sum) { return bounds.min == sum && bounds.max == sum; };
    ASSERT_TRUE(std::ranges::equal(problem.state.bounds, words[0].sums, is)) << "seed " << seed;
  }
}

}  // namespace
}  // namespace trompo
