#include "workbench/decode/decode.hpp"

#include "tools/rewrite/variant.hpp"

namespace rewrite::command {

void decode(const Options& options, Sources& sources) {
  Options inputs = options;
  inputs.request.files.push_back(options.study.result);
  check_output_is_no_input(inputs);
  workbench::Variant variant;
  std::string format;
  std::tie(variant, format) = variant_and_format(options, sources);
  const SourceFile& result = sources.read(options.study.result);
  const workbench::Flattening flattening(sources, variant, options.request);
  minizinc::Compilation& compilation = flattening.compilation();
  const flat::Model& model = flattening.model();
  MessagePrinter messages;
  messages.print(compilation.take_messages());

  targets::OutputFile file(options.output);
  std::set<std::string> seen;
  targets::Outcome outcome =
      workbench::decode(flattening, format, result, [&](const flat::Solution& solution) {
        if (options.request.output.shows_objective && model.objective &&
            !model.value_of(model.objective, solution))
          throw Error({}, fmt::format("a result for this target's `{}` does not give the objective", format),
                      Fault::usage);
        const std::string text = compilation.print(solution) + "----------\n";
        messages.print(compilation.take_messages());
        if (seen.insert(text).second) file.write(text);
        return true;
      });
  messages.print(compilation.take_messages());
  std::optional<Note> doubt = flattening.first_assumed_bound();
  if (doubt) doubt->text += ", so a search of the file proves nothing; declare a domain";
  if (is_proof(outcome) && variant.manifest.backend == "linear")
    doubt = doubt_from_default_bound(options, sources);
  if (is_proof(outcome) && doubt) {
    messages.print({{Message::Kind::warning, *doubt}});
    outcome = targets::Outcome::stopped;
  }
  file.write(closing_line(outcome, !seen.empty(), true));
  file.commit();
}

}  // namespace rewrite::command
