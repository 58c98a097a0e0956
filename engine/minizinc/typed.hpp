#pragma once

#include <deque>
#include <set>
#include <string_view>

#include "minizinc/syntax/ast.hpp"
#include "minizinc/type.hpp"

/// A model after checking: names are slots, overloads are resolved, coercions are explicit, and each
/// polymorphic function has an instance for each use.
namespace rewrite::minizinc {

struct Instance;
struct Typed;

/// A template only because a loop and an expression each hold the other.
template <typename Expression>
struct LoopOver {
  enum class Kind : std::uint8_t { set, boolean_set, array, assignment };

  Kind kind = Kind::set;
  std::string name;
  /// Holds the value; the next slot holds its position in the source.
  std::uint32_t slot = 0;
  Expression source;
  /// Fixed conditions, tested as soon as this loop has its value.
  std::vector<Expression> conditions;
  /// The slots of the `invariant`s that hold from the start of this loop to its end.
  std::vector<std::uint32_t> invariants{};
  /// Of its generator.
  Location at{};
};

using Loop = LoopOver<Typed>;

struct Typed {
  enum class Kind : std::uint8_t {
    constant,       ///< `value`
    local,          ///< `slot` of the frame
    global,         ///< `slot` of the globals
    apply,          ///< `head(parts)`; `builtin` names the primitive behind it, if any
    call,           ///< `instance(parts)`
    primitive,      ///< The primitive `builtin` on `parts`
    list,           ///< `parts` in the shape `value`
    access,         ///< `parts[0][parts[1], …]`
    conditional,    ///< `if parts[0] then parts[1] else parts[2] endif`
    fallback,       ///< `parts[0] default parts[1]`
    bind,           ///< `parts[1]` with `parts[0]` in `slot`
    require,        ///< `parts[1]`, defined where `parts[0]` holds
    comprehension,  ///< `[parts[0] | loops]`
    invariant,      ///< `parts[0]`, kept in `slot`, or at the root in the next one
  };

  Kind kind = Kind::constant;
  Type type;
  Location at;
  std::vector<Typed> parts{};
  Term value{};
  std::uint32_t slot = 0;
  const Operator* head = nullptr;
  const Instance* instance = nullptr;
  std::string_view builtin{};
  std::vector<Loop> loops{};
};

/// What a body refers to.
struct Uses {
  std::set<std::uint32_t> globals;
  std::vector<const Instance*> instances;
};

/// An expression with the frame that it runs in.
struct Body {
  Typed value;
  std::uint32_t frame_size = 0;
  Uses uses;
};

/// A function for one list of parameter types. Its arguments are the first slots of its frame.
struct Instance {
  std::string name;
  Location at;
  /// Holds the rules for the function, whichever the instance.
  Operator* head = nullptr;
  std::vector<Type> parameters;
  Type result;
  std::optional<Body> body;
  /// `name_reif(arguments…, b)` as a body over the same slots and one more, for a use below the root.
  std::optional<Body> reified;
  /// Calls stay terms until the `lower` stage.
  bool is_deferred = false;
  bool promises_total = false;
  bool is_recursive = false;
  bool is_built_in = false;
  /// The position in `Checked::instances`.
  std::uint32_t index = 0;
  /// Its last argument is the list of the annotations on the call.
  bool captures_annotations = false;
};

struct Global {
  std::string name;
  Location at;
  Type type;
  Body body;
  /// Evaluated for each solution, not while compiling.
  bool is_output_only = false;
  /// An `output_only` array whose index sets are not declared.
  bool has_late_shape = false;
  /// A parameter or an enum that has no value.
  bool awaits_data = false;
  /// For an `output_array` of a FlatZinc file: what is printed before its elements, as in `array1d(0..2, `.
  std::string flat_shape{};
};

struct OutputItem {
  Body text;
  std::optional<Body> section;
  bool is_json = false;
};

/// A place in a constraint or a declaration that adds to the output of each solution. Evaluating it leaves a
/// `Report`.
struct ReportSite {
  enum class Kind : std::uint8_t { variable, section, json_section };

  Kind kind = Kind::variable;
  /// Of a variable.
  Type type;
  /// The text of a section. The report's values are the first slots of its frame.
  Body text{};
};

struct PatternVariable {
  std::string name;
  Type type;
  std::uint32_t slot = 0;
};

struct CheckedRule {
  /// All but its code.
  Rule rule;
  std::optional<Typed> guard;
  Typed result;
  /// The pattern as an expression, if it is matched by meaning.
  std::optional<Typed> match{};
  /// Those that the pattern binds.
  std::vector<PatternVariable> variables{};
  bool implies = false;
};

struct Checked {
  std::deque<Global> globals;
  std::deque<Instance> instances;
  std::deque<CheckedRule> rules;
  /// What the rules of the user refer to.
  Uses rule_uses;
  std::vector<Body> constraints;
  std::vector<OutputItem> outputs;
  std::vector<ReportSite> report_sites;
  /// The globals that are printed where the model has no output item, and as `dzn` and `json`.
  std::vector<std::uint32_t> printed;
  ast::Goal goal = ast::Goal::satisfy;
  Location solve_at;
  std::optional<Body> objective;
  /// A list of annotations.
  Body search;
};

}  // namespace rewrite::minizinc
