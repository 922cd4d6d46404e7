// The benchmark's models as a Gecode user would write them. The program takes a name and a size, and prints the result
// and its CPU seconds.
#include <cstdio>
#include <ctime>
#include <gecode/int.hh>
#include <gecode/search.hh>
#include <map>
#include <memory>
#include <string>

namespace {

using namespace Gecode;

enum class Goal : std::uint8_t { kFirst, kCount, kMinimum };

class Problem final : public Space {
 public:
  Problem() : cost(*this, 0, 1'000'000) {}
  Problem(Problem& other) : Space(other) { cost.update(*this, other.cost); }
  Space* copy() override { return new Problem(*this); }
  void constrain(const Space& best) override { rel(*this, cost, IRT_LE, static_cast<const Problem&>(best).cost.min()); }

  IntVar cost;
};

IntVar difference(Problem& home, const IntVar& to, const IntVar& from, int low, int high) {
  IntVar gap(home, low, high);
  linear(home, IntArgs({1, -1, -1}), IntVarArgs({to, from, gap}), IRT_EQ, 0);
  return gap;
}

void post_queens(Problem& home, int n) {
  const IntVarArgs rows(home, n, 1, n);
  for (const int slope : {-1, 0, 1}) distinct(home, IntArgs::create(n, 0, slope), rows);
  branch(home, rows, INT_VAR_SIZE_MIN(), INT_VAL_MIN());
}

void post_golomb(Problem& home, int n) {
  const IntVarArgs marks(home, n, 0, n * n);
  rel(home, marks[0], IRT_EQ, 0);
  rel(home, marks, IRT_LE);
  IntVarArgs gaps;
  for (int i = 0; i < n; ++i) {
    for (int j = i + 1; j < n; ++j) gaps << (i == 0 ? marks[j] : difference(home, marks[j], marks[i], 1, n * n));
  }
  distinct(home, gaps);
  rel(home, gaps[0], IRT_LE, gaps[gaps.size() - 1]);
  home.cost = marks[n - 1];
  branch(home, marks, INT_VAR_NONE(), INT_VAL_MIN());
}

void post_magic_sequence(Problem& home, int n) {
  const IntVarArgs counts(home, n, 0, n - 1);
  for (int value = 0; value < n; ++value) count(home, counts, value, IRT_EQ, counts[value]);
  linear(home, counts, IRT_EQ, n);
  linear(home, IntArgs::create(n, 0), counts, IRT_EQ, n);
  branch(home, counts, INT_VAR_SIZE_MIN(), INT_VAL_MIN());
}

void post_langford(Problem& home, int n) {
  const IntVarArgs places(home, 2 * n, 1, 2 * n);
  for (int k = 0; k < n; ++k) {
    linear(home, IntArgs({1, -1}), IntVarArgs({places[n + k], places[k]}), IRT_EQ, k + 2, IPL_DOM);
  }
  distinct(home, places);
  branch(home, places, INT_VAR_SIZE_MIN(), INT_VAL_MIN());
}

void post_latin(Problem& home, int n) {
  IntVarArgs cells(home, n * n, 1, n);
  for (int i = 0; i < n; ++i) {
    rel(home, cells[i], IRT_EQ, i + 1);
    distinct(home, cells.slice(i * n, 1, n), IPL_DOM);
    distinct(home, cells.slice(i, n, n), IPL_DOM);
  }
  branch(home, cells, INT_VAR_NONE(), INT_VAL_MIN());
}

void post_magic_square(Problem& home, int n) {
  IntVarArgs cells(home, n * n, 1, n * n);
  const auto line = [&](int start, int step) {
    linear(home, cells.slice(start, step, n), IRT_EQ, n * (n * n + 1) / 2);
  };
  rel(home, cells[0], IRT_EQ, 1);
  distinct(home, cells);
  for (int i = 0; i < n; ++i) {
    line(i * n, 1);
    line(i, n);
  }
  line(0, n + 1);
  line(n - 1, n - 1);
  branch(home, cells, INT_VAR_SIZE_MIN(), INT_VAL_MIN());
}

void post_job_shop(Problem& home, int jobs) {
  const IntVarArgs starts(home, 5 * jobs, 0, 45 * jobs);
  const auto machine = [](int t) { return ((t / 5 + 1) * (t / 5 + 1) + t % 5 * (1 + (t / 5 + 1) % 4)) % 5; };
  const auto length = [](int t) { return 1 + ((7 + t % 5) * (t / 5 + 1) + 5 * (t % 5) * (t % 5)) % 9; };
  const IntArgs minus({1, -1});
  BoolVarArgs orders;
  for (int a = 0; a < starts.size(); ++a) {
    linear(home, minus, IntVarArgs({starts[a], a % 5 < 4 ? starts[a + 1] : home.cost}), IRT_LQ, -length(a));
    for (int b = a + 1; b < starts.size(); ++b) {
      if (machine(a) != machine(b)) continue;
      const BoolVar first(home, 0, 1);
      linear(home, minus, IntVarArgs({starts[a], starts[b]}), IRT_LQ, -length(a), first);
      linear(home, minus, IntVarArgs({starts[b], starts[a]}), IRT_GR, -length(b), first);
      orders << first;
    }
  }
  branch(home, home.cost, INT_VAL_MIN());
  branch(home, orders, BOOL_VAR_NONE(), BOOL_VAL_MIN());
}

void post_tour(Problem& home, int n) {
  const IntVarArgs successors(home, n, 0, n - 1);
  IntArgs distances;
  for (int from = 1; from <= n; ++from) {
    for (int to = 1; to <= n; ++to) distances << 1 + (31 * from + 17 * to * to + 7 * from * to) % 89;
  }
  circuit(home, distances, successors, home.cost, IPL_DOM);
  branch(home, successors, INT_VAR_SIZE_MIN(), INT_VAL_MIN());
}

void post_rota(Problem& home, int days) {
  IntVarArgs cells(home, 3 * days, 0, 2);
  const DFA rested(0, {{0, 0, 0}, {0, 1, 0}, {0, 2, 1}, {1, 0, 0}, {1, 2, 1}}, {0, 1});
  const TupleSet allowed = [] {
    TupleSet rows(3);
    rows.add({0, 1, 2}).add({0, 2, 1}).add({1, 0, 2}).add({1, 2, 0}).add({2, 0, 1}).add({2, 1, 0}).finalize();
    return rows;
  }();
  for (int person = 0; person < 3; ++person) extensional(home, cells.slice(person, 3, days), rested);
  for (int day = 0; day < days; ++day) extensional(home, cells.slice(3 * day, 1, 3), allowed);
  branch(home, cells, INT_VAR_NONE(), INT_VAL_MIN());
}

void post_costas(Problem& home, int n) {
  const IntVarArgs rows(home, n, 1, n);
  distinct(home, rows);
  for (int apart = 1; apart < n; ++apart) {
    IntVarArgs displacements;
    for (int i = apart; i < n; ++i) displacements << difference(home, rows[i], rows[i - apart], -n, n);
    distinct(home, displacements);
  }
  branch(home, rows, INT_VAR_NONE(), INT_VAL_MIN());
}

void post_partition(Problem& home, int n) {
  const BoolVarArgs chosen(home, n, 0, 1);
  IntArgs squares;
  for (int number = n; number > 0; --number) squares << number * number;
  rel(home, chosen[n - 1], IRT_EQ, 1);
  linear(home, chosen, IRT_EQ, n / 2);
  linear(home, IntArgs::create(n, n, -1), chosen, IRT_EQ, n * (n + 1) / 4);
  linear(home, squares, chosen, IRT_EQ, n * (n + 1) * (2 * n + 1) / 12);
  branch(home, chosen, BOOL_VAR_NONE(), BOOL_VAL_MIN());
}

void post_colouring(Problem& home, int side) {
  const IntVarArgs cells(home, side * side, 1, 4);
  for (int i = 0; i < cells.size(); ++i) {
    if (i % side > 0) rel(home, cells[i - 1], IRT_NQ, cells[i]);
    if (i >= side) rel(home, cells[i - side], IRT_NQ, cells[i]);
  }
  branch(home, cells, INT_VAR_NONE(), INT_VAL_MIN());
}

void post_inside_store(Problem& home, int n) {
  IntVarArgs path(home, n, 0, 9);
  for (int i = 1; i < n; ++i) rel(home, path[i - 1], IRT_NQ, path[i]);
  branch(home, path.slice(0, 1, 4), INT_VAR_NONE(), INT_VAL_MIN());
}

struct Entry {
  void (*post)(Problem&, int);
  Goal goal;
  /// Copying at every node is quickest for a small space.
  unsigned int copying_distance;
};

int solve(const Entry& entry, int size) {
  Problem root;
  entry.post(root, size);
  Search::Options options;
  options.c_d = entry.copying_distance;
  int result = 0;
  if (entry.goal == Goal::kMinimum) {
    BAB<Problem> engine(&root, options);
    while (const std::unique_ptr<Problem> better{engine.next()}) result = better->cost.min();
    return result;
  }
  DFS<Problem> engine(&root, options);
  while ((result == 0 || entry.goal == Goal::kCount) && std::unique_ptr<Problem>(engine.next())) ++result;
  return result;
}

}  // namespace

int main(int count, char** arguments) try {
  const std::map<std::string, Entry> models{
      {"queens", {post_queens, Goal::kCount, 1}},
      {"first_queens", {post_queens, Goal::kFirst, 8}},
      {"golomb", {post_golomb, Goal::kMinimum, 1}},
      {"magic_sequence", {post_magic_sequence, Goal::kCount, 8}},
      {"langford", {post_langford, Goal::kCount, 1}},
      {"latin", {post_latin, Goal::kCount, 1}},
      {"magic_square", {post_magic_square, Goal::kCount, 1}},
      {"job_shop", {post_job_shop, Goal::kMinimum, 1}},
      {"tour", {post_tour, Goal::kMinimum, 1}},
      {"rota", {post_rota, Goal::kCount, 1}},
      {"costas", {post_costas, Goal::kCount, 1}},
      {"partition", {post_partition, Goal::kCount, 1}},
      {"colouring", {post_colouring, Goal::kFirst, 1024}},
      {"inside_store", {post_inside_store, Goal::kCount, 1}},
  };
  if (count != 3 || !models.contains(arguments[1])) throw std::invalid_argument("expected a model's name and a size");
  const std::clock_t start = std::clock();
  const int result = solve(models.at(arguments[1]), std::stoi(arguments[2]));
  std::printf("%d %f\n", result, static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "gecode_models: %s\n", error.what());
  return 2;
}
