#include "native/store/part.hpp"

#include <algorithm>
#include <unordered_set>

namespace trompo {
namespace {

class Extraction {
 public:
  explicit Extraction(Store& store) : store_(store) {}

  Var reach(Var x) {
    if (const auto known = names_.find(x); known != names_.end()) return known->second;
    const Var representative = store_.representative(x);
    const Var name = representative != x ? reach(representative) : part_.model.new_variable(store_.domain(x));
    names_.emplace(x, name);
    if (!store_.kernel().is_fixed(x)) part_.members.emplace_back(x, name);
    return name;
  }

  std::optional<Part> complete(Vars roots, std::size_t budget) {
    part_.roots = std::move(roots);
    // The list of members grows meanwhile.
    for (std::size_t next = 0; next < part_.members.size(); ++next) {  // NOLINT(modernize-loop-convert)
      if (part_.members.size() + found_.size() > budget) return std::nullopt;
      store_.kernel().for_each_watcher(part_.members[next].first, [&](const Propagator& watcher) { take(watcher); });
    }
    // In the order of posting, whichever variable the search starts from.
    std::stable_sort(found_.begin(), found_.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
    std::vector<Constraint> ordered;
    ordered.reserve(found_.size());
    for (const auto& [origin, place] : found_) ordered.push_back(std::move(part_.model.constraints[place]));
    part_.model.constraints = std::move(ordered);
    for (const auto& found : found_) part_.origins.push_back(found.first);
    return std::move(part_);
  }

 private:
  void take(const Propagator& watcher) {
    if (watcher.is_auxiliary() || !seen_.insert(&watcher).second) return;
    store_.kernel().spend(16);
    Constraint constraint = watcher.description();
    for (Var* place : variable_places(constraint)) *place = reach(*place);
    if (watcher.origin() == Store::kAliasOrigin) return;
    found_.emplace_back(watcher.origin(), found_.size());
    part_.model.add(std::move(constraint));
  }

  Store& store_;
  Part part_;
  std::unordered_map<Var, Var> names_;
  std::unordered_set<const Propagator*> seen_;
  /// The origin and the place of each constraint.
  std::vector<std::pair<std::uint32_t, std::size_t>> found_;
};

}  // namespace

std::optional<Part> extract_part(Store& store, std::span<const Var> roots, std::size_t budget) {
  Extraction extraction(store);
  Vars names;
  for (const Var root : roots) names.push_back(extraction.reach(root));
  return extraction.complete(std::move(names), budget);
}

}  // namespace trompo
