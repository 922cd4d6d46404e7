#include <algorithm>

#include "native/engines/gecode/limits.hpp"
#include "native/engines/gecode/post/domain_propagator.hpp"
#include "native/engines/gecode/post/post.hpp"
#include "native/engines/gecode/poster.hpp"
#include "native/model/evaluate.hpp"

namespace trompo {
namespace {

/// Up to this many pairs of operands, a division is cheap enough to filter by trying them all.
constexpr std::int64_t kMostEnumeratedDivisions = 256;

/// Domain consistency for any function, by evaluating it on every pair of operands.
class FunctionPropagator final : public DomainPropagator<FunctionPropagator> {
 public:
  /// `views` are the left operand, the right one and the result.
  FunctionPropagator(Gecode::Space& home, const Gecode::IntVarArgs& views, Function function)
      : DomainPropagator(home, {home, views}), function_(function) {}
  FunctionPropagator(Gecode::Space& home, FunctionPropagator& original)
      : DomainPropagator(home, original), function_(original.function_) {}

  Gecode::PropCost cost(const Gecode::Space& /*home*/, const Gecode::ModEventDelta& /*events*/) const override {
    return Gecode::PropCost::quadratic(Gecode::PropCost::HI, x[0].size() + x[1].size());
  }

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta& /*events*/) override {
    thread_local Supports supports;
    for (std::vector<int>& values : supports) values.clear();
    for (Values left(x[0]); left(); ++left) {
      if (x[0] == x[1]) {
        try_operands(left.val(), left.val(), supports);
      } else {
        for (Values right(x[1]); right(); ++right) try_operands(left.val(), right.val(), supports);
      }
    }
    if (supports[0].empty()) return Gecode::ES_FAILED;
    for (int i = 0; i < 3; ++i) {
      std::vector<int>& values = supports[i];
      std::ranges::sort(values);
      const auto end = std::unique(values.begin(), values.end());
      Gecode::Iter::Values::Array kept(values.data(), static_cast<int>(end - values.begin()));
      GECODE_ME_CHECK(x[i].inter_v(home, kept, false));
    }
    return x[0].assigned() && x[1].assigned() ? home.ES_SUBSUMED(*this) : Gecode::ES_FIX;
  }

 private:
  using Values = Gecode::Int::ViewValues<Gecode::Int::IntView>;
  using Supports = std::array<std::vector<int>, 3>;

  void try_operands(int left, int right, Supports& supports) const {
    if (function_ == Function::kPower && std::abs(left) > 1 && right > std::numeric_limits<int>::digits) return;
    const std::optional<Integer> result = evaluate(function_, left, right);
    if (!result || !is_within_gecode_limit(*result)) return;
    const int value = result->to_int();
    if (!x[2].in(value) || (x[2] == x[0] && value != left) || (x[2] == x[1] && value != right)) return;
    supports[0].push_back(left);
    supports[1].push_back(right);
    supports[2].push_back(value);
  }

  Function function_;
};

void post_enumerated(Poster& poster, const Arithmetic& arithmetic) {
  const Gecode::IntVarArgs views = poster.integers({arithmetic.left, arithmetic.right, arithmetic.result});
  if (!poster.home().failed()) new (poster.home()) FunctionPropagator(poster.home(), views, arithmetic.function);
}

void post_product(Poster& poster, Var left, Var right, Var result) {
  Gecode::Space& home = poster.home();
  if (poster.is_fixed(right) || (poster.is_boolean(right) && !poster.is_fixed(left))) std::swap(left, right);
  if (poster.is_fixed(left)) return poster.add(Linear{{{poster.min(left), right}, {-1, result}}, Relation::kEqual, 0});
  if (poster.all_boolean({left, right})) return poster.add(Extremum{Extreme::kMinimum, {left, right}, result});
  if (left == right) {
    const Gecode::IntVarArgs views = poster.integers(poster.unshared({left, result}));
    const bool is_small = views[0].size() <= kMostEnumeratedDivisions && views[1].size() <= kMostMatchingEdges;
    return Gecode::sqr(home, views[0], views[1], is_small ? Gecode::IPL_DOM : Gecode::IPL_BND);
  }
  const Gecode::IntVarArgs views = poster.integers(poster.unshared({left, right, result}));
  Gecode::mult(home, views[0], views[1], views[2]);
}

/// `left = quotient * right + modulus`, where the modulus has the sign of `right` and is smaller.
void post_floored_division(Poster& poster, const Arithmetic& arithmetic) {
  const auto& [function, left, right, result] = arithmetic;
  const std::int64_t dividend = std::max(-poster.min(left), poster.max(left));
  const std::int64_t divisor = std::max(-poster.min(right), poster.max(right));
  const Var quotient = function == Function::kFloorQuotient ? result : poster.new_variable({-dividend, dividend});
  const Var modulus = function == Function::kModulo ? result : poster.new_variable({-divisor, divisor});
  const Var product = poster.new_variable({-dividend - divisor, dividend + divisor});
  const Var positive = poster.new_variable({0, 1});
  poster.add(Arithmetic{Function::kTimes, quotient, right, product});
  poster.add(Linear{{{1, product}, {1, modulus}, {-1, left}}, Relation::kEqual, 0});
  poster.add(Member{right, {1, Integer::sup()}, positive});
  poster.add(Linear{{{1, modulus}, {-1, right}}, Relation::kAtMost, -1, positive});
  poster.add(Linear{{{1, modulus}, {-1, right}}, Relation::kNotEqual, 0});
  const Gecode::BoolVar is_positive = poster.boolean(positive);
  Gecode::rel(poster.home(), poster.integer(modulus), Gecode::IRT_GQ, 0, Gecode::imp(is_positive));
  Gecode::rel(poster.home(), poster.integer(modulus), Gecode::IRT_GR, 0, Gecode::pmi(is_positive));
}

/// Gecode's `div` and `mod` truncate, and give wrong answers if a variable occurs twice.
void post_division(Poster& poster, const Arithmetic& arithmetic) {
  const auto& [function, left, right, result] = arithmetic;
  poster.keep_values(right, Domain(0, 0).complement());
  if (poster.home().failed()) return;
  if (poster.total_size({left}) * poster.total_size({right}) <= kMostEnumeratedDivisions) {
    return post_enumerated(poster, arithmetic);
  }
  const bool floors = function == Function::kFloorQuotient || function == Function::kModulo;
  if (floors && (poster.min(left) < 0 || poster.min(right) < 0)) return post_floored_division(poster, arithmetic);
  const Gecode::IntVarArgs views = poster.integers(poster.unshared({left, right, result}));
  if (function == Function::kQuotient || function == Function::kFloorQuotient) {
    Gecode::div(poster.home(), views[0], views[1], views[2]);
  } else {
    Gecode::mod(poster.home(), views[0], views[1], views[2]);
  }
}

}  // namespace

void post(Poster& poster, const Arithmetic& arithmetic) {
  const auto& [function, left, right, result] = arithmetic;
  switch (function) {
    case Function::kTimes:
      return post_product(poster, left, right, result);
    case Function::kQuotient:
    case Function::kFloorQuotient:
    case Function::kModulo:
    case Function::kRemainder:
      return post_division(poster, arithmetic);
    case Function::kMinimum:
      return poster.add(Extremum{Extreme::kMinimum, {left, right}, result});
    case Function::kMaximum:
      return poster.add(Extremum{Extreme::kMaximum, {left, right}, result});
    case Function::kAbsolute: {
      const Gecode::IntVarArgs views = poster.integers(poster.unshared({left, result}));
      return Gecode::abs(poster.home(), views[0], views[1], Gecode::IPL_DOM);
    }
    default:
      if (function == Function::kPower && poster.min(right) == 2 && poster.max(right) == 2) {
        return post_product(poster, left, left, result);
      }
      return post_enumerated(poster, arithmetic);
  }
}

}  // namespace trompo
