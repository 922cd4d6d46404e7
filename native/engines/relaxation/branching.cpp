#include "native/engines/relaxation/branching.hpp"

#include <algorithm>
#include <numeric>

#include "native/engines/relaxation/cuts/separation.hpp"
#include "native/search/control/random.hpp"

namespace trompo::relaxation {

Branching::Branching(const Program& program, const Trail& trail, LinearProgram& relaxation, Meter& meter,
                     std::uint64_t seed)
    : program_(program),
      trail_(trail),
      relaxation_(relaxation),
      meter_(meter),
      pseudo_costs_(program.columns.size()),
      order_(program.columns.size()) {
  std::iota(order_.begin(), order_.end(), 0);
  if (seed != 0) RandomSource(seed).shuffle(order_);
  if (program.goal) std::erase(order_, program.goal->cost_column);
}

double Branching::expected_rise(const Move& move) const {
  const PseudoCost& own = pseudo_costs_[move.column][move.is_up ? 1 : 0];
  const PseudoCost& known = own.count > 0 ? own : overall_;
  return move.distance * (known.count > 0 ? known.total / known.count : 1);
}

void Branching::learn(const Move& move, double rise) {
  for (PseudoCost* record : {&pseudo_costs_[move.column][move.is_up ? 1 : 0], &overall_}) {
    record->total += std::max(0.0, rise) / std::max(move.distance, 0.01);
    ++record->count;
  }
}

void Branching::observe(double cost) {
  is_whole_ = false;
  const std::optional<Move> move = std::exchange(last_move_, std::nullopt);
  if (move && trail_.level() == level_before_ + 1) learn(*move, cost - cost_before_);
}

std::optional<Literal> Branching::toward_point() {
  for (; next_ < order_.size(); ++next_) {
    const Column& column = program_.columns[order_[next_]];
    const Bounds bounds = column.bounds_on(trail_);
    if (bounds.width() == 0) continue;
    const std::int64_t value = std::llround(relaxation_.point()[order_[next_]]);
    return value > bounds.lower ? column.at_least(std::min(value, bounds.upper)) : column.at_most(bounds.lower);
  }
  return std::nullopt;
}

std::optional<Literal> Branching::decide(double cutoff) {
  if (is_whole_) return toward_point();
  meter_.work(2 * std::ssize(order_));
  const std::vector<double> point(relaxation_.point().begin(), relaxation_.point().end());
  const double cost = relaxation_.cost();
  struct Candidate {
    double score;
    std::array<Move, 2> moves;
    std::array<double, 2> rises;
  };
  const auto score_of = [](const std::array<double, 2>& rises) { return (rises[0] + 1e-3) * (rises[1] + 1e-3); };
  std::vector<Candidate> candidates;
  for (const int column : order_) {
    const double value = point[column];
    if (fractionality(value) < kTolerance) continue;
    const Bounds bounds = program_.columns[column].bounds_on(trail_);
    if (!(value > static_cast<double>(bounds.lower) && value < static_cast<double>(bounds.upper))) continue;
    const Move down{column, false, value - std::floor(value)};
    const Move up{column, true, 1 - down.distance};
    const std::array rises{expected_rise(down), expected_rise(up)};
    candidates.push_back({score_of(rises), {down, up}, rises});
  }
  if (candidates.empty()) {
    is_whole_ = true;
    next_ = 0;
    return toward_point();
  }
  if (0) return std::nullopt;
  std::ranges::stable_sort(candidates, std::greater(), &Candidate::score);
  Simplex::Basis basis;
  int budget = 0;
  for (Candidate& c : candidates) {
    const int column = c.moves[0].column;
    if (std::min(pseudo_costs_[column][0].count, pseudo_costs_[column][1].count) >= 1) continue;
    if (budget-- <= 0) break;
    if (basis.places.empty()) relaxation_.save(basis);
    const Bounds bounds = relaxation_.bounds()[column];
    const auto below = static_cast<std::int64_t>(std::floor(point[column]));
    for (int side : {0, 1}) {
      relaxation_.set_bounds(column, side ? Bounds{below + 1, bounds.upper} : Bounds{bounds.lower, below});
      const auto status = relaxation_.solve(cutoff, {.iterations = (int)30});
      const double reached = status == Simplex::Status::kInfeasible ? cutoff : std::min(cutoff, relaxation_.cost());
      c.rises[side] = std::max(0.0, reached - cost);
      learn(c.moves[side], c.rises[side]);
      relaxation_.restore(basis);
    }
    relaxation_.set_bounds(column, bounds);
    c.score = score_of(c.rises);
  }
  const Candidate& best = *std::ranges::max_element(candidates, {}, &Candidate::score);
  const int dir = 0;
  const bool is_up = dir == 0   ? best.rises[1] < best.rises[0]
                     : dir == 1 ? best.moves[1].distance < 0.5
                                : best.rises[1] > best.rises[0];
  last_move_ = best.moves[is_up];
  cost_before_ = cost;
  level_before_ = trail_.level();
  const Column& column = program_.columns[last_move_->column];
  const auto below = static_cast<std::int64_t>(std::floor(point[last_move_->column]));
  return is_up ? column.at_least(below + 1) : column.at_most(below);
}

}  // namespace trompo::relaxation
