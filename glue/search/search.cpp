#include "glue/search/search.hpp"

#include <algorithm>
#include <cmath>

#include "glue/interruptions.hpp"
#include "glue/search/observers.hpp"
#include "native/search/tree/cost.hpp"

namespace trompo {
namespace {

/// Building an engine costs about as much as this many retries on the live store, and one more for every so many of
/// its constraints.
constexpr std::uint64_t kRetriesPerEngine = 16;
constexpr std::uint64_t kConstraintsPerRetry = 32;
/// With more, even the first way down the tree on the live store could keep a portfolio waiting.
constexpr std::size_t kMostPropagatorsOfLiveStart = 2000;
constexpr double kSecondsBetweenCalls = 0.05;

/// A node or a run of a propagator counts as one inference, and work that is neither as this many for each second.
constexpr double kLeastInferencesPerSecond = 2e6;

}  // namespace

Search::Search(SearchSettings settings)
    : settings_(std::move(settings)), meter_(settings_.plan.limits, [this] { return should_stop(); }) {
  if (settings_.record || settings_.stage) observers_ = std::make_unique<Observers>(settings_);
}

Search::~Search() = default;

bool Search::begin(Session& session, term_t slots, std::optional<bool> minimizes, term_t connected) {
  if (descent_) descent_->finish();
  descent_.reset();
  drop_engine();
  meter_.resume();
  if (observers_) observers_->begin_tree();
  store_ = &session.store();
  slots_ = store_variables_of(session, slots);

  SearchPlan& plan = settings_.plan;
  plan.variables.assign(slots_.begin(), slots_.end() - (minimizes ? 1 : 0));
  plan.completed = other_variables(session, connected, slots_);
  plan.objective.reset();
  if (minimizes) {
    objective_ = plan.objective.emplace(Objective{slots_.back(), *minimizes});
    best_cost_.reset();
    is_best_out_of_order_ = false;
    least_cost_ = least_cost(*plan.objective, *store_);
  }
  // A coroutine on a labeled variable may have run, and gone, by the time of a hand-over.
  if (has_foreign_attribute(slots)) settings_.stays_live = true;
  const bool is_open = std::any_of(slots_.begin(), slots_.end(), [&](Var x) { return store_->size(x) > 1; });
  settings_.rules.patience = settings_.stays_live
                                 ? Descent::kNever
                                 : kRetriesPerEngine + store_->kernel().propagator_count() / kConstraintsPerRetry;
  descent_.emplace(plan, settings_.rules, meter_, observers_.get());
  // The other workers would repeat an answer that the live store had given.
  const EngineOptions options = engine_options();
  const bool is_large =
      options.freedom == Freedom::kFull && store_->kernel().propagator_count() > kMostPropagatorsOfLiveStart;
  const bool wants_portfolio =
      (is_large || options.freedom == Freedom::kInOrder) && may_become_portfolio(options, plan);
  return (settings_.wants_engine || wants_portfolio) && !settings_.stays_live && is_open;
}

// If it took a portfolio to find the best value, it may well take one to list the answers that have it.
EngineOptions Search::engine_options() const {
  EngineOptions options = settings_.engine;
  if (options.freedom == Freedom::kIfDetermined && !settings_.plan.objective && !workers_.empty())
    options.freedom = Freedom::kInOrder;
  return options;
}

void Search::note(const Move& move) {
  if (move.kind != Move::Kind::kLeaf) {
    propagations_before_ = store_->kernel().propagations();
  } else if (descent_ && settings_.plan.objective) {
    best_cost_ = descent_->best_cost();
  }
}

void Search::count_live_propagations() {
  if (propagations_before_) propagations_ += store_->kernel().propagations() - *propagations_before_;
  propagations_before_.reset();
}

bool Search::has_completion(Session& session) {
  const Session::Busy busy(session);
  const std::size_t steps = session.store().kernel().depth();
  const bool exists = completion_.exists(session.store(), steps, meter_);
  session.store().keep_steps(steps);
  return exists;
}

void Search::stay_live() {
  settings_.stays_live = true;
  if (descent_) descent_->stay();
}

bool Search::open_engine(Session& session, term_t part) {
  count_live_propagations();
  // The path so far may have cut a connected variable off from the labeled ones.
  Vars roots = slots_;
  std::ranges::copy_if(settings_.plan.completed, std::back_inserter(roots),
                       [&](Var x) { return store_->kernel().is_finite(x); });
  std::optional<SearchProblem> problem = extract_problem(session, roots, part);
  if (!problem) {
    stay_live();
    return false;
  }
  start_engine(*problem);
  descent_.reset();
  roots_ = std::move(problem->roots);
  roots_.resize(slots_.size());
  prolog_variables_ = std::move(problem->prolog_variables);
  values_.resize(prolog_variables_.size());
  return true;
}

void Search::start_engine(const SearchProblem& problem) {
  SearchPlan plan = settings_.plan;
  std::copy_n(problem.roots.begin(), plan.variables.size(), plan.variables.begin());
  plan.limits = meter_.remaining();
  if (plan.objective) {
    plan.objective->variable = problem.roots[slots_.size() - 1];
    plan.cost_to_beat = best_cost_;
    // The monitor keeps a deadline, but a portfolio plans by its limit.
    if (settings_.seconds_left) {
      const double left = *settings_.seconds_left - std::chrono::duration<double>(Clock::now() - started_).count();
      plan.limits.seconds = std::clamp(left, 0.0, plan.limits.seconds.value_or(HUGE_VAL));
    }
  } else {
    plan.neighbourhood.reset();
  }
  if (plan.neighbourhood && settings_.has_neighbourhood_goal) {
    plan.neighbourhood->choose = [this](const std::vector<Integer>& values) { return ask_for_neighbourhood(values); };
  }
  plan.completed.resize(plan.completed.empty() ? 0 : problem.model->domains.size());
  for (std::size_t x = 0; x < plan.completed.size(); ++x) plan.completed[x] = var_at(x);
  const Monitor monitor = [this](const Statistics& work) {
    take_engine_work(work);
    return meter_.should_stop();
  };
  engine_kind_ = choose_engine(settings_.engine.kind, *problem.model, plan);
  engine_ = make_engine(problem.model, engine_options(),
                        {.plan = std::move(plan),
                         .monitor = monitor,
                         .resume_from = descent_ ? descent_->path() : Path(),
                         .observer = observers_.get()});
}

void Search::drop_engine() {
  if (!engine_) return;
  take_engine_work(engine_->statistics());
  meter_.add(engine_work_);
  propagations_ += engine_work_.propagations;
  engine_work_ = {};
  workers_ = workers();
  const auto has_broken_order = [&](const WorkerReport& worker) {
    return settings_.plan.threads > 1 || (worker.best == incumbent() && worker.name != name_of(Method::kDepthFirst));
  };
  if (settings_.plan.objective) is_best_out_of_order_ = std::ranges::any_of(engine_->workers(), has_broken_order);
  engine_.reset();
  upcoming_.reset();
}

void Search::take_engine_work(const Statistics& work) {
  engine_work_ = work;
  if (const std::optional<Objective>& objective = settings_.plan.objective; objective && work.bound) {
    least_cost_ = std::max(least_cost_, oriented(*objective, *work.bound));
  }
}

std::optional<Search::AnswerKind> Search::upcoming_answer() {
  if (upcoming_ || stopped_ || !engine_) return upcoming_;
  meter_.resume();
  const Outcome outcome = engine_->next();
  if (raised_) throw PrologExit();
  if (outcome != Outcome::kAnswer) {
    stopped_ = outcome == Outcome::kStopped;
    drop_engine();
    return std::nullopt;
  }
  if (const std::optional<Objective>& objective = settings_.plan.objective) {
    best_cost_ = oriented(*objective, engine_->answer().bounds(roots_.back()).min);
  }
  // Another engine may fix a variable that the labeled ones leave open. An optimisation keeps only the labeled ones.
  const bool may_bind_all =
      explores_a_tree(engine_kind_) || (settings_.plan.objective && engine_kind_ >= EngineKind::kPortfolio);
  const bool is_whole = may_bind_all && engine_->answer().read_values(prolog_variables_, values_);
  was_offered_ = false;
  upcoming_ = is_whole ? AnswerKind::kWhole : AnswerKind::kPartial;
  return upcoming_;
}

std::optional<Search::AnswerKind> Search::offer_answer() {
  const std::optional<AnswerKind> kind = upcoming_answer();
  return std::exchange(was_offered_, true) ? std::nullopt : kind;
}

// One unification of two terms is much quicker than one for each variable.
bool Search::take_values(term_t part) {
  upcoming_.reset();
  if (values_.empty()) return true;
  const term_t numbers = new_terms(values_.size());
  for (std::size_t index = 0; index < values_.size(); ++index) {
    const Integer& value = values_[index];
    check(value.is_small() ? PL_put_int64(numbers + index, value.word()) : unify_integer(numbers + index, value));
  }
  return PL_cons_functor_v(numbers, functor_of(part), numbers) != 0 && PL_unify(part, numbers) != 0;
}

bool Search::take_domains(term_t domains) {
  upcoming_.reset();
  bind_list(domains, [&](auto new_item) {
    for (const Var x : roots_) {
      const Range bounds = engine_->answer().bounds(x);
      check(bounds.min == bounds.max ? unify_integer(new_item(), bounds.min)
                                     : unify_domain(new_item(), engine_->answer().domain(x)));
    }
  });
  return true;
}

void Search::finish() {
  if (descent_) descent_->finish();
  drop_engine();
  if (!stopped_ && best_cost_) least_cost_ = *best_cost_;
}

void Search::pause() {
  count_live_propagations();
  if (descent_) descent_->finish();
  if (engine_) take_engine_work(engine_->statistics());
  meter_.pause();
}

void Search::close() {
  stopped_ = true;
  drop_engine();
  if (observers_) observers_->finish();
}

bool Search::can_stop() const {
  const Limits& limits = settings_.plan.limits;
  return limits.seconds || limits.nodes || limits.failures || settings_.seconds_left || settings_.has_stop_goal;
}

Statistics Search::statistics() const {
  Statistics total{meter_.nodes() + engine_work_.nodes, meter_.failures() + engine_work_.failures,
                   propagations_ + engine_work_.propagations, meter_.statistics().restarts + engine_work_.restarts};
  const Integer least = best_cost_ ? std::min(least_cost_, *best_cost_) : least_cost_;
  if (objective_ && least.is_finite()) total.bound = oriented(*objective_, least);
  return total;
}

std::vector<WorkerReport> Search::workers() const {
  std::vector<WorkerReport> all = workers_;
  if (engine_) {
    for (const WorkerReport& report : engine_->workers()) merge_report(all, report);
  }
  return all;
}

EngineKind Search::engine_kind() const {
  return explores_a_tree(engine_kind_) && !workers().empty() ? EngineKind::kPortfolio : engine_kind_;
}

std::optional<Integer> Search::incumbent() const {
  return objective_ && best_cost_ ? std::optional(oriented(*objective_, *best_cost_)) : std::nullopt;
}

std::int64_t Search::take_inferences() {
  const Statistics work = statistics();
  const std::uint64_t total = std::max(charged_steps_, work.nodes + work.propagations);
  const double seconds = meter_.seconds() - std::exchange(charged_seconds_, meter_.seconds());
  return std::max(static_cast<std::int64_t>(total - std::exchange(charged_steps_, total)),
                  static_cast<std::int64_t>(seconds * kLeastInferencesPerSecond));
}

bool Search::should_stop() {
  static auto* const ask_prolog = PL_predicate("should_stop", 1, "trompo_search_watch");
  raised_ = prolog_says_stop(take_inferences());
  if (raised_) return true;
  if (settings_.seconds_left && Clock::now() - started_ >= std::chrono::duration<double>(*settings_.seconds_left)) {
    return true;
  }
  if (!(settings_.has_stop_goal || settings_.shows_progress) || meter_.seconds() < next_call_) return false;
  const bool wanted = PL_call_predicate(nullptr, PL_Q_PASS_EXCEPTION, ask_prolog, term_) != 0;
  next_call_ = meter_.seconds() + kSecondsBetweenCalls;
  raised_ = !wanted && PL_exception(nullptr) != 0;
  return wanted || raised_;
}

std::vector<std::size_t> Search::ask_for_neighbourhood(const std::vector<Integer>& values) const {
  static auto* const ask_prolog = PL_predicate("neighbourhood", 3, "trompo_search_watch");
  if (raised_) throw PrologExit();
  const fid_t frame = open_frame();
  const term_t arguments = new_terms(3);
  check(PL_put_term(arguments, term_));
  bind_list(arguments + 1, [&](auto new_item) {
    for (const Integer& value : values) check(unify_integer(new_item(), value));
  });
  if (!call_prolog(ask_prolog, arguments, /*flags=*/0)) throw PrologExit();
  std::vector<std::size_t> freed;
  for_each_item(arguments + 2, [&](term_t position) { freed.push_back(read_integer(position).word()); });
  PL_discard_foreign_frame(frame);
  return freed;
}

}  // namespace trompo
