#include "native/engines/relaxation/branching.hpp"

#include <algorithm>
#include <utility>

namespace trompo::relaxation {

double Branching::expected_rise(const Move& move) const {
  const PseudoCost& own = pseudo_costs_[move.column][move.is_up ? 1 : 0];
  const PseudoCost& known = own.count > 0 ? own : overall_;
  return move.distance * (known.count > 0 ? known.total / known.count : 1);
}

void Branching::observe(double cost) {
  /// The rise after a shorter move is mostly that of what propagation added to it.
  constexpr double kShortestMove = 0.01;
  next_to_fix_.reset();
  const std::optional<Move> move = std::exchange(last_move_, std::nullopt);
  if (!move || trail_.level() != level_before_ + 1 || !std::isfinite(cost)) return;
  for (PseudoCost* record : {&pseudo_costs_[move->column][move->is_up ? 1 : 0], &overall_}) {
    record->total += std::max(0.0, cost - cost_before_) / std::max(move->distance, kShortestMove);
    ++record->count;
  }
}

std::optional<Literal> Branching::toward_point() {
  for (std::size_t& place = next_to_fix_.emplace(next_to_fix_.value_or(0)); place < order_.size(); ++place) {
    const Column& column = program_.columns[order_[place]];
    const Bounds bounds = column.bounds_on(trail_);
    if (bounds.width() > 0) return column.toward(std::llround(relaxation_.point()[order_[place]]), bounds);
  }
  return std::nullopt;
}

template <class Rate>
std::optional<Literal> Branching::choose(const Rate& rate) {
  if (next_to_fix_) return toward_point();
  meter_.work(2 * std::ssize(order_));
  const std::span<const double> point = relaxation_.point();
  std::optional<Rating> best;
  for (const int column : order_) {
    const double value = point[column];
    if (fractionality(value) < kTolerance) continue;
    const Bounds bounds = program_.columns[column].bounds_on(trail_);
    if (!(value > static_cast<double>(bounds.lower) && value < static_cast<double>(bounds.upper))) continue;
    const double fraction = value - std::floor(value);
    const Rating rating = rate(Move{column, false, fraction}, Move{column, true, 1 - fraction});
    if (!best || rating.score > best->score) best = rating;
  }
  if (!best) return toward_point();
  last_move_ = best->move;
  cost_before_ = relaxation_.cost();
  level_before_ = trail_.level();
  const Column& column = program_.columns[best->move.column];
  const auto below = static_cast<std::int64_t>(std::floor(point[best->move.column]));
  return best->move.is_up ? column.at_least(below + 1) : column.at_most(below);
}

// The score is a product (Achterberg 2007), in which a way that costs nothing still counts a little.
std::optional<Literal> Branching::by_pseudo_cost() {
  constexpr double kLeastRise = 1e-3;
  return choose([&](const Move& down, const Move& up) {
    const double fall = expected_rise(down) + kLeastRise;
    const double rise = expected_rise(up) + kLeastRise;
    return Rating{fall * rise, rise <= fall ? up : down};
  });
}

std::optional<Literal> Branching::by_rounding_up() {
  return choose([&](const Move& down, const Move& up) {
    if (program_.columns[up.column].is_boolean) return Rating{-up.distance, up};
    const Move& nearer = down.distance < up.distance ? down : up;
    return Rating{-1 - nearer.distance, nearer};
  });
}

}  // namespace trompo::relaxation
