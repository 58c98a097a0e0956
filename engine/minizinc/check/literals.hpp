#pragma once

#include "minizinc/check/nodes.hpp"
#include "minizinc/runtime.hpp"

namespace rewrite::minizinc {

/// Makes constants. Their terms are interned, so they last as long as the runtime.
class Literals {
 public:
  explicit Literals(Runtime& runtime) : runtime_(runtime), machine_(runtime.lease()) {}

  /// Throws if a term cannot hold it.
  static Typed integer(std::int64_t value, Location at);
  Typed real(double value, Location at);
  Typed text(std::string_view text, Location at = {});
  Typed texts(const std::vector<std::string>& texts);
  Typed range(std::int64_t low, std::int64_t high, Location at = {});
  /// An annotation that is only a name.
  Typed atom(const std::string& name, Location at);
  /// The parser's packed forms of an array and a set of plain integers.
  Typed integers(const ast::Expression& expression);
  Typed integer_set(const ast::Expression& expression);

  /// The index sets `1..n` of an array with these lengths.
  Term shape(const std::vector<std::int64_t>& lengths);
  /// An array, which is a constant if all its elements are.
  Typed list(std::vector<Typed> elements, Term shape, const Type& type, Location at);

 private:
  Runtime& runtime_;
  Program::Lease machine_;
};

}  // namespace rewrite::minizinc
