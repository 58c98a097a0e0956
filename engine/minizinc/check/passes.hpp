#pragma once

#include "minizinc/check/agenda.hpp"
#include "minizinc/check/annotations.hpp"
#include "minizinc/check/calls.hpp"
#include "minizinc/check/check.hpp"
#include "minizinc/check/coercions.hpp"
#include "minizinc/check/collections.hpp"
#include "minizinc/check/descriptions.hpp"
#include "minizinc/check/enums.hpp"
#include "minizinc/check/erasure.hpp"
#include "minizinc/check/expansions.hpp"
#include "minizinc/check/expression_checker.hpp"
#include "minizinc/check/expressions.hpp"
#include "minizinc/check/functions.hpp"
#include "minizinc/check/globals.hpp"
#include "minizinc/check/identifiers.hpp"
#include "minizinc/check/items.hpp"
#include "minizinc/check/lets.hpp"
#include "minizinc/check/literals.hpp"
#include "minizinc/check/names.hpp"
#include "minizinc/check/operators.hpp"
#include "minizinc/check/overloads.hpp"
#include "minizinc/check/reports.hpp"
#include "minizinc/check/rules.hpp"
#include "minizinc/check/scopes.hpp"
#include "minizinc/check/special_forms.hpp"
#include "minizinc/check/takeover.hpp"
#include "minizinc/check/totality.hpp"
#include "minizinc/check/type_insts.hpp"

namespace rewrite::minizinc {

/// The passes of one check, wired together. Each uses only those declared before it, and `ExpressionChecker`.
struct Passes final : ExpressionChecker {
  Passes(Sources& all_sources, Library& model, Runtime& target, const CheckOptions& chosen)
      : sources(all_sources), library(model), runtime(target), options(chosen) {}

  Typed check(const ast::Expression& expression) override { return expressions.check(expression); }
  Typed call(const std::string& name, std::vector<Typed> arguments, Location at) override {
    return calls.call(name, std::move(arguments), at);
  }

  Sources& sources;
  Library& library;
  Runtime& runtime;
  const CheckOptions& options;
  Checked checked;

  Scopes scopes;
  Literals literals{runtime};
  Agenda agenda{library, runtime};
  Totality totality{scopes};
  Names names{library, runtime, options, checked};
  Expansions expansions{sources, *this, scopes};
  Erasure erasure{runtime, scopes, literals};
  TypeInsts types{*this, scopes, totality, names};
  Coercions coercions{*this, scopes, literals, agenda, expansions, erasure};
  Descriptions descriptions{*this, scopes, literals, erasure, types, coercions};
  Enums enums{library, runtime, checked, *this, scopes, literals, names, expansions, erasure, coercions};
  Overloads overloads{library, scopes, types};
  Operators operators{runtime, scopes, types};
  Functions functions{library, checked, *this,     scopes,       agenda,    totality,
                      erasure, types,   coercions, descriptions, overloads, operators};
  Annotations annotations{library, *this, scopes, literals, totality, expansions, coercions};
  Globals globals{checked,    *this, scopes,    literals,     agenda,    names,
                  expansions, types, coercions, descriptions, functions, annotations};
  Reports reports{library, runtime, checked, *this, scopes, literals, names, expansions, coercions, globals};
  SpecialForms special_forms{library,    *this,   scopes,    literals, totality,
                             expansions, erasure, coercions, reports};
  Calls calls{*this, scopes,    literals,  totality, expansions,   coercions,
              enums, overloads, functions, reports,  special_forms};
  Collections collections{options, *this, scopes, literals, totality, expansions, erasure, coercions};
  Identifiers identifiers{library, *this, scopes, names, enums, overloads, functions, globals};
  Lets lets{*this, scopes, agenda, totality, erasure, types, coercions, descriptions, annotations, reports};
  Expressions expressions{scopes,    literals,    agenda, totality,    expansions,  erasure,
                          coercions, annotations, calls,  collections, identifiers, lets};
  Items items{library, options,   checked, *this,     scopes,    names,      expansions,
              types,   coercions, enums,   overloads, functions, annotations};
  RuleChecker rules{library, runtime, checked, *this, scopes, types, coercions, operators};
  Takeovers takeovers{runtime, checked, *this, scopes, agenda, coercions, overloads, functions};
};

}  // namespace rewrite::minizinc
