#pragma once
#include <gmpxx.h>

#include <compare>
#include <cstdint>
#include <iosfwd>
#include <limits>
#include <stdexcept>
#include <utility>

namespace trompo {

/// Thrown in place of computing a number with more than `Integer::kMaxBits` bits.
struct IntegerTooLarge : std::runtime_error {
  IntegerTooLarge() : std::runtime_error("integer_size") {}
};

/// An integer of any size, or one of the two infinities, in one machine word.
///
/// A word of magnitude below 2^62 is the number itself. Other words hold an infinity or the address of a shared big
/// number, and have its sign. So comparing any `word()` with a small number gives the right order.
class Integer {
 public:
  static constexpr std::int64_t kSmallLimit = std::int64_t{1} << 62;
  static constexpr std::int64_t kSupWord = std::numeric_limits<std::int64_t>::max();
  static constexpr std::int64_t kMaxBits = std::int64_t{1} << 30;

  Integer() = default;
  // In a large unit the compiler stops inlining these, which costs a propagation up to a fifth.
  [[gnu::always_inline]] Integer(std::int64_t value) : word_(is_small_word(value) ? value : box(widened(value))) {}
  explicit Integer(const mpz_class& value);
  [[gnu::always_inline]] Integer(const Integer& other) : word_(other.word_) {
    if (is_big()) retain();
  }
  Integer(Integer&& other) noexcept : word_(std::exchange(other.word_, 0)) {}
  Integer& operator=(Integer other) noexcept {
    std::swap(word_, other.word_);
    return *this;
  }
  [[gnu::always_inline]] ~Integer() {
    if (is_big()) release();
  }

  static Integer sup() { return from_word(kSupWord); }
  static Integer inf() { return from_word(-kSupWord); }
  /// The number whose `word()` this is. If it is big, it must still be alive.
  [[gnu::always_inline]] static Integer from_word(std::int64_t word) {
    Integer result;
    result.word_ = word;
    if (result.is_big()) result.retain();
    return result;
  }
  static constexpr bool is_small_word(std::int64_t word) { return -kSmallLimit < word && word < kSmallLimit; }

  bool is_small() const { return is_small_word(word_); }
  bool is_finite() const { return word_ != kSupWord && word_ != -kSupWord; }
  bool is_big() const { return !is_small() && is_finite(); }
  int sign() const { return static_cast<int>(word_ > 0) - static_cast<int>(word_ < 0); }
  /// The number itself when `is_small()`.
  std::int64_t word() const { return word_; }
  /// For a number known to fit, such as any number in an engine's model.
  int to_int() const { return static_cast<int>(word_); }
  /// For a finite number.
  mpz_class to_mpz() const;
  /// The number of bits in the magnitude of a finite number.
  std::int64_t bit_length() const;

  friend bool operator==(const Integer& a, const Integer& b) { return std::is_eq(a <=> b); }
  friend std::strong_ordering operator<=>(const Integer& a, const Integer& b) {
    return a.is_big() && b.is_big() ? compare_big(a, b) <=> 0 : a.word_ <=> b.word_;
  }

  /// Infinities absorb. The sum of opposite infinities is not defined; zero times an infinity is zero.
  friend Integer operator+(const Integer& a, const Integer& b) {
    return a.is_small() && b.is_small() ? Integer(a.word_ + b.word_) : add_wide(a, b);
  }
  friend Integer operator-(const Integer& a) {
    return a.is_big() ? Integer(mpz_class(-a.to_mpz())) : from_word(-a.word_);
  }
  friend Integer operator-(const Integer& a, const Integer& b) {
    return a.is_small() && b.is_small() ? Integer(a.word_ - b.word_) : add_wide(a, -b);
  }
  friend Integer operator*(const Integer& a, const Integer& b) {
    std::int64_t product = 0;
    const bool quick = a.is_small() && b.is_small() && !__builtin_mul_overflow(a.word_, b.word_, &product);
    return quick ? Integer(product) : multiply_wide(a, b);
  }
  Integer& operator+=(const Integer& other) { return *this = *this + other; }
  Integer& operator-=(const Integer& other) { return *this = *this - other; }
  Integer& operator*=(const Integer& other) { return *this = *this * other; }

 private:
  struct Big;
  /// GMP has no constructor for `long long`, which is what `std::int64_t` means on some systems.
  static mpz_class widened(std::int64_t value) {
    static_assert(sizeof(long) == sizeof value, "Trompo needs a 64-bit long");
    return {static_cast<long>(value)};
  }
  static std::int64_t box(mpz_class value);
  static int compare_big(const Integer& a, const Integer& b);
  static Integer add_wide(const Integer& a, const Integer& b);
  static Integer multiply_wide(const Integer& a, const Integer& b);
  Big* big() const;
  void retain() const;
  void release() const;

  std::int64_t word_ = 0;
};

inline Integer abs(const Integer& a) { return a.sign() < 0 ? -a : a; }

/// Quotients for a divisor other than zero. An infinite operand gives the limit; both must not be infinite.
Integer floor_divide(const Integer& a, const Integer& b);
Integer ceiling_divide(const Integer& a, const Integer& b);
Integer truncating_divide(const Integer& a, const Integer& b);

inline std::int64_t floor_divide(std::int64_t a, std::int64_t b) {
  return a / b - static_cast<int>(a % b != 0 && (a < 0) != (b < 0));
}
inline std::int64_t ceiling_divide(std::int64_t a, std::int64_t b) { return -floor_divide(-a, b); }

/// For finite numbers; never negative.
Integer gcd(const Integer& a, const Integer& b);

std::ostream& operator<<(std::ostream& out, const Integer& number);

}  // namespace trompo
