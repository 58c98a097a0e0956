#include "targets/text/values.hpp"

#include <charconv>
#include <cmath>
#include <utility>

#include "flat/numbers.hpp"

namespace rewrite::targets::text {
namespace {

constexpr double largest_denominator = 1e6;
/// Of a few operations on floats, relative to the result.
constexpr double rounding_error = 4 * std::numeric_limits<double>::epsilon();

void write_text(Buffer& text, const Item& item, bool /*shows_sign*/) {
  put(text, std::get<std::string>(item));
}

bool has_short_decimal(double value) {
  return std::strtod(fmt::format("{:.12g}", value).c_str(), nullptr) == value;
}

std::string magnitude_text(const Writing& writing, double magnitude) {
  const auto fraction = writing.quotient ? as_fraction(magnitude) : std::nullopt;
  if (!writing.quotient || !fraction) return decimal_text(magnitude);
  if (fraction->second == 1) return decimal_text(fraction->first);
  Buffer text;
  writing.quotient->render(
      text, std::array{Field{decimal_text(fraction->first)}, Field{decimal_text(fraction->second)}},
      write_text);
  return fmt::to_string(text);
}

void write_number(const Writing& writing, Buffer& text, std::string_view magnitude, bool is_negative,
                  bool shows_sign) {
  if (is_negative && writing.negative && !shows_sign)
    return writing.negative->render(text, std::array{Field{std::string(magnitude)}}, write_text);
  if (is_negative || shows_sign) text.push_back(is_negative ? '-' : '+');
  put(text, magnitude);
}

[[noreturn]] void refuse_infinity() {
  throw Error({}, "this target cannot write an infinite number", Fault::limit);
}

}  // namespace

std::string cleaned(std::string_view text, std::string_view safe) {
  std::string result(text);
  for (char& c : result) {
    const bool is_printable = c >= ' ' && c <= '~';
    if (!is_printable || (std::isalnum(c) == 0 && safe.find(c) == std::string_view::npos)) c = '_';
  }
  return result;
}

std::string decimal_text(double value) {
  std::array<char, 400> room{};
  std::string text(room.data(), std::to_chars(room.begin(), room.end(), value, std::chars_format::fixed).ptr);
  return text.find('.') == std::string::npos ? text + ".0" : text;
}

// The convergents of the continued fraction are the best approximations for the size of their denominators.
std::optional<std::pair<double, double>> as_fraction(double value) {
  if (has_short_decimal(value)) return {};
  // Beyond this, any float is near some fraction by chance.
  const double largest = std::max(1.0, largest_denominator / std::sqrt(std::max(1.0, value)));
  std::pair<double, double> earlier{1, 0};
  std::pair<double, double> fraction{std::floor(value), 1};
  for (long double rest = value - fraction.first; fraction.second <= largest;) {
    if (std::abs(fraction.first / fraction.second - value) <= rounding_error * value) return fraction;
    const long double inverse = 1 / rest;
    const auto whole = static_cast<double>(std::floor(inverse));
    rest = inverse - whole;
    earlier = std::exchange(
        fraction, {whole * fraction.first + earlier.first, whole * fraction.second + earlier.second});
  }
  return {};
}

double rounded_outwards(double bound, bool is_lower) {
  return has_short_decimal(bound) ? bound : bound + (is_lower ? -2 : 2) * rounding_error * std::abs(bound);
}

void write_value(const Writing& writing, Buffer& text, const Item& item, bool shows_sign) {
  if (const auto* integer = std::get_if<std::int64_t>(&item)) {
    if (!flat::is_finite(*integer)) refuse_infinity();
    const fmt::format_int digits(std::abs(*integer));
    write_number(writing, text, {digits.data(), digits.size()}, *integer < 0, shows_sign);
  } else if (const auto* real = std::get_if<double>(&item)) {
    if (!flat::is_finite(*real)) refuse_infinity();
    write_number(writing, text, magnitude_text(writing, std::abs(*real)), *real < 0, shows_sign);
  } else if (const auto* truth = std::get_if<bool>(&item)) {
    put(text, *truth ? writing.true_text.value_or("1") : writing.false_text.value_or("0"));
  } else {
    put(text, std::get<std::string>(item));
  }
}

}  // namespace rewrite::targets::text
