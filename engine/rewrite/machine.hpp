#pragma once

#include <algorithm>
#include <functional>
#include <utility>
#include <vector>

#include "rewrite/error.hpp"
#include "rewrite/program.hpp"
#include "term/workspace.hpp"

namespace rewrite {

/// Text for the user that evaluation produced.
struct Message {
  enum class Kind : std::uint8_t {
    warning,
    trace,
    // The text of these three is the name of a section, a NUL, and what goes into that section.
    output,
    section_trace,
    json_trace,
  } kind;
  Note note;

  bool has_section() const { return kind >= Kind::output; }
  std::string_view section() const { return {note.text.data(), note.text.find('\0')}; }
  std::string_view body() const { return std::string_view(note.text).substr(note.text.find('\0') + 1); }
};

/// What evaluation yields beside its result. Each list is in the order of a run on one thread.
struct Yield {
  /// A stack on which loops gather their elements.
  std::vector<Term> values;
  /// Formulas that must hold for the expression under way to be defined.
  std::vector<Term> conditions;
  /// Formulas that hold outright.
  std::vector<Term> facts;
  /// Finished output, in a form that the client chooses.
  std::vector<Term> emitted;
  std::vector<Message> messages;

  /// Grows whenever evaluation yields anything but values.
  size_t side_yield() const { return conditions.size() + facts.size() + emitted.size() + messages.size(); }
};

/// Evaluates compiled code on one thread.
class Machine : public Workspace, public Yield {
 public:
  explicit Machine(Program& program);

  Program& program() const { return program_; }

  /// The normal form of `head(arguments...)`, whose arguments are normal forms.
  Term apply(const Operator& head, Terms arguments) {
    if (head.evaluate != nullptr && std::ranges::none_of(arguments, &Term::is_open)) {
      return head.evaluate(*this, arguments);
    }
    if (!head.matcher.empty()) {
      if (const Term result = head.matcher.rewrite(*this, arguments)) return result;
    }
    if (head.construct != nullptr) return head.construct(*this, arguments);
    if (head.definition) return head.definition->run(*this, const_cast<Term*>(arguments.data()));
    return intern(head.symbol, arguments);
  }
  Term apply(const Operator& head, std::initializer_list<Term> arguments) {
    return apply(head, Terms(arguments));
  }

  /// Runs the right-hand side of a rule that has matched `arguments` into `frame`.
  Term fire(const Rule& rule, Terms arguments, Term* frame);
  /// The same for a rule that the client has matched with a whole term.
  Term fire_on(const Rule& rule, Term subject, Term* frame);

  /// Makes `formula` a condition of what is being evaluated. Returns false if it cannot hold.
  bool require(Term formula) {
    if (formula.is_open()) (root ? facts : conditions).push_back(share(formula));
    return !formula.is_false() && !formula.is_undefined();
  }

  /// Work on part of a range, with a machine of its own. Returning false abandons all later parts.
  using Work = std::function<bool(Machine& worker, size_t begin, size_t end)>;

  /// Does `work` on `0..count` in parallel. The yield, the result and the error that is thrown are those
  /// of doing the parts in order on this machine.
  bool split(size_t count, const Work& work);
  /// Whether `split` could bring an idle thread to work.
  bool worth_splitting() const {
    return threads_ > 1 && program_.waiting_parts_.load(std::memory_order_relaxed) == 0;
  }

  /// One more step inside those under way, for as long as it lives.
  class Step {
   public:
    Step(Machine& machine, const std::string& name, Location at) : machine_(machine) {
      ++machine.ticks;
      if (++machine.depth_ >= machine.watched_depth_) machine.watch(name, at);
    }
    Step(const Step&) = delete;
    Step& operator=(const Step&) = delete;
    ~Step() { --machine_.depth_; }

   private:
    Machine& machine_;
  };

  const std::vector<std::uint64_t>& fired() const { return fired_; }

  /// The formula under way holds outright, so its conditions are facts.
  bool root = false;
  /// A pattern is being evaluated, so the rules that the client matches do not fire.
  bool quotes = false;
  /// Why the latest undefined result arose: a format for the two terms.
  struct Undefined {
    Location at;
    const char* cause = "";
    std::array<Term, 2> details;
  } last_undefined;
  Term undefined(const char* cause, Term first = {}, Term second = {}) {
    last_undefined = {{}, cause, {first ? share(first) : first, second ? share(second) : second}};
    return Term::undefined();
  }
  /// A rough count of the work done, from which a loop judges whether to split.
  std::uint64_t ticks = 0;

 private:
  friend class Program;

  void reset();
  Term run_rule(const Rule& rule, Terms arguments, Term* frame);
  Term fire_once(const Rule& rule, Terms arguments, Term* frame);
  void watch(const std::string& name, Location at);

  Program& program_;
  std::uint32_t depth_ = 0;
  /// From this depth on, steps are recorded, to name a loop if the limit is reached.
  std::uint32_t watched_depth_ = 0;
  std::vector<const std::string*> last_steps_;
  /// One if nothing may be split.
  size_t threads_ = 1;
  Mark bottom_;
  std::vector<std::uint64_t> fired_;
  /// By rule: how many of its right-hand sides are under way.
  std::vector<std::uint32_t> nesting_;
};

/// Sets `Machine::root` for a scope.
class RootScope {
 public:
  RootScope(Machine& machine, bool root) : machine_(machine), before_(std::exchange(machine.root, root)) {}
  RootScope(const RootScope&) = delete;
  RootScope& operator=(const RootScope&) = delete;
  ~RootScope() { machine_.root = before_; }

 private:
  Machine& machine_;
  bool before_;
};

}  // namespace rewrite
