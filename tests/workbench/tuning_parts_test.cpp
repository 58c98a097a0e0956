// What `tune` tries, how it reads a run, and how it keeps one.
#include <catch2/catch.hpp>
#include <fstream>

#include "targets/scratch_file.hpp"
#include "workbench/tune/journal.hpp"
#include "workbench/tune/process.hpp"

namespace rewrite::tune {
namespace {

using Catch::Contains;
using workbench::Result;

const RowHeading heading{"k", "m.mzn", "d.dzn", "default", 0};

TEST_CASE("the changes come from the rules and the manifest", "[tune]") {
  targets::ScratchFile own(".yaml");
  own.file().write(
      "rules:\n  - {name: a, alternative: job=mine, match: f(x), rewrite: x}\n"
      "  - {name: b, when: amo_encoding = \"guarded\", match: f(x), rewrite: x}\n");
  Sources sources;
  const Base base{targets::find_home(), "sat", "", {{"int_encoding", "auto"}}};
  std::set<std::string> names;
  for (const Candidate& change :
       changes_to_try(sources, base, targets::load_manifest(sources, base.home, "sat", ""), {own.path()}))
    names.insert(change.name());
  for (const std::string& name : std::vector<std::string>{
           "amo_encoding=product", "largest_unary_domain=32", "reformulate=false", "-reformulate/tables.yaml",
           "+" + own.path(), "job=mine +" + own.path(), "amo_encoding=guarded +" + own.path()})
    CHECK(names.contains(name));
  // The one is fixed, and the other is no change.
  CHECK_FALSE(names.contains("int_encoding=direct"));
  CHECK_FALSE(names.contains("amo_encoding=auto"));
}

TEST_CASE("a manifest names its files from its own folder", "[tune]") {
  const Base base{"/home", "sat", "kissat", {{"default_bound", "9"}}, {"not-not"}};
  const Candidate candidate{
      {{"amo_encoding", "product"}}, {"/a/my: rules.yaml"}, {}, {"/home/rules/reformulate/cases.yaml"}};
  CHECK(manifest_text(base, candidate, "/a/b") == R"(extends: sat
with_solver: kissat
rules:
  - "../my: rules.yaml"
without:
  - reformulate/cases.yaml
  - not-not
settings:
  default_bound: 9
  amo_encoding: product
)");
}

TEST_CASE("a run is read from the messages of --json-stream", "[tune]") {
  RunReader reader;
  reader.read(R"({"type": "statistics", "statistics": {"method": "maximize", "flatHash": "ab"}})");
  reader.read("a trace");
  reader.read(R"({"type": "solution", "output": {"dzn": "x = 1..2;\n_objective = 4611686018427387903;\n"}})");
  CHECK(reader.run.text() == "satisfied 4611686018427387903");
  CHECK_FALSE(reader.run.is_finished());
  reader.read(R"({"type": "status", "status": "OPTIMAL_SOLUTION"})");
  reader.read(R"({"type": "statistics", "statistics": {"nodes": 3}})");
  CHECK(reader.run.is_finished());
  CHECK(reader.run.flat_hash == "ab");
  CHECK(reader.solution == "\nx = 1..2;");
}

TEST_CASE("a stored run serves only where it tells as much as a new one", "[tune]") {
  const targets::ScratchFile file(".jsonl");
  Run run{.wall_seconds = 2, .time_limit = 10, .flat_hash = "ab"};
  run.answer.result = Result::unsatisfiable;
  run.answer.seconds = 2;
  const auto serves = [&](const Cutoff& cutoff, double limit) {
    std::filesystem::resize_file(file.path(), 0);
    Journal(file.path()).add(heading, run);
    CHECK_FALSE(Journal(file.path()).find("another", cutoff, limit));
    return Journal(file.path()).find("k", cutoff, limit).has_value();
  };
  CHECK((serves({}, 10) && serves({}, 3) && !serves({}, 1)));
  run.answer.result = Result::unknown;
  CHECK((serves({}, 10) && !serves({}, 20)));
  run.stop = Stop::capped;
  CHECK((serves({.cap = 1.5}, 10) && !serves({.cap = 3}, 10) && !serves({}, 10)));
  run.stop = Stop::same;
  CHECK((serves({.known_hash = "ab"}, 10) && !serves({.known_hash = "cd"}, 10)));
}

TEST_CASE("a row that was cut short is passed over, and any other line is an error", "[tune]") {
  targets::ScratchFile file(".jsonl");
  file.file().write(R"({"tune_schema":1,"key":"k","mod)");
  Journal(file.path()).add(heading, {.time_limit = 1});
  CHECK(Journal(file.path()).find("k", {}, 1));
  std::ofstream(file.path(), std::ios::app)
      << GENERATE("n = 3;\n", "{\"schema\":1}\n", "{\"tune_schema\":1,\"key\":2}\n");
  CHECK_THROWS_WITH(Journal(file.path()), Contains("line 3 of"));
}

}  // namespace
}  // namespace rewrite::tune
