#include "minizinc/runtime.hpp"

#include <fmt/format.h>

#include "minizinc/primitives/show.hpp"

namespace rewrite::minizinc {

using flat::Sort;

namespace {

/// For a hook that has no meaning but what its rules give it.
[[noreturn]] void lack_rule(std::string_view hook, std::string_view purpose, std::string_view file) {
  Error error({}, fmt::format("no rule for `{}` says {}", hook, purpose), Fault::limit);
  error.hints.push_back(
      fmt::format("the built-in one is in rules/core/{}; enable it, or give your own", file));
  throw error;
}

}  // namespace

Runtime::Runtime()
    : optional(add_role("optional", Sort::other)),
      free_local(add_role("free_local", Sort::boolean, trait::open | trait::opaque)),
      implication(add_role("implication", Sort::boolean)),
      to_integer(add_role("to_integer", Sort::integer)),
      to_real(add_role("to_real", Sort::real)),
      real_member(add_role("float_member", Sort::boolean)),
      cardinality(add_role("cardinality", Sort::integer)),
      reported(add_role("reported", Sort::set)),
      members(add_role("members", Sort::other)),
      position(add_role("position", Sort::integer)),
      branches_defined(add_role("branches_defined", Sort::boolean)) {
  branches_defined->construct = [](Machine&, Terms) -> Term {
    lack_rule("branches_defined", "where this is defined", "partiality.yaml");
  };
  reported->construct = [](Machine&, Terms set) { return set[0]; };
  optional->construct = [](Machine& machine, Terms pair) {
    if (pair[0].is_boolean()) return pair[0].is_true() ? pair[1] : Term::absent();
    return machine.loose(of(machine).optional->symbol, pair);
  };
  for (size_t i = 0; i < flat::sort_names.size(); ++i) {
    const std::string sort = flat::sort_names[i];
    needs_variable[i] = add_role(sort + "_needs_variable", Sort::boolean);
    needs_variable[i]->construct = [](Machine&, Terms) { return Term::boolean(false); };
    add_role(sort + "_observed", Sort::boolean)->construct = [](Machine&, Terms) {
      return Term::boolean(true);
    };
    access[i] = add_role(sort + "_access", static_cast<Sort>(i));
    element[i] = add_role(sort + "_element", static_cast<Sort>(i));
    choice[i] = add_role(sort + "_choice", static_cast<Sort>(i));
    if (static_cast<Sort>(i) == Sort::set) continue;
    pinned[i] = add_role(sort + "_pinned", Sort::boolean);
    pinned[i]->construct = [](Machine&, Terms) -> Term {
      lack_rule("pinned", "what this optional variable holds when it is absent", "choice.yaml");
    };
  }
}

void warn(Machine& machine, Location at, std::string text) {
  machine.messages.push_back({Message::Kind::warning, {at, std::move(text)}});
}

std::string explain_undefined(Machine& machine) {
  const auto& [at, cause, details] = machine.last_undefined;
  const auto text = [&](Term detail) { return detail ? show(Runtime::of(machine), detail) : ""; };
  return fmt::format(fmt::runtime(cause), text(details[0]), text(details[1]));
}

}  // namespace rewrite::minizinc
