#include "minizinc/check/enums.hpp"

#include <fmt/format.h>

#include "minizinc/check/coercions.hpp"
#include "minizinc/check/erasure.hpp"
#include "minizinc/check/expansions.hpp"
#include "minizinc/check/expression_checker.hpp"
#include "minizinc/check/literals.hpp"
#include "minizinc/check/nodes.hpp"
#include "minizinc/check/scopes.hpp"
#include "minizinc/library.hpp"
#include "minizinc/runtime.hpp"
#include "rewrite/error.hpp"

namespace rewrite::minizinc {
namespace {

constexpr std::string_view inverse_suffix = "⁻¹";

}  // namespace

void Enums::declare_members(Diagnostics& diagnostics) {
  segments_.resize(names_.enums().size());
  for (std::uint32_t i = 0; i < segments_.size(); ++i) {
    if (const ast::Expression* value = names_.enums()[i].value)
      diagnostics.attempt([&] { add_segments(i, *value); });
  }
}

void Enums::add_segments(std::uint32_t index, const ast::Expression& value) {
  std::vector<Segment>& segments = segments_[index];
  const auto add_name = [&](const ast::Expression& name) {
    if (segments.empty() || segments.back().source != nullptr) segments.emplace_back();
    names_.introduce(name.text, {Names::Name::Kind::member, name.at, index,
                                 static_cast<std::uint32_t>(segments.size() - 1),
                                 static_cast<std::uint32_t>(segments.back().names.size() + 1)});
    segments.back().names.push_back(name.text);
  };
  const bool is_call = value.kind == ast::Kind::call;
  if (value.kind == ast::Kind::set || value.kind == ast::Kind::array) {
    for (const ast::Expression& member : value.operands) {
      if (member.kind == ast::Kind::identifier || member.kind == ast::Kind::string) {
        add_name(member);
      } else {
        add_segments(index, member);
      }
    }
  } else if (is_call && value.text == "++") {
    for (const ast::Expression& part : value.operands) add_segments(index, part);
  } else if (is_call && value.operands.size() == 1) {
    const bool is_anonymous = value.text == "_" || value.text == "anon_enum" || value.text == "anon_enum_set";
    segments.push_back({{}, is_anonymous ? "_" : value.text, value.operands.data()});
    if (!is_anonymous && !constructors_.emplace(value.text, std::pair(index, segments.size() - 1)).second) {
      throw Error(value.at, fmt::format("the enum constructor `{}` is already declared", value.text));
    }
  } else if (is_call && value.text == "to_enum" && value.operands.size() == 2) {
    // `to_enum(E, 3)` is how one anonymous member is printed.
    static const ast::Expression one = [] {
      ast::Expression count;
      count.kind = ast::Kind::integer;
      count.integer = 1;
      return count;
    }();
    segments.push_back({{}, "_", value.operands[1].kind == ast::Kind::integer ? &one : &value.operands[1]});
  } else {
    Error error(value.at, "this does not define an enum");
    error.hints.emplace_back("write {A, B}, anon_enum(n), _(1..n) or Constructor(set), joined by ++");
    throw error;
  }
}

Typed Enums::segment_source(std::uint32_t index, std::uint32_t segment) {
  const Segment& part = segments_[index][segment];
  Typed source = checker_.check(*part.source);
  if (part.constructor == "_" && source.type.is_plain(Base::integer)) {
    return checker_.call("..", parts_of(integer_constant(1), std::move(source)), part.source->at);
  }
  if (part.constructor == "_" && source.type.is_array())
    return expansions_.expand("index_set(a)", parts_of(std::move(source)), part.source->at);
  Type type = int_set;
  type.enumeration = source.type.enumeration;
  return coercions_.coerce_checked(std::move(source), type, "the argument of an enum constructor");
}

void Enums::define(std::uint32_t index) {
  const Enumeration& enumeration = runtime_.enumerations[index];
  const Location at = names_.enums()[index].item->at;
  checked_.globals[enumeration.description].body = scopes_.in_new_frame({}, [&] {
    std::vector<Typed> segments;
    for (std::uint32_t i = 0; i < segments_[index].size(); ++i) {
      const Segment& segment = segments_[index][i];
      const bool is_named = segment.source == nullptr;
      Typed label = is_named ? literals_.texts(segment.names) : literals_.text(segment.constructor);
      Typed source = is_named ? literals_.range(1, std::ssize(segment.names)) : segment_source(index, i);
      Typed tag = erasure_.type_tag(source.type.set(false));
      segments.push_back(
          primitive("tuple", {}, at, parts_of(std::move(label), std::move(source), std::move(tag))));
    }
    return primitive("tuple", {}, at, std::move(segments));
  });
  checked_.globals[enumeration.members].body = scopes_.in_new_frame({}, [&] {
    const auto count = static_cast<std::uint32_t>(segments_[index].size());
    return checker_.call(
        "..", parts_of(integer_constant(1), segment_part(index, count, "enum_offset", par_int, at)), at);
  });
}

Typed Enums::segment_part(std::uint32_t index, std::uint32_t segment, std::string_view part, Type type,
                          Location at) {
  return primitive(
      part, std::move(type), at,
      parts_of(scopes_.global(runtime_.enumerations[index].description, {}, at), integer_constant(segment)));
}

Typed Enums::member(const Names::Name& name, Location at) {
  Typed value = integer_constant(name.position);
  if (name.segment > 0)
    value = expansions_.expand(
        "a + b",
        parts_of(segment_part(name.index, name.segment, "enum_offset", par_int, at), std::move(value)), at);
  value.type.enumeration = &runtime_.enumerations[name.index];
  value.at = at;
  return value;
}

std::optional<Typed> Enums::constructor_call(const std::string& name, std::vector<Typed>& arguments,
                                             Location at) {
  const bool is_inverse = name.ends_with(inverse_suffix);
  const auto found =
      constructors_.find(is_inverse ? name.substr(0, name.size() - inverse_suffix.size()) : name);
  if (!scopes_.frame().sees_model || found == constructors_.end() || arguments.size() > 1) return {};
  const auto [index, segment] = found->second;
  std::optional<Type>& source_type = segments_[index][segment].source_type;
  if (!source_type) {
    if (std::exchange(segments_[index][segment].is_open, true))
      throw Error(at, fmt::format("circular definition of `{}`", name));
    source_type = scopes_
                      .in_new_frame({}, [&, index = index,
                                         segment = segment] { return segment_source(index, segment); })
                      .value.type;
  }
  if (!arguments.empty() && arguments[0].type.is_array() && library_.overloads(name).empty()) {
    return erasure_.map_elements(std::move(arguments[0]), [&](Typed element) {
      std::vector<Typed> one = parts_of(std::move(element));
      return constructor_call(name, one, at).value_or(Typed());
    });
  }
  const Enumeration* whole = &runtime_.enumerations[index];
  const Enumeration* from = is_inverse ? whole : source_type->enumeration;
  Typed source = segment_part(index, segment, "enum_source", *source_type, at);
  Typed argument = arguments.empty() ? source : arguments[0];
  const bool fits =
      argument.type.base == Base::bottom ||
      (argument.type.base == Base::integer && (from == nullptr || argument.type.enumeration == from));
  if (!fits) {
    if (!library_.overloads(name).empty()) return {};
    throw Error(at, fmt::format("`{}` takes `{}`, not `{}`", name, from != nullptr ? from->name : "int",
                                to_string(argument.type)));
  }
  Typed result = expansions_.expand(is_inverse ? "enum_source_of(a, b, c)" : "enum_image_of(a, b, c)",
                                    parts_of(segment_part(index, segment, "enum_offset", par_int, at),
                                             std::move(source), std::move(argument)),
                                    at);
  result.type.enumeration = is_inverse ? source_type->enumeration : whole;
  return result;
}

}  // namespace rewrite::minizinc
