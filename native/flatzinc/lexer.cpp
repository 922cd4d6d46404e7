#include "native/flatzinc/lexer.hpp"

#include <algorithm>
#include <charconv>

#include "native/flatzinc/input_error.hpp"

namespace trompo::flatzinc {
namespace {

/// Converting longer numbers takes more than linear time.
constexpr std::size_t kMostDigits = 10'000;

constexpr bool is_digit(char c) { return '0' <= c && c <= '9'; }
constexpr bool starts_name(char c) { return ('a' <= c && c <= 'z') || ('A' <= c && c <= 'Z') || c == '_'; }
constexpr bool continues_name(char c) { return starts_name(c) || is_digit(c); }
constexpr bool is_space(char c) { return c == ' ' || ('\t' <= c && c <= '\r'); }

}  // namespace

std::string quoted(std::string_view text) {
  constexpr std::size_t kLongest = 60;
  std::string shown(text.substr(0, kLongest));
  std::ranges::replace_if(
      shown, [](char c) { return c < ' ' || c > '~'; }, '?');
  return "`" + shown + (text.size() > kLongest ? "...`" : "`");
}

Token Lexer::take() {
  const Token taken = token_;
  advance();
  return taken;
}

bool Lexer::accept(std::string_view text) {
  if (!token_.is(text)) return false;
  advance();
  return true;
}

void Lexer::expect(std::string_view text) {
  if (!accept(text)) refuse_next(quoted(text));
}

std::string_view Lexer::expect_name() {
  if (token_.kind != Token::Kind::kName) refuse_next("a name");
  return take().text;
}

Integer Lexer::expect_integer() {
  if (token_.kind != Token::Kind::kInteger) refuse_next("an integer");
  const Token token = take();
  const bool is_negative = token.text.starts_with('-');
  std::string_view digits = token.text.substr(is_negative || token.text.starts_with('+') ? 1 : 0);
  const int base = digits.starts_with("0x") ? 16 : digits.starts_with("0o") ? 8 : 10;
  if (base != 10) digits.remove_prefix(2);
  std::int64_t small = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), small, base);
  if (digits.empty() || end != digits.data() + digits.size()) refuse(token, quoted(token.text) + " is not an integer");
  if (error == std::errc()) return is_negative ? -small : small;
  if (digits.size() > kMostDigits) refuse(token, "an integer has more than the limit of 10,000 digits");
  const Integer big{mpz_class(std::string(digits), base)};
  return is_negative ? -big : big;
}

void Lexer::refuse(const Token& at, const std::string& cause) const {
  const std::string_view before = source_.substr(0, at.text.data() - source_.data());
  std::size_t line = 1;
  std::size_t line_start = 0;
  for (std::size_t offset = 0; offset < before.size(); ++offset) {
    if (before[offset] != '\n' && (before[offset] != '\r' || this->at(offset + 1) == '\n')) continue;
    ++line;
    line_start = offset + 1;
  }
  throw InputError(line, before.size() - line_start + 1, cause);
}

void Lexer::refuse_next(std::string_view expected) const {
  const std::string found = token_.kind == Token::Kind::kEnd ? "the end of the file" : quoted(token_.text);
  refuse(token_, "expected " + std::string(expected) + ", found " + found);
}

void Lexer::advance() {
  const std::size_t end_of_last = next_;
  skip_layout();
  if (next_ >= source_.size()) {
    // A file that is cut off is blamed on its last line with text.
    token_ = {Token::Kind::kEnd, source_.substr(std::min(end_of_last, source_.size()), 0)};
    return;
  }
  const std::size_t start = next_;
  token_.text = source_.substr(start, 1);
  token_.kind = scan();
  token_.text = source_.substr(start, next_ - start);
}

void Lexer::skip_layout() {
  for (skip_while(is_space); at(next_) == '%'; skip_while(is_space)) {
    while (next_ < source_.size() && source_[next_] != '\n' && source_[next_] != '\r') ++next_;
  }
}

Token::Kind Lexer::scan() {
  const char first = at(next_);
  if (starts_name(first)) {
    skip_while(continues_name);
    return Token::Kind::kName;
  }
  if (is_digit(first) || ((first == '-' || first == '+') && is_digit(at(next_ + 1)))) return scan_number();
  if (first == '"') {
    scan_string();
    return Token::Kind::kString;
  }
  next_ += (first == '.' || first == ':') && at(next_ + 1) == first ? 2 : 1;
  return Token::Kind::kPunctuation;
}

Token::Kind Lexer::scan_number() {
  ++next_;
  skip_while(is_digit);
  const std::size_t end_of_digits = next_;
  if (at(next_) == '.' && is_digit(at(next_ + 1))) {
    ++next_;
    skip_while(is_digit);
  }
  if (at(next_) == 'e' || at(next_) == 'E') {
    const std::size_t exponent = next_ + (at(next_ + 1) == '-' || at(next_ + 1) == '+' ? 2 : 1);
    if (is_digit(at(exponent))) next_ = exponent;
    skip_while(is_digit);
  }
  if (next_ != end_of_digits) return Token::Kind::kFloat;
  // The digits of another base, or letters that `expect_integer` will refuse.
  skip_while(continues_name);
  return Token::Kind::kInteger;
}

void Lexer::scan_string() {
  for (++next_; at(next_) != '"'; next_ += at(next_) == '\\' ? 2 : 1) {
    if (next_ >= source_.size() || at(next_) == '\n') refuse(token_, "this string does not end on its line");
  }
  ++next_;
}

}  // namespace trompo::flatzinc
