#include "native/portfolio/shares.hpp"

#include <algorithm>
#include <cmath>

namespace trompo {
namespace {

/// A weight has halved once its worker has spent this part of all effort so far, and a little more, for nothing.
constexpr double kPatience = 0.04;
constexpr double kLeastPatience = 2e7;
/// Effort is forgotten over so many times that span.
constexpr double kMemory = 4;
/// What is left of a weight that never pays. Only complete search can end in a proof, so it keeps much more.
constexpr double kLastingPartIfComplete = 0.3;
constexpr double kLastingPartIfIncomplete = 0.04;
/// A bound counts as a payment in full once it closes this part of the gap.
constexpr double kBoundWorthASolution = 0.1;
/// A worker that has lately closed this part of the gap or more has its weight multiplied by the factor.
constexpr double kGreatMerit = 0.1;
constexpr double kFactorForGreatMerit = 4;
/// The last steps of a proof are slow, and show no gain. So a worker whose bounds have come all the way to the best
/// cost has this weight at least, and one that has come a part of the way has it times this power of that part.
constexpr double kWeightNearProof = 3;
constexpr double kSteepnessNearProof = 6;
/// Depth-first search either ends soon or not at all. Up to this growth its end is near, and it has this weight whether
/// it pays or not.
constexpr double kGrowthNearEnd = 100;
constexpr double kWeightNearEnd = 4;
constexpr double kFactorOutOfReach = 0.1;

double patience_after(double total_effort) { return kLeastPatience + kPatience * total_effort; }

}  // namespace

bool Share::has_end_in_reach(std::optional<double> growth) { return growth && *growth <= kGrowthInReach; }

void Share::age(double effort, double total_effort) {
  recent_effort_ *= std::exp(-effort / (kMemory * patience_after(total_effort)));
}

void Share::note(const Turn& turn, double total_effort) {
  const double patience = patience_after(total_effort);
  recent_effort_ += turn.effort;
  unpaid_effort_ = turn.closed_from_above > 0 || turn.is_promising ? 0 : unpaid_effort_ + turn.effort;
  unpaid_effort_ *= std::max(0.0, 1 - turn.closed_from_below / kBoundWorthASolution);
  merit_ = merit_ * std::exp(-turn.effort / patience) + turn.closed_from_above + turn.closed_from_below;
  merit_ = turn.is_promising ? kGreatMerit : std::min(merit_, kGreatMerit);

  const double lasting = is_complete(method_) ? kLastingPartIfComplete : kLastingPartIfIncomplete;
  const double waste = unpaid_effort_ / patience;
  weight_ = (lasting + (1 - lasting) / (1 + waste * waste)) * (1 + (kFactorForGreatMerit - 1) * merit_ / kGreatMerit) /
            peers_;
  if (method_ != Method::kDepthFirst) {
    weight_ = std::max(weight_, kWeightNearProof * std::pow(turn.part_proved, kSteepnessNearProof));
    return;
  }
  if (!has_end_in_reach(turn.expected_growth)) {
    weight_ *= kFactorOutOfReach;
  } else if (turn.expected_growth <= kGrowthNearEnd) {
    weight_ = kWeightNearEnd / peers_;
  }
}

}  // namespace trompo
