#include "glue/formula_reader.hpp"

#include <algorithm>

#include "glue/comparison_reader.hpp"
#include "glue/connectives.hpp"

namespace trompo {
namespace {

constexpr const char* kReifiable = "clpfd_reifiable_expression";

struct FormulaSyntax {
  functor_t negation = functor("#\\", 1);
  functor_t conjunction = functor("#/\\", 2);
  functor_t disjunction = functor("#\\/", 2);
  functor_t implies = functor("#==>", 2);
  functor_t implied = functor("#<==", 2);
  functor_t equivalence = functor("#<==>", 2);
  functor_t exclusive = functor("#\\", 2);
  functor_t in = functor("in", 2);
  functor_t ins = functor("ins", 2);
  functor_t in_set = functor("in_set", 2);
  functor_t tuples_in = functor("tuples_in", 2);
};

const FormulaSyntax& formula_syntax() {
  static const FormulaSyntax syntax;
  return syntax;
}

/// A formula or, if not `holds`, its negation.
struct Signed {
  term_t formula;
  bool holds;

  Signed operator!() const { return {formula, !holds}; }
};

class FormulaReader {
 public:
  FormulaReader(Posting& posting, term_t whole, bool monotonic)
      : posting_(posting), connectives_(posting), whole_(whole), monotonic_(monotonic) {}

  void enforce(term_t formula) {
    for (const Signed denied : disjuncts({formula, false})) enforce_conjunct(!denied);
  }

 private:
  /// The parts of which one must hold. None is a negation or a disjunction in turn.
  std::vector<Signed> disjuncts(Signed whole) {
    std::vector<Signed> parts;
    for (std::vector<Signed> waiting{whole}; !waiting.empty();) {
      const auto [formula, holds] = waiting.back();
      waiting.pop_back();
      posting_.count_node(whole_, kReifiable);
      const functor_t head = functor_of(formula);
      const bool splits = holds ? head == syntax_.disjunction || head == syntax_.implies || head == syntax_.implied
                                : head == syntax_.conjunction;
      if (head == syntax_.negation) {
        waiting.push_back({argument(1, formula), !holds});
      } else if (splits) {
        waiting.push_back({argument(2, formula), holds && head != syntax_.implied});
        waiting.push_back({argument(1, formula), holds && head != syntax_.implies});
      } else {
        parts.push_back({formula, holds});
      }
    }
    return parts;
  }

  std::vector<Test> tests_of(const std::vector<Signed>& parts) {
    std::vector<Test> tests;
    tests.reserve(parts.size());
    for (const Signed part : parts) tests.push_back(test_of(part, std::nullopt));
    return tests;
  }

  void enforce_conjunct(Signed part) {
    const functor_t head = functor_of(part.formula);
    if (const std::optional<Comparison> comparison = comparison_named(head); comparison && part.holds) {
      enforce_comparison(posting_, part.formula, *comparison, monotonic_);
    } else if (head == syntax_.equivalence || head == syntax_.exclusive) {
      enforce_equivalence(argument(1, part.formula),
                          {argument(2, part.formula), part.holds == (head == syntax_.equivalence)});
    } else {
      connectives_.enforce_any(tests_of(disjuncts(part)));
    }
  }

  void enforce_equivalence(term_t left, Signed right) {
    Signed simpler{left, true};
    if (right.holds && unify_if_variables(posting_, left, right.formula, monotonic_)) {
      test_of(simpler, std::nullopt);
      return;
    }
    if (PL_is_compound(right.formula) == 0) std::swap(simpler, right);
    const Literal truth = connectives_.literal_of(test_of(simpler, std::nullopt));
    connectives_.equate(test_of(right, truth), truth);
  }

  /// `preferred` is used if a 0/1 variable is needed for the result.
  Test test_of(Signed part, std::optional<Literal> preferred) {
    if (!part.holds) return !test_of(!part, preferred ? std::optional(!*preferred) : std::nullopt);
    const auto later = [&] {
      const Literal truth{posting_.new_boolean(), true};
      posting_.defer(
          [reader = *this, part, truth]() mutable { reader.connectives_.equate(reader.test_of(part, truth), truth); });
      return Test::of(truth);
    };
    return posting_.nested([&] { return read(part.formula, preferred); }, later);
  }

  Test read(term_t formula, std::optional<Literal> preferred) {
    posting_.count_node(whole_, kReifiable);
    const functor_t head = functor_of(formula);
    if (head == 0 || is_integer_mark(head)) return read_boolean(formula, head != 0);
    if (const std::optional<Comparison> comparison = comparison_named(head)) {
      Vars conditions;
      Linear linear = read_comparison(posting_, formula, *comparison, conditions, monotonic_);
      if (conditions.empty()) return connectives_.test_of(std::move(linear), preferred);
      std::vector<Test> parts{connectives_.test_of(std::move(linear), std::nullopt)};
      for (const Var condition : conditions) parts.push_back(Test::of({condition, true}));
      return connectives_.all_of(std::move(parts), preferred);
    }
    if (head == syntax_.negation) return test_of({argument(1, formula), false}, preferred);
    if (head == syntax_.conjunction) {
      std::vector<Test> parts = tests_of(disjuncts({formula, false}));
      for (Test& denied : parts) denied = !denied;
      return connectives_.all_of(std::move(parts), preferred);
    }
    if (head == syntax_.disjunction || head == syntax_.implies || head == syntax_.implied) {
      return connectives_.any_of(tests_of(disjuncts({formula, true})), preferred);
    }
    if (head == syntax_.equivalence || head == syntax_.exclusive) {
      const Test left = test_of({argument(1, formula), true}, std::nullopt);
      const Test right = test_of({argument(2, formula), head == syntax_.equivalence}, std::nullopt);
      return connectives_.same(left, right, preferred);
    }
    if (head == syntax_.in || head == syntax_.in_set) {
      const Var x = posting_.variable(argument(1, formula));
      return {x, head == syntax_.in ? read_domain(argument(2, formula)) : read_fdset(argument(2, formula))};
    }
    if (head == syntax_.tuples_in) return read_tuples(argument(1, formula), argument(2, formula), preferred);
    throw_domain_error(kReifiable, formula);
  }

  Test read_boolean(term_t formula, bool marked) {
    if (!marked && PL_is_variable(formula) != 0) {
      if (monotonic_ && PL_is_attvar(formula) == 0) check_monotonic(formula);
    } else if (int value = 0; !marked && (PL_is_integer(formula) == 0 || PL_get_integer(formula, &value) == 0 ||
                                          value < 0 || value > 1)) {
      throw_domain_error(kReifiable, formula);
    }
    const Var x = posting_.variable(marked ? argument(1, formula) : formula);
    if (posting_.kernel().keep_window(x, 0, 0b11)) return Test::of({x, true});
    posting_.require(false);
    return Test::of({posting_.constant(0), true});
  }

  Test read_tuples(term_t tuples, term_t rows, std::optional<Literal> preferred) {
    std::vector<Test> found;
    for_each_item(tuples, [&](term_t tuple) {
      Vars variables;
      for_each_item(tuple, [&](term_t item) { variables.push_back(posting_.variable(item)); });
      std::vector<Test> matches;
      for_each_item(rows, [&](term_t row) {
        if (list_length(row) != variables.size()) return;
        std::vector<Test> cells;
        for_each_item(row, [&](term_t cell) {
          cells.push_back({variables[cells.size()], {read_integer(cell), read_integer(cell)}});
        });
        matches.push_back(connectives_.all_of(std::move(cells), std::nullopt));
      });
      found.push_back(connectives_.any_of(matches, std::nullopt));
    });
    return connectives_.all_of(std::move(found), preferred);
  }

  const FormulaSyntax& syntax_ = formula_syntax();
  Posting& posting_;
  Connectives connectives_;
  term_t whole_;
  bool monotonic_;
};

void keep_in(Posting& posting, term_t item, const Domain& values) {
  if (PL_is_variable(item) == 0) return posting.require(values.contains(read_integer(item)));
  const Var x = posting.variable(item);
  posting.require(posting.kernel().keep(x, values));
}

}  // namespace

void enforce_formula(Posting& posting, term_t formula, bool monotonic) {
  const functor_t head = functor_of(formula);
  if (const std::optional<Comparison> comparison = comparison_named(head)) {
    enforce_comparison(posting, formula, *comparison, monotonic);
  } else if (head == formula_syntax().in) {
    const term_t item = argument(1, formula);
    if (PL_is_variable(item) == 0) read_integer(item);
    keep_in(posting, item, read_domain(argument(2, formula)));
  } else if (head == formula_syntax().ins) {
    const term_t items = argument(1, formula);
    if (Session::get_attribute(items, new_term())) throw_type_error("list", items);
    list_length(items);
    const Domain values = read_domain(argument(2, formula));
    for_each_item(items, [&](term_t item) { keep_in(posting, item, values); });
  } else {
    FormulaReader(posting, formula, monotonic).enforce(formula);
  }
  posting.run_deferred();
}

}  // namespace trompo
