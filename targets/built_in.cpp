#include "targets/built_in.hpp"

#include "targets/registry.hpp"

namespace rewrite::targets {

namespace fs = std::filesystem;

std::vector<std::string> built_in_targets(const fs::path& home) {
  std::vector<std::string> names;
  std::error_code ignored;
  for (const fs::directory_entry& folder : fs::directory_iterator(home / "targets", ignored)) {
    if (fs::is_regular_file(folder.path() / "manifest.yaml", ignored))
      names.push_back(folder.path().filename());
  }
  const std::vector<std::string> backends = BackendRegistry::shared().names();
  std::ranges::sort(names, {}, [&](const std::string& name) {
    return std::pair(std::ranges::count(backends, name) == 0, name);
  });
  return names;
}

std::vector<std::string> built_in_profiles(const fs::path& home, const std::string& target) {
  std::vector<std::string> names;
  std::error_code ignored;
  for (const fs::directory_entry& file : fs::directory_iterator(home / "targets" / target, ignored)) {
    if (file.path().extension() == ".yaml" && file.path().stem() != "manifest")
      names.push_back(file.path().stem());
  }
  std::ranges::sort(names);
  return names;
}

}  // namespace rewrite::targets
