#include "minizinc/syntax/scanner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <limits>

#include "rewrite/error.hpp"
#include "rewrite/pasted_text.hpp"

namespace rewrite::minizinc::syntax {
namespace {

constexpr bool is_binary_digit(char c) { return c == '0' || c == '1'; }
constexpr bool is_octal_digit(char c) { return c >= '0' && c <= '7'; }
constexpr bool is_hex_digit(char c) {
  return is_digit(c) || (c >= 'a' && c <= 'f') || (c >= 'A' && c <= 'F');
}
constexpr unsigned char byte(char c) { return static_cast<unsigned char>(c); }

struct Spelling {
  std::string_view text;
  Tag tag = tag::end;
};

/// Every spelling in the lexicon, grouped by first byte and longest first within a group.
class Spellings {
 public:
  constexpr Spellings() {
    std::size_t count = 0;
    for (std::size_t i = 0; i < lexicon.size(); ++i) {
      const auto tag = static_cast<Tag>(i);
      all_[count++] = {lexicon[tag].spelling, tag};
      if (!lexicon[tag].synonym.empty()) all_[count++] = {lexicon[tag].synonym, tag};
    }
    std::sort(all_.begin(), all_.begin() + count, [](const Spelling& a, const Spelling& b) {
      return a.text[0] != b.text[0] ? byte(a.text[0]) < byte(b.text[0]) : a.text.size() > b.text.size();
    });
    for (std::size_t i = 0; i < count; ++i) ++starts_[byte(all_[i].text[0]) + 1];
    for (std::size_t c = 1; c < starts_.size(); ++c) starts_[c] += starts_[c - 1];
  }

  const Spelling* longest_prefix_of(std::string_view text) const {
    for (std::size_t i = starts_[byte(text[0])]; i < starts_[byte(text[0]) + 1]; ++i) {
      if (text.starts_with(all_[i].text)) return &all_[i];
    }
    return nullptr;
  }

  const Spelling* find(std::string_view text) const {
    const Spelling* found = longest_prefix_of(text);
    return found != nullptr && found->text.size() == text.size() ? found : nullptr;
  }

 private:
  std::array<Spelling, 2 * lexicon.size()> all_{};
  std::array<std::uint16_t, 257> starts_{};
};

constexpr Spellings spellings;

int radix_of(std::string_view number) {
  if (number.size() < 3 || number[0] != '0') return 10;
  switch (number[1]) {
    case 'x':
    case 'X':
      return 16;
    case 'o':
      return 8;
    case 'b':
      return 2;
    default:
      return 10;
  }
}

std::string describe(const Token& token) {
  if (token.tag == tag::end) return "the end of the input";
  if (token.tag == tag::string) return "a string";
  return fmt::format("{}`{}`", token.is_reserved_word() ? "the reserved word " : "", token.text());
}

}  // namespace

void fail_too_deep(Location at) {
  throw past_limit(at, fmt::format("nesting is deeper than {} levels", at.file->limits.nesting),
                   "--max-nesting");
}

std::string_view Token::name() const {
  if (tag < lexicon.size()) return lexicon[tag].spelling;
  if (*begin != '\'' && *begin != '`') return text();
  const std::string_view inside(begin + 1, end - 1);
  const Spelling* known = spellings.find(inside);
  return known != nullptr ? lexicon[known->tag].spelling : inside;
}

Scanner::Scanner(Span span)
    : file_(span.file), begin_(file_->text.data() + span.begin), end_(file_->text.data() + span.end) {
  constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
  if (std::string_view(begin_, end_).starts_with(byte_order_mark)) begin_ += byte_order_mark.size();
  begin_ = skip(begin_);
}

Iterator Scanner::skip_lines_and_comments(Iterator place) const {
  while (true) {
    const char c = at(place);
    if (c == ' ' || (c >= '\t' && c <= '\r')) {
      ++place;
    } else if (c == '%') {
      const std::string_view rest(place, end_);
      place += std::min(rest.find('\n'), rest.size());
    } else if (c == '/' && at(place + 1) == '*') {
      const std::size_t close = std::string_view(place, end_).find("*/", 2);
      if (close == std::string_view::npos) fail(place, "unterminated comment: this `/*` has no `*/`");
      place += close + 2;
    } else {
      return place;
    }
  }
}

Iterator Scanner::skip_while(Iterator place, bool (*belongs)(char)) const {
  while (belongs(at(place))) ++place;
  return place;
}

Token Scanner::scan(Iterator place) const {
  if (place == end_) return {tag::end, place, place, place};
  const char c = *place;
  if (is_letter(c) || (c == '_' && is_letter(at(place + 1)))) return scan_word(place);
  if (is_digit(c)) return scan_number(place);
  if (c == '"') return {tag::string, place, place + 1, place + 1};
  if (c == '\'') return scan_quoted(place, tag::name);
  if (c == '`') return scan_quoted(place, tag::back_quoted_name);
  if (c == '.' && is_digit(at(place + 1)))
    return token(tag::tuple_field, place, skip_while(place + 1, is_digit));
  if (c == '$') {
    const Iterator word = place + (at(place + 1) == '$' ? 2 : 1);
    if (!is_letter(at(word))) fail(place, "expected the name of a type variable after `$`");
    return token(tag::type_variable, place, skip_while(word, is_word_character));
  }
  return scan_symbol(place);
}

Token Scanner::scan_word(Iterator begin) const {
  const Iterator end = skip_while(begin, is_word_character);
  const Spelling* reserved = spellings.find({begin, end});
  return token(reserved != nullptr ? reserved->tag : Tag{tag::name}, begin, end);
}

Iterator Scanner::skip_exponent(Iterator place, char letter) const {
  if (at(place) != letter && at(place) != letter - 'a' + 'A') return place;
  const Iterator digits = place + (at(place + 1) == '+' || at(place + 1) == '-' ? 2 : 1);
  return is_digit(at(digits)) ? skip_while(digits, is_digit) : place;
}

Token Scanner::scan_number(Iterator begin) const {
  const int radix = radix_of({begin, end_});
  if (radix != 10) {
    const Iterator digits = begin + 2;
    const Iterator end = skip_while(digits, radix == 16  ? is_hex_digit
                                            : radix == 8 ? is_octal_digit
                                                         : is_binary_digit);
    if (radix == 16) {
      const Iterator fraction_end = at(end) == '.' ? skip_while(end + 1, is_hex_digit) : end;
      const Iterator exponent_end = skip_exponent(fraction_end, 'p');
      if (exponent_end != fraction_end) return token(tag::real, begin, exponent_end);
    }
    if (end != digits) return token(tag::integer, begin, end);
  }
  const Iterator whole_end = skip_while(begin, is_digit);
  const bool has_fraction = at(whole_end) == '.' && is_digit(at(whole_end + 1));
  const Iterator end = skip_exponent(has_fraction ? skip_while(whole_end + 1, is_digit) : whole_end, 'e');
  return token(end == whole_end ? tag::integer : tag::real, begin, end);
}

Token Scanner::scan_quoted(Iterator begin, Tag tag) const {
  const Iterator close = std::find_if(begin + 1, end_, [&](char c) { return c == *begin || c == '\n'; });
  if (at(close) != *begin)
    fail(begin, fmt::format("unterminated quoted name: no closing {} on this line", *begin));
  if (close == begin + 1) fail(begin, "a quoted name cannot be empty");
  return token(tag, begin, close + 1);
}

Token Scanner::scan_symbol(Iterator begin) const {
  const Spelling* symbol = spellings.longest_prefix_of({begin, end_});
  if (symbol == nullptr) fail_stray(begin);
  // In `x^-10` and `x^-1.5` the 1 belongs to a longer number.
  if (symbol->text == "^-1" && scan_number(begin + 2).end != begin + 3)
    return token("^"_tag, begin, begin + 1);
  return token(symbol->tag, begin, begin + symbol->text.size());
}

Iterator Scanner::read_string_part(Iterator quote, Iterator place, std::string& text) const {
  while (at(place) != '"') {
    if (place == end_ || *place == '\n') fail(quote, "unterminated string: no closing `\"` on this line");
    if (*place != '\\') {
      text += *place++;
    } else if (at(place + 1) == '(') {
      break;
    } else {
      place = read_escape(place, text);
    }
  }
  return place;
}

Iterator Scanner::read_escape(Iterator backslash, std::string& text) const {
  constexpr std::string_view letters = "ntr\"'\\";
  constexpr std::string_view meanings = "\n\t\r\"'\\";
  const char c = at(backslash + 1);
  if (const std::size_t known = letters.find(c); known != std::string_view::npos) {
    text += meanings[known];
    return backslash + 2;
  }
  const bool is_hex = c == 'x';
  const Iterator digits = backslash + (is_hex ? 2 : 1);
  const Iterator limit = digits + std::min<std::ptrdiff_t>(is_hex ? 2 : 3, end_ - digits);
  unsigned code = 0;
  const auto [end, error] = std::from_chars(digits, limit, code, is_hex ? 16 : 8);
  if (error != std::errc()) fail(backslash, "unknown escape in a string; a backslash is written `\\\\`");
  text += static_cast<char>(code);
  return end;
}

std::int64_t Scanner::integer_value(const Token& token, bool negated) const {
  const int radix = radix_of(token.text());
  const std::uint64_t largest = std::uint64_t{std::numeric_limits<std::int64_t>::max()} + (negated ? 1 : 0);
  std::uint64_t magnitude = 0;
  const auto result = std::from_chars(token.begin + (radix == 10 ? 0 : 2), token.end, magnitude, radix);
  if (result.ec != std::errc() || magnitude > largest) {
    fail(token.begin, fmt::format("the integer literal `{}` is too large for 64 bits", token.text()));
  }
  return static_cast<std::int64_t>(negated ? 0 - magnitude : magnitude);
}

double Scanner::real_value(const Token& token) const {
  double value = 0;
  const auto result = radix_of(token.text()) == 16
                          ? std::from_chars(token.begin + 2, token.end, value, std::chars_format::hex)
                          : std::from_chars(token.begin, token.end, value);
  if (result.ec != std::errc()) {
    fail(token.begin, fmt::format("the float literal `{}` is out of range", token.text()));
  }
  return value;
}

void Scanner::fail(Iterator place, std::string_view message) const {
  throw Error(locate(place), fmt::format("syntax error: {}", message)).about(Topic::syntax);
}

void Scanner::fail_expecting(Iterator place, std::string_view expected, std::string_view hint) const {
  Error error(locate(place),
              fmt::format("syntax error: expected {}, found {}", expected, describe(scan(place))));
  if (!hint.empty()) error.hints.emplace_back(hint);
  throw error.about(Topic::syntax);
}

void Scanner::fail_unclosed(Iterator place, std::string_view expected, Iterator opening) const {
  const Position opened = position_of(locate(opening));
  fail(place, fmt::format("expected {}, found {}; the `{}` at line {}, column {} is still open", expected,
                          describe(scan(place)), scan(opening).text(), opened.line, opened.column));
}

void Scanner::fail_reserved(const Token& word) const {
  fail(word.begin, fmt::format("`{}` is a reserved word and cannot be used as a name", word.text()));
}

void Scanner::fail_stray(Iterator place) const {
  fail(place, "unexpected " + describe_character({place, end_}));
}

}  // namespace rewrite::minizinc::syntax
