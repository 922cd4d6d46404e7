#include "native/flatzinc/value.hpp"

#include <array>
#include <string>

#include "native/flatzinc/input_error.hpp"
#include "native/flatzinc/lexer.hpp"

namespace trompo::flatzinc {

const Integer& Value::integer() const {
  if (const auto* number = std::get_if<Integer>(this)) return *number;
  refuse("a fixed integer");
}

const Values& Value::items() const {
  if (const auto* array = std::get_if<Array>(this)) return **array;
  refuse("an array");
}

const Domain& Value::set() const {
  if (const auto* values = std::get_if<Set>(this)) return **values;
  refuse("a fixed set of integers");
}

double Value::real() const {
  if (const auto* number = std::get_if<double>(this)) return *number;
  return integer().to_mpz().get_d();
}

const Call* Value::call() const {
  const auto* found = std::get_if<std::shared_ptr<const Call>>(this);
  return found != nullptr ? found->get() : nullptr;
}

void Value::refuse(std::string_view expected) const {
  constexpr std::array<std::string_view, 5> kTypes{"an integer", "a variable", "an array", "a set", "a float"};
  const std::string found = call() != nullptr ? quoted(call()->name) : std::string(kTypes.at(index()));
  throw ItemError("expected " + std::string(expected) + ", found " + found);
}

const Call* find_annotation(const Values& annotations, std::string_view name) {
  for (const Value& annotation : annotations) {
    if (annotation.call() != nullptr && annotation.call()->name == name) return annotation.call();
  }
  return nullptr;
}

}  // namespace trompo::flatzinc
