// Flags, status lines and search annotations.
#include <gtest/gtest.h>

#include "tests/native/flatzinc/support.hpp"

namespace trompo::flatzinc::testing {
namespace {

using Answers = std::vector<std::vector<int>>;

std::string model(const std::string& solve_item) {
  return "var {1, 2, 3, 7, 8}: x; var 1..2: y; array [1..2] of var int: v :: output_array([1..2]) = [x, y];\nsolve " +
         solve_item + ";";
}

std::vector<int> order_of_values(const std::string& choice) {
  std::vector<int> values;
  const std::string source = model(":: int_search([x], input_order, " + choice + ", complete) satisfy");
  for (const std::vector<int>& answer : answers_in(output_of(source, {"-a"}))) {
    if (answer[1] == 1) values.push_back(answer[0]);
  }
  return values;
}

TEST(Annotations, OrderTheValues) {
  EXPECT_EQ(order_of_values("indomain_min"), (std::vector{1, 2, 3, 7, 8}));
  EXPECT_EQ(order_of_values("indomain_interval"), (std::vector{1, 2, 3, 7, 8}));
  EXPECT_EQ(order_of_values("indomain_reverse_split"), (std::vector{8, 7, 3, 2, 1}));
  EXPECT_EQ(order_of_values("indomain_median"), (std::vector{3, 2, 7, 1, 8}));
  EXPECT_EQ(order_of_values("indomain_middle").front(), 3);
  EXPECT_EQ(order_of_values("outdomain_min"), (std::vector{8, 7, 3, 2, 1}));
  EXPECT_EQ(order_of_values("indomain_random").size(), 5);
}

TEST(Annotations, OrderTheVariables) {
  const auto first_two = [](const std::string& annotation) {
    return answers_in(output_of(model(":: " + annotation + " satisfy"), {"-n", "2"}));
  };
  EXPECT_EQ(first_two("int_search(v, input_order, indomain_max, complete)"), (Answers{{8, 2}, {8, 1}}));
  EXPECT_EQ(first_two("int_search(v, first_fail, indomain_max, complete)"), (Answers{{8, 2}, {7, 2}}));
  EXPECT_EQ(first_two("seq_search([int_search([y], input_order, indomain_max), int_search(v, smallest, indomain)])"),
            (Answers{{1, 2}, {2, 2}}));
}

TEST(Annotations, AWarmStartIsTheFirstAnswerUnlessTheSearchIsFree) {
  const std::string source = model(":: warm_start_array([warm_start([x], [7]), warm_start([y], [2])]) satisfy");
  EXPECT_EQ(answers_in(output_of(source)), (Answers{{7, 2}}));
  EXPECT_NE(answers_in(output_of(source, {"-f"})), (Answers{{7, 2}}));
}

std::string pigeons(int count, const std::string& solve_item) {
  const std::string size = std::to_string(count);
  return "array [1.." + size + "] of var 2.." + size + ": v;\nconstraint trompo_all_different(v, []);\nsolve " +
         solve_item;
}

TEST(Annotations, RestartsHappenAndKeepTheProof) {
  for (const std::string restart :
       {"restart_luby(5)", "restart_geometric(1.5, 5)", "restart_linear(5)", "restart_constant(5)"}) {
    const std::string source = pigeons(6, ":: int_search(v, first_fail, indomain_min) :: " + restart + " satisfy;");
    const std::string output = output_of(source, {"-s"});
    EXPECT_TRUE(output.starts_with("=====UNSATISFIABLE=====")) << restart;
    EXPECT_EQ(output.find("restarts=0"), std::string::npos) << restart;
  }
}

TEST(Annotations, OneThatIsUnknownGivesAWarning) {
  EXPECT_TRUE(output_of(model(":: guess(x) satisfy")).starts_with("Warning: ignoring the search annotation `guess`"));
}

TEST(Flags, ChooseWhichAnswersAreShown) {
  const std::string best = model(":: int_search(v, input_order, indomain_min, complete) maximize x");
  EXPECT_EQ(output_of(best), "v = array1d(1..2, [8, 1]);\n----------\n==========\n");
  EXPECT_EQ(answers_in(output_of(best, {"-i"})), (Answers{{1, 1}, {2, 1}, {3, 1}, {7, 1}, {8, 1}}));
  EXPECT_EQ(output_of(best, {"-a"}), output_of(best, {"-i"}));
  EXPECT_EQ(answers_in(output_of(model("satisfy"))).size(), 1);
  EXPECT_TRUE(output_of(model("satisfy"), {"-n", "3"}).ends_with("----------\n"));
  EXPECT_EQ(answers_in(output_of(model("satisfy"), {"-a", "-p", "2"})).size(), 10);
}

TEST(Flags, WrongOnesAreRefused) {
  for (const std::vector<std::string_view>& flags :
       {std::vector<std::string_view>{"-x"}, {"-p", "0"}, {"-t", "soon"}, {"--engine", "steam"}, {"second.fzn"}}) {
    EXPECT_THROW(output_of("solve satisfy;", flags), UsageError);
  }
}

TEST(Answers, GiveValuesToVariablesWithoutBounds) {
  EXPECT_EQ(output_of("var int: x :: output_var; var int: y; constraint int_times(x, x, y); constraint int_lt(x, 0);"
                      "constraint int_eq(y, 100000000000000000000000000); solve satisfy;"),
            "x = -10000000000000;\n----------\n");
  EXPECT_TRUE(output_of("var int: x :: output_var; solve satisfy;").ends_with(";\n----------\n"));
}

TEST(Answers, NeedValuesForVariablesThatAreNotShown) {
  EXPECT_EQ(output_of("var 1..2: x :: output_var;" + pigeons(4, "satisfy;"), {"-a"}), "=====UNSATISFIABLE=====\n");
}

TEST(Answers, EndWhenAVariableThatIsNotShownHasNoBounds) {
  for (const std::string annotation : {"", ":: int_search([x], input_order, indomain) "}) {
    const std::string source =
        "var 1..2: x :: output_var; var int: y; var int: z; constraint int_lt(x, y); constraint int_ne(z, y); solve " +
        annotation + "satisfy;";
    const std::string output = output_of(source, {"-a"});
    EXPECT_TRUE(output.ends_with("==========\n") && std::ranges::count(output, 'x') == 2) << output;
  }
}

TEST(Answers, DoNotRepeatForAVariableThatIsNotShown) {
  EXPECT_EQ(
      output_of("var 1..2: x :: output_var; var 1..3: h; solve :: int_search([h, x], input_order, indomain) satisfy;",
                {"-a"}),
      "x = 1;\n----------\nx = 2;\n----------\n==========\n");
}

TEST(Answers, AnObjectiveWithNoBoundGetsOne) {
  const std::string output = output_of("var int: x :: output_var; constraint int_lt(x, 5); solve minimize x;");
  EXPECT_TRUE(output.starts_with("Warning: the objective has no bound") && output.ends_with(";\n----------\n"))
      << output;
}

TEST(Stopping, ClaimsNothing) {
  int polls = 0;
  const std::string source = pigeons(14, ":: int_search(v, input_order, indomain_min) satisfy;");
  EXPECT_EQ(output_of(source, {}, [&] { return ++polls > 3; }), "=====UNKNOWN=====\n");
}

}  // namespace
}  // namespace trompo::flatzinc::testing
