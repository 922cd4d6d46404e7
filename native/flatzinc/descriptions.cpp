#include <string>
#include <unordered_map>

#include "native/flatzinc/constraints.hpp"
#include "native/flatzinc/input_error.hpp"

namespace trompo::flatzinc {
namespace {

class FieldReader {
 public:
  FieldReader(const Call& call, const Values& annotations, ProblemBuilder& builder)
      : arguments_(call.arguments), annotations_(annotations), builder_(builder) {}

  template <class Kind>
  void add() {
    Kind description{};
    std::apply([&](auto&... field) { (read(field), ...); }, Kind::fields(description));
    if (next_ != arguments_.size()) throw ItemError("it has too many arguments");
    builder_.add(std::move(description));
  }

 private:
  const Value& take() {
    if (next_ == arguments_.size()) throw ItemError("it has too few arguments");
    return arguments_[next_++];
  }

  void read(Var& field) { field = builder_.variable(take()); }
  void read(Vars& field) { field = builder_.variables(take()); }
  void read(Integer& field) { field = take().integer(); }
  void read(Integers& field) { field = builder_.integers(take()); }
  void read(Domain& field) {
    field = take().set();
    builder_.count_items(2 * std::ssize(field.ranges()));
  }
  void read(SharedMatrix& field) {
    const Value& cells = take();
    field = builder_.matrix(cells, take());
  }

  void read(Consistency& field) {
    const auto has = [&](std::string_view name) { return find_annotation(annotations_, name) != nullptr; };
    if (has("domain") || has("domain_propagation")) field = Consistency::kDomain;
    if (has("bounds") || has("bounds_propagation")) field = Consistency::kBounds;
    if (has("value_propagation")) field = Consistency::kValue;
  }

  template <class Enumeration>
  void read(Enumeration& field) {
    const Integer& number = take().integer();
    if (number < 0 || number >= std::ssize(names_of(field))) throw ItemError("an option is out of range");
    field = static_cast<Enumeration>(number.word());
  }

  const Values& arguments_;
  const Values& annotations_;
  ProblemBuilder& builder_;
  std::size_t next_ = 0;
};

/// The built-ins state these, and keep their variables Boolean where they must be.
template <class Kind>
constexpr bool kIsBuiltin = std::is_same_v<Kind, Linear> || std::is_same_v<Kind, Arithmetic> ||
                            std::is_same_v<Kind, Member> || std::is_same_v<Kind, Clause>;

using Readers = std::unordered_map<std::string_view, void (FieldReader::*)()>;

template <class... Kind>
Readers readers_of(const std::variant<Kind...>* /*tag*/) {
  Readers readers;
  const auto enter = [&]<class One>(const One* /*tag*/) {
    if constexpr (!kIsBuiltin<One>) readers.emplace(One::kName, &FieldReader::add<One>);
  };
  (enter(static_cast<const Kind*>(nullptr)), ...);
  return readers;
}

}  // namespace

bool add_description(const Call& call, const Values& annotations, ProblemBuilder& builder) {
  constexpr std::string_view kPrefix = "trompo_";
  static const Readers readers = readers_of(static_cast<const AnyConstraint*>(nullptr));
  const auto found = call.name.starts_with(kPrefix) ? readers.find(call.name.substr(kPrefix.size())) : readers.end();
  if (found == readers.end()) return false;
  FieldReader reader(call, annotations, builder);
  (reader.*found->second)();
  return true;
}

}  // namespace trompo::flatzinc
