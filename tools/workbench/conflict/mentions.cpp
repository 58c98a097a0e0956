#include "workbench/conflict/mentions.hpp"

#include <unordered_set>

#include "rewrite/threads.hpp"

namespace rewrite::conflict {
namespace {

using minizinc::Typed;

class Collector final : public Tracer {
 public:
  explicit Collector(Submodels& submodels)
      : compilation_(submodels.compilation()), runtime_(compilation_.runtime()), parts_(submodels.parts()) {}

  void add(const Part& part) {
    note_all(part.facts);
    if (part.global != Part::none) note_declaration(part.global);
    if (part.formula == nullptr) return;
    note_names(*part.formula);
    for (const Scope* scope : parts_.scopes_of(part)) note_scope(*scope);
    const Program::Lease machine = runtime_.lease();
    try {
      const minizinc::Executable code =
          compilation_.compiler().executable(parts_.standalone(part), minizinc::Context::conjunct);
      machine->root = true;
      runtime_.tracer = this;
      code.run(*machine);
    } catch (const Error&) {
      // It waits for presolve, so only its names can tell.
      note_names(*part.formula, true);
    }
    runtime_.tracer = nullptr;
  }

  Mentions take() {
    for (auto& [global, variables] : mentions_) std::ranges::sort(variables, precedes);
    return std::move(mentions_);
  }

  size_t begin_step(Machine& machine, const Rewriter& /*rewriter*/, Terms arguments) override {
    // A function that is given an array may read only a little of it.
    for (const Term argument : arguments) {
      if (argument.is_open() && !argument.is(Symbol::list)) note(machine.share(argument));
    }
    return 0;
  }
  void end_step(Machine& /*machine*/, size_t /*step*/, Term /*result*/) override {}
  void begin_task(Machine& /*machine*/, std::uint32_t /*origin*/, Term /*subject*/) override {}
  void end_task(Machine& /*machine*/, const Term* /*output*/) override {}

 private:
  void note_all(Terms terms) {
    for (const Term term : terms) note(term);
  }

  void note(Term term) {
    if (!term.is_open() || !seen_.insert(term).second) return;
    check_stack();
    if (!runtime_.is_variable(term)) return note_all(term.arguments());
    const flat::Declared* declared =
        term.size() == 1 ? flat::declaration_of(runtime_.declared, term).first : nullptr;
    if (declared != nullptr) mentions_[declared->origin - 1].push_back(term);
  }

  void note_scope(const Scope& scope) {
    note_all(scope.facts);
    if (scope.kind == Scope::Kind::binding) note_names(scope.typed->parts[0]);
    if (scope.kind == Scope::Kind::call) note_names(*scope.typed);
    if (scope.kind != Scope::Kind::iteration) return;
    for (const minizinc::Loop& loop : scope.typed->loops) note_names(loop.source);
  }

  /// Terms do not show a definition, nor a variable that has just one value.
  void note_names(const Typed& typed, bool takes_all = false) {
    check_stack();
    if (typed.kind == Typed::Kind::global) note_name(typed.slot, takes_all);
    for (const Typed& part : typed.parts) note_names(part, takes_all);
    for (const minizinc::Loop& loop : typed.loops) note_names(loop.source, takes_all);
  }

  void note_name(std::uint32_t index, bool takes_all) {
    const minizinc::Global& global = compilation_.checked().globals[index];
    const Term value = runtime_.globals[index];
    if (global.type.has_var() && (takes_all || is_defined(global) || !value || !value.is_open()))
      note_declaration(index);
  }

  /// A definition that fails outright has no facts, and then rests on whatever it names.
  void note_declaration(std::uint32_t index) {
    mentions_[index];
    if (named_.insert(index).second)
      note_names(compilation_.checked().globals[index].body.value, !runtime_.globals[index]);
  }

  minizinc::Compilation& compilation_;
  minizinc::Runtime& runtime_;
  const Parts& parts_;
  std::unordered_set<Term, TermHash> seen_;
  std::set<std::uint32_t> named_;
  Mentions mentions_;
};

}  // namespace

bool is_defined(const minizinc::Global& global) {
  const Typed& value = global.body.value;
  return (value.builtin == "declare_annotated" ? value.parts[0] : value).builtin.starts_with("define");
}

Mentions find_mentions(Submodels& submodels, const Subset& subset) {
  submodels.reset();
  Collector collector(submodels);
  for (const std::uint32_t index : subset) collector.add(submodels.parts().all[index]);
  return collector.take();
}

}  // namespace rewrite::conflict
