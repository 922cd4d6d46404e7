#include "glue/search/settings.hpp"

#include <algorithm>
#include <array>
#include <string_view>
#include <unordered_map>

#include "glue/search/sketches.hpp"

namespace trompo {
namespace {

template <std::size_t kCount>
using Names = std::array<std::string_view, kCount>;

// Each in the order of its enumeration.
constexpr Names<17> kVariableOrders{"leftmost",
                                    "rightmost",
                                    "smallest_domain",
                                    "largest_domain",
                                    "smallest_domain_then_degree",
                                    "smallest_min",
                                    "largest_min",
                                    "smallest_max",
                                    "largest_max",
                                    "smallest_degree",
                                    "largest_degree",
                                    "smallest_regret",
                                    "largest_regret",
                                    "domain_over_weighted_degree",
                                    "activity",
                                    "conflict_order",
                                    "random"};
constexpr Names<4> kValueOrders{"smallest", "largest", "median", "random"};
constexpr Names<4> kBranchings{"step", "enumerate", "bisect", "fragment"};
constexpr Names<4> kPieceOrders{"left", "right", "middle", "random"};
/// Of an atom or a compound term.
std::string_view name_of(term_t term) {
  atom_t name = 0;
  std::size_t arity = 0;
  if (PL_get_name_arity(term, &name, &arity) == 0) throw_type_error("callable", term);
  std::size_t length = 0;
  const char* text = PL_atom_nchars(name, &length);
  return text != nullptr ? std::string_view(text, length) : "";
}

template <class Enumeration, std::size_t kCount>
Enumeration read_name(term_t term, const Names<kCount>& names) {
  const auto found = std::find(names.begin(), names.end(), name_of(term));
  if (found == names.end()) throw_domain_error("search_setting", term);
  return static_cast<Enumeration>(found - names.begin());
}

template <class Enumeration>
Enumeration read_name(term_t term) {
  return read_name<Enumeration>(term, names_of(Enumeration{}));
}

std::uint64_t read_count(term_t term) { return read_integer(term).word(); }

double read_float(term_t term) {
  double number = 0;
  check(PL_get_float_ex(term, &number));
  return number;
}

/// Seeds add up, so that the order of options does not matter.
void add_seed(SearchPlan& plan, term_t term) {
  const Integer seed = read_integer(term);
  plan.seed += seed.is_small() ? seed.word() : seed.to_mpz().get_ui();
}

/// An order is a name, or `random(Seed)`.
template <class Order, std::size_t kCount>
Order read_order(term_t term, const Names<kCount>& names, SearchPlan& plan) {
  if (PL_is_compound(term) != 0) add_seed(plan, argument(1, term));
  return read_name<Order>(term, names);
}

void read_variable_order(SearchSettings& settings, term_t value) {
  if (name_of(value) == "user") {
    settings.rules.asks_variable = settings.stays_live = true;
    return;
  }
  const auto order = read_order<VariableOrder>(value, kVariableOrders, settings.plan);
  settings.plan.variable_order = order;
  // What these orders learn, or draw, would be lost in a hand-over.
  if (order >= VariableOrder::kDomainOverWeightedDegree) settings.wants_engine = true;
}

void read_value_order(SearchSettings& settings, term_t value) {
  if (name_of(value) == "user") {
    settings.rules.asks_value = settings.stays_live = true;
  } else {
    settings.plan.value_order = read_order<ValueOrder>(value, kValueOrders, settings.plan);
  }
}

void read_pieces(SearchSettings& settings, term_t value) {
  const term_t parts = argument(1, value);
  if (PL_is_integer(parts) != 0) settings.plan.fragmentation.parts = read_integer(parts);
  settings.plan.fragmentation.order = read_order<PieceOrder>(argument(2, value), kPieceOrders, settings.plan);
}

void read_phases(SearchSettings& settings, term_t value) {
  for_each_item(value, [&](term_t phase) {
    const SearchSettings own = read_search_settings(argument(2, phase));
    settings.plan.seed += own.plan.seed;
    settings.wants_engine = settings.wants_engine || own.wants_engine;
    Phase& added = settings.plan.phases.emplace_back(Phase{{}, own.plan.variable_order, own.plan.value_order});
    for_each_item(argument(2, phase), [&](term_t setting) {
      if (name_of(setting) == "branching") added.branching = own.plan.branching;
    });
    for_each_item(argument(1, phase), [&](term_t position) { added.positions.push_back(read_count(position)); });
  });
}

void read_hint(SearchSettings& settings, term_t value) {
  for_each_item(value, [&](term_t item) {
    settings.plan.hint.push_back(PL_is_integer(item) != 0 ? std::optional(read_integer(item)) : std::nullopt);
  });
}

void read_restarts(SearchSettings& settings, term_t value) {
  Restarts& restarts = settings.plan.restarts.emplace(Restarts{read_count(argument(1, value))});
  if (name_of(value) == "geometric") restarts.factor = read_float(argument(2, value));
}

void read_neighbourhood(SearchSettings& settings, term_t value) {
  Neighbourhood& neighbourhood = settings.plan.neighbourhood.emplace();
  settings.has_neighbourhood_goal = PL_is_number(value) == 0;
  if (!settings.has_neighbourhood_goal) neighbourhood.percent = read_float(value);
}

void read_seconds_left(SearchSettings& settings, term_t value) {
  const double seconds = read_float(value);
  settings.seconds_left = std::min(seconds, settings.seconds_left.value_or(seconds));
}

void read_record(SearchSettings& settings, term_t value) {
  char* path = nullptr;
  check(PL_get_chars(value, &path, CVT_ATOM | CVT_EXCEPTION | REP_FN));
  settings.record = path;
}

void read_stage(SearchSettings& settings, term_t value) {
  SketchStage& stage =
      settings.stage.emplace(SketchStage{sketch_of(argument(1, value)), read_count(argument(2, value))});
  if (const term_t parent = argument(3, value); PL_is_integer(parent) != 0) stage.parent = read_count(parent);
}

using SettingReader = void (*)(SearchSettings&, term_t);

std::unordered_map<functor_t, SettingReader> setting_readers() {
  using S = SearchSettings;
  const std::initializer_list<std::pair<const char*, SettingReader>> by_name{
      {"variable_order", read_variable_order},
      {"value_order", read_value_order},
      {"branching", [](S& s, term_t value) { s.plan.branching = read_name<Branching>(value, kBranchings); }},
      {"pieces", read_pieces},
      {"picks", [](S& s, term_t value) { s.plan.picks = read_count(value); }},
      {"one_branch", [](S& s, term_t) { s.plan.one_branch = s.stays_live = true; }},
      {"skip_unconstrained", [](S& s, term_t) { s.rules.skips_unconstrained = s.stays_live = true; }},
      {"live", [](S& s, term_t) { s.stays_live = true; }},
      {"connects_goals", [](S& s, term_t) { s.rules.always_completes = s.stays_live = true; }},
      {"assumptions", [](S& s, term_t) { s.stays_live = true; }},
      {"phases", read_phases},
      {"hint", read_hint},
      {"restarts", read_restarts},
      {"neighbourhood", read_neighbourhood},
      {"discrepancies", [](S& s, term_t value) { s.plan.discrepancies = read_count(value); }},
      {"threads", [](S& s, term_t value) { s.plan.threads = read_integer(value).to_int(); }},
      {"seed", [](S& s, term_t value) { add_seed(s.plan, value); }},
      {"time_limit", [](S& s, term_t value) { s.plan.limits.seconds = read_float(value); }},
      {"node_limit", [](S& s, term_t value) { s.plan.limits.nodes = read_count(value); }},
      {"fail_limit", [](S& s, term_t value) { s.plan.limits.failures = read_count(value); }},
      {"seconds_left", read_seconds_left},
      {"stop_when", [](S& s, term_t) { s.has_stop_goal = true; }},
      {"progress_line", [](S& s, term_t) { s.shows_progress = true; }},
      {"engine", [](S& s, term_t value) { s.engine.kind = read_name<EngineKind>(value); }},
      {"any_optimum", [](S& s, term_t) { s.engine.freedom = Freedom::kFull; }},
      {"ordering", [](S& s, term_t) { s.engine.freedom = Freedom::kIfDetermined; }},
      {"nogoods", [](S& s, term_t value) { s.engine.learning.nogoods = read_name<NogoodLanguage>(value); }},
      {"learning_branching",
       [](S& s, term_t value) { s.engine.learning.branching = read_name<LearningBranching>(value); }},
      {"counters", [](S& s, term_t value) { s.engine.sat.counters = read_name<CounterEncoding>(value); }},
      {"record", read_record},
      {"sketch", read_stage},
  };
  std::unordered_map<functor_t, SettingReader> readers;
  for (const auto& [name, reader] : by_name) readers.emplace(functor(name, 1), reader);
  return readers;
}

}  // namespace

SearchSettings read_search_settings(term_t list) {
  static const auto readers = setting_readers();
  SearchSettings settings;
  for_each_item(list, [&](term_t setting) {
    const auto reader = readers.find(functor_of(setting));
    if (reader != readers.end()) reader->second(settings, argument(1, setting));
  });

  SearchPlan& plan = settings.plan;
  const bool needs_tree = plan.discrepancies || settings.record || settings.stage;
  EngineKind& engine = settings.engine.kind;
  if (needs_tree && !explores_a_tree(engine)) engine = EngineKind::kAuto;
  if (needs_tree) settings.engine.freedom = Freedom::kNone;
  // A limit or a report is no reason: an engine may prune otherwise than the store, and so change the first answer.
  const bool is_another_solver = engine != EngineKind::kAuto && engine != EngineKind::kKernel;
  if (needs_tree || plan.restarts || plan.neighbourhood || is_another_solver) settings.wants_engine = true;
  if (settings.seconds_left && *settings.seconds_left <= 0) plan.limits.nodes = 0;
  return settings;
}

}  // namespace trompo
