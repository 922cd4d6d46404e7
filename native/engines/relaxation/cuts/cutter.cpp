#include "native/engines/relaxation/cuts/cutter.hpp"

namespace trompo::relaxation {

bool Cutter::add(Separation& separation, std::size_t count) {
  std::vector<Row> cuts = separation.select(count);
  if (cuts.empty()) return false;
  relaxation_.add_cuts(std::move(cuts));
  return true;
}

bool Cutter::add_structural_cuts() {
  Separation separation(relaxation_.point(), program_.bounds, meter_);
  separation.limits_length = false;
  for (const Square& square : program_.squares) separate_tangents(square, separation);
  for (const Tour& tour : program_.tours) separate_subtours(tour, separation);
  return add(separation, std::numeric_limits<std::size_t>::max());
}

bool Cutter::add_general_cuts() {
  const double cost = relaxation_.cost();
  if (!first_cost_) first_cost_ = last_cost_ = cost;
  const bool has_paid = cost - last_cost_ > kTolerance + 0.003 * (cost - *first_cost_);
  last_cost_ = cost;
  idle_rounds_ = has_paid ? 0 : idle_rounds_ + 1;
  if (idle_rounds_ > 5 || ++rounds_ > 100) return false;

  const std::vector<Bounds> bounds(relaxation_.bounds().begin(), relaxation_.bounds().end());
  Separation separation(relaxation_.point(), bounds, meter_);
  std::vector<const Row*> rows = relaxation_.rows_in_play();
  if (!cliques_) cliques_.emplace(program_, meter_);
  if (1) cliques_->separate(separation);
  if (1) separate_rounded_rows(rows, separation);
  if (1) separate_gomory(relaxation_, separation);
  if (1) separate_zero_half(rows, separation);
  relaxation_.retire_idle_rows(3);
  return add(separation, 100);
}

}  // namespace trompo::relaxation
