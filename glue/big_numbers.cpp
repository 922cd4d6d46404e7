#include "glue/big_numbers.hpp"

#include <string>

namespace trompo {

#ifndef TROMPO_PROLOG_WITHOUT_GMP

bool get_big_number(term_t term, mpz_class& value) { return static_cast<bool>(PL_get_mpz(term, value.get_mpz_t())); }

bool unify_big_number(term_t term, mpz_class value) { return static_cast<bool>(PL_unify_mpz(term, value.get_mpz_t())); }

#else

// Digits suit any Prolog, but it reads them in quadratic time, so they serve only where GMP's numbers cannot.

bool get_big_number(term_t term, mpz_class& value) {
  char* digits = nullptr;
  if (!static_cast<bool>(PL_get_chars(term, &digits, CVT_INTEGER | CVT_EXCEPTION | BUF_DISCARDABLE))) return false;
  value = digits;
  return true;
}

bool unify_big_number(term_t term, mpz_class value) {
  const std::string digits = value.get_str();
  const term_t number = PL_new_term_ref();
  if (number == 0 || !PL_put_term_from_chars(number, CVT_EXCEPTION, digits.size(), digits.c_str())) return false;
  const bool unified = PL_unify(term, number);
  PL_reset_term_refs(number);
  return unified;
}

#endif

}  // namespace trompo
