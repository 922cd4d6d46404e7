#pragma once
#include <cstdint>
#include <string>
#include <string_view>

#include "native/model/integer.hpp"

namespace trompo::flatzinc {

struct Token {
  enum class Kind : std::uint8_t { kName, kInteger, kFloat, kString, kPunctuation, kEnd };

  Kind kind = Kind::kEnd;
  /// A part of the source, which so gives the token's place.
  std::string_view text;

  /// For a keyword or a punctuation mark.
  bool is(std::string_view wanted) const { return text == wanted; }
};

/// The tokens of a FlatZinc text, one ahead. Throws `InputError`.
class Lexer {
 public:
  /// `source` must outlive the lexer and its tokens.
  explicit Lexer(std::string_view source) : source_(source) { advance(); }

  const Token& peek() const { return token_; }
  Token take();
  /// Takes the next token if it is `text`.
  bool accept(std::string_view text);
  void expect(std::string_view text);
  std::string_view expect_name();
  Integer expect_integer();

  [[noreturn]] void refuse(const Token& at, const std::string& cause) const;
  /// Says what was expected in place of the next token.
  [[noreturn]] void refuse_next(std::string_view expected) const;

 private:
  char at(std::size_t offset) const { return offset < source_.size() ? source_[offset] : '\0'; }
  void advance();
  void skip_layout();
  Token::Kind scan();
  Token::Kind scan_number();
  void scan_string();
  template <class Test>
  void skip_while(Test test) {
    while (test(at(next_))) ++next_;
  }

  std::string_view source_;
  std::size_t next_ = 0;
  Token token_;
};

/// A name or a token as a message shows it: in backquotes, shortened, and with no control character.
std::string quoted(std::string_view text);

}  // namespace trompo::flatzinc
