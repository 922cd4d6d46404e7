#include "native/search/tree/sketch.hpp"

#include <algorithm>
#include <sstream>

namespace trompo {
namespace {

void write_change(std::ostream& out, Position position, const Domain& domain) {
  out << '[' << position << ",\"";
  const char* separator = "";
  for (const Range& range : domain.ranges()) {
    out << std::exchange(separator, ",") << range.min;
    if (range.min != range.max) out << ".." << range.max;
  }
  out << "\"]";
}

}  // namespace

class Sketch::StageObserver final : public Observer {
 public:
  StageObserver(Sketch& sketch, std::size_t stage, std::optional<NodeId> parent)
      : sketch_(sketch), stage_(stage), parent_(parent) {}

  void decide(const Decision& decision, Motive motive) override {
    if (sketch_.is_full()) return;
    if (decisions_.tellp() > 0) decisions_ << ',';
    decisions_ << '[' << decision.position << ',' << static_cast<int>(motive) << ',' << decision.excluded << ",\""
               << decision.range.min << "\",\"" << decision.range.max << "\"]";
  }

  void visit(std::size_t depth, const SearchPlan& plan, const Node* node) override {
    last_kept_ = !sketch_.is_full();
    if (!last_kept_) {
      ++sketch_.omitted_;
      return;
    }
    for (; path_.size() > depth; path_.pop_back()) {
      for (auto& [position, domain] : path_.back().replaced) domains_[position] = std::move(domain);
    }
    SketchedNode sketched{path_.empty() ? parent_ : path_.back().id, stage_,
                          node != nullptr ? State::kOpen : State::kFailed, decisions_.str()};
    decisions_.str("");
    path_.push_back({sketch_.nodes_.size()});
    if (node != nullptr) sketched.changes = changes_at(plan, *node);
    sketch_.domain_text_ += sketched.changes.size() + sketched.decisions.size();
    sketch_.nodes_.push_back(std::move(sketched));
  }

  void answer(const SearchPlan& /*plan*/, const Node& /*node*/) override {
    sketch_.last_answer_ = last_kept_ ? std::optional(path_.back().id) : std::nullopt;
    if (last_kept_) sketch_.nodes_[path_.back().id].state = State::kAnswer;
  }

 private:
  struct Ancestor {
    NodeId id = 0;
    std::vector<std::pair<Position, Domain>> replaced;
  };

  std::string changes_at(const SearchPlan& plan, const Node& node) {
    domains_.resize(plan.variables.size() + 1);
    std::ostringstream changes;
    const auto compare = [&](Position position) {
      Domain domain = node.domain(plan.variable_at(position));
      if (domain == domains_[position]) return;
      if (changes.tellp() > 0) changes << ',';
      write_change(changes, position, domain);
      path_.back().replaced.emplace_back(position, std::exchange(domains_[position], std::move(domain)));
    };
    for (Position position = 0; position < std::min(plan.variables.size(), kMostVariables); ++position) {
      compare(position);
    }
    if (plan.objective) compare(plan.objective_position());
    return changes.str();
  }

  Sketch& sketch_;
  std::size_t stage_;
  std::optional<NodeId> parent_;
  std::ostringstream decisions_;
  std::vector<Ancestor> path_;
  /// At the last node of `path_`, by position.
  std::vector<Domain> domains_;
  bool last_kept_ = false;
};

std::unique_ptr<Observer> Sketch::observe(std::size_t stage, std::optional<NodeId> parent) {
  return std::make_unique<StageObserver>(*this, stage, parent);
}

std::string Sketch::to_json() const {
  std::ostringstream out;
  out << "{\"omitted\":" << omitted_ << ",\"nodes\":[";
  const char* separator = "";
  for (const SketchedNode& node : nodes_) {
    out << std::exchange(separator, ",") << '[' << (node.parent ? static_cast<std::int64_t>(*node.parent) : -1) << ','
        << node.stage << ',' << static_cast<int>(node.state) << ",[" << node.decisions << "],[" << node.changes << "]]";
  }
  out << "]}";
  return out.str();
}

}  // namespace trompo
