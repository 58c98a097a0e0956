#pragma once

#include <yaml-cpp/yaml.h>

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "rewrite/source.hpp"

namespace rewrite {

/// A YAML file whose faults are reported at their line and column.
class YamlDocument {
 public:
  YamlDocument(Sources& sources, const SourceFile& file);

  const YAML::Node& root() const { return root_; }
  Location locate(const YAML::Node& node) const;

  /// Checks that `node` is a mapping with no repeated key, and none but `allowed` if any are given.
  void expect_mapping(const YAML::Node& node, std::string_view what,
                      std::initializer_list<std::string_view> allowed = {}) const;
  /// The items of a sequence; none if `node` is missing or empty.
  std::vector<YAML::Node> sequence(const YAML::Node& node, std::string_view what) const;
  const std::string& scalar(const YAML::Node& node, std::string_view what) const;
  /// The scalar under `key`, as a source text whose locations lead back into this file. Null if it is
  /// missing.
  const SourceFile* fragment(const YAML::Node& mapping, const std::string& key) const;
  /// The same for one entry of a mapping.
  const SourceFile* entry_fragment(const YAML::Node& key, const YAML::Node& value) const;

 private:
  Sources& sources_;
  const SourceFile* file_;
  YAML::Node root_;
};

}  // namespace rewrite
