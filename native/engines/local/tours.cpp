#include "native/engines/local/tours.hpp"

namespace trompo::local {
namespace {

/// Short paths are the likeliest to fit elsewhere. One move in so many takes a path of any length.
constexpr std::size_t kShortPath = 3;
constexpr std::size_t kMovesPerLongPath = 4;

const Vars* successors_of(const Constraint& constraint) {
  if (const auto* circuit = std::get_if<Circuit>(&constraint)) return &circuit->successors;
  const auto* subcircuit = std::get_if<Subcircuit>(&constraint);
  return subcircuit != nullptr ? &subcircuit->successors : nullptr;
}

}  // namespace

Tours::Tours(const Model& model, const Landscape& landscape)
    : landscape_(landscape), stops_(landscape.decisions.size()) {
  for (const Constraint& constraint : model.constraints) {
    const Vars* successors = successors_of(constraint);
    if (successors == nullptr) continue;
    Tour& tour = tours_.emplace_back(Tour{{}, *successors});
    for (const Var x : *successors) tour.decisions.push_back(landscape.decision_of[index_of(x)]);
  }
  for (const Tour& tour : tours_) {
    for (Value place = 0; place < std::ssize(tour.decisions); ++place) {
      if (tour.decisions[place] != Landscape::kNoDecision) stops_[tour.decisions[place]] = {&tour, place};
    }
  }
}

Value Tours::next(const Tour& tour, Value place) const {
  const Value successor = landscape_.variables[index_of(tour.successors[place])].value_in(landscape_.graph);
  return Interval{1, std::ssize(tour.successors)}.clamp(successor) - 1;
}

bool Tours::link(Move& move, const Tour& tour, Value from, Value to) const {
  if (tour.decisions[from] == Landscape::kNoDecision) return next(tour, from) == to;
  move.set(tour.decisions[from], to + 1);
  return true;
}

// The paths that fixed successors form stay whole.
void Tours::shuffle(Move& move, RandomSource& random) const {
  for (const Tour& tour : tours_) {
    const Value size = std::ssize(tour.decisions);
    std::vector<bool> is_entered(size);
    for (Value place = 0; place < size; ++place) {
      if (tour.decisions[place] == Landscape::kNoDecision) is_entered[next(tour, place)] = true;
    }
    std::vector<Value> heads;
    for (Value place = 0; place < size; ++place) {
      if (!is_entered[place]) heads.push_back(place);
    }
    random.shuffle(heads);
    for (std::size_t i = 0; i < heads.size(); ++i) {
      Value tail = heads[i];
      for (Value steps = 0; tour.decisions[tail] == Landscape::kNoDecision && steps < size; ++steps)
        tail = next(tour, tail);
      link(move, tour, tail, heads[(i + 1) % heads.size()]);
    }
  }
}

bool Tours::shift_path(Move& move, NodeId x, RandomSource& random) const {
  const auto [tour, before] = stops_[x];
  if (tour == nullptr) return false;
  const Value target = random.quickly_below(tour->decisions.size());
  const Value first = next(*tour, before);
  Value last = first;
  const std::size_t longest = random.one_in(kMovesPerLongPath) ? tour->decisions.size() / 2 : kShortPath;
  for (std::size_t more = random.quickly_below(longest); more > 0 && last != target && last != before; --more)
    last = next(*tour, last);
  if (last == target || last == before || target == before || next(*tour, target) == target) return false;
  return link(move, *tour, before, next(*tour, last)) && link(move, *tour, last, next(*tour, target)) &&
         link(move, *tour, target, first);
}

bool Tours::reverse_path(Move& move, NodeId x, RandomSource& random) const {
  const auto [tour, before] = stops_[x];
  if (tour == nullptr) return false;
  const Value first = next(*tour, before);
  Value last = first;
  const std::size_t longest = random.one_in(2) ? tour->decisions.size() / 2 : 2 * kShortPath;
  for (std::size_t more = 1 + random.quickly_below(longest); more > 0 && next(*tour, last) != before; --more) {
    if (!link(move, *tour, next(*tour, last), last)) return false;
    last = next(*tour, last);
  }
  return last != first && link(move, *tour, first, next(*tour, last)) && link(move, *tour, before, last);
}

bool Tours::change_visit(Move& move, NodeId x, RandomSource& random) const {
  const auto [tour, before] = stops_[x];
  if (tour == nullptr) return false;
  const Value other = random.quickly_below(tour->decisions.size());
  const bool visits = other != before && next(*tour, other) == other;
  Value after = next(*tour, before);
  if (after != before && (!visits || random.one_in(2))) {
    const Value skipped = std::exchange(after, next(*tour, after));
    if (!link(move, *tour, skipped, skipped)) return false;
  }
  return visits ? link(move, *tour, before, other) && link(move, *tour, other, after)
                : link(move, *tour, before, after);
}

}  // namespace trompo::local
