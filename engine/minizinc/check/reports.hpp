#pragma once

#include "minizinc/typed.hpp"

namespace rewrite::minizinc {

class Coercions;
class Expansions;
class ExpressionChecker;
class Globals;
class Library;
class Literals;
class Names;
class Runtime;
class Scopes;

/// What constraints and declarations add to the output, and the output functions that list declarations.
class Reports {
 public:
  Reports(Library& library, Runtime& runtime, Checked& checked, ExpressionChecker& checker, Scopes& scopes,
          Literals& literals, Names& names, Expansions& expansions, Coercions& coercions, Globals& globals)
      : library_(library),
        runtime_(runtime),
        checked_(checked),
        checker_(checker),
        scopes_(scopes),
        literals_(literals),
        names_(names),
        expansions_(expansions),
        coercions_(coercions),
        globals_(globals) {}

  /// For a local variable that is marked `output`.
  Typed local(const ast::Declaration& item, std::uint32_t slot, const Type& type);
  /// Nothing unless `call` is of `output_to_section` or `output_to_json_section`. The text is evaluated on
  /// each solution, as an output item is, with the values that the locals in it have there.
  std::optional<Typed> section(const ast::Expression& call);
  /// `outputJSON()`, or `outputJSON(with_objective)`.
  Typed json_output(std::vector<Typed> arguments, Location at);
  /// `outputJSONParameters()`: the declarations that got their values from assignments, in the order written.
  Typed json_parameters(Location at);

 private:
  Typed report(ReportSite site, Typed name, Typed identity, std::vector<Typed> values, Location at);

  Library& library_;
  Runtime& runtime_;
  Checked& checked_;
  ExpressionChecker& checker_;
  Scopes& scopes_;
  Literals& literals_;
  Names& names_;
  Expansions& expansions_;
  Coercions& coercions_;
  Globals& globals_;
};

}  // namespace rewrite::minizinc
