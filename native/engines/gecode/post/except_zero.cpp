#include <algorithm>

#include "native/engines/gecode/post/domain_propagator.hpp"
#include "native/engines/gecode/post/post.hpp"
#include "native/engines/gecode/poster.hpp"

namespace trompo {
namespace {

/// `x[1]` equals `x[0]`, except that it is `spare` where that is 0. Domain consistent.
class ZeroReplacement final : public DomainPropagator<ZeroReplacement> {
 public:
  ZeroReplacement(Gecode::Space& home, const Gecode::IntVarArgs& views, int spare)
      : DomainPropagator(home, {home, views}), spare_(spare) {}
  ZeroReplacement(Gecode::Space& home, ZeroReplacement& original)
      : DomainPropagator(home, original), spare_(original.spare_) {}

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta& /*events*/) override {
    GECODE_ME_CHECK(follow(home, x[0], 0, x[1], spare_));
    GECODE_ME_CHECK(follow(home, x[1], spare_, x[0], 0));
    return x[0].assigned() ? home.ES_SUBSUMED(*this) : Gecode::ES_FIX;
  }

 private:
  using View = Gecode::Int::IntView;

  /// `target` keeps the values of `source`, and `own` if `source` can be `other`.
  static Gecode::ModEvent follow(Gecode::Space& home, View target, int own, View source, int other) {
    Gecode::Int::ViewRanges<View> shared(source);
    if (!source.in(other)) return target.inter_r(home, shared, /*depends=*/false);
    Gecode::Iter::Ranges::Singleton replaced(own, own);
    Gecode::Iter::Ranges::Union<decltype(shared), decltype(replaced)> kept(shared, replaced);
    return target.inter_r(home, kept, /*depends=*/false);
  }

  int spare_;
};

}  // namespace

// Each variable gets a value of its own in place of 0. Gecode 6.2's `distinct` with an exception does the same, but
// leaves the value of a fixed variable in some of those that can be 0.
void post(Poster& poster, const AllDifferentExceptZero& different) {
  int spare = 0;
  for (const Var x : different.variables) spare = std::max(spare, poster.max(x));
  AllDifferent replaced{{}, {}, different.consistency};
  for (const Var x : different.variables) {
    const Domain values = poster.domain(x);
    if (!values.contains(0)) {
      replaced.variables.push_back(x);
    } else if (!values.is_fixed()) {
      ++spare;
      replaced.variables.push_back(poster.new_variable(values.without({0, 0}).united({spare, spare})));
      const Gecode::IntVarArgs views = poster.integers({x, replaced.variables.back()});
      if (poster.home().failed()) return;
      new (poster.home()) ZeroReplacement(poster.home(), views, spare);
    }
  }
  poster.add(std::move(replaced));
}

}  // namespace trompo
