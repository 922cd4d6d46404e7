#include <algorithm>

#include "native/engines/gecode/post/post.hpp"
#include "native/engines/gecode/poster.hpp"
#include "native/model/decompose.hpp"
#include "native/model/decompose/decomposer.hpp"

namespace trompo {
namespace {

/// Gecode's `sequence` and `nvalues` take memory quadratic in the number of variables.
constexpr std::size_t kLongestQuadraticSequence = 400;
constexpr std::size_t kMostCountedVariables = 4000;
/// One run of `nvalues` cannot be stopped, and takes about a tenth of a second for this many steps.
constexpr std::int64_t kMostMatchingSteps = 20'000'000;
/// Its bin packing clears an array as long as the greatest load on every propagation.
constexpr int kGreatestPackedLoad = 200'000;

bool repeats_a_term(const AllDifferent& different) {
  std::vector<std::pair<Var, int>> terms;
  for (const Var x : different.variables) {
    terms.emplace_back(x, different.offsets.empty() ? 0 : different.offsets[terms.size()].to_int());
  }
  std::ranges::sort(terms);
  return std::ranges::adjacent_find(terms) != terms.end();
}

/// The members of `values` between the bounds of `variables`.
Domain within_reach(const Poster& poster, const Vars& variables, const Domain& values) {
  Range reach{Integer::sup(), Integer::inf()};
  for (const Var x : variables) {
    reach = {std::min<Integer>(reach.min, poster.min(x)), std::max<Integer>(reach.max, poster.max(x))};
  }
  return values.intersection({reach.min, reach.max});
}

/// `nvalues` matches variables to values, and searches the whole graph in vain for each variable that is left over.
bool is_slow_to_match(Poster& poster, const Vars& variables) {
  const std::int64_t edges = poster.total_size(variables);
  if (edges > kMostMatchingEdges) return true;
  const std::int64_t count = std::ssize(variables);
  const std::int64_t values = Decomposer(poster).united_domain(variables).size().word();
  return (count - values) * values * edges / count > kMostMatchingSteps;
}

}  // namespace

void post(Poster& poster, const AllDifferent& different) {
  if (repeats_a_term(different)) return poster.home().fail();
  if (different.variables.size() < 2) return;
  const Gecode::IntVarArgs variables = poster.integers(poster.unshared(different.variables));
  const auto post_at = [&](Gecode::IntPropLevel level) {
    if (different.offsets.empty()) return Gecode::distinct(poster.home(), variables, level);
    Gecode::distinct(poster.home(), to_int_args(different.offsets), variables, level);
  };
  const Gecode::IntPropLevel level = to_level(different.consistency);
  post_at(level);
  // Gecode's bounds propagator may leave the value of a fixed variable inside other domains.
  if (level == Gecode::IPL_BND) post_at(Gecode::IPL_VAL);
}

void post(Poster& poster, const Count& count) {
  if (poster.is_fixed(count.value))
    return post(poster, Among{count.variables, poster.domain(count.value), count.count});
  Vars variables = count.variables;
  Vars ends{count.value, count.count};
  poster.unshare({&variables, &ends});
  Gecode::count(poster.home(), poster.integers(variables), poster.integer(ends[0]), Gecode::IRT_EQ,
                poster.integer(ends[1]), Gecode::IPL_DOM);
}

void post(Poster& poster, const Among& among) {
  const Domain values = within_reach(poster, among.variables, among.values);
  if (values.empty()) return poster.keep_values(among.count, {0, 0});
  if (poster.all_boolean(among.variables)) return decompose(among, poster);
  Vars variables = among.variables;
  Vars count{among.count};
  poster.unshare({&variables, &count});
  Gecode::count(poster.home(), poster.integers(variables), to_int_set(values), Gecode::IRT_EQ,
                poster.integer(count[0]));
}

void post(Poster& poster, const Sequence& sequence) {
  const Domain values = within_reach(poster, sequence.variables, sequence.values);
  if (sequence.consistency != Consistency::kDomain || sequence.variables.size() > kLongestQuadraticSequence ||
      values.empty()) {
    return decompose(sequence, poster);
  }
  Gecode::sequence(poster.home(), poster.integers(poster.unshared(sequence.variables)), to_int_set(values),
                   sequence.window.to_int(), sequence.at_least.to_int(), sequence.at_most.to_int());
}

void post(Poster& poster, const DistinctCount& distinct) {
  Vars variables = distinct.variables;
  std::ranges::sort(variables);
  variables.erase(std::unique(variables.begin(), variables.end()), variables.end());
  if (variables.empty() || variables.size() > kMostCountedVariables || is_slow_to_match(poster, variables)) {
    return decompose(distinct, poster);
  }
  Vars count{distinct.count};
  poster.unshare({&variables, &count});
  Gecode::nvalues(poster.home(), poster.integers(variables), Gecode::IRT_EQ, poster.integer(count[0]));
}

/// Gecode counts bins from 0, so an empty one is put first.
void post(Poster& poster, const BinPacking& packing) {
  Integer total = 0;
  for (const Integer& size : packing.sizes) total += size;
  poster.keep_values(packing.bins, {1, std::ssize(packing.loads)});
  poster.keep_values(packing.loads, {0, total});
  const bool is_heavy = std::ranges::any_of(packing.loads, [&](Var x) { return poster.max(x) > kGreatestPackedLoad; });
  if (is_heavy || packing.bins.empty()) return decompose(packing, poster);
  Vars bins = packing.bins;
  Vars loads{poster.new_variable({0, 0})};
  loads.insert(loads.end(), packing.loads.begin(), packing.loads.end());
  poster.unshare({&bins, &loads});
  Gecode::binpacking(poster.home(), poster.integers(loads), poster.integers(bins), to_int_args(packing.sizes));
}

}  // namespace trompo
