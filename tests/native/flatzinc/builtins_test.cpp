// Each built-in of FlatZinc against its definition, on every engine.
#include <gtest/gtest.h>

#include <cmath>

#include "tests/native/flatzinc/support.hpp"

namespace trompo::flatzinc::testing {
namespace {

struct Point {
  int x, y, z, p, q, r;
};

struct Definition {
  std::string call;
  bool (*holds)(Point);
};

constexpr std::string_view kVariables = R"(
var -3..3: x; var {-2, 0, 1, 2}: y; var -4..4: z; var bool: p; var bool: q; var bool: r;
array [1..6] of var int: v :: output_array([1..6]) = [x, y, z, p, q, r];
)";

std::vector<std::vector<int>> points_where(bool (*holds)(Point)) {
  std::vector<std::vector<int>> points;
  for (int x = -3; x <= 3; ++x) {
    for (const int y : {-2, 0, 1, 2}) {
      for (int z = -4; z <= 4; ++z) {
        for (int bits = 0; bits < 8; ++bits) {
          const Point v{x, y, z, bits / 4, bits / 2 % 2, bits % 2};
          if (holds(v)) points.push_back({x, y, z, v.p, v.q, v.r});
        }
      }
    }
  }
  return points;
}

bool is_power(Point v) {
  const auto positive = static_cast<int>(std::pow(v.x, std::abs(v.y)));
  return v.y >= 0 ? v.z == positive : positive != 0 && v.z == 1 / positive;
}

const std::vector<Definition>& definitions() {
  static const std::vector<Definition> all{
      {"int_eq(x, y)", [](Point v) { return v.x == v.y; }},
      {"int_eq(2, 3)", [](Point) { return false; }},
      {"int_ne(x, y)", [](Point v) { return v.x != v.y; }},
      {"int_le(x, 1)", [](Point v) { return v.x <= 1; }},
      {"int_lt(x, y)", [](Point v) { return v.x < v.y; }},
      {"int_eq_reif(x, y, p)", [](Point v) { return (v.x == v.y) == (v.p == 1); }},
      {"int_ne_reif(x, x, p)", [](Point v) { return v.p == 0; }},
      {"int_le_reif(x, y, false)", [](Point v) { return v.x > v.y; }},
      {"int_lt_reif(x, y, p)", [](Point v) { return (v.x < v.y) == (v.p == 1); }},
      {"int_lin_eq([2, -3, 1], [x, y, x], 3)", [](Point v) { return v.x - v.y == 1; }},
      {"int_lin_ne([1, 0], [x, y], 3)", [](Point v) { return v.x != 3; }},
      {"int_lin_le([], [], -1)", [](Point) { return false; }},
      {"int_lin_le_reif([2, 1], [x, z], 0, p)", [](Point v) { return (2 * v.x + v.z <= 0) == (v.p == 1); }},
      {"int_lin_eq_reif([2, 1], [x, 1], 3, p)", [](Point v) { return (v.x == 1) == (v.p == 1); }},
      {"int_lin_ne_reif([1, 1], [x, y], 0, p)", [](Point v) { return (v.x != -v.y) == (v.p == 1); }},
      {"int_plus(x, y, z)", [](Point v) { return v.x + v.y == v.z; }},
      {"int_times(x, y, z)", [](Point v) { return v.x * v.y == v.z; }},
      {"int_div(x, y, z)", [](Point v) { return v.y != 0 && v.x / v.y == v.z; }},
      {"int_mod(x, y, z)", [](Point v) { return v.y != 0 && v.x % v.y == v.z; }},
      {"int_min(x, y, z)", [](Point v) { return std::min(v.x, v.y) == v.z; }},
      {"int_max(x, y, z)", [](Point v) { return std::max(v.x, v.y) == v.z; }},
      {"int_abs(x, z)", [](Point v) { return std::abs(v.x) == v.z; }},
      {"int_pow(x, y, z)", is_power},
      {"int_pow_fixed(x, 2, z)", [](Point v) { return v.x * v.x == v.z; }},
      {"array_int_element(x, [4, -1], z)", [](Point v) { return (v.x == 1 && v.z == 4) || (v.x == 2 && v.z == -1); }},
      {"array_var_int_element(y, [x, y], z)", [](Point v) { return v.y > 0 && v.z == (v.y == 1 ? v.x : v.y); }},
      {"array_bool_element(y, [false, true], p)", [](Point v) { return v.p == v.y - 1; }},
      {"array_var_bool_element(y, [p, q], r)", [](Point v) { return v.y > 0 && v.r == (v.y == 1 ? v.p : v.q); }},
      {"array_int_element(x, [], z)", [](Point) { return false; }},
      {"array_int_maximum(z, [x, y, 0])",
       [](Point v) {
         return v.z == std::max({v.x, v.y, 0});
       }},
      {"array_int_minimum(z, [x, y])", [](Point v) { return v.z == std::min(v.x, v.y); }},
      {"set_in(x, {-3, 2})", [](Point v) { return v.x == -3 || v.x == 2; }},
      {"set_in_reif(x, 0..2, p)", [](Point v) { return (v.x >= 0 && v.x <= 2) == (v.p == 1); }},
      {"set_in_reif(x, {}, p)", [](Point v) { return v.p == 0; }},
      {"bool2int(p, x)", [](Point v) { return v.p == v.x; }},
      {"bool_eq(p, q)", [](Point v) { return v.p == v.q; }},
      {"bool_not(p, q)", [](Point v) { return v.p != v.q; }},
      {"bool_le(p, q)", [](Point v) { return v.p <= v.q; }},
      {"bool_lt_reif(p, q, r)", [](Point v) { return (v.p < v.q) == (v.r == 1); }},
      {"bool_eq_reif(p, q, r)", [](Point v) { return (v.p == v.q) == (v.r == 1); }},
      {"bool_and(p, q, r)", [](Point v) { return v.p * v.q == v.r; }},
      {"bool_or(p, q, r)", [](Point v) { return std::max(v.p, v.q) == v.r; }},
      {"bool_xor(p, q, r)", [](Point v) { return (v.p + v.q) % 2 == v.r; }},
      {"bool_xor(p, q)", [](Point v) { return v.p != v.q; }},
      {"bool_clause([p], [q, r])", [](Point v) { return v.p >= v.q * v.r; }},
      {"bool_clause([], [])", [](Point) { return false; }},
      {"bool_clause_reif([p], [q], r)", [](Point v) { return (v.p >= v.q) == (v.r == 1); }},
      {"array_bool_and([p, q], true)", [](Point v) { return v.p + v.q == 2; }},
      {"array_bool_and([p, q], false)", [](Point v) { return v.p + v.q < 2; }},
      {"array_bool_and([], r)", [](Point v) { return v.r == 1; }},
      {"array_bool_or([p, q], r)", [](Point v) { return std::max(v.p, v.q) == v.r; }},
      {"array_bool_xor([p, q, r])", [](Point v) { return (v.p + v.q + v.r) % 2 == 1; }},
      {"bool_lin_eq([1, 2], [p, q], x)", [](Point v) { return v.p + 2 * v.q == v.x; }},
      {"bool_lin_le([2, -1], [p, q], 0)", [](Point v) { return v.p == 0; }},
  };
  return all;
}

TEST(Builtins, HaveExactlyTheSolutionsOfTheirDefinitions) {
  for (const auto& [call, holds] : definitions()) {
    const std::string source = std::string(kVariables) + "constraint " + call + ";\nsolve satisfy;";
    const std::vector<std::vector<int>> expected = points_where(holds);
    for (const std::string_view engine : {"auto", "kernel", "gecode", "learning", "sat"}) {
      const std::string output = output_of(source, {"-a", "--engine", engine});
      std::vector<std::vector<int>> found = answers_in(output);
      std::ranges::sort(found);
      EXPECT_EQ(found, expected) << call << " on " << engine;
      EXPECT_TRUE(output.ends_with(expected.empty() ? "=====UNSATISFIABLE=====\n" : "-\n==========\n")) << call;
    }
  }
}

}  // namespace
}  // namespace trompo::flatzinc::testing
