#pragma once

#include "targets/text/description.hpp"

namespace rewrite::targets::text {

/// A user's name or string with `_` for each byte that is no ASCII letter or digit, and not among `safe`. A
/// control character is never safe.
std::string cleaned(std::string_view text, std::string_view safe = "");

/// With a point and no exponent, in the fewest digits that read back as the same float.
std::string decimal_text(double value);

/// The fraction that a float stands for, if its decimal is long and it is within rounding of a small one: 1
/// and 3 for 0.3333333333333333. `value` is not negative.
std::optional<std::pair<double, double>> as_fraction(double value);

/// A bound with a long decimal may have been rounded inwards as it was derived, which would cost an exact
/// solver the solutions that lie on it. This moves such a bound out by a few units in the last place.
double rounded_outwards(double bound, bool is_lower);

/// Writes any item but a variable, in the target's notation.
void write_value(const Writing& writing, Buffer& text, const Item& item, bool shows_sign);

}  // namespace rewrite::targets::text
