#include "tools/rewrite/target_names.hpp"

#include "targets/backend.hpp"
#include "targets/built_in.hpp"

namespace rewrite::command {

std::string target_names() {
  try {
    return fmt::to_string(fmt::join(targets::built_in_targets(targets::find_home()), ", "));
  } catch (const Error&) {
    // A faulty `REWRITE_HOME` is reported by the commands that need it, and `--help` does not.
    return "a built-in target";
  }
}

std::string first_format(const Options& options) {
  if (options.target == "cp") return "fzn";
  Sources sources;
  try {
    const targets::Manifest manifest =
        targets::load_manifest(sources, targets::find_home(), options.target, options.solver);
    return targets::make_backend(manifest)->formats()[0];
  } catch (const Error&) {
    // The compilation meets the same fault, with sources that outlive its report.
    return "fzn";
  }
}

}  // namespace rewrite::command
