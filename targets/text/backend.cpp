#include "targets/text/backend.hpp"

#include "targets/text/search.hpp"
#include "targets/warning.hpp"

namespace rewrite::targets::text {
namespace {

bool has_section(const Writing& writing, Section section) {
  return std::ranges::any_of(writing.file, [&](const auto& part) {
    return std::holds_alternative<Section>(part) && std::get<Section>(part) == section;
  });
}

void require(bool holds, Location at, std::string_view fault) {
  if (!holds) throw Error(at, std::string(fault));
}

/// Whatever would else be left out of the file in silence.
void check_writing(const Writing& writing, Location at) {
  require(writing.format.has_value(), at, "this manifest needs a `format` under `write`");
  require(!writing.file.empty(), at, "this manifest needs a `file` under `write`");
  if (const MaybeTemplate& name = writing.numbered_name)
    require(name->mentions(0) > 0, name->at(), "`numbered_name` needs `{number}`, so that names differ");
  for (size_t sort = 0; sort < writing.declarations.size(); ++sort) {
    const MaybeTemplate& declaration = writing.declarations[sort];
    if (declaration && (sort > 0 || !declaration->empty()))
      require(has_section(writing, Section::variables), declaration->at(),
              "`file` needs a line that is just `{variables}`");
  }
  for (const auto& [name, form] : writing.forms) {
    if (!form.is_expression) continue;
    require(!form.text.empty(), form.text.at(), "an expression cannot be empty");
    require(writing.equation.has_value(), form.text.at(),
            "a manifest with `expressions` needs an `equation` under `write`");
  }
}

void check_solving(const Description& description) {
  const auto& [at, writing, running, reading] = description;
  const auto has_mark = [&marks = reading.marks](Reading::Mark mark) {
    return marks[static_cast<size_t>(mark)].has_value();
  };
  require(has_mark(Reading::Mark::satisfiable) || has_mark(Reading::Mark::optimal), at,
          "a manifest with a `command` needs `satisfiable` or `optimal` under `read`");
  require(reading.value || reading.is_true, at,
          "a manifest with a `command` needs `value` or `true` under `read`");
  const bool optimises = running.optimises.value_or(Running::Optimises::never) != Running::Optimises::never;
  require(!optimises || (writing.minimize && writing.maximize && has_section(writing, Section::objective)),
          at,
          "a solver that optimises needs `minimize` and `maximize` under `write`, and the line `{objective}` "
          "in `file`");
  const bool lists = running.listing_flags && !running.listing_flags->empty();
  require(!lists || running.listed_status, at, "`listing_flags` needs `listed_status`");
  if (running.input != Running::Input::dialogue) return;
  require(writing.check && writing.report && has_mark(Reading::Mark::separator), at,
          "`input: dialogue` needs `check` and `report` under `write`, and `separator` under `read`");
  require(!optimises && !lists, at,
          "with `input: dialogue` the solver is asked for one solution at a time, so it takes neither "
          "`optimises` nor `listing_flags`");
}

const Description& checked_description(const Manifest& manifest) {
  require(manifest.text != nullptr, manifest.backend_at, "the backend `text` needs a section `write`");
  check_writing(manifest.text->write, manifest.text->at);
  if (manifest.text->run.command) check_solving(*manifest.text);
  return *manifest.text;
}

class TextBackend final : public Backend {
 public:
  explicit TextBackend(const Manifest& manifest)
      : description_(checked_description(manifest)), command_(manifest, description_.run) {}

  std::vector<std::string> formats() const override { return {description_.write.format.value_or("")}; }

  void write(Machine& machine, const flat::Model& model, std::string_view /*format*/,
             OutputFile& file) const override {
    const Writing& writing = description_.write;
    const Layout layout(model, writing);
    const bool has_goal =
        (model.goal == flat::Goal::minimize ? writing.minimize : writing.maximize).has_value();
    if (layout.objective() && !(has_goal && has_section(writing, Section::objective)))
      warn(machine,
           {model.origins[0], "this target's file has no objective, so it holds only the constraints"});
    Writer(layout).write(file);
  }

  Outcome solve(Machine& machine, const flat::Model& model, const SolveOptions& options,
                const SolutionHandler& found) const override {
    const Layout layout(model, description_.write);
    const Writer writer(layout);
    const std::unique_ptr<Solver> solver = make_solver(machine, writer, description_, command_, options);
    return search(machine, writer, description_.run, *solver, options, found);
  }

 private:
  const Description& description_;
  Command command_;
};

}  // namespace

std::unique_ptr<Backend> make_backend(const Manifest& manifest) {
  return std::make_unique<TextBackend>(manifest);
}

std::string program_of(const Manifest& manifest) {
  if (!manifest.text || !manifest.text->run.command) return "";
  return Command(manifest, manifest.text->run).words({})[0];
}

}  // namespace rewrite::targets::text
