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
  for (const Square& square : program_.squares) separate_tangents(square, separation);
  for (const Tour& tour : program_.tours) separate_subtours(tour, separation);
  return add(separation, std::numeric_limits<std::size_t>::max());
}

void Cutter::end_round() {
  if (!round_ || !first_round_) return;
  const double cost = relaxation_.cost();
  const bool has_paid = cost - round_->cost_before > kTolerance + 0.003 * (cost - first_round_->cost_before);
  idle_rounds_ = has_paid ? 0 : idle_rounds_ + 1;
  spent_ += effort_.so_far() - round_->effort_before;
  round_.reset();
}

bool Cutter::may_begin_round() const {
  if (!first_round_) return true;
  if (idle_rounds_ >= 4) return spent_ < 0.05 * effort_.so_far();
  return spent_ < 5e6 + 2 * first_round_->effort_before + 0.5 * effort_.so_far();
}

bool Cutter::add_general_cuts() {
  end_round();
  if (!may_begin_round()) return false;
  round_ = {effort_.so_far(), relaxation_.cost()};
  if (!first_round_) first_round_ = round_;

  Separation separation(relaxation_.point(), relaxation_.bounds(), meter_);
  const std::vector<const Row*> rows = relaxation_.rows_in_play();
  if (!cliques_) cliques_.emplace(program_, meter_);
  if (1) cliques_->separate(separation);
  if (1) separate_rounded_rows(rows, separation);
  if (1) separate_gomory(relaxation_, separation);
  if (1) separate_zero_half(rows, separation);
  relaxation_.retire_idle_rows(3);
  if (add(separation, 100)) return true;
  end_round();
  idle_rounds_ = 4;
  return false;
}

}  // namespace trompo::relaxation
