#pragma once

#include "minizinc/typed.hpp"

namespace rewrite::minizinc {

// Shorthands for making `Typed` nodes.

/// Moves its arguments into a vector, which an initialiser list would copy.
template <typename... Parts>
std::vector<Typed> parts_of(Parts&&... parts) {
  std::vector<Typed> all;
  all.reserve(sizeof...(parts));
  (all.push_back(std::forward<Parts>(parts)), ...);
  return all;
}

inline Typed constant(Term value, Type type, Location at = {}) {
  return {Typed::Kind::constant, std::move(type), at, {}, value};
}
inline Typed integer_constant(std::int64_t value) { return constant(Term::integer(value), par_int); }
inline Typed primitive(std::string_view name, Type type, Location at, std::vector<Typed> parts) {
  Typed call{Typed::Kind::primitive, std::move(type), at, std::move(parts)};
  call.builtin = name;
  return call;
}
inline Typed slot_reference(std::uint32_t slot, Type type, Location at = {}) {
  return {Typed::Kind::local, std::move(type), at, {}, {}, slot};
}

}  // namespace rewrite::minizinc
