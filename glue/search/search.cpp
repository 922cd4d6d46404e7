#include "glue/search/search.hpp"

#include <algorithm>

#include "glue/search/onlookers.hpp"
#include "native/search/cost.hpp"

namespace trompo {
namespace {

/// Building an engine costs about as much as this many retries on the live store, and one more for every so many of
/// its constraints.
constexpr std::uint64_t kRetriesPerEngine = 16;
constexpr std::uint64_t kConstraintsPerRetry = 32;
constexpr double kSecondsBetweenCalls = 0.05;

bool call_watch(predicate_t predicate, term_t arguments) {
  return PL_call_predicate(nullptr, PL_Q_PASS_EXCEPTION, predicate, arguments) != 0;
}

}  // namespace

Search::Search(SearchSettings settings)
    : settings_(std::move(settings)), meter_(settings_.plan.limits, [this] { return should_stop(); }) {
  if (settings_.record || settings_.stage) onlookers_ = std::make_unique<Onlookers>(settings_);
}

Search::~Search() = default;

bool Search::begin(Session& session, term_t slots, std::optional<bool> minimizes) {
  if (descent_) descent_->finish();
  descent_.reset();
  drop_engine();
  meter_.resume();
  if (onlookers_) onlookers_->begin_tree();
  store_ = &session.store();
  slots_ = store_variables_of(session, slots);

  SearchPlan& plan = settings_.plan;
  plan.variables.assign(slots_.begin(), slots_.end() - (minimizes ? 1 : 0));
  plan.objective.reset();
  if (minimizes) {
    objective_ = plan.objective.emplace(Objective{slots_.back(), *minimizes});
    best_cost_.reset();
    least_cost_ = least_cost(*plan.objective, *store_);
  }
  // A coroutine on a labeled variable may have run, and gone, by the time of a hand-over.
  if (has_foreign_attribute(slots)) settings_.stays_live = true;
  const bool is_open = std::any_of(slots_.begin(), slots_.end(), [&](Var x) { return store_->size(x) > 1; });
  settings_.rules.patience = settings_.stays_live
                                 ? Descent::kNever
                                 : kRetriesPerEngine + store_->kernel().propagator_count() / kConstraintsPerRetry;
  descent_.emplace(plan, settings_.rules, meter_, onlookers_.get());
  return settings_.wants_engine && !settings_.stays_live && is_open;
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

void Search::stay_live() {
  settings_.stays_live = true;
  if (descent_) descent_->stay();
}

bool Search::open_engine(Session& session, term_t part) {
  count_live_propagations();
  std::optional<SearchProblem> problem = extract_problem(session, slots_, part);
  if (!problem) {
    stay_live();
    return false;
  }
  make_engine(*problem);
  descent_.reset();
  roots_ = std::move(problem->roots);
  mates_ = std::move(problem->mates);
  values_.resize(mates_.size());
  return true;
}

void Search::make_engine(const SearchProblem& problem) {
  SearchPlan plan = settings_.plan;
  std::copy_n(problem.roots.begin(), plan.variables.size(), plan.variables.begin());
  plan.limits = meter_.remaining();
  if (plan.objective) {
    plan.objective->variable = problem.roots.back();
    plan.cost_to_beat = best_cost_;
  } else {
    plan.neighbourhood.reset();
  }
  if (plan.neighbourhood && settings_.has_neighbourhood_goal) {
    plan.neighbourhood->choose = [this](const std::vector<Integer>& values) { return ask_for_neighbourhood(values); };
  }
  const Monitor monitor = [this](const Statistics& work) {
    take_engine_work(work);
    return meter_.should_stop();
  };

  if (settings_.engine == EngineKind::kLearning) {
    engine_ = make_learning_engine(*problem.model, plan, monitor, settings_.learning);
  } else if (settings_.engine == EngineKind::kSat) {
    engine_ = make_sat_engine(*problem.model, plan, monitor, settings_.sat);
  } else {
    SpaceFactory factory = problem.space_factory(reads_degrees(plan) ? SpaceKind::kAsWritten : SpaceKind::kAutomatic);
    std::unique_ptr<TreeEngine> engine =
        make_tree_engine({std::move(plan), std::move(factory), monitor, problem.model->domains.size(),
                          descent_ ? descent_->path() : Path(), onlookers_.get()});
    tree_engine_ = engine.get();
    engine_ = std::move(engine);
  }
}

void Search::drop_engine() {
  if (!engine_) return;
  take_engine_work(engine_->statistics());
  meter_.add(engine_work_);
  propagations_ += engine_work_.propagations;
  engine_work_ = {};
  engine_.reset();
  tree_engine_ = nullptr;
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
    best_cost_ = oriented(*objective, engine_->domain(roots_.back()).min());
  }
  // Another engine may fix a variable that the labeled ones leave open.
  const bool is_whole = tree_engine_ != nullptr && tree_engine_->read_values(mates_, values_);
  upcoming_ = is_whole ? AnswerKind::kWhole : AnswerKind::kPartial;
  return upcoming_;
}

// One unification of two terms is much quicker than one for each variable.
bool Search::take_values(term_t part) {
  upcoming_.reset();
  if (values_.empty()) return true;
  const term_t numbers = PL_new_term_refs(values_.size());
  check(numbers != 0);
  for (std::size_t index = 0; index < values_.size(); ++index) {
    const Integer& value = values_[index];
    check(value.is_small() ? PL_put_int64(numbers + index, value.word()) : unify_integer(numbers + index, value));
  }
  return PL_cons_functor_v(numbers, functor_of(part), numbers) != 0 && PL_unify(part, numbers) != 0;
}

bool Search::take_domains(term_t domains) {
  upcoming_.reset();
  const term_t rest = PL_copy_term_ref(domains);
  const term_t item = new_term();
  for (const Var x : roots_) {
    check(PL_unify_list(rest, item, rest));
    const std::optional<Integer> value = engine_->value(x);
    check(value ? unify_integer(item, *value) : unify_domain(item, engine_->domain(x)));
  }
  return PL_unify_nil(rest) != 0;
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
  if (onlookers_) onlookers_->finish();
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

std::optional<Integer> Search::incumbent() const {
  return objective_ && best_cost_ ? std::optional(oriented(*objective_, *best_cost_)) : std::nullopt;
}

bool Search::should_stop() {
  static auto* const ask_prolog = PL_predicate("should_stop", 1, "trompo_search_watch");
  raised_ = signal_says_stop();
  if (raised_) return true;
  if (settings_.seconds_left && Clock::now() - started_ >= std::chrono::duration<double>(*settings_.seconds_left)) {
    return true;
  }
  if (!(settings_.has_stop_goal || settings_.shows_progress) || meter_.seconds() < next_call_) return false;
  const bool wanted = call_watch(ask_prolog, term_);
  next_call_ = meter_.seconds() + kSecondsBetweenCalls;
  raised_ = !wanted && PL_exception(nullptr) != 0;
  return wanted || raised_;
}

std::vector<std::size_t> Search::ask_for_neighbourhood(const std::vector<Integer>& values) const {
  static auto* const ask_prolog = PL_predicate("neighbourhood", 3, "trompo_search_watch");
  if (raised_) throw PrologExit();
  const fid_t frame = PL_open_foreign_frame();
  const term_t arguments = PL_new_term_refs(3);
  check(frame != 0 && arguments != 0 && PL_put_term(arguments, term_) != 0);
  const term_t rest = PL_copy_term_ref(arguments + 1);
  const term_t item = new_term();
  for (const Integer& value : values) check(PL_unify_list(rest, item, rest) != 0 && unify_integer(item, value));
  check(PL_unify_nil(rest) != 0 && call_watch(ask_prolog, arguments));
  std::vector<std::size_t> freed;
  for_each_item(arguments + 2, [&](term_t position) { freed.push_back(read_integer(position).word()); });
  PL_discard_foreign_frame(frame);
  return freed;
}

}  // namespace trompo
