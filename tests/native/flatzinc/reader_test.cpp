#include <gtest/gtest.h>

#include <random>

#include "native/flatzinc/input_error.hpp"
#include "native/flatzinc/reader.hpp"
#include "tests/native/flatzinc/support.hpp"

namespace trompo::flatzinc::testing {
namespace {

constexpr std::string_view kSample = R"(% Every kind of item.
predicate trompo_circuit(array [int] of var int: x, var int: y);
int: size = 0x3;
float: ratio = 1.5e-3;
set of int: odd = {1, 3};
array [1..6] of int: rows = [1, 2, 2, 3, 3, 1];
array [1..2] of set of int: sets = [1..2, {}];
var 1..3: a :: output_var;
var {1, 2, 3}: b :: var_is_introduced :: mzn_path("a \"path\"; 1");
var 0..4: c;
var 0..20: cost :: is_defined_var;
var bool: p :: output_var;
var bool: q = true;
array [1..3] of var int: v :: output_array([1..1, 0..2]) = [a, b, c];
array [1..3] of var 0..4: s;
constraint int_lin_eq([1, 2, -1], [a, v[2], cost], -1) :: defines_var(cost);
constraint set_in_reif(a, odd, p);
constraint bool_clause([p], [q]);
constraint int_div(cost, a, s[1]);
constraint trompo_circuit(v) :: domain;
constraint trompo_table([a, b], rows, 2);
constraint trompo_cumulative(s, [1, 2, 1], v, [true, p, q], size);
constraint trompo_unary(s, [1, 0, 1], [p, p, q]);
constraint trompo_regular(v, [0, 3, 1, 1, 1, 2, 2, 2, 0], 3, [0]);
constraint trompo_cardinality(v, [1, 2, 3], [1, 1, 1]);
constraint trompo_bin_packing(v, [1, 1, 2], [1, 2, 1]);
constraint trompo_sequence(v, 1..2, 2, 1, 2);
constraint trompo_disjoint_rectangles(v, [1, 1, 1], s, [2, 1, 1]);
constraint trompo_unary_resource(v, [1, 1, 1], [1, 2, 1], [q, q, q], [0, 0, 0, 0], 2, 3);
solve :: seq_search([int_search(v, first_fail, indomain_split, complete), warm_start([a], [3])])
      :: restart_luby(10) minimize cost;
)";

std::string error_in(const std::string& source) {
  try {
    read_problem(source, {});
  } catch (const InputError& error) {
    return std::to_string(error.line) + ":" + std::to_string(error.column) + " " + error.what();
  }
  return "none";
}

TEST(Reader, ReadsEveryKindOfItem) {
  EXPECT_EQ(output_of(kSample), "a = 3;\np = true;\nv = array2d(1..1, 0..2, [3, 1, 2]);\n----------\n==========\n");
}

TEST(Reader, NamesThePlaceAndTheCause) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "1:1 expected a solve item, found the end of the file"},
      {"var 1..3: x;\r\nvar 1..3 y;", "2:10 expected `:`, found `y`"},
      {"var 1..3: x;\rconstraint int_le(x, y);", "2:22 `y` is not declared"},
      {"var bool: x;\nvar bool: x;", "2:1 `x` is declared twice"},
      {"\nvar 0.0..1.0: f;", "2:1 `f` is a float variable"},
      {"var set of 1..3: s;", "1:1 `s` is a set variable"},
      {"constraint gecode_table([1]);", "1:1 there is no constraint `gecode_table` with 1 arguments"},
      {"constraint int_lin_eq([1], [], 0);", "1:1 in `int_lin_eq`: its arrays differ in length"},
      {"constraint bool_clause([2], []);", "1:1 in `bool_clause`: expected a Boolean"},
      {"constraint trompo_unary([1], [-1], [true]);", "1:1 in `trompo_unary`: an amount may be negative"},
      {"array [1..2] of int: a = [1];", "1:1 the array `a` does not have the declared length"},
      {"array [1..1] of int: a = [1];\nint: b = a[2];", "2:10 the index is outside the array `a`"},
      {"solve satisfy;\nvar bool: x;", "2:1 expected nothing after the solve item"},
      {"array [1..999999999999] of var int: a;", "1:1 the model is larger than the limit"},
      {"solve :: " + std::string(100'000, '['), "1:211 brackets are nested deeper than the limit of 200"},
      {"int: n = " + std::string(100'000, '9'), "1:10 an integer has more than the limit of 10,000 digits"},
  };
  for (const auto& [source, start] : cases) EXPECT_EQ(error_in(source).substr(0, start.size()), start);
}

TEST(Reader, RefusesEveryTruncation) {
  for (std::size_t length = 0; length <= kSample.rfind(';'); ++length) {
    EXPECT_THROW(read_problem(kSample.substr(0, length), {}), InputError) << length;
  }
}

std::string mutated(std::mt19937& random) {
  static const std::vector<std::string> kPieces{"0",
                                                "-1",
                                                "2",
                                                "3",
                                                "7",
                                                "2147483648",
                                                "-9223372036854775808",
                                                "99999999999999999999999",
                                                "a",
                                                "v",
                                                "s",
                                                "p",
                                                "[]",
                                                "{}",
                                                "rows",
                                                "sets",
                                                "ratio",
                                                "1..0",
                                                "int",
                                                "[",
                                                ")",
                                                ";",
                                                "::",
                                                "\"",
                                                "%",
                                                std::string(1, '\0'),
                                                "\xFF"};
  const auto below = [&](std::size_t count) { return random() % count; };
  std::string text(kSample);
  for (std::size_t edits = 1 + below(3); edits > 0; --edits) {
    const std::size_t at = below(text.size());
    const std::size_t digit = text.find_first_of("0123456789", at);
    // Most edits change a number, since those get past the reader and into the engines.
    if (const std::size_t kind = below(8); kind > 2 && digit != std::string::npos) {
      text.replace(digit, 1, kPieces[below(10)]);
    } else if (kind == 0) {
      text.insert(at, text.substr(below(text.size()), below(60)));
    } else {
      text.replace(at, below(6), kind == 1 ? "" : kPieces[below(kPieces.size())]);
    }
  }
  return text;
}

TEST(Reader, AMutatedFileIsSolvedOrRefusedWithItsLine) {
  const char* wanted = std::getenv("TROMPO_CASES");  // NOLINT(concurrency-mt-unsafe): no thread runs yet
  const int cases = 40 * (wanted != nullptr ? std::stoi(wanted) : 100);
  int solved = 0;
  for (int seed = 0; seed < cases; ++seed) {
    std::mt19937 random(seed);
    const std::string text = mutated(random);
    SCOPED_TRACE(text);
    try {
      int polls = 0;
      const std::string output = output_of(text, {seed % 2 == 0 ? "-f" : "-a"}, [&] { return ++polls > 20; });
      EXPECT_TRUE(output.ends_with("=====\n") || output.ends_with("-----\n")) << output;
      ++solved;
    } catch (const InputError& error) {
      EXPECT_GE(error.line, 1);
      EXPECT_LE(error.line, std::ranges::count(text, '\n') + 1);
    }
  }
  EXPECT_GT(solved, cases / 10);
}

}  // namespace
}  // namespace trompo::flatzinc::testing
