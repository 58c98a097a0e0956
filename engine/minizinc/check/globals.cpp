#include "minizinc/check/globals.hpp"

#include <fmt/format.h>

#include "minizinc/check/agenda.hpp"
#include "minizinc/check/annotations.hpp"
#include "minizinc/check/coercions.hpp"
#include "minizinc/check/descriptions.hpp"
#include "minizinc/check/expansions.hpp"
#include "minizinc/check/expression_checker.hpp"
#include "minizinc/check/form.hpp"
#include "minizinc/check/functions.hpp"
#include "minizinc/check/json.hpp"
#include "minizinc/check/literals.hpp"
#include "minizinc/check/names.hpp"
#include "minizinc/check/nodes.hpp"
#include "minizinc/check/scopes.hpp"
#include "minizinc/check/syntax_queries.hpp"
#include "minizinc/check/type_insts.hpp"
#include "rewrite/error.hpp"

namespace rewrite::minizinc {
namespace {

std::span<Typed> literal_elements(Typed& array) {
  if (array.builtin == "reshape" || array.builtin == "flatten") return literal_elements(array.parts.back());
  return array.kind == Typed::Kind::list ? array.parts : std::span<Typed>();
}

}  // namespace

Typed Globals::reference(std::uint32_t index, Location at) {
  const Type& type = type_of(index);
  if (checked_.globals[index].is_output_only && !scopes_.frame().is_output && !functions_.is_in_body()) {
    throw Error(at, fmt::format("`{}` is marked `output_only`, so only output can use it",
                                checked_.globals[index].name));
  }
  return scopes_.global(index, type, at);
}

const Type& Globals::type_of(std::uint32_t index) {
  const Names::Declared& declared = names_.declared()[index];
  Global& global = checked_.globals[index];
  states_.resize(names_.declared().size());
  if (states_[index] == State::typing) {
    throw Error(global.at,
                fmt::format("circular definition: the type of `{}` depends on itself", global.name));
  }
  if (declared.syntax == nullptr || states_[index] == State::typed) return global.type;
  states_[index] = State::typing;
  global.is_output_only = find_annotation(declared.syntax->annotations, "output_only") != nullptr;
  try {
    scopes_.in_new_frame({.is_output = global.is_output_only}, [&] {
      const ast::TypeInst& syntax = declared.syntax->type;
      check_form(*declared.syntax, {});
      global.type = types_.type_of(syntax);
      // JSON says nothing of index types, and cannot be checked without the type of its elements.
      const bool is_json_array =
          declared.is_json && syntax.base == ast::Base::array && !is_inferred(syntax.parts[0]);
      if (is_inferred(syntax) && declared.value != nullptr && !is_json_array) {
        global.type =
            complete(syntax, global.type, types_.check_value(*declared.value, syntax, global.type).type);
      }
      return Typed();
    });
  } catch (const Error&) {
    states_[index] = State::untouched;
    throw;
  }
  states_[index] = State::typed;
  return global.type;
}

void Globals::define(std::uint32_t index) {
  const Names::Declared& declared = names_.declared()[index];
  if (declared.syntax == nullptr) return;
  const Type& type = type_of(index);
  Global& global = checked_.globals[index];
  const ast::Declaration& syntax = *declared.syntax;
  agenda_.wake(type);
  global.has_late_shape =
      global.is_output_only && !syntax.type.indices.empty() && !syntax.type.indices[0].domain;
  if (declared.value == nullptr && global.is_output_only) {
    throw Error(global.at, fmt::format("`{}` is marked `output_only`, so it needs a value", global.name));
  }
  if (const Type& leaf = type.is_array() ? type.element() : type;
      leaf.base == Base::bottom && (leaf.is_optional || declared.value == nullptr)) {
    throw Error(global.at, fmt::format("cannot infer the type of `{}`", global.name));
  }
  global.body = scopes_.in_new_frame({.is_output = global.is_output_only}, [&] {
    if (declared.value == nullptr && type == annotation_type) {
      return literals_.atom(global.name, global.at);
    }
    Typed description = descriptions_.describe(syntax.type, type);
    if (declared.value == nullptr)
      return primitive("declare", type, global.at,
                       parts_of(std::move(description), literals_.text(global.name)));
    Typed value = declared.is_json ? checker_.check(from_json(*declared.value, type))
                  : type.has_var() ? checker_.check(*declared.value)
                                   : types_.check_fixed(*declared.value);
    const Location at = value.at ? value.at : global.at;
    value = coercions_.coerce_declared(std::move(value), type, global.name);
    // Each `_` of an array literal takes the declared domain, which some targets need from the start.
    if (const auto each = description.parts.size() == 3 && type.is_array() ? &description.parts[2] : nullptr;
        each != nullptr && each->type.base != Base::array) {
      for (Typed& element : literal_elements(value)) {
        if (element.builtin == "declare_local") element.parts[0] = *each;
      }
    }
    return primitive(declared.is_json ? "define_reshaped" : "define", type, at,
                     parts_of(std::move(description), literals_.text(global.name), std::move(value)));
  });
  // The annotations are evaluated after the declaration, and so can use its slots again.
  const Body annotations = scopes_.in_new_frame({}, [&] {
    Annotations::Kept kept = annotations_.check(syntax.annotations);
    if (!global.is_output_only)
      global.body.value = annotations_.on_variable(std::move(global.body.value), std::move(kept), global.at);
    return Typed();
  });
  if (global.body.value.builtin == "declare_annotated") {
    global.body.frame_size = std::max(global.body.frame_size, annotations.frame_size);
    global.body.uses.globals.insert(annotations.uses.globals.begin(), annotations.uses.globals.end());
    std::ranges::copy(annotations.uses.instances, std::back_inserter(global.body.uses.instances));
  }
  for (const ast::Expression& annotation : syntax.annotations) {
    if (const std::optional<ast::Expression> call = annotations_.call_on(annotation, global.name)) {
      checked_.constraints.push_back(scopes_.in_new_frame(
          {}, [&] { return expansions_.expand("true", parts_of(checker_.check(*call)), annotation.at); }));
    }
  }
  if (annotations.uses.globals.contains(index)) {
    throw Error(global.at,
                fmt::format("circular definition: an annotation of `{}` mentions it", global.name));
  }
}

}  // namespace rewrite::minizinc
