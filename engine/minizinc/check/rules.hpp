#pragma once

#include <map>

#include "minizinc/typed.hpp"
#include "rewrite/rule_file.hpp"

namespace rewrite::minizinc {

class Coercions;
class ExpressionChecker;
class Library;
class Operators;
class Runtime;
class Scopes;
class TypeInsts;

/// Checks a rule, and adds it to `Checked::rules`.
class RuleChecker {
 public:
  RuleChecker(Library& library, Runtime& runtime, Checked& checked, ExpressionChecker& checker,
              Scopes& scopes, TypeInsts& types, Coercions& coercions, Operators& operators)
      : library_(library),
        runtime_(runtime),
        checked_(checked),
        checker_(checker),
        scopes_(scopes),
        types_(types),
        coercions_(coercions),
        operators_(operators) {}

  void check_rule(const RuleText& text, size_t rank, const ast::Expression& match);

 private:
  void choose_matching(const RuleText& text, const ast::Expression& match, const Typed& left, Rule& rule);
  bool is_internal(const ast::Expression& match);
  Pattern pattern(const Typed& typed, bool is_top);
  Pattern application_pattern(const Typed& typed, bool is_top);

  Library& library_;
  Runtime& runtime_;
  Checked& checked_;
  ExpressionChecker& checker_;
  Scopes& scopes_;
  TypeInsts& types_;
  Coercions& coercions_;
  Operators& operators_;
  std::map<const SourceFile*, Type> variable_types_;
};

}  // namespace rewrite::minizinc
