#include <algorithm>

#include "native/algorithms/cardinality_flow.hpp"
#include "native/engines/gecode/post/domain_propagator.hpp"
#include "native/engines/gecode/post/post.hpp"
#include "native/engines/gecode/poster.hpp"

namespace trompo {
namespace {

/// Gecode's bounds propagator keeps arrays over the whole span of the values.
constexpr std::int64_t kWidestBoundsSpan = 100'000;

/// Global cardinality: each count lies between its certain and its possible occurrences, and decides them at either
/// end. With `matches`, it is also domain consistent on the variables for the bounds of the counts; Gecode 6.2's
/// propagator of that strength loses solutions.
class CardinalityPropagator final : public DomainPropagator<CardinalityPropagator> {
 public:
  /// `views` are the counts, in the order of the ascending `values`, and then the variables.
  CardinalityPropagator(Gecode::Space& home, const Gecode::IntVarArgs& views, std::span<const int> values, bool matches)
      : DomainPropagator(home, {home, views}),
        matches_(matches),
        values_(copy_into(home, values)),
        taken_(copy_into<int>(home, std::vector<int>(values.size()))),
        choices_(copy_into<int>(home, std::vector<int>(views.size() - values.size(), CardinalityFlow::kNone))) {}
  CardinalityPropagator(Gecode::Space& home, CardinalityPropagator& original)
      : DomainPropagator(home, original),
        matches_(original.matches_),
        values_(copy_into<int>(home, original.values_)),
        taken_(copy_into<int>(home, original.taken_)),
        choices_(copy_into<int>(home, original.choices_)) {}

  Gecode::PropCost cost(const Gecode::Space& /*home*/, const Gecode::ModEventDelta& /*events*/) const override {
    return Gecode::PropCost::quadratic(matches_ ? Gecode::PropCost::HI : Gecode::PropCost::LO, x.size());
  }

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta& /*events*/) override {
    thread_local CardinalityFlow flow;
    drop_fixed_variables();
    flow.reset(value_count());
    for (int i = value_count(); i < x.size(); ++i) {
      flow.add_variable();
      for (Gecode::Int::ViewRanges<Gecode::Int::IntView> range(x[i]); range(); ++range) {
        const int first = position_of(range.min());
        for (int k = first; k <= first + range.max() - range.min(); ++k) flow.allow(k);
      }
    }
    for (int k = 0; k < value_count(); ++k) {
      GECODE_ME_CHECK(x[k].gq(home, taken_[k]));
      GECODE_ME_CHECK(x[k].lq(home, taken_[k] + flow.candidates(k)));
      flow.limit(k, x[k].min() - taken_[k], x[k].max() - taken_[k]);
    }
    if (choices_.empty()) return home.ES_SUBSUMED(*this);
    if (!matches_) return settle_tight_values(home, flow);
    if (!flow.solve(choices_)) return Gecode::ES_FAILED;
    for (const auto& [variable, k] : flow.unsupported())
      GECODE_ME_CHECK(x[value_count() + variable].nq(home, values_[k]));
    return Gecode::ES_NOFIX;
  }

 private:
  int value_count() const { return static_cast<int>(values_.size()); }
  int position_of(int value) const {
    return static_cast<int>(std::ranges::lower_bound(values_, value) - values_.begin());
  }

  Gecode::ExecStatus settle_tight_values(Gecode::Space& home, const CardinalityFlow& flow) {
    for (int k = 0; k < value_count(); ++k) {
      const bool is_full = x[k].max() == taken_[k];
      if (!is_full && x[k].min() < taken_[k] + flow.candidates(k)) continue;
      for (const int variable : flow.takers(k)) {
        Gecode::Int::IntView taker = x[value_count() + variable];
        GECODE_ME_CHECK(is_full ? taker.nq(home, values_[k]) : taker.eq(home, values_[k]));
      }
    }
    return Gecode::ES_NOFIX;
  }

  void drop_fixed_variables() {
    for (int i = x.size() - 1; i >= value_count(); --i) {
      if (!x[i].assigned()) continue;
      ++taken_[position_of(x[i].val())];
      x.move_lst(i);
      choices_[i - value_count()] = choices_.back();
      choices_ = choices_.first(choices_.size() - 1);
    }
  }

  bool matches_;
  std::span<int> values_;
  /// For each value, the dropped variables that took it.
  std::span<int> taken_;
  /// The last solution found for the open variables, which the next propagation repairs.
  std::span<int> choices_;
};

void post_counting(Poster& poster, const Cardinality& cardinality, bool matches) {
  std::vector<std::pair<int, Var>> entries;
  for (const Var count : cardinality.counts) entries.emplace_back(cardinality.values[entries.size()].to_int(), count);
  std::ranges::sort(entries);
  std::vector<int> values;
  Gecode::IntVarArgs views;
  for (const auto& [value, count] : entries) {
    values.push_back(value);
    views << poster.integer(count);
  }
  const Gecode::IntVarArgs variables = poster.integers(cardinality.variables);
  if (!poster.home().failed())
    new (poster.home()) CardinalityPropagator(poster.home(), views + variables, values, matches);
}

}  // namespace

void post(Poster& poster, const Cardinality& cardinality) {
  const Domain values = Domain::of_values(cardinality.values);
  const std::int64_t size = std::ssize(cardinality.variables);
  poster.keep_values(cardinality.variables, values);
  poster.keep_values(cardinality.counts, {0, size});
  Linear total{{}, Relation::kEqual, size, std::nullopt};
  for (const Var count : cardinality.counts) total.terms.push_back({1, count});
  poster.add(std::move(total));
  if (size == 0 || poster.home().failed()) return;

  const Consistency level = cardinality.consistency;
  const bool on_bounds = level == Consistency::kBounds && values.max() - values.min() <= kWidestBoundsSpan;
  post_counting(poster, cardinality, level != Consistency::kValue && !on_bounds);
  if (!on_bounds) return;
  Vars variables = cardinality.variables;
  Vars counts = cardinality.counts;
  poster.unshare({&variables, &counts});
  Gecode::count(poster.home(), poster.integers(variables), poster.integers(counts), to_int_args(cardinality.values),
                Gecode::IPL_BND);
}

}  // namespace trompo
