#include <algorithm>

#include "native/engines/kernel/propagators/install.hpp"

namespace trompo {
namespace {

/// Unit propagation. False literals move behind the others, so a long clause is not read again and again.
class Disjunction final : public Propagator {
 public:
  struct Literal {
    Var variable;
    int wanted;
    friend bool operator==(const Literal&, const Literal&) = default;
  };

  Disjunction(Kernel& kernel, std::vector<Literal> literals)
      : Propagator(Cost::kConstant), literals_(std::move(literals)), open_(std::ssize(literals_)) {
    for (const Literal& literal : literals_) kernel.react_when_fixed(literal.variable, this, tag_of(literal));
  }

  Status propagate(Kernel& kernel) override {
    std::int64_t open = open_;
    for (std::int64_t i = 0; i < std::min<std::int64_t>(2, open);) {
      if (!kernel.is_fixed(literals_[i].variable)) {
        ++i;
      } else if (kernel.low(literals_[i].variable) == literals_[i].wanted) {
        return Status::kEntailed;
      } else {
        std::swap(literals_[i], literals_[--open]);
      }
    }
    if (open < 2) {
      return unless_failed(open == 1 && kernel.assign(literals_[0].variable, literals_[0].wanted), Status::kEntailed);
    }
    if (open != open_) kernel.set(open_, open);
    return Status::kStable;
  }

  bool react(Kernel& kernel, std::uint32_t tag) override {
    const Status status = kernel.low(var_at(tag / 2)) == tag % 2 ? Status::kEntailed : propagate(kernel);
    if (status == Status::kEntailed) kernel.retire(*this);
    return status != Status::kFailed;
  }

  Constraint description() const override {
    Clause clause;
    for (const auto& [x, wanted] : std::span(literals_).first(open_)) {
      (wanted == 1 ? clause.positive : clause.negative).push_back(x);
    }
    return clause;
  }

  static std::uint32_t tag_of(const Literal& literal) { return 2 * index_of(literal.variable) + literal.wanted; }

 private:
  std::vector<Literal> literals_;
  std::int64_t open_;
};

}  // namespace

bool install(Installer& installer, Clause& clause) {
  Kernel& kernel = installer.kernel();
  std::vector<Disjunction::Literal> literals;
  for (const Var x : clause.positive) literals.push_back({x, 1});
  for (const Var x : clause.negative) literals.push_back({x, 0});
  std::ranges::sort(literals, {}, Disjunction::tag_of);
  literals.erase(std::unique(literals.begin(), literals.end()), literals.end());
  bool holds = false;
  for (std::size_t i = 0; i < literals.size(); ++i) {
    const auto [x, wanted] = literals[i];
    if (!kernel.keep_window(x, 0, 0b11)) return false;
    holds = holds || !kernel.contains(x, 1 - wanted) || (i > 0 && literals[i - 1].variable == x);
  }
  if (!holds) kernel.emplace<Disjunction>(std::move(literals));
  return true;
}

}  // namespace trompo
