#include "tools/rewrite/variant.hpp"

#include <fmt/format.h>

#include "targets/sat/assumed_bounds.hpp"
#include "workbench/flattening/table.hpp"

namespace rewrite::command {

std::pair<workbench::Variant, std::string> variant_and_format(const Options& options, Sources& sources) {
  targets::Manifest manifest =
      targets::load_manifest(sources, targets::find_home(), options.target, options.solver);
  change_settings(options, manifest);
  choose_encodings(options, manifest);
  Options unnamed = options;
  unnamed.output.clear();
  const std::string format = choose_format(unnamed, targets::make_backend(manifest)->formats());
  set_purpose(options, format, manifest);
  return {{options.target, options.target, std::move(manifest), options.rule_files, options.disabled_rules},
          format};
}

std::optional<Note> doubt_from_default_bound(const Options& options, Sources& sources) {
  workbench::Variant variant = variant_and_format(options, sources).first;
  const std::optional<flat::Integer> bound = targets::sat::default_bound(variant.manifest);
  if (!bound) return {};
  variant.manifest.settings["default_bound"] = "infinity";
  try {
    const workbench::Flattening without(sources, variant, options.request);
    return {};
  } catch (const Error& error) {
    return Note{
        error.at,
        fmt::format(
            "this lacks a bound, so the search kept within -{0}..{0} and proves nothing; declare a domain",
            *bound)};
  }
}

void show_variant(const std::string& text) {
  constexpr size_t width = 76;
  if (is_interactive()) fmt::print(stderr, "\r\033[K{}", workbench::clip(text, width));
}

}  // namespace rewrite::command
