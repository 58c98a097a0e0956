// The quick reader of the built-in rule files, against yaml-cpp.
#include <catch2/catch.hpp>

#include "rewrite/plain_rule_file.hpp"
#include "tests/minizinc/fixture.hpp"

namespace rewrite::test {
namespace {

std::vector<std::string> contents(const RuleFile& file) {
  std::vector<std::string> all;
  const auto add = [&](const SourceFile* text) {
    all.push_back(text == nullptr ? "" : std::to_string(text->embedded_at.offset) + ":" + text->text);
  };
  add(file.declarations);
  for (const RuleText& rule : file.rules) {
    all.push_back(rule.name + ":" + std::to_string(rule.at.offset) + (rule.root_only ? " root" : ""));
    for (const SourceFile* text : {rule.match, rule.when, rule.rewrite, rule.stage, rule.automatic})
      add(text);
    all.push_back(rule.job + "=" + rule.alternative);
    for (const VariableText& variable : rule.variables) {
      add(variable.type);
      all.back() += variable.name;
    }
  }
  return all;
}

TEST_CASE("each built-in rule file is plain, and reads as yaml-cpp reads it", "[rule files]") {
  size_t count = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(home() / "rules")) {
    if (entry.path().extension() != ".yaml" || entry.path().filename() == "probes.yaml") continue;
    CAPTURE(entry.path());
    Sources sources;
    const SourceFile& file = sources.read(entry.path());
    const std::optional<RuleFile> plain = read_plain_rule_file(sources, file);
    CHECK(plain.has_value());
    if (plain) CHECK((contents(*plain) == contents(read_rule_file(sources, file))));
    ++count;
  }
  CHECK(count > 50);
}

TEST_CASE("any other YAML is left to yaml-cpp", "[rule files]") {
  const std::string rule =
      GENERATE("match: f(x) # why\n    rewrite: x", "match: f(x)\n    rewrite: g(x,\n      x)",
               "match: 'f(x)'\n    rewrite: x", "match: f(x)\n    rewrite: \"a\\n\"",
               "match: f(x)\n    rewrite: >-\n      x", "match: f(x)\n    match: x", "match: f(x)",
               "match: &m f(x)\n    rewrite: *m");
  CAPTURE(rule);
  Sources sources;
  CHECK_FALSE(read_plain_rule_file(
      sources, sources.add({"r.yaml", "rules:\n  - name: r\n    " + rule + "\n", true, {}})));
}

}  // namespace
}  // namespace rewrite::test
