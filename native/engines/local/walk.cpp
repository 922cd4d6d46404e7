#include "native/engines/local/walk.hpp"

#include <algorithm>
#include <cmath>

namespace trompo::local {
namespace {

/// The work of drawing and proposing a move, in the graph's units.
constexpr std::uint64_t kWorkOfProposal = 8;
constexpr std::size_t kMovesBetweenRevisions = 5000;
/// Of 16 moves, so many start from a violated constraint if there is one: while there is no solution, and later.
constexpr std::uint32_t kFocusedWhileSeeking = 14;
constexpr std::uint32_t kFocusedWhileAnnealing = 4;
constexpr double kGainFading = 0.9;
/// A change of more than so many times the temperature earns its kind of move no more than that.
constexpr double kGreatestRewardedChange = 4;
/// A move that changes nothing in the cost may still open the way for others.
constexpr double kRewardOfLevelMove = 0.05;

/// Quantiles of the exponential distribution. Metropolis's rule accepts a rise up to the temperature times one of
/// these.
constexpr std::size_t kQuantiles = 4096;
const std::array<float, kQuantiles>& exponential_quantiles() {
  static const auto quantiles = [] {
    std::array<float, kQuantiles> table{};
    for (std::size_t i = 0; i < kQuantiles; ++i) table[i] = -std::log((static_cast<float>(i) + 0.5F) / kQuantiles);
    return table;
  }();
  return quantiles;
}

/// The last quantile stands for the whole tail, which is the same distribution again.
double draw_exponential(const std::array<float, kQuantiles>& quantiles, RandomSource& random) {
  const std::uint32_t place = random.quickly_below(kQuantiles);
  return place > 0 ? quantiles[place] : std::log(kQuantiles) + quantiles[random.quickly_below(kQuantiles)];
}

std::vector<Value> least_values(const Landscape& landscape) {
  std::vector<Value> values;
  for (const Decision& decision : landscape.decisions) values.push_back(decision.choices.range().min);
  return values;
}

}  // namespace

Walk::Walk(const Model& model, const Structure& structure, const SearchRequest& request, std::uint64_t seed,
           Meter& meter)
    : landscape_(make_landscape(model, structure, request.objective, meter)),
      moves_(model, structure, landscape_),
      move_(least_values(landscape_)),
      mix_(moves_.kinds()),
      penalties_(landscape_),
      random_(seed),
      best_values_(move_.values()),
      is_stray_(decisions()) {}

void Walk::start(const SearchRequest& request) {
  moves_.scramble(move_, random_);
  for (std::size_t position = 0; position < request.hint.size(); ++position) {
    const Var x = request.variables[position];
    const NodeId own = landscape_.decision_of[index_of(x)];
    if (!request.hint[position] || own == Landscape::kNoDecision) continue;
    const Decision& decision = landscape_.decisions[own];
    const Value value = request.hint[position]->word();
    if (!decision.is_selection && decision.choices.contains(value)) move_.set(own, value);
    if (decision.is_selection && value == 1)
      move_.set(own, std::ranges::find(decision.variables, x) - decision.variables.begin());
  }
  force_move();
}

void Walk::go_to(const std::vector<Integer>& values) {
  for (NodeId x = 0; x < decisions(); ++x) move_.set(x, landscape_.decisions[x].value_in(values));
  force_move();
}

void Walk::force_move() {
  settle_constraints();
  settle_cost();
  accept();
}

double Walk::settle_constraints() {
  for (const NodeId x : move_.touched()) landscape_.graph.shift(x, move_.proposed(x) - move_.current(x));
  return landscape_.graph.settle_constraints();
}

Value Walk::settle_cost() {
  landscape_.graph.settle_cost();
  return graph().cost().next - graph().cost().value;
}

void Walk::reject() {
  landscape_.graph.reject();
  move_.drop();
}

void Walk::accept() {
  landscape_.graph.accept();
  moves_.follow(move_);
  for (const NodeId x : move_.touched()) {
    if (std::exchange(is_stray_[x], 1) == 0) strays_.push_back(x);
  }
  move_.accept();
  if (!is_feasible() || (best_cost_ && cost() >= *best_cost_)) return;
  best_cost_ = cost();
  for (const NodeId x : strays_) {
    best_values_[x] = move_.current(x);
    is_stray_[x] = 0;
  }
  strays_.clear();
}

std::vector<Integer> Walk::best_solution() {
  for (const NodeId x : strays_) move_.set(x, best_values_[x]);
  settle_constraints();
  settle_cost();
  std::vector<Integer> values;
  values.reserve(landscape_.variables.size());
  for (const Expression& variable : landscape_.variables) values.emplace_back(variable.value_in(graph()));
  reject();
  return values;
}

NodeId Walk::choose_decision(bool minds_cost) {
  const std::vector<NodeId>& violated = graph().violated();
  std::optional<NodeId> suspect;
  if (!violated.empty() && random_.quickly_below(16) < (minds_cost ? kFocusedWhileAnnealing : kFocusedWhileSeeking)) {
    const NodeId broken = violated[random_.quickly_below(violated.size())];
    suspect =
        landscape_.blueprint.suspect(graph(), broken, graph()[broken].value > graph()[broken].allowed.max, random_);
  }
  return suspect ? *suspect : random_.quickly_below(decisions());
}

Walk::Summary Walk::step(std::size_t moves, double temperature, bool minds_cost) {
  const auto& quantiles = exponential_quantiles();
  Summary summary;
  for (; summary.tried < moves && (minds_cost || !is_feasible()); ++summary.tried) {
    const std::size_t kind = mix_.draw(random_);
    double reward = 0;
    if (moves_.propose(kind, choose_decision(minds_cost), move_, random_)) {
      const double tolerance = temperature * draw_exponential(quantiles, random_);
      double change = settle_constraints();
      bool is_accepted = change <= tolerance + (minds_cost ? greatest_gain_ : 0);
      const auto rise = static_cast<double>(is_accepted ? settle_cost() : 0);
      if (is_accepted && minds_cost) {
        greatest_gain_ = std::max(greatest_gain_, -rise);
        change += rise;
        is_accepted = change <= tolerance;
      }
      if (is_accepted) {
        const double size = std::min(std::abs(change) / temperature, kGreatestRewardedChange);
        reward = size * size + kRewardOfLevelMove;
        ++summary.accepted;
      }
      is_accepted ? accept() : reject();
    } else {
      move_.drop();
    }
    const std::uint64_t work = kWorkOfProposal + move_.take_work() + landscape_.graph.take_work();
    mix_.note(kind, work, reward);
    summary.work += work;
  }
  moves_since_revision_ += moves;
  if (moves_since_revision_ >= kMovesBetweenRevisions) {
    moves_since_revision_ = 0;
    mix_.revise();
    greatest_gain_ *= kGainFading;
  }
  return summary;
}

std::vector<Value> Walk::sample_changes(std::size_t moves) {
  std::vector<Value> sizes;
  for (; moves > 0; --moves) {
    if (moves_.propose(random_.quickly_below(moves_.kinds()), random_.quickly_below(decisions()), move_, random_)) {
      settle_constraints();
      if (const Value change = settle_cost(); change != 0) sizes.push_back(std::abs(change));
    }
    reject();
  }
  return sizes;
}

}  // namespace trompo::local
