#pragma once

#include "tools/rewrite/actions.hpp"
#include "workbench/flattening/flattening.hpp"

namespace rewrite::command {

/// The flattening that the same options would write, or with `--solve` would solve. The format of the file
/// is `--format`, or the target's first.
std::pair<workbench::Variant, std::string> variant_and_format(const Options& options, Sources& sources);

/// Why a complete search of the flat model that `options` give would prove nothing about the model: it was
/// flattened with `--default-bound`, and cannot be without.
std::optional<Note> doubt_from_default_bound(const Options& options, Sources& sources);

/// On a terminal, replaces the line that says what is running. An empty text clears it.
void show_variant(const std::string& text);

}  // namespace rewrite::command
