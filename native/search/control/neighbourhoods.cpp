#include "native/search/control/neighbourhoods.hpp"

#include <algorithm>
#include <cmath>

namespace trompo {
namespace {

/// A shape grows by this factor when its search is finished, and shrinks by it when it is cut off.
constexpr double kShareStep = 1.05;
/// Old successes and old effort fade by this factor at each neighbourhood.
constexpr double kRecordFading = 0.995;
/// The most separate runs of neighbours, or of close values, in one neighbourhood.
constexpr std::size_t kMostClusters = 4;

}  // namespace

Neighbourhoods::Neighbourhoods(std::vector<std::size_t> positions, double percent,
                               const std::vector<OwnShape>& own_shapes)
    : positions_(std::move(positions)) {
  for (const OwnShape& own : own_shapes) records_.push_back({Shape::kOwn, percent / 100, own});
  for (const Shape shape : {Shape::kScattered, Shape::kSegments, Shape::kCloseValues})
    records_.push_back({shape, percent / 100});
}

std::size_t Neighbourhoods::cheapest() const {
  return std::ranges::min_element(records_, {}, &Record::price) - records_.begin();
}

std::vector<std::size_t> Neighbourhoods::choose(const std::vector<Integer>& values, RandomSource& random) {
  if (positions_.empty()) return {};
  last_ = cheapest();
  const Record& record = records_[last_];
  const auto wanted = static_cast<std::size_t>(std::ceil(record.share * static_cast<double>(positions_.size())));
  const std::size_t count = std::clamp<std::size_t>(wanted, 1, positions_.size());
  if (record.shape == Shape::kScattered || count == positions_.size()) return scattered(count, random);
  if (record.shape == Shape::kOwn) return record.own(count, random);
  return record.shape == Shape::kSegments ? segments(count, random) : close_values(count, values, random);
}

void Neighbourhoods::learn(const Report& report) {
  for (Record& record : records_) {
    record.effort *= kRecordFading;
    record.improvements *= kRecordFading;
  }
  Record& record = records_[last_];
  record.effort += static_cast<double>(report.effort);
  if (report.improved) record.improvements += 1;
  const double least_share = 1 / static_cast<double>(positions_.size() + 1);
  record.share = std::clamp(report.exhausted ? record.share * kShareStep : record.share / kShareStep, least_share, 1.0);
}

std::vector<std::size_t> Neighbourhoods::scattered(std::size_t count, RandomSource& random) const {
  std::vector<std::size_t> freed = positions_;
  random.shuffle(freed);
  freed.resize(count);
  return freed;
}

std::vector<std::size_t> Neighbourhoods::segments(std::size_t count, RandomSource& random) const {
  const std::size_t clusters = 1 + random.below(kMostClusters);
  const std::size_t length = (count + clusters - 1) / clusters;
  std::vector<std::size_t> freed;
  for (std::size_t cluster = 0; cluster < clusters; ++cluster) {
    const std::size_t start = random.below(positions_.size());
    for (std::size_t offset = 0; offset < length; ++offset) {
      freed.push_back(positions_[(start + offset) % positions_.size()]);
    }
  }
  return freed;
}

std::vector<std::size_t> Neighbourhoods::close_values(std::size_t count, const std::vector<Integer>& values,
                                                      RandomSource& random) const {
  std::vector<Integer> centres(1 + random.below(kMostClusters));
  for (Integer& centre : centres) centre = values[positions_[random.below(positions_.size())]];
  std::vector<Integer> distances(values.size(), Integer::sup());
  for (const std::size_t position : positions_) {
    for (const Integer& centre : centres) {
      distances[position] = std::min(distances[position], abs(values[position] - centre));
    }
  }
  std::vector<std::size_t> freed = scattered(positions_.size(), random);
  std::stable_sort(freed.begin(), freed.end(),
                   [&](std::size_t a, std::size_t b) { return distances[a] < distances[b]; });
  freed.resize(count);
  return freed;
}

}  // namespace trompo
