#pragma once

#include <functional>

#include "minizinc/runtime.hpp"
#include "minizinc/typed.hpp"

/// A *quiet* expression is fixed, takes a bounded time, and has no effect. The one error that it could raise
/// is an overflow, and `may_overflow` rules that out. So it can be evaluated early, more often or not at all.
namespace rewrite::minizinc {

/// A copy that is made of constants, names and quiet operations. Calls of small functions are replaced by
/// their bodies. An invariant that is not quiet becomes its slot, which is added to `kept`: the copy is valid
/// once those slots have values. Nothing if there is no such copy.
std::optional<Typed> quiet_form(const Typed& typed, std::vector<std::uint32_t>& kept);

/// These take quiet forms.
bool reads_slot(const Typed& quiet, std::uint32_t slot);
bool is_same(const Typed& first, const Typed& second);
void for_each_name(const Typed& quiet, const std::function<void(const Typed&)>& visit);
/// Adds the outermost parts that do arithmetic.
void find_arithmetic(const Typed& quiet, std::vector<Typed>& found);

/// The largest absolute value of a number anywhere in a value.
double magnitude_of(Term value);

/// `magnitude` gives that of a local's or a global's value.
bool may_overflow(const Typed& quiet, const std::function<double(const Typed&)>& magnitude);

}  // namespace rewrite::minizinc
