#include "native/model/integer.hpp"

#include <atomic>
#include <bit>
#include <numeric>
#include <ostream>

namespace trompo {

struct Integer::Big {
  mpz_class value;
  std::atomic<std::int64_t> owners{1};
};

namespace {

// Addresses are aligned, so dropping two bits loses nothing and keeps any address below 2^62.
constexpr int kAddressShift = 2;

Integer infinity_with_sign(int sign) { return sign > 0 ? Integer::sup() : Integer::inf(); }

}  // namespace

Integer::Integer(const mpz_class& value)
    : word_(value.fits_slong_p() && is_small_word(value.get_si()) ? value.get_si() : box(value)) {}

std::int64_t Integer::box(mpz_class value) {
  const int sign = sgn(value);
  const auto address = reinterpret_cast<std::uintptr_t>(new Big{std::move(value)});
  return sign * (kSmallLimit + static_cast<std::int64_t>(address >> kAddressShift));
}

Integer::Big* Integer::big() const {
  return reinterpret_cast<Big*>(static_cast<std::uintptr_t>(std::abs(word_) - kSmallLimit) << kAddressShift);
}

void Integer::retain() const { big()->owners.fetch_add(1, std::memory_order_relaxed); }

void Integer::release() const {
  if (big()->owners.fetch_sub(1, std::memory_order_acq_rel) == 1) delete big();
}

mpz_class Integer::to_mpz() const { return is_small() ? widened(word_) : big()->value; }

std::int64_t Integer::bit_length() const {
  if (is_small()) return static_cast<std::int64_t>(std::bit_width(static_cast<std::uint64_t>(std::abs(word_))));
  return static_cast<std::int64_t>(mpz_sizeinbase(big()->value.get_mpz_t(), 2));
}

int Integer::compare_big(const Integer& a, const Integer& b) { return cmp(a.big()->value, b.big()->value); }

Integer Integer::add_wide(const Integer& a, const Integer& b) {
  if (!a.is_finite() || b.word_ == 0) return a;
  if (!b.is_finite() || a.word_ == 0) return b;
  return Integer(mpz_class(a.to_mpz() + b.to_mpz()));
}

Integer Integer::multiply_wide(const Integer& a, const Integer& b) {
  if (a.word_ == 0 || b.word_ == 0) return 0;
  if (a.word_ == 1) return b;
  if (b.word_ == 1) return a;
  if (!a.is_finite() || !b.is_finite()) return infinity_with_sign(a.sign() * b.sign());
  if (a.bit_length() + b.bit_length() > kMaxBits) throw IntegerTooLarge();
  return Integer(mpz_class(a.to_mpz() * b.to_mpz()));
}

Integer floor_divide(const Integer& a, const Integer& b) {
  if (a.is_small() && b.is_small()) return floor_divide(a.word(), b.word());
  if (!a.is_finite()) return infinity_with_sign(a.sign() * b.sign());
  if (!b.is_finite()) return a.sign() * b.sign() < 0 ? -1 : 0;
  mpz_class quotient;
  mpz_fdiv_q(quotient.get_mpz_t(), a.to_mpz().get_mpz_t(), b.to_mpz().get_mpz_t());
  return Integer(quotient);
}

Integer ceiling_divide(const Integer& a, const Integer& b) { return -floor_divide(-a, b); }

Integer truncating_divide(const Integer& a, const Integer& b) {
  return a.sign() * b.sign() < 0 ? ceiling_divide(a, b) : floor_divide(a, b);
}

Integer gcd(const Integer& a, const Integer& b) {
  if (a.is_small() && b.is_small()) return std::gcd(a.word(), b.word());
  return Integer(mpz_class(::gcd(a.to_mpz(), b.to_mpz())));
}

std::ostream& operator<<(std::ostream& out, const Integer& number) {
  if (!number.is_finite()) return out << (number.sign() > 0 ? "sup" : "inf");
  return out << number.to_mpz();
}

}  // namespace trompo
