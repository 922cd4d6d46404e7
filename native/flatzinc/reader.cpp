#include "native/flatzinc/reader.hpp"

#include <algorithm>
#include <cstdlib>
#include <unordered_map>

#include "native/flatzinc/constraints.hpp"
#include "native/flatzinc/input_error.hpp"
#include "native/flatzinc/lexer.hpp"
#include "native/flatzinc/search_annotations.hpp"

namespace trompo::flatzinc {
namespace {

constexpr int kDeepestNesting = 200;
constexpr std::size_t kItemsPerPoll = 4096;

struct Type {
  enum class Base : std::uint8_t { kBool, kInt, kFloat, kSet };

  /// Of an array.
  std::optional<Integer> length;
  bool is_variable = false;
  Base base = Base::kInt;
  Domain values = Domain::all();
};

class Reader {
 public:
  explicit Reader(std::string_view source) : lexer_(source) {}

  Problem read(const Poll& poll) {
    for (std::size_t items = 1; !has_solve_item_; ++items) {
      if (items % kItemsPerPoll == 0 && poll && poll()) throw Interrupted();
      const Token first = lexer_.peek();
      try {
        read_item();
      } catch (const ItemError& error) {
        lexer_.refuse(first, error.what());
      }
      lexer_.expect(";");
    }
    if (lexer_.peek().kind != Token::Kind::kEnd) lexer_.refuse_next("nothing after the solve item");
    return builder_.finish();
  }

 private:
  void read_item() {
    if (lexer_.peek().kind == Token::Kind::kEnd) lexer_.refuse_next("a solve item");
    if (lexer_.accept("constraint")) return read_constraint();
    if (lexer_.accept("solve")) return read_solve();
    if (!lexer_.accept("predicate")) return read_declaration();
    while (!lexer_.peek().is(";") && lexer_.peek().kind != Token::Kind::kEnd) lexer_.take();
  }

  void read_constraint() {
    Call call{lexer_.expect_name(), {}};
    lexer_.expect("(");
    call.arguments = read_list(")", 1, /*in_annotation=*/false);
    const Values annotations = read_annotations();
    try {
      if (add_builtin(call, builder_) || add_description(call, annotations, builder_)) return;
    } catch (const ItemError& error) {
      throw ItemError("in " + quoted(call.name) + ": " + error.what());
    }
    throw ItemError("there is no constraint " + quoted(call.name) + " with " + std::to_string(call.arguments.size()) +
                    " arguments; was the model flattened with `--solver trompo`?");
  }

  void read_solve() {
    for (const Value& annotation : read_annotations()) read_search_annotation(annotation, builder_);
    has_solve_item_ = true;
    if (lexer_.accept("satisfy")) return;
    const bool minimizes = lexer_.accept("minimize");
    if (!minimizes && !lexer_.accept("maximize")) lexer_.refuse_next("`satisfy`, `minimize` or `maximize`");
    builder_.problem().objective = Objective{builder_.variable(read_value(0, /*in_annotation=*/false)), minimizes};
  }

  Type read_type() {
    Type type;
    if (lexer_.accept("array")) {
      lexer_.expect("[");
      const Integer first = lexer_.expect_integer();
      lexer_.expect("..");
      type.length = std::max<Integer>(lexer_.expect_integer(), 0);
      if (first != 1) throw ItemError("the indexes of an array must start at 1");
      lexer_.expect("]");
      lexer_.expect("of");
    }
    type.is_variable = lexer_.accept("var");
    const bool is_set = lexer_.accept("set");
    if (is_set) lexer_.expect("of");
    read_base(type);
    if (is_set) type.base = Type::Base::kSet;
    return type;
  }

  void read_base(Type& type) {
    if (lexer_.accept("int")) return;
    if (lexer_.accept("bool")) {
      type.base = Type::Base::kBool;
      type.values = {0, 1};
      return;
    }
    const Token next = lexer_.peek();
    if (!next.is("float") && !next.is("{") && next.kind != Token::Kind::kInteger && next.kind != Token::Kind::kFloat) {
      lexer_.refuse_next("a type, `constraint` or `solve`");
    }
    const Value values = lexer_.accept("float") ? Value(0.0) : read_value(0, /*in_annotation=*/false);
    if (std::holds_alternative<double>(values)) {
      type.base = Type::Base::kFloat;
    } else {
      type.values = values.set();
    }
  }

  void read_declaration() {
    const Type type = read_type();
    lexer_.expect(":");
    const std::string_view name = lexer_.expect_name();
    if (type.is_variable) check_supported(type, name);
    const Values annotations = read_annotations();
    if (!type.is_variable && !lexer_.peek().is("=")) lexer_.refuse_next("`=`");
    const bool is_defined = lexer_.accept("=");
    Value value = is_defined ? read_value(0, /*in_annotation=*/false) : new_variables(type);
    if (type.length && *type.length != std::ssize(value.items())) {
      throw ItemError("the array " + quoted(name) + " does not have the declared length");
    }
    if (!type.is_variable) check_fixed(type, value);
    if (type.is_variable) note_variables(type, name, value, annotations, is_defined);
    if (!names_.emplace(name, std::move(value)).second) throw ItemError(quoted(name) + " is declared twice");
  }

  static void check_supported(const Type& type, std::string_view name) {
    if (type.base == Type::Base::kFloat) {
      throw ItemError(quoted(name) +
                      " is a float variable, and Trompo solves over integers only; scale it to an integer");
    }
    if (type.base == Type::Base::kSet) {
      throw ItemError(quoted(name) +
                      " is a set variable; flatten the model with `--solver trompo`, which replaces them");
    }
  }

  /// So that arrays cannot nest through names.
  void check_fixed(const Type& type, const Value& value) {
    const auto check = [&](const Value& item) {
      if (type.base == Type::Base::kSet && !std::holds_alternative<double>(item)) {
        item.set();
      } else if (type.base == Type::Base::kBool || type.base == Type::Base::kInt) {
        item.integer();
      } else {
        item.real();
      }
    };
    if (!type.length) return check(value);
    builder_.count_items(*type.length);
    std::ranges::for_each(value.items(), check);
  }

  Value new_variables(const Type& type) {
    if (!type.length) return builder_.new_variable(type.values);
    // Refused at once, and not after the memory is gone.
    builder_.count_items(*type.length * (kItemsInDeclaredVariable + std::ssize(type.values.ranges())));
    Values all;
    while (std::ssize(all) < *type.length) all.emplace_back(builder_.new_variable(type.values));
    return std::make_shared<const Values>(std::move(all));
  }

  void note_variables(const Type& type, std::string_view name, const Value& value, const Values& annotations,
                      bool is_defined) {
    Vars variables = type.length ? builder_.variables(value) : Vars{builder_.variable(value)};
    const auto has = [&](std::string_view annotation) { return find_annotation(annotations, annotation) != nullptr; };
    Problem& problem = builder_.problem();
    if (is_defined) {
      for (const Var x : variables) builder_.restrict(x, type.values);
    } else if (!has("is_defined_var") && !has("var_is_introduced")) {
      problem.decisions.insert(problem.decisions.end(), variables.begin(), variables.end());
    }
    const Call* shape = find_annotation(annotations, "output_array");
    if (type.length ? shape == nullptr : !has("output_var")) return;
    std::vector<Range> dimensions = type.length ? read_dimensions(*shape, *type.length) : std::vector<Range>();
    problem.outputs.push_back(
        {std::string(name), std::move(dimensions), std::move(variables), type.base == Type::Base::kBool});
  }

  static std::vector<Range> read_dimensions(const Call& shape, const Integer& length) {
    constexpr std::size_t kMostDimensions = 100;
    std::vector<Range> dimensions;
    Integer cells = 1;
    if (shape.arguments.size() == 1 && shape.arguments[0].items().size() <= kMostDimensions) {
      for (const Value& indexes : shape.arguments[0].items()) {
        const Domain& set = indexes.set();
        dimensions.push_back(set.empty() ? Range{1, 0} : Range{set.min(), set.max()});
        cells *= dimensions.back().max - dimensions.back().min + 1;
      }
    }
    if (dimensions.empty() || cells != length) throw ItemError("`output_array` does not give the shape of the array");
    return dimensions;
  }

  Values read_annotations() {
    Values annotations;
    while (lexer_.accept("::")) annotations.push_back(read_value(0, /*in_annotation=*/true));
    return annotations;
  }

  Values read_list(std::string_view closing, int depth, bool in_annotation) {
    if (depth > kDeepestNesting) lexer_.refuse(lexer_.peek(), "brackets are nested deeper than the limit of 200");
    Values items;
    while (!lexer_.accept(closing)) {
      items.push_back(read_value(depth, in_annotation));
      if (!lexer_.accept(",") && !lexer_.peek().is(closing)) lexer_.refuse_next("`,` or " + quoted(closing));
    }
    return items;
  }

  Value read_value(int depth, bool in_annotation) {
    switch (lexer_.peek().kind) {
      case Token::Kind::kName:
        return read_named(depth, in_annotation);
      case Token::Kind::kInteger:
        return read_integers();
      case Token::Kind::kFloat:
        return read_floats();
      case Token::Kind::kString:
        return std::make_shared<const Call>(Call{lexer_.take().text, {}});
      default:
        if (lexer_.accept("[")) return std::make_shared<const Values>(read_list("]", depth + 1, in_annotation));
        if (lexer_.accept("{")) return set_of(read_list("}", depth + 1, /*in_annotation=*/false));
        lexer_.refuse_next("a value");
    }
  }

  Value read_integers() {
    Integer first = lexer_.expect_integer();
    if (!lexer_.accept("..")) return first;
    return std::make_shared<const Domain>(first, lexer_.expect_integer());
  }

  Value read_floats() {
    const double first = std::strtod(std::string(lexer_.take().text).c_str(), nullptr);
    if (lexer_.accept("..")) {
      if (lexer_.peek().kind != Token::Kind::kFloat) lexer_.refuse_next("a float");
      lexer_.take();
    }
    return first;
  }

  static Value set_of(const Values& members) {
    if (!members.empty() && std::holds_alternative<double>(members[0])) return members[0];
    Integers values;
    values.reserve(members.size());
    for (const Value& member : members) values.push_back(member.integer());
    return std::make_shared<const Domain>(Domain::of_values(values));
  }

  Value read_named(int depth, bool in_annotation) {
    const Token name = lexer_.take();
    if (name.is("true") || name.is("false")) return Integer(name.is("true") ? 1 : 0);
    if (in_annotation && lexer_.accept("("))
      return std::make_shared<const Call>(Call{name.text, read_list(")", depth + 1, true)});
    // At the top, a name is that of an annotation, whatever else it may be.
    const auto known = in_annotation && depth == 0 ? names_.end() : names_.find(name.text);
    if (known == names_.end()) {
      if (!in_annotation) lexer_.refuse(name, quoted(name.text) + " is not declared");
      return std::make_shared<const Call>(Call{name.text, {}});
    }
    if (!lexer_.accept("[")) return known->second;
    const Values& items = known->second.items();
    const Integer index = lexer_.expect_integer();
    if (index < 1 || index > std::ssize(items))
      lexer_.refuse(name, "the index is outside the array " + quoted(name.text));
    lexer_.expect("]");
    return items[index.word() - 1];
  }

  static constexpr std::int64_t kItemsInDeclaredVariable = 20;

  Lexer lexer_;
  ProblemBuilder builder_;
  std::unordered_map<std::string_view, Value> names_;
  bool has_solve_item_ = false;
};

}  // namespace

Problem read_problem(std::string_view source, const Poll& poll) { return Reader(source).read(poll); }

}  // namespace trompo::flatzinc
