#include "native/engines/clausal/sat/sat_solver.hpp"

#include <exception>

#include "native/engines/clausal/sat/encode.hpp"

namespace trompo::clausal {
namespace {

class SatSolver final : public Solver, CaDiCaL::Terminator, CaDiCaL::Learner {
 public:
  SatSolver(const FlatModel& model, const SatOptions& options, std::uint64_t seed, Meter& meter)
      : meter_(meter), formula_(model, configured(cadical_, seed), meter), solution_(model.variable_count()) {
    encode(model, options.counters, formula_);
    cadical_.connect_terminator(this);
    cadical_.connect_learner(this);
  }

  Verdict solve(std::span<const Literal> assumptions, std::uint64_t failures) override {
    constexpr int kSatisfiable = 10;
    constexpr int kUnsatisfiable = 20;
    meter_.count_node();
    meter_.work(std::ssize(solution_));
    for (const Literal assumption : assumptions) cadical_.assume(formula_.literal(assumption));
    if (failures < std::numeric_limits<int>::max()) cadical_.limit("conflicts", static_cast<int>(failures));
    const int result = cadical_.solve();
    if (interruption_) std::rethrow_exception(interruption_);
    if (result == kSatisfiable) {
      for (int variable = 0; variable < std::ssize(solution_); ++variable)
        solution_[variable] = formula_.value(variable);
      return Verdict::kSolved;
    }
    if (result != kUnsatisfiable) return Verdict::kUndecided;
    const auto is_to_blame = [&](Literal assumption) { return cadical_.failed(formula_.literal(assumption)); };
    return std::ranges::any_of(assumptions, is_to_blame) ? Verdict::kRefuted : Verdict::kInfeasible;
  }

  void leave_solution(std::span<const View> shown) override {
    std::vector<int> differs;
    for (const View x : shown) {
      differs.push_back(-formula_.literal(at_least(x, value_in(solution_, x))));
      differs.push_back(-formula_.literal(at_most(x, value_in(solution_, x))));
    }
    std::erase(differs, -Formula::kTop);
    for (const int literal : differs) cadical_.add(literal);
    cadical_.add(0);
  }

  Verdict solve_again() override { return solve({}, Meter::kUnlimited); }

  void complete(Assignment& values) override {
    constexpr std::uint64_t kCompletionFailures = 100;
    Literals assumptions;
    for (int variable = 0; variable < std::ssize(values); ++variable) {
      const View x = View::of(variable);
      assumptions.insert(assumptions.end(), {at_least(x, values[variable]), at_most(x, values[variable])});
    }
    solve(assumptions, kCompletionFailures);
    values.insert(values.end(), solution_.begin() + std::ssize(values), solution_.end());
  }

  const Assignment& solution() const override { return solution_; }

  void require(Literal fact) override { formula_.add({formula_.literal(fact)}); }

  Value proved_least(View view) const override {
    const OrderEncoding encoding = formula_.encoding_of(view);
    std::size_t step = encoding.values.size() - 1;
    while (step > 0 && cadical_.fixed(encoding.reached[step]) <= 0) --step;
    return encoding.values[step];
  }

  // CaDiCaL saves the phases of its last model by itself. A phase set from outside would be forced for good.
  void suggest(int /*variable*/, Value /*value*/) override {}
  void follow(const Assignment& /*guide*/) override {}

 private:
  /// CaDiCaL asks whether to terminate about once in so much work.
  static constexpr std::int64_t kEffortPerQuestion = 20'000;

  static CaDiCaL::Solver& configured(CaDiCaL::Solver& solver, std::uint64_t seed) {
    constexpr std::uint64_t kSeedRange = 1'000'000'000;
    solver.set("quiet", 1);
    solver.set("phase", 0);
    // Its search for a lucky assignment repeats at each call, and cannot be interrupted.
    solver.set("lucky", 0);
    // From version 3 it would add variables of its own, under numbers that the encoding goes on to use.
    solver.set("factor", 0);
    solver.set("seed", static_cast<int>(seed % kSeedRange));
    solver.set("shuffle", static_cast<int>(seed != 0));
    solver.set("shufflerandom", static_cast<int>(seed != 0));
    if (seed % 2 == 1) solver.set("stabilizeonly", 1);
    return solver;
  }

  /// Runs `action` from inside CaDiCaL, through which no exception may pass.
  void guard(auto action) {
    if (interruption_) return;
    try {
      action();
    } catch (const std::exception&) {
      interruption_ = std::current_exception();
    }
  }

  bool terminate() override {
    guard([&] { meter_.work(kEffortPerQuestion); });
    return interruption_ || has_news();
  }
  bool learning(int /*size*/) override {
    guard([&] {
      meter_.count_node();
      meter_.allow_failure();
      meter_.count_failure();
    });
    return false;
  }
  void learn(int /*literal*/) override {}

  Meter& meter_;
  CaDiCaL::Solver cadical_;
  Formula formula_;
  Assignment solution_;
  std::exception_ptr interruption_;
};

}  // namespace

std::unique_ptr<Solver> make_sat_solver(const FlatModel& model, const SatOptions& options, std::uint64_t seed,
                                        Meter& meter) {
  return std::make_unique<SatSolver>(model, options, seed, meter);
}

}  // namespace trompo::clausal
