#pragma once
// Integers beyond a machine word, between Prolog and GMP. Prolog itself may compute with GMP or with LibBF.

// SWI-Prolog declares its big-number functions only after GMP's header.
#include <gmpxx.h>
// clang-format off
#include <SWI-Prolog.h>
// clang-format on

namespace trompo {

/// For a term that is an integer. False leaves an exception pending.
[[nodiscard]] bool get_big_number(term_t term, mpz_class& value);

/// False when they differ, or with an exception pending.
[[nodiscard]] bool unify_big_number(term_t term, mpz_class value);

}  // namespace trompo
