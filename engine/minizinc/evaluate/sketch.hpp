#pragma once

#include <functional>

#include "flat/shape.hpp"
#include "minizinc/runtime.hpp"
#include "minizinc/typed.hpp"

namespace rewrite::minizinc {

/// A pattern's normal form, with a stand-in for each variable.
struct Sketch {
  Term form;
  flat::Holes holes;
  /// Beyond the pattern's own frame, there is a slot for the elements of each array and for each `_`.
  std::uint32_t frame_size = 0;
  /// The operators of products.
  std::vector<Symbol> products;
  /// Every instance of the pattern has the normal form that it gives, whatever the lengths of its arrays.
  bool is_general = true;
};

/// Whether calls of this instance stay terms until they are lowered.
using IsKept = std::function<bool(const Instance&)>;

/// Evaluates a pattern with the rules that are loaded. A fixed variable has no value here, so compiled code
/// would not do. Nothing if the pattern needs such a value, or is about more than terms.
std::optional<Sketch> sketch(Machine& machine, const CheckedRule& rule, const IsKept& is_kept);

}  // namespace rewrite::minizinc
