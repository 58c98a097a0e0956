// A local variable that is marked `output` is printed under a name that tells its copies apart: the calls and
// the loop values that led to it. A model without such a variable pays nothing for this.
#include <fmt/format.h>

#include "minizinc/evaluate/compiler.hpp"
#include "minizinc/primitives/show.hpp"
#include "minizinc/report.hpp"

namespace rewrite::minizinc {
namespace {

template <typename Step>
Operand with_step(Operand code, Step step) {
  return closure([code = std::move(code), step = std::move(step)](Machine& machine, Term* frame) {
    const size_t first = machine.emitted.size();
    const Term result = code(machine, frame);
    if (machine.emitted.size() > first && Runtime::of(machine).gathers_reports)
      extend_paths(machine, first, step(machine, frame));
    return result;
  });
}

/// The loop's own name within its generator, which may have several.
Location place_of_name(const Loop& loop) {
  const size_t found = loop.at.file->text.find(loop.name, loop.at.offset);
  return found == std::string::npos ? loop.at : Location{loop.at.file, static_cast<std::uint32_t>(found)};
}

}  // namespace

Operand Compiler::with_call_step(Operand code, const Typed& typed) const {
  const std::string step = has_local_outputs_ ? call_step(typed.at) : "";
  if (step.empty()) return code;
  return with_step(std::move(code), [step](Machine&, Term*) -> const std::string& { return step; });
}

Operand Compiler::element(const Typed& comprehension, Context context) {
  Operand code = with_loop_values(compile(comprehension.parts[0], context), comprehension, context);
  if (!has_local_outputs_) return code;
  for (auto loop = comprehension.loops.rbegin(); loop != comprehension.loops.rend(); ++loop) {
    if (loop->name.empty() || !loop->at || loop->at.file->built_in) continue;
    code =
        with_step(std::move(code), [name = loop->name, slot = loop->slot,
                                    place = place_step(place_of_name(*loop))](Machine& machine, Term* frame) {
          // Anything but a number could be long, or hold a quote, so its position stands for it.
          const Term value =
              frame[slot].is_node() ? Term::integer(frame[slot + 1].as_integer() + 1) : frame[slot];
          return fmt::format("{}={}{}", name, show(Runtime::of(machine), value), place);
        });
  }
  return code;
}

}  // namespace rewrite::minizinc
