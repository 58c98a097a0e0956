#pragma once

#include "targets/cp/layout.hpp"
#include "targets/output_file.hpp"

namespace rewrite::targets::cp {

/// FlatZinc text that one run of a solver adds to the model.
struct Amendment {
  std::string declarations{};
  std::string constraints{};
  /// Annotations of the solve item, before the model's own or in their place.
  std::string search{};
  bool keeps_search = true;
};

/// One item a line.
void write_flatzinc(const Layout& layout, OutputFile& file, const Amendment& amendment = {});
void write_flatzinc_json(const Layout& layout, OutputFile& file);

inline std::string_view type_name(flat::Sort sort) {
  return sort == flat::Sort::set ? "set of int" : flat::sort_names.at(static_cast<size_t>(sort));
}

/// A flat constraint's name may end in ` :: annotation`.
inline std::pair<std::string_view, std::string_view> split_annotation(std::string_view name) {
  const size_t space = name.find(" :: ");
  return {name.substr(0, space), space == std::string_view::npos ? "" : name.substr(space + 4)};
}

}  // namespace rewrite::targets::cp
