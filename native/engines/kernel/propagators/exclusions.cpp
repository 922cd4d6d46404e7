#include "native/engines/kernel/propagators/exclusions.hpp"

#include <algorithm>

#include "native/model/constraint.hpp"

namespace trompo {
namespace {

class Exclusions final : public Propagator {
 public:
  Exclusions(Kernel& kernel, const std::vector<Exclusion>& exclusions) : Propagator(Cost::kConstant) {
    std::vector<std::tuple<Var, Var, std::int64_t>> arcs;
    arcs.reserve(2 * exclusions.size());
    for (const auto& [left, right, offset] : exclusions) {
      arcs.emplace_back(left, right, -offset);
      arcs.emplace_back(right, left, offset);
    }
    std::sort(arcs.begin(), arcs.end());
    for (const auto& [from, to, offset] : arcs) {
      if (sources_.empty() || sources_.back().variable != from) {
        kernel.react_when_fixed(from, this, sources_.size());
        sources_.push_back({from, {}});
      }
      std::vector<Neighbour>& neighbours = sources_.back().neighbours;
      if (neighbours.empty() || neighbours.back().variable != to || offset - neighbours.back().offset >= 64) {
        neighbours.push_back({to, offset, 0});
      }
      neighbours.back().excluded |= Window{1} << (offset - neighbours.back().offset);
    }
  }

  Status propagate(Kernel& kernel) override {
    for (std::uint32_t tag = 0; tag < sources_.size(); ++tag) {
      if (kernel.is_fixed(sources_[tag].variable) && !react(kernel, tag)) return Status::kFailed;
    }
    return Status::kStable;
  }

  bool react(Kernel& kernel, std::uint32_t tag) override {
    const std::int64_t value = kernel.low(sources_[tag].variable);
    kernel.spend(std::ssize(sources_[tag].neighbours));
    for (const auto& [variable, offset, excluded] : sources_[tag].neighbours) {
      if (!kernel.remove_window(variable, value + offset, excluded)) return false;
    }
    return true;
  }

  Constraint description() const override { throw std::logic_error("exclusions are only for a search"); }

 private:
  /// It loses the values of `excluded`, a window from the source's value plus `offset`.
  struct Neighbour {
    Var variable;
    std::int64_t offset;
    Window excluded;
  };
  struct Source {
    Var variable;
    std::vector<Neighbour> neighbours;
  };

  std::vector<Source> sources_;
};

}  // namespace

std::optional<Exclusion> as_exclusion(const Domains& domains, const Linear& linear) {
  if (linear.relation != Relation::kNotEqual || linear.truth || linear.terms.size() != 2) return std::nullopt;
  const auto& [sign, left] = linear.terms[0];
  const auto& [other_sign, right] = linear.terms[1];
  if (abs(sign) != 1 || other_sign != -sign || left == right) return std::nullopt;
  if (!domains.has_safe_bounds(left) || !domains.has_safe_bounds(right) || !Domains::is_safe(linear.constant.word()))
    return std::nullopt;
  return Exclusion{left, right, sign.word() * linear.constant.word()};
}

void install_exclusions(Kernel& kernel, const std::vector<Exclusion>& exclusions) {
  if (!exclusions.empty()) kernel.emplace<Exclusions>(exclusions);
}

}  // namespace trompo
