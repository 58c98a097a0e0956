#pragma once

#include <unordered_set>

#include "minizinc/evaluate/operand.hpp"
#include "minizinc/typed.hpp"

namespace rewrite::flat {
struct StoreRule;
}

namespace rewrite::minizinc {

/// Where a formula stands. Other expressions leave `Machine::root` as it is and hand their conditions up.
enum class Context : std::uint8_t {
  conjunct,  ///< The enclosing formula holds only if this one does, so it shares that one's conditions and
             ///< root.
  nested,    ///< Anywhere else: it is below the root, and takes in the conditions of its operands.
  promised,  ///< The body of a total function: its `let`s are at the root, and its result is nested.
};

/// A compiled expression that needs no arguments.
struct Executable {
  Operand code;
  std::uint32_t frame_size = 0;

  Term run(Machine& machine) const { return code(machine, REWRITE_FRAME(frame_size)); }
};

/// A compiled function. Its arguments are the first slots of its frame.
struct Callee {
  const Instance* instance = nullptr;
  Operand body;
  Operand reified;
  std::uint32_t frame_size = 0;
  /// Heads the terms under which results are remembered, if they are.
  std::optional<Symbol> memo;
};

/// Turns `Typed` into closures over numbered slots. It must outlive the code that it makes. Its members are
/// defined in the file that each group names.
class Compiler {
 public:
  /// Adds the checked rules to `runtime`, and gives its deferred predicates their bodies.
  Compiler(Runtime& runtime, Checked& checked);

  Executable executable(const Body& body, Context context = Context::nested);

  /// The rules that are matched against the store, in the order in which they are tried.
  std::span<const flat::StoreRule* const> store_rules() const { return store_rules_; }

 private:
  // compiler.cpp
  Operand in_frame(const Typed& typed, std::uint32_t frame_size, Context context);
  Operand compile(const Typed& typed, Context context = Context::nested);
  std::vector<Operand> compile_all(const std::vector<Typed>& parts);
  Operand compile_bare(const Typed& typed, Context context);
  Operand conditioned(const Typed& typed, Context context);
  Operand global(const Typed& typed);
  Operand application(const Typed& typed);
  Operand primitive(const Typed& typed);
  Operand list(const Typed& typed);
  Operand let(const Typed& typed, Context context);
  /// Whether `typed` applies this primitive, with no rule that might have a say.
  bool is_plain(const Typed& typed, std::string_view builtin) const;
  void add_rule(CheckedRule& checked);

  // connectives.cpp
  std::optional<Operand> connective(const Typed& typed);
  std::vector<Operand> chain(const Typed& typed);
  Operand implication(const Typed& typed);

  // arithmetic.cpp
  std::optional<Operand> arithmetic(const Typed& typed);
  std::optional<Operand> integer_operation(const Typed& typed);
  template <typename T>
  Operand addition(const Typed& typed);

  // loops.cpp
  class Loops;
  Loops loops(const Typed& comprehension);
  Operand comprehension(const Typed& typed);
  Operand invariant(const Typed& typed, Context context);
  std::optional<Operand> fold(const Typed& typed);

  // paths.cpp
  Operand with_call_step(Operand code, const Typed& typed) const;
  Operand element(const Typed& comprehension, Context context = Context::nested);

  // annotations.cpp
  Operand annotated(const Typed& typed, Context context);
  Operand annotated_variable(const Typed& typed);
  Operand with_loop_values(Operand element, const Typed& comprehension, Context context) const;

  // access.cpp
  Operand access(const Typed& typed);

  // choice.cpp
  Operand conditional(const Typed& typed, Context context);
  Operand fallback(const Typed& typed);

  // calls.cpp
  const Callee& callee(const Instance& instance);
  Operand call(const Typed& typed);
  void defer(const Instance& instance);

  // store_rules.cpp
  struct Unsketched {
    const CheckedRule* checked;
    /// In `Program::rules`.
    size_t index;
    std::shared_ptr<flat::StoreRule> rule;
  };
  void keep_calls(const Typed& pattern);
  bool is_kept(const Instance& instance) const;
  Operand kept_call(const Typed& typed);
  Operand noting_results(const CheckedRule& checked, Operand result);
  void add_store_rules();
  bool add_shape(const CheckedRule& checked, flat::StoreRule& rule);

  Runtime& runtime_;
  /// By head: the instance whose body stands for each call that a pattern needs to see.
  std::map<Symbol, const Instance*> kept_;
  std::vector<Unsketched> unsketched_;
  std::vector<const flat::StoreRule*> store_rules_;
  std::unordered_set<Symbol> ruled_;
  /// By `Instance::index`.
  std::vector<Callee> callees_;
  std::uint32_t frame_size_ = 0;
  /// Some `let` has a variable that is marked `output`.
  bool has_local_outputs_;
  std::unordered_set<const Typed*> named_loops_;
};

/// For an item that has come out false: the next fact gets the name and loop values of the part that failed.
void reopen_failed_origins(Machine& machine);

}  // namespace rewrite::minizinc
