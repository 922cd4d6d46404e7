#include "native/engines/relaxation/cuts/cliques.hpp"

#include <algorithm>

namespace trompo::relaxation {

Cliques::Cliques(const Program& program, Meter& meter)
    : cliques_with_(2 * program.columns.size()), marks_(cliques_with_.size()) {
  for (const Row& row : program.rows) {
    meter.work(50 + 20 * std::ssize(row.entries));
    if (row.has_upper()) read(program, row, 1);
    if (row.has_lower()) read(program, row, -1);
  }
}

void Cliques::read(const Program& program, const Row& row, int sign) {
  const Bounds reach = row.activity_bounds(program.bounds);
  const std::int64_t room = sign > 0 ? row.upper - reach.lower : reach.upper - row.lower;
  Bits clique;
  for (const auto [column, coefficient] : row.entries) {
    if (!program.columns[column].is_boolean || 2 * std::abs(coefficient) <= room) continue;
    clique.push_back(sign * coefficient > 0 ? Bit::of(column) : ~Bit::of(column));
  }
  if (clique.size() < 2) return;
  for (const Bit bit : clique) cliques_with_[bit.index].push_back(static_cast<int>(known_.size()));
  known_.push_back(std::move(clique));
}

const Bits& Cliques::opponents_of(Bit bit, Meter& meter) {
  ++stamp_;
  opponents_.clear();
  for (const int clique : cliques_with_[bit.index]) {
    meter.work(4 + std::ssize(known_[clique]));
    for (const Bit other : known_[clique]) {
      if (other != bit && std::exchange(marks_[other.index], stamp_) != stamp_) opponents_.push_back(other);
    }
  }
  return opponents_;
}

// From each fractional bit, a clique grows by the heaviest bit that it can take. Bits at 0 join only a violated one.
void Cliques::separate(Separation& separation) {
  /// A lighter clique is hardly violated; and a search ends after about 10 ms.
  constexpr double kLeastWeight = 1.02;
  constexpr std::uint64_t kMostEffort = 5'000'000;
  const std::uint64_t start = separation.meter.effort();
  const auto weight_of = [&](Bit bit) { return bit.value_at(separation.point); };
  std::vector<bool> is_covered(marks_.size());
  for (int index = 0; index < std::ssize(marks_) && separation.meter.effort() - start < kMostEffort; ++index) {
    const Bit seed{index};
    if (is_covered[index] || cliques_with_[index].size() < 2 || fractionality(weight_of(seed)) < kTolerance) continue;
    Bits clique{seed};
    Bits candidates = opponents_of(seed, separation.meter);
    double weight = weight_of(seed);
    while (!candidates.empty()) {
      const Bit next = std::ranges::max(candidates, {}, weight_of);
      if (weight < kLeastWeight && weight_of(next) < kTolerance) break;
      clique.push_back(next);
      weight += weight_of(next);
      separation.meter.work(3 * std::ssize(candidates));
      opponents_of(next, separation.meter);
      std::erase_if(candidates, [&](Bit bit) { return marks_[bit.index] != stamp_; });
    }
    if (weight < kLeastWeight) continue;
    Form form(-1);
    for (const Bit bit : clique) {
      bit.add_to(form, 1);
      is_covered[bit.index] = true;
    }
    separation.offer(form);
  }
}

}  // namespace trompo::relaxation
