#pragma once

#include "minizinc/compilation.hpp"

namespace rewrite::workbench {

/// A model with one set of data.
struct Instance {
  minizinc::Request request;
  /// For headings.
  std::string model;
  std::string data;
};

/// Whether it is a `.dzn` or `.json` file.
bool is_data(const std::filesystem::path& path);

/// One for each data file of the request, or one if there is none. Its own file is the last of each, after
/// the models and `common_data`. Throws a usage `Error` if there is no model.
std::vector<Instance> instances_of(const minizinc::Request& request,
                                   const std::vector<std::filesystem::path>& common_data);

}  // namespace rewrite::workbench
