#include "native/flatzinc/solve.hpp"

#include <chrono>
#include <sstream>
#include <unordered_set>

#include "native/flatzinc/planning.hpp"
#include "native/flatzinc/presolve.hpp"
#include "native/flatzinc/reader.hpp"
#include "native/search/control/meter.hpp"
#include "native/search/tree/brancher.hpp"

namespace trompo::flatzinc {
namespace {

void write_answer(std::ostream& out, const std::vector<Output>& outputs, const Answer& answer) {
  for (const auto& [name, dimensions, variables, is_boolean] : outputs) {
    out << name << " = ";
    if (!dimensions.empty()) out << "array" << dimensions.size() << "d(";
    for (const Range& indexes : dimensions) out << indexes.min << ".." << indexes.max << ", ";
    if (!dimensions.empty()) out << '[';
    const char* separator = "";
    for (const Var x : variables) {
      const Integer value = answer.bounds(x).min;
      out << std::exchange(separator, ", ");
      if (is_boolean) {
        out << (value == 1 ? "true" : "false");
      } else if (value.is_small()) {
        out << value.word();
      } else {
        out << value;
      }
    }
    out << (dimensions.empty() ? ";\n" : "]);\n");
  }
  out << "----------\n";
}

class Run {
 public:
  Run(const Options& options, const Poll& must_stop, std::ostream& out)
      : options_(options), must_stop_(must_stop), out_(out) {}

  void solve(std::string_view source, std::ostream& warnings) {
    Outcome end = Outcome::kStopped;
    try {
      problem_ = read_problem(source, must_stop_);
      if (!options_.ignores_annotations) {
        for (const std::string& warning : problem_.advice.warnings) warnings << "Warning: " << warning << '\n';
      }
      end = presolve(problem_, must_stop_) ? search(warnings) : Outcome::kExhausted;
    } catch (const Interrupted&) {
      // It is reported as any other stop.
    }
    out_ << held_back_;
    if (end == Outcome::kExhausted) out_ << (answers_ > 0 ? "==========\n" : "=====UNSATISFIABLE=====\n");
    if (end == Outcome::kStopped && answers_ == 0) out_ << "=====UNKNOWN=====\n";
    if (options_.shows_statistics) write_statistics();
    out_.flush();
  }

 private:
  using Clock = std::chrono::steady_clock;

  static double seconds_between(Clock::time_point from, Clock::time_point to) {
    return std::chrono::duration<double>(to - from).count();
  }

  Outcome search(std::ostream& warnings) {
    search_began_ = Clock::now();
    const EngineKind wanted = engine_for(problem_, options_);
    if (!explores_a_tree(options_.engine) && !options_.ignores_annotations && !problem_.advice.stages.empty()) {
      warnings << "Warning: this engine does not follow the order of search annotations\n";
    }
    SearchPlan plan = plan_search(problem_, options_, wanted);
    // The caller stops the search on time, and a portfolio plans by this.
    if (options_.seconds)
      plan.limits.seconds = std::max(0.0, *options_.seconds - seconds_between(began_, *search_began_));
    may_repeat_ = repeats_answers(problem_, plan);
    model_ = std::make_shared<const Model>(std::move(problem_.model));
    try {
      return follow(wanted, plan);
    } catch (const UnboundedObjective&) {
      warnings << "Warning: the objective has no bound, so no answer can be proved best\n";
    }
    plan.variables.push_back(plan.variable_at(plan.objective_position()));
    plan.objective.reset();
    if (!plan.hint.empty()) plan.hint.emplace_back();
    if (answers_ == 0) drain(EngineKind::kKernel, plan, 1);
    return Outcome::kStopped;
  }

  Outcome follow(EngineKind wanted, SearchPlan plan) {
    const bool wants_all = options_.all_answers || problem_.objective;
    const std::uint64_t most = options_.most_answers.value_or(wants_all ? Meter::kUnlimited : 1);
    return drain(wanted, std::move(plan), most);
  }

  Outcome drain(EngineKind wanted, SearchPlan plan, std::uint64_t most) {
    engine_kind_ = choose_engine(wanted, *model_, plan);
    engine_ = make_engine(model_, {engine_kind_},
                          {.plan = std::move(plan), .monitor = [this](const Statistics&) { return must_stop_(); }});
    while (answers_ < most) {
      if (const Outcome outcome = engine_->next(); outcome != Outcome::kAnswer) return outcome;
      report(engine_->answer());
    }
    return Outcome::kStopped;
  }

  void report(const Answer& answer) {
    std::ostringstream text;
    write_answer(text, problem_.outputs, answer);
    if (may_repeat_ && !shown_.insert(text.str()).second) return;
    ++answers_;
    if (problem_.objective) objective_value_ = answer.bounds(problem_.objective->variable).min;
    if (problem_.objective && !options_.all_answers && !options_.shows_improvements && !options_.most_answers) {
      held_back_ = text.str();
    } else {
      out_ << text.str() << std::flush;
      if (!out_) throw Interrupted();
    }
  }

  void write_statistics() {
    const Statistics work = engine_ ? engine_->statistics() : Statistics{};
    const Clock::time_point now = Clock::now();
    const auto write = [&](std::string_view name, const auto& value) {
      out_ << "%%%mzn-stat: " << name << '=' << value << '\n';
    };
    write("initTime", seconds_between(began_, search_began_.value_or(now)));
    write("solveTime", seconds_between(search_began_.value_or(now), now));
    write("solutions", answers_);
    if (model_) write("variables", model_->domains.size());
    if (model_) write("propagators", model_->constraints.size());
    write("nodes", work.nodes);
    write("failures", work.failures);
    write("restarts", work.restarts);
    write("propagations", work.propagations);
    if (objective_value_) write("objective", *objective_value_);
    if (work.bound) write("objectiveBound", *work.bound);
    write("engine", '"' + std::string(names_of(engine_kind_)[static_cast<std::size_t>(engine_kind_)]) + '"');
    for (const WorkerReport& worker : engine_ ? engine_->workers() : std::vector<WorkerReport>{}) {
      const std::string name(worker.name);
      write(name + "_seconds", worker.seconds);
      write(name + "_nodes", worker.nodes);
      write(name + "_solutions", worker.solutions);
      if (worker.rejected > 0) write(name + "_rejected", worker.rejected);
      if (worker.best) write(name + "_best", *worker.best);
      if (worker.bound) write(name + "_bound", *worker.bound);
    }
    out_ << "%%%mzn-stat-end\n";
  }

  const Options& options_;
  const Poll& must_stop_;
  std::ostream& out_;
  Clock::time_point began_ = Clock::now();
  std::optional<Clock::time_point> search_began_;
  Problem problem_;
  std::shared_ptr<const Model> model_;
  EngineKind engine_kind_ = EngineKind::kKernel;
  std::unique_ptr<Engine> engine_;
  std::uint64_t answers_ = 0;
  bool may_repeat_ = false;
  std::unordered_set<std::string> shown_;
  std::optional<Integer> objective_value_;
  /// The best answer so far, when only the last is to be shown.
  std::string held_back_;
};

}  // namespace

void solve(std::string_view source, const Options& options, const Poll& must_stop, std::ostream& out,
           std::ostream& warnings) {
  Run(options, must_stop, out).solve(source, warnings);
}

}  // namespace trompo::flatzinc
