// Names, annotations and loop values. What an expression states at the root gets an origin that has them.
// Below the root an annotation is a fact about the term, and a name only serves the messages of evaluation.
#include "minizinc/primitives/annotations.hpp"

#include <fmt/format.h>

#include "flat/annotations.hpp"
#include "minizinc/evaluate/compiler.hpp"
#include "minizinc/primitives/show.hpp"

namespace rewrite::minizinc {
namespace {

using flat::Origins;

/// Stands before the closing of an origin whose formula is false. As a fact it says nothing.
constexpr Term failure_mark = Term::boolean(true);
constexpr size_t longest_loop_value = 40;

/// The value of a name or a list of annotations. It does not constrain the model; undefined, it is no term.
Term as_remark(Machine& machine, const Operand& code, Term* frame, Location at) {
  const Term value = as_partial(machine, code, frame).value;
  if (!value.is_undefined()) return value;
  warn(machine, at, "an annotation is undefined, and so left out: " + explain_undefined(machine));
  return {};
}

/// Puts the facts from `first` on, and `value` too if it `is_stated`, in the origin that `opening()` gives.
/// The result stands for the value.
template <typename Opening>
Term enclose(Machine& machine, size_t first, Term value, bool is_stated, Opening opening) {
  if (machine.program().stage == flat::Stage::emit) return value;
  std::vector<Term>& facts = machine.facts;
  if (is_stated && value.is_open()) {
    machine.require(value);
    value = Term::boolean(true);
  }
  if (is_stated && !value.is_true()) facts.push_back(failure_mark);
  if (facts.size() == first) return value;
  const Term note = opening();
  facts.insert(facts.begin() + static_cast<std::ptrdiff_t>(first), note);
  facts.push_back(Origins::closing());
  return value;
}

/// Adds `name` to the errors and warnings of `code`.
Term run_named(Machine& machine, const Operand& code, Term* frame, std::string_view name, Location at) {
  const size_t first = machine.messages.size();
  try {
    const Term value = code(machine, frame);
    for (Message& message : std::span(machine.messages).subspan(first)) {
      if (message.kind == Message::Kind::warning) message.note.text += fmt::format(" (in \"{}\")", name);
    }
    return value;
  } catch (Error& error) {
    error.passed(at, fmt::format("in \"{}\"", name));
    throw;
  }
}

/// A term that is negated takes another form, which is to have the annotations too.
void annotate_definition(Machine& machine, Term term, Term annotations) {
  const Runtime& runtime = Runtime::of(machine);
  if (!term.is_open() || runtime.is_variable(term)) return;
  flat::annotate(machine, flat::Annotated::definition, term, annotations);
  if (runtime.sort(term) != flat::Sort::boolean || term.has(trait::staged)) return;
  const RootScope inner(machine, false);
  flat::annotate(machine, flat::Annotated::definition, machine.apply(*runtime.negation, {term}), annotations);
}

struct LoopVariable {
  std::string name;
  std::uint32_t slot;
  Type type;
};

/// A long value is given by its position.
std::string loop_value(const Runtime& runtime, const LoopVariable& loop, const Term* frame) {
  const Term value = frame[loop.slot];
  const std::string text =
      value.is_open() ? show(runtime, value) : show(runtime, value, loop.type, Notation::plain);
  return text.size() <= longest_loop_value ? text : fmt::format("#{}", frame[loop.slot + 1].as_integer() + 1);
}

}  // namespace

void reopen_failed_origins(Machine& machine) {
  std::vector<Term>& facts = machine.facts;
  while (facts.size() >= 2 && facts.back() == Origins::closing() && facts[facts.size() - 2] == failure_mark)
    facts.resize(facts.size() - 2);
}

Operand Compiler::annotated(const Typed& typed, Context context) {
  Operand subject = compile(typed.parts[0], context);
  const bool is_formula = typed.type.is_formula();
  return closure([subject = std::move(subject), naming = compile(typed.parts[1]),
                  listing = runtime_.writes_annotations ? compile(typed.parts[2]) : Operand(Term::absent()),
                  may_be_stated = is_formula && context == Context::conjunct,
                  at = typed.at](Machine& machine, Term* frame) {
    Term name = as_remark(machine, naming, frame, at);
    if (!name || name.as_text().empty()) name = Term::absent();
    const Term annotations = solver_annotations(machine, as_remark(machine, listing, frame, at));
    const size_t first = machine.facts.size();
    const Term value =
        name.is_absent() ? subject(machine, frame) : run_named(machine, subject, frame, name.as_text(), at);
    if (!may_be_stated || !machine.root) {
      if (annotations) annotate_definition(machine, value, annotations);
      return value;
    }
    if (name.is_absent() && !annotations) return value;
    if (annotations && !value.is_false() && !value.is_undefined())
      flat::follow_arguments(machine, annotations);
    return enclose(machine, first, value, true, [&] {
      return Origins::opening(machine, name, Term::absent(), annotations ? annotations : Term::absent());
    });
  });
}

Operand Compiler::annotated_variable(const Typed& typed) {
  return closure([variable = compile(typed.parts[0]), listing = compile(typed.parts[1]), at = typed.at](
                     Machine& machine, Term* frame) {
    const Term value = variable(machine, frame);
    if (value.is_open()) annotate_variable(machine, value, as_remark(machine, listing, frame, at));
    return value;
  });
}

Operand Compiler::with_loop_values(Operand element, const Typed& comprehension, Context context) const {
  if (runtime_.tracer == nullptr && !named_loops_.contains(&comprehension)) return element;
  std::vector<LoopVariable> loops;
  for (const Loop& loop : comprehension.loops) {
    if (loop.name.empty() || loop.kind == Loop::Kind::assignment || !loop.at || loop.at.file->built_in)
      continue;
    const Type& source = loop.source.type;
    loops.push_back({loop.name, loop.slot, source.is_array() ? source.element() : source.set(false)});
  }
  if (loops.empty()) return element;
  return closure([element = std::move(element), loops = std::move(loops),
                  is_conjunct = context == Context::conjunct](Machine& machine, Term* frame) {
    const size_t first = machine.facts.size();
    const Term value = element(machine, frame);
    return enclose(machine, first, value, is_conjunct && machine.root, [&] {
      std::string text;
      for (const LoopVariable& loop : loops) {
        text += fmt::format("{}{} = {}", text.empty() ? "" : ", ", loop.name,
                            loop_value(Runtime::of(machine), loop, frame));
      }
      return Origins::opening(machine, Term::absent(), machine.text(text), Term::absent());
    });
  });
}

}  // namespace rewrite::minizinc
