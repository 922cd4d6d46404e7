#include "glue/description_reader.hpp"

#include <algorithm>
#include <string>

namespace trompo {
namespace {

template <class Kind>
functor_t functor_for() {
  return functor(Kind::kName.data(), std::tuple_size_v<decltype(Kind::fields(std::declval<Kind&>()))>);
}

std::string_view atom_text(term_t term) {
  char* text = nullptr;
  return PL_get_atom_chars(term, &text) != 0 ? text : "";
}

}  // namespace

template <class Field>
void DescriptionReader::read(term_t term, Field& field) {
  if constexpr (std::is_same_v<Field, Var>) {
    field = posting_.variable(term);
  } else if constexpr (std::is_same_v<Field, Integer>) {
    field = read_integer(term);
  } else if constexpr (std::is_same_v<Field, Domain>) {
    field = read_domain(term);
  } else if constexpr (std::is_same_v<Field, SharedMatrix>) {
    field = read_matrix(term);
  } else if constexpr (std::is_enum_v<Field>) {
    const auto names = names_of(field);
    const auto name = std::find(names.begin(), names.end(), atom_text(term));
    if (name == names.end()) throw_domain_error("constraint_option", term);
    field = static_cast<Field>(name - names.begin());
  } else if constexpr (requires { Field::kName; }) {
    static const functor_t expected = functor_for<Field>();
    if (functor_of(term) != expected) throw_type_error(Field::kName.data(), term);
    std::size_t place = 0;
    std::apply([&](auto&... member) { (read(argument(++place, term), member), ...); }, Field::fields(field));
  } else if constexpr (requires { field.has_value(); }) {
    if (atom_text(term) != "none") read(term, field.emplace());
  } else {
    for_each_item(term, [&](term_t item) { read(item, field.emplace_back()); });
  }
}

SharedMatrix DescriptionReader::read_matrix(term_t term) {
  constexpr std::size_t kRemembered = 8;
  for (const auto& [known, matrix] : matrices_) {
    if (PL_same_compound(known, term) != 0) return matrix;
  }
  auto matrix = std::make_shared<Matrix>();
  read(term, *matrix);
  if (matrices_.size() == kRemembered) matrices_.erase(matrices_.begin());
  matrices_.emplace_back(term, matrix);
  return matrix;
}

template <class Kind>
void DescriptionReader::install_as(DescriptionReader& reader, term_t term) {
  Kind description{};
  reader.read(term, description);
  reader.posting_.installer().add(std::move(description));
}

bool DescriptionReader::install(term_t term) {
  using Readers = std::unordered_map<functor_t, void (*)(DescriptionReader&, term_t)>;
  static const Readers readers = []<class... Kind>(const std::variant<Kind...>* /*tag*/) {
    return Readers{{functor_for<Kind>(), &install_as<Kind>}...};
  }(static_cast<const AnyConstraint*>(nullptr));
  const auto found = readers.find(functor_of(term));
  if (found != readers.end()) found->second(*this, term);
  return found != readers.end();
}

}  // namespace trompo
