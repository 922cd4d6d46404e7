// A foreign library for tests/install/test_big_numbers.pl, built as for a Prolog that has no GMP.
#include "glue/big_numbers.hpp"
#include "native/model/integer.hpp"

namespace {

foreign_t native_successor(term_t number, term_t next) {
  mpz_class value;
  return static_cast<foreign_t>(trompo::get_big_number(number, value) &&
                                trompo::unify_big_number(next, (trompo::Integer(value) + 1).to_mpz()));
}

}  // namespace

extern "C" [[gnu::visibility("default")]] install_t install() {
  PL_register_foreign("native_successor", 2, reinterpret_cast<pl_function_t>(native_successor), 0);
}
