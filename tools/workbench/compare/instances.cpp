#include "workbench/compare/instances.hpp"

namespace rewrite::workbench {

namespace fs = std::filesystem;

bool is_data(const fs::path& path) { return extension_of(path) == ".dzn" || extension_of(path) == ".json"; }

std::vector<Instance> instances_of(const minizinc::Request& request,
                                   const std::vector<fs::path>& common_data) {
  Instance common{request, "", ""};
  const auto append = [](std::string& list, const std::string& word) {
    list += (list.empty() ? "" : " ") + word;
  };
  std::erase_if(common.request.files, is_data);
  if (common.request.files.empty()) throw Error({}, "a model file is required", Fault::usage);
  for (const fs::path& path : common.request.files) append(common.model, path.string());
  std::ranges::copy(common_data, std::back_inserter(common.request.files));
  std::vector<Instance> instances;
  for (const fs::path& path : request.files) {
    if (!is_data(path)) continue;
    instances.push_back(common);
    instances.back().request.files.push_back(path);
    instances.back().data = path.string();
  }
  if (instances.empty()) instances.push_back(common);
  for (Instance& instance : instances) {
    for (const fs::path& path : common_data) append(instance.data, path.string());
    for (const std::string& text : request.data) append(instance.data, text);
  }
  return instances;
}

}  // namespace rewrite::workbench
