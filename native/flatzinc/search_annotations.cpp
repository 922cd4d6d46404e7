#include "native/flatzinc/search_annotations.hpp"

#include <algorithm>
#include <map>

#include "native/flatzinc/input_error.hpp"
#include "native/flatzinc/lexer.hpp"

namespace trompo::flatzinc {
namespace {

struct ValueChoice {
  ValueOrder order;
  Branching branching = Branching::kStep;
};

const std::map<std::string_view, VariableOrder>& variable_choices() {
  static const std::map<std::string_view, VariableOrder> choices{
      {"input_order", VariableOrder::kLeftmost},
      {"first_fail", VariableOrder::kSmallestDomain},
      {"anti_first_fail", VariableOrder::kLargestDomain},
      {"smallest", VariableOrder::kSmallestMin},
      {"largest", VariableOrder::kLargestMax},
      {"smallest_largest", VariableOrder::kSmallestMax},
      {"largest_smallest", VariableOrder::kLargestMin},
      {"occurrence", VariableOrder::kLargestDegree},
      {"most_constrained", VariableOrder::kSmallestDomainThenDegree},
      {"max_regret", VariableOrder::kLargestRegret},
      {"dom_w_deg", VariableOrder::kDomainOverWeightedDegree},
      {"impact", VariableOrder::kActivity},
      {"random_order", VariableOrder::kRandom},
  };
  return choices;
}

const std::map<std::string_view, ValueChoice>& value_choices() {
  static const std::map<std::string_view, ValueChoice> choices{
      {"indomain", {ValueOrder::kSmallest, Branching::kEnumerate}},
      {"indomain_min", {ValueOrder::kSmallest}},
      {"indomain_max", {ValueOrder::kLargest}},
      {"indomain_median", {ValueOrder::kMedian}},
      {"indomain_middle", {ValueOrder::kMiddle}},
      {"indomain_random", {ValueOrder::kRandom}},
      {"indomain_split", {ValueOrder::kSmallest, Branching::kBisect}},
      {"indomain_reverse_split", {ValueOrder::kLargest, Branching::kBisect}},
      {"indomain_split_random", {ValueOrder::kRandom, Branching::kBisect}},
      {"indomain_interval", {ValueOrder::kSmallest, Branching::kInterval}},
      {"outdomain_min", {ValueOrder::kSmallest, Branching::kExclude}},
      {"outdomain_max", {ValueOrder::kLargest, Branching::kExclude}},
      {"outdomain_median", {ValueOrder::kMedian, Branching::kExclude}},
      {"outdomain_random", {ValueOrder::kRandom, Branching::kExclude}},
  };
  return choices;
}

class AnnotationReader {
 public:
  explicit AnnotationReader(ProblemBuilder& builder) : builder_(builder), advice_(builder.problem().advice) {}

  void read(const Value& annotation) {
    const Call* call = annotation.call();
    if (call == nullptr) annotation.refuse("an annotation");
    const std::string_view name = call->name;
    const Values& arguments = call->arguments;
    if ((name == "seq_search" || name == "warm_start_array") && arguments.size() == 1) {
      for (const Value& part : arguments[0].items()) read(part);
    } else if ((name == "int_search" || name == "bool_search") && arguments.size() >= 3) {
      read_stage(arguments);
    } else if (name == "warm_start" && arguments.size() == 2) {
      read_warm_start(builder_.variables(arguments[0]), builder_.integers(arguments[1]));
    } else if (name == "relax_and_reconstruct" && arguments.size() >= 2) {
      advice_.relaxation = {builder_.variables(arguments[0]), arguments[1].real() / 100};
      if (arguments.size() > 2) read_warm_start(advice_.relaxation->variables, builder_.integers(arguments[2]));
    } else if (!read_restarts(name, arguments)) {
      ignore(name);
    }
  }

 private:
  void ignore(std::string_view name) {
    constexpr std::size_t kMostWarnings = 20;
    std::string warning = "ignoring the search annotation " + quoted(name);
    std::vector<std::string>& warnings = advice_.warnings;
    if (warnings.size() < kMostWarnings && std::ranges::count(warnings, warning) == 0)
      warnings.push_back(std::move(warning));
  }

  template <class Choice>
  Choice choice_in(const std::map<std::string_view, Choice>& choices, const Value& value, Choice otherwise) {
    if (value.call() == nullptr) value.refuse("the name of a choice");
    const auto found = choices.find(value.call()->name);
    if (found == choices.end()) ignore(value.call()->name);
    return found != choices.end() ? found->second : otherwise;
  }

  void read_stage(const Values& arguments) {
    const VariableOrder order = choice_in(variable_choices(), arguments[1], VariableOrder::kLeftmost);
    const ValueChoice value = choice_in(value_choices(), arguments[2], {ValueOrder::kSmallest});
    advice_.stages.push_back({builder_.variables(arguments[0]), order, value.order, value.branching});
  }

  void read_warm_start(const Vars& variables, const Integers& values) {
    if (variables.size() != values.size()) throw ItemError("the arrays of a warm start differ in length");
    for (std::size_t i = 0; i < variables.size(); ++i) advice_.warm_start.emplace_back(variables[i], values[i]);
  }

  bool read_restarts(std::string_view name, const Values& arguments) {
    if (name == "restart_none") return true;
    Restarts restarts;
    if (name == "restart_geometric" && arguments.size() == 2) {
      restarts.factor = std::max(1.0, arguments[0].real());
    } else if (name == "restart_constant" && arguments.size() == 1) {
      restarts.factor = 1;
    } else if (name == "restart_linear" && arguments.size() == 1) {
      restarts.is_linear = true;
    } else if (name != "restart_luby" || arguments.size() != 1) {
      return false;
    }
    restarts.scale = std::clamp<std::int64_t>(arguments.back().integer().word(), 1, Integer::kSmallLimit);
    advice_.restarts = restarts;
    return true;
  }

  ProblemBuilder& builder_;
  SearchAdvice& advice_;
};

}  // namespace

void read_search_annotation(const Value& annotation, ProblemBuilder& builder) {
  AnnotationReader(builder).read(annotation);
}

}  // namespace trompo::flatzinc
