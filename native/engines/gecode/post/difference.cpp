#include <algorithm>

#include "native/engines/gecode/post/domain_propagator.hpp"
#include "native/engines/gecode/post/post.hpp"
#include "native/engines/gecode/poster.hpp"

namespace trompo {
namespace {

using Interval = Gecode::Iter::Ranges::Array::Range;

/// `x[0] - x[1]` lies in one of some intervals. Domain consistent.
class DifferencePropagator final : public DomainPropagator<DifferencePropagator> {
 public:
  DifferencePropagator(Gecode::Space& home, const Gecode::IntVarArgs& views, std::span<const Interval> gaps)
      : DomainPropagator(home, {home, views}), gaps_(copy_into(home, gaps)) {}
  DifferencePropagator(Gecode::Space& home, DifferencePropagator& original)
      : DomainPropagator(home, original), gaps_(copy_into<Interval>(home, original.gaps_)) {}

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta& /*events*/) override {
    GECODE_ME_CHECK(keep_reachable(home, x[0], x[1], true));
    GECODE_ME_CHECK(keep_reachable(home, x[1], x[0], false));
    const bool always_holds = std::ranges::any_of(gaps_, [&](const Interval& gap) {
      return gap.min <= x[0].min() - x[1].max() && x[0].max() - x[1].min() <= gap.max;
    });
    return always_holds || x[0].assigned() || x[1].assigned() ? home.ES_SUBSUMED(*this) : Gecode::ES_FIX;
  }

 private:
  /// Keeps the values of `target` that are a value of `source` plus, or minus, a gap.
  Gecode::ModEvent keep_reachable(Gecode::Space& home, Gecode::Int::IntView target, Gecode::Int::IntView source,
                                  bool plus) const {
    thread_local std::vector<Interval> reached;
    reached.clear();
    for (const Interval& gap : gaps_) {
      for (Gecode::Int::ViewRanges<Gecode::Int::IntView> from(source); from(); ++from) {
        reached.push_back({from.min() + (plus ? gap.min : -gap.max), from.max() + (plus ? gap.max : -gap.min)});
      }
    }
    std::ranges::sort(reached, {}, &Interval::min);
    int last = 0;
    for (const Interval& next : reached) {
      if (next.min > reached[last].max + 1) {
        reached[++last] = next;
      } else {
        reached[last].max = std::max(reached[last].max, next.max);
      }
    }
    Gecode::Iter::Ranges::Array ranges(reached.data(), last + 1);
    return target.inter_r(home, ranges, false);
  }

  std::span<Interval> gaps_;
};

}  // namespace

void post(Poster& poster, const Difference& difference) {
  const auto& [left, right, values] = difference;
  const Domain possible =
      left == right ? Domain(0, 0) : Domain(poster.min(left) - poster.max(right), poster.max(left) - poster.min(right));
  const Domain allowed = possible.intersection(values);
  if (allowed.empty()) return poster.home().fail();
  const Domain forbidden = possible.without(values);
  if (forbidden.empty()) return;
  if (forbidden.is_fixed()) return poster.add(Linear{{{1, left}, {-1, right}}, Relation::kNotEqual, forbidden.min()});

  std::vector<Interval> gaps;
  for (const Range& range : allowed.ranges()) gaps.push_back({range.min.to_int(), range.max.to_int()});
  const Gecode::IntVarArgs views = poster.integers({left, right});
  new (poster.home()) DifferencePropagator(poster.home(), views, gaps);
}

}  // namespace trompo
