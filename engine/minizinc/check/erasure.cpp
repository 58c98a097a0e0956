#include "minizinc/check/erasure.hpp"

#include <fmt/format.h>

#include "minizinc/check/literals.hpp"
#include "minizinc/check/nodes.hpp"
#include "minizinc/check/scopes.hpp"
#include "minizinc/runtime.hpp"
#include "rewrite/error.hpp"
#include "rewrite/spelling.hpp"

namespace rewrite::minizinc {

Typed unconstrained() { return constant(Term::absent(), {}); }

Typed description(Form form, std::vector<Typed> parts, Location at) {
  parts.insert(parts.begin(), integer_constant(static_cast<std::int64_t>(form)));
  return primitive("tuple", {}, at, std::move(parts));
}

Typed scalar_description(const Type& type, Typed domain, Typed cardinality, Location at) {
  return description(
      Form::scalar,
      parts_of(integer_constant(static_cast<std::int64_t>(type.sort())),
               constant(Term::boolean(type.is_var), {}), constant(Term::boolean(type.is_optional), {}),
               std::move(domain), std::move(cardinality)),
      at);
}

Typed Erasure::type_tag(const Type& type) {
  const std::function<void(const Type&)> use = [&](const Type& part) {
    if (part.enumeration != nullptr) scopes_.frame().uses.globals.insert(part.enumeration->description);
    if (!part.parts) return;
    std::ranges::for_each(part.fields(), use);
    for (const Enumeration* index : part.indices()) {
      if (index != nullptr) scopes_.frame().uses.globals.insert(index->description);
    }
  };
  use(type);
  auto known = std::ranges::find(runtime_.types, type);
  if (known == runtime_.types.end()) known = runtime_.types.insert(known, type);
  return integer_constant(known - runtime_.types.begin());
}

Typed Erasure::members(const Enumeration& enumeration, Location at) {
  return scopes_.global(enumeration.members, {Base::integer, false, false, true, &enumeration}, at);
}

Typed Erasure::field(Typed subject, const std::string& label, Location at) {
  const Type type = subject.type;
  if (type.is_array())
    return map_elements(std::move(subject),
                        [&](Typed element) { return field(std::move(element), label, at); });
  if (!type.is_structure()) throw Error(at, fmt::format("`{}` has no fields", to_string(type)));
  size_t index = 0;
  while (index < type.fields().size() &&
         label != (type.base == Base::record ? type.parts->labels[index] : std::to_string(index + 1))) {
    ++index;
  }
  if (index == type.fields().size()) {
    Error error(at, fmt::format("`{}` has no field `{}`", to_string(type), label));
    suggest(error, label, {type.parts->labels.begin(), type.parts->labels.end()});
    throw error;
  }
  const Type& result = type.fields()[index];
  if (type.is_optional && result.is_array()) {
    throw Error(at,
                fmt::format("the field `{}` is an array, which cannot be absent; use `deopt` first", label));
  }
  return primitive("field", result.optional(result.is_optional || type.is_optional), at,
                   parts_of(std::move(subject), integer_constant(static_cast<std::int64_t>(index))));
}

Typed Erasure::map_elements(Typed array, const std::function<Typed(Typed)>& change) {
  return scopes_.with(std::move(array), [&](const Typed& source) {
    const std::uint32_t slot = scopes_.frame().size;
    scopes_.frame().size += 2;
    Typed mapped{Typed::Kind::comprehension,
                 {},
                 source.at,
                 parts_of(change(slot_reference(slot, source.type.element(), source.at)))};
    mapped.type = Type::array_of(mapped.parts[0].type);
    mapped.loops.push_back({Loop::Kind::array, "", slot, source, {}});
    const Type type = Type::array_of(mapped.parts[0].type, source.type.indices());
    return primitive("array_like", type, source.at, parts_of(source, std::move(mapped)));
  });
}

Typed Erasure::describe_unconstrained(const Type& type) {
  if (type.is_array()) {
    return description(
        Form::array,
        parts_of(primitive("tuple", {}, {}, std::vector(type.indices().size(), unconstrained())),
                 describe_unconstrained(type.element())),
        {});
  }
  if (type.is_structure()) {
    std::vector<Typed> fields;
    for (const Type& part : type.fields()) fields.push_back(describe_unconstrained(part));
    return description(Form::structure, std::move(fields), {});
  }
  const bool has_members = type.enumeration != nullptr;
  return scalar_description(type, has_members ? members(*type.enumeration, {}) : unconstrained(),
                            unconstrained(), {});
}

Typed Erasure::fresh(Typed description, const Type& type, const std::string& name, Location at) {
  std::vector<Typed> parts = parts_of(std::move(description), literals_.text(name));
  std::ranges::move(scopes_.unique_key(), std::back_inserter(parts));
  return primitive("declare_local", type, at, std::move(parts));
}

}  // namespace rewrite::minizinc
