#pragma once

#include <fmt/format.h>

#include <functional>
#include <map>
#include <unordered_map>
#include <unordered_set>

#include "minizinc/check/agenda.hpp"
#include "minizinc/check/check.hpp"
#include "minizinc/check/diagnostics.hpp"
#include "minizinc/check/literals.hpp"
#include "minizinc/check/scopes.hpp"
#include "minizinc/check/totality.hpp"

namespace rewrite::minizinc {

/// The language ties a predicate to its reified form by name.
constexpr std::string_view reified_suffix = "_reif";

/// The annotation `name` or `name(…)`, or null.
const ast::Expression* find_annotation(const std::vector<ast::Expression>& annotations,
                                       std::string_view name);

/// Whether some part of the type is left to the value, as by `any`.
bool is_inferred(const ast::TypeInst& syntax);

/// The type of `left ++ right`, for two tuples or two records.
Type concatenate_structures(const Type& left, const Type& right, Location at);

/// Reports the identifiers that no enclosing scope binds, and the calls. In mentions.cpp.
using Mention = std::function<void(const ast::Expression&)>;
void for_each_mention(const ast::Expression& expression, const Mention& report);
void for_each_mention(const ast::Declaration& declaration, const Mention& report);
void for_each_mention(const ast::Function& function, const Mention& report);

// Faults of form in the model's own text, which need no types to be seen. In form.cpp.
void check_form(const ast::Declaration& declaration, const Bindings& bindings);
void check_form(const ast::Alias& alias);
void check_form(const ast::Function& function);
/// A `let` or a comprehension declares each name once.
void check_names_differ(const ast::Expression& expression);

/// A JSON value in the form that its declared type asks for. In json.cpp.
ast::Expression from_json(const ast::Expression& value, const Type& type);
/// The definition of an enum.
ast::Expression enum_from_json(const ast::Expression& value);

/// Turns syntax into `Typed`. Its members are defined in the file that each group names.
class Checker {
 public:
  Checker(Sources& sources, Library& library, Runtime& runtime, const CheckOptions& options);

  Checked run(const std::vector<RuleText>& rules);

 private:
  using Expression = ast::Expression;

  // items.cpp
  struct Declared {
    const ast::Declaration* syntax = nullptr;
    const Expression* value = nullptr;
    bool is_json = false;
    enum class State : std::uint8_t { untouched, typing, typed, checked } state = State::untouched;
  };
  struct Name {
    enum class Kind : std::uint8_t { global, alias, member } kind = Kind::global;
    Location at;
    /// A global, an alias or a member's enum.
    std::uint32_t index = 0;
    std::uint32_t segment = 0;
    std::uint32_t position = 0;
  };
  void introduce(const std::string& text, Name name);
  std::uint32_t add_global(const std::string& name, Location at);
  void collect_names();
  void assign(const ast::Assignment& assignment, bool is_json);
  const Type& global_type(std::uint32_t index);
  void check_global(std::uint32_t index);
  std::optional<Expression> annotation_call(const Expression& annotation, const std::string& subject);
  void check_constraint(const ast::Statement& item);
  void check_output(const ast::Statement& item);
  void check_solve();
  void check_due_rules();
  void find_missing_data();
  Typed global_reference(std::uint32_t index, Location at);

  // output_order.cpp
  void choose_outputs();
  std::vector<std::uint32_t> order_of_mention();

  // reports.cpp
  Typed report(ReportSite site, Typed name, Typed identity, std::vector<Typed> values, Location at);
  Typed report_local(const ast::Declaration& item, std::uint32_t slot, const Type& type);
  std::optional<Typed> section_report(const Expression& call);
  Typed json_output(std::vector<Typed> arguments, Location at);
  Typed json_parameters(Location at);

  // enums.cpp
  struct Segment {
    /// Names, or else `constructor(source)`; the constructor of anonymous members is `_`.
    std::vector<std::string> names;
    std::string constructor;
    const Expression* source = nullptr;
    std::optional<Type> source_type{};
  };
  struct EnumSyntax {
    const ast::Enum* item = nullptr;
    const Expression* value = nullptr;
    std::vector<Segment> segments{};
    std::unique_ptr<Expression> from_json{};
  };
  void declare_members(std::uint32_t index);
  void add_segments(std::uint32_t index, const Expression& value);
  void check_enum(std::uint32_t index);
  Typed segment_source(std::uint32_t index, std::uint32_t segment);
  Typed segment_part(std::uint32_t index, std::uint32_t segment, std::string_view part, Type type,
                     Location at);
  Typed member(const Name& name, Location at);
  std::optional<Typed> constructor_call(const std::string& name, std::vector<Typed>& arguments, Location at);
  Typed type_tag(const Type& type);

  // expressions.cpp
  Typed check(const Expression& expression);
  Typed check_bare(const Expression& expression);
  Typed check_as(const Expression& expression, const Type& type, std::string_view what);
  Typed identifier(const Expression& expression);
  Typed conditional(const Expression& expression);
  Typed join_branches(std::vector<Typed> parts, Location at);
  Typed choose(Typed condition, Typed then, Typed otherwise, Location at);
  Typed check_for(const Expression& expression, bool must_be_fixed);
  Typed let(const Expression& expression);
  Typed check_value(const Expression& value, const ast::TypeInst& syntax, const Type& type);
  void add_local_effects(const ast::Declaration& item, std::vector<Typed>& steps);
  Typed field(Typed subject, const std::string& label, Location at);
  Typed structure(const Expression& expression);
  Typed annotate(Typed typed, const std::vector<Expression>& annotations);
  void check_annotations(const std::vector<Expression>& annotations);
  /// MiniZinc `text` of the library, with `values` under the names a, b, c….
  Typed expand(const std::string& text, std::vector<Typed> values, Location at);

  // collections.cpp
  Typed list_of(std::vector<Typed> elements, Term shape, Location at);
  Typed literal_list(const std::vector<Expression>& elements, Location at);
  Typed matrix(const Expression& expression);
  Typed indexed(Typed keys, Typed values, Location at);
  Typed to_set(Typed elements, Location at);
  Typed comprehension(const Expression& expression);
  void add_loops(const ast::Generator& generator, std::vector<Loop>& loops,
                 std::vector<Typed>& var_conditions);
  Typed map_elements(Typed array, const std::function<Typed(Typed)>& change);
  Typed access(const Expression& expression);
  Typed index(const Expression& expression, const Typed& array, size_t dimension);

  // coercions.cpp
  Typed coerce(Typed value, const Type& type);
  Typed coerce_checked(Typed value, const Type& type, std::string_view what);

  // type_insts.cpp
  Type type_of(const ast::TypeInst& syntax);
  Type bare_type_of(const ast::TypeInst& syntax);
  Type array_type_of(const ast::TypeInst& syntax);
  Type domain_type(const Expression& domain);
  const ast::Alias* alias_in(const ast::TypeInst& syntax) const;
  Type complete(const ast::TypeInst& syntax, const Type& declared, const Type& found);
  bool is_constrained(const ast::TypeInst& syntax);
  Typed describe(const ast::TypeInst& syntax, const Type& type);
  Typed describe_array(const ast::TypeInst& syntax, const Type& type);
  std::vector<std::pair<std::string, Typed>> describe_fields(const ast::TypeInst& syntax, const Type& type);
  Typed describe_unconstrained(const Type& type);
  Typed fresh(Typed description, const Type& type, const std::string& name, Location at);
  Typed conform(const ast::TypeInst& syntax, Typed value, const std::string& name, Location at);

  // calls.cpp
  Typed call(const Expression& expression);
  Typed call_chain(const Expression& expression);
  void check_comparable(const std::string& name, const std::vector<Type>& types, Location at) const;
  Typed call_with(const Expression& expression, std::vector<Typed> arguments);
  Typed call_named(const std::string& name, std::vector<Typed> arguments, Location at,
                   const std::vector<std::string>& labels = {});
  std::optional<Typed> special_form(const std::string& name, std::vector<Typed>& arguments, Location at);
  std::optional<Typed> structure_operation(const std::string& name, std::vector<Typed>& arguments,
                                           Location at);
  Typed fallback(Typed value, Typed otherwise, Location at);

  // overloads.cpp
  struct Resolution {
    Overload* overload = nullptr;
    Bindings bindings;
    std::vector<Type> parameters;
    /// For each parameter, the argument that it takes; missing for a default.
    std::vector<std::optional<size_t>> sources;
    int cost = 0;
  };
  static Frame frame_for(const Overload& overload, Bindings bindings);
  bool is_visible(const Overload& overload) const;
  bool bind(const ast::TypeInst& syntax, const Type& type, Bindings& bindings, int& cost);
  std::optional<Resolution> fit(Overload& overload, const std::vector<Type>& types,
                                const std::vector<std::string>& labels);
  const Resolution* resolve(const std::string& name, const std::vector<Type>& types,
                            const std::vector<std::string>& labels, Location at, bool is_bare = false);
  [[noreturn]] void no_overload(const std::string& name, const std::vector<Type>& types,
                                const std::vector<std::string>& labels, Location at);

  // functions.cpp
  struct Function {
    Operator* head = nullptr;
    std::string_view builtin;
    bool is_commutative = false;
    std::vector<Instance*> instances;
  };
  Function& function_for(Overload& overload);
  void declare_operator(const Overload& overload, Function& function, const Type& result);
  Typed invoke(const Resolution& resolution, std::vector<Typed> arguments, Location at);
  const Instance& instantiate(const Resolution& resolution, const std::vector<Type>& parameters,
                              bool is_fixed_version = false);
  const Instance* instantiate_fixed(const Resolution& resolution);
  Typed function_body(const ast::Function& syntax, const Instance& instance);
  void find_reified(const Overload& overload, Instance& instance);
  void check_function(Overload& overload);
  void check_declared(const Expression& mention);
  void check_distinct(const Overload& overload, const std::vector<Type>& parameters);

  // takeover.cpp
  static std::string name_for_solver(const Overload& overload);
  bool solver_declares(const std::string& name);
  void take_over(const Overload& overload, const Instance& instance);

  // rules.cpp
  void check_rule(const RuleText& text, size_t rank, const Expression& match);
  Pattern pattern(const Typed& typed, bool is_top);
  Pattern application_pattern(const Typed& typed, bool is_top);

  Sources& sources_;
  Library& library_;
  Runtime& runtime_;
  const CheckOptions& options_;
  Diagnostics diagnostics_;
  Scopes scopes_;
  Totality totality_{scopes_};
  Literals literals_;
  Agenda agenda_;
  Checked checked_;

  std::unordered_map<std::string, Name> names_;
  /// By global.
  std::deque<Declared> declared_;
  std::vector<EnumSyntax> enums_;
  std::map<std::string, std::pair<std::uint32_t, std::uint32_t>> constructors_;
  /// The aliases and signatures being read, to notice one that depends on itself.
  std::set<const void*> open_types_;
  std::map<std::string, Expression> expansions_;
  std::unordered_map<std::string, std::optional<Resolution>> resolutions_;
  std::map<const Overload*, Function> functions_;
  std::map<const Operator*, const Function*> functions_by_head_;
  std::set<const Instance*> open_instances_;
  std::set<const Instance*> conditional_instances_;

  std::vector<std::pair<const Overload*, const Instance*>> due_takeovers_;
  std::map<const SourceFile*, Type> variable_types_;
};

/// In invariants.cpp.
void hoist_invariants(Typed& comprehension, Frame& frame);

}  // namespace rewrite::minizinc
