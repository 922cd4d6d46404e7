#include "native/search/control/engine.hpp"

#include <algorithm>

namespace trompo {

void merge_report(std::vector<WorkerReport>& reports, const WorkerReport& report) {
  const auto known = std::ranges::find(reports, report.name, &WorkerReport::name);
  if (known == reports.end()) return reports.push_back(report);
  known->seconds += report.seconds;
  known->nodes += report.nodes;
  known->solutions += report.solutions;
  known->rejected += report.rejected;
  if (report.best) known->best = report.best;
  if (report.bound) known->bound = report.bound;
}

}  // namespace trompo
