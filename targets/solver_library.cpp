#include "targets/solver_library.hpp"

#include <algorithm>
#include <set>

#include "minizinc/syntax/parser.hpp"

namespace rewrite::targets {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> includes_of(const SourceFile& file) {
  std::vector<std::string> names;
  for (const minizinc::Outline& item : minizinc::outline(file)) {
    if (!item.function.empty()) continue;
    for (const auto& include : minizinc::parse_items(item.text).includes) names.push_back(include.file);
  }
  return names;
}

}  // namespace

bool lacks_set_variables(Sources& sources, const fs::path& library) {
  std::vector<fs::path> pending;
  for (const fs::directory_entry& entry : fs::directory_iterator(library)) {
    const std::string name = entry.path().filename().string();
    if (name.starts_with("redefinitions") && name.ends_with(".mzn")) pending.push_back(entry.path());
  }
  std::ranges::sort(pending);
  std::set<fs::path> seen;
  while (!pending.empty()) {
    const fs::path path = std::move(pending.back());
    pending.pop_back();
    std::error_code absent;
    if (!fs::is_regular_file(path, absent) || !seen.insert(fs::canonical(path, absent)).second) continue;
    for (const std::string& name : includes_of(sources.read(path))) {
      if (name == "nosets.mzn") return true;
      pending.push_back(fs::is_regular_file(library / name, absent) ? library / name
                                                                    : path.parent_path() / name);
    }
  }
  return false;
}

}  // namespace rewrite::targets
