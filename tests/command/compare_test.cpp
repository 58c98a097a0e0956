#include <nlohmann/json.hpp>
#include <sstream>

#include "workbench.hpp"

namespace rewrite::test {
namespace {

using Catch::Contains;
using Catch::StartsWith;
using nlohmann::json;

std::vector<json> rows_in(const Run& run, int status = 0) {
  INFO(run.err);
  REQUIRE(run.status == status);
  std::vector<json> rows;
  std::istringstream lines(run.out);
  for (std::string line; std::getline(lines, line);) rows.push_back(json::parse(line));
  return rows;
}

TEST_CASE("compare counts what the written files hold", "[compare]") {
  const std::vector<json> rows = rows_in(run_model(permutation, "compare --format json -D n=4"));
  REQUIRE(rows.size() >= 3);
  CHECK(rows[0]["constraints"] == count_matches(run_model(permutation, "-D n=4").out, "\nconstraint "));
  CHECK(rows[1]["constraints"] ==
        count_matches(run_model(permutation, "--target linear -D n=4").out, "\n line\\d"));
  CHECK_THAT(run_model(permutation, "--target sat -D n=4").out,
             Contains("p cnf " + rows[2]["variables"].dump() + " " + rows[2]["constraints"].dump() + "\n"));
  for (const json& row : rows) {
    for (const char* field : {"variables", "constraints", "entries"}) {
      size_t sum = 0;
      for (const json& line : row["lines"]) sum += line[field].get<size_t>();
      CHECK(row[field] == sum);
    }
  }
}

TEST_CASE("compare gives each rule file, encoding and disabled rule a variant where it fits", "[compare]") {
  const Folder folder;
  folder.write("m.mzn", permutation);
  folder.write("pairs.yaml", by_pairs);
  const std::vector<json> rows = rows_in(folder.rewrite(
      "compare --format json --target cp --target sat --rules pairs.yaml --encoding int=binary,amo=product "
      "--disable-rule post-xor -D n=4 --solve -a m.mzn"));
  std::set<std::string> names;
  for (const json& row : rows) {
    names.insert(row["variant"].get<std::string>());
    CHECK(row["solutions"] == 24);
    if (row["variant"] != "cp +pairs.yaml") continue;
    CHECK(row["constraint_kinds"] == json{{"int_ne", 6}});
    CHECK(row["own_rules_fired"] == 1);
  }
  for (const char* name :
       {"cp", "cp -post-xor", "cp +pairs.yaml", "sat", "sat int=binary,amo=product", "sat +pairs.yaml"})
    CHECK(names.contains(name));
  CHECK(!names.contains("cp int=binary,amo=product"));
  for (const std::string flags :
       {"--target cp --encoding int=order", "--disable-rule nonesuch", "--set nonesuch=1", "--target x"})
    CHECK(folder.rewrite("compare -D n=4 m.mzn " + flags).status == 2);
}

TEST_CASE("compare --solve gives the optimum on each target, and the LP bound", "[compare]") {
  const std::vector<json> rows = rows_in(run_model(knapsack, "compare --solve --format json"));
  for (const json& row : rows) {
    CHECK(row["result"] == "optimal");
    CHECK(row["objective"] == 20);
  }
  CHECK(rows[1]["lp_bound"].get<double>() == Approx(21.5));
}

TEST_CASE("the built-in targets agree on the manual's example", "[compare]") {
  const std::string model = read_file(source_folder() / "docs/examples/jobs.mzn");
  CHECK(count_matches(run_model(model, "compare --solve").out, "result( +optimal){5}\n") == 1);
}

TEST_CASE("compare fails loudly where two flattenings disagree", "[compare]") {
  const auto [result, goal, flags] = GENERATE(table<std::string, std::string, std::string>({
      {"sum(xs) < 0", "satisfy", ""},
      {"xs[1] != xs[2]", "minimize sum(q)", ""},
      {"xs[1] != xs[2]", "satisfy", "-a"},
  }));
  const Folder folder;
  folder.write("m.mzn", permutation.substr(0, permutation.find("solve")) + "solve " + goal + ";\n");
  folder.write("wrong.yaml", all_different_rule("wrong", result));
  const Run run = folder.rewrite("compare --target cp --rules wrong.yaml -D n=3 m.mzn --solve " + flags);
  CHECK(run.status == 1);
  CHECK_THAT(run.out, Contains("MISMATCH"));
  CHECK_THAT(run.err, Contains("cp +wrong.yaml"));
}

TEST_CASE("a target that cannot express the model gives its reason", "[compare]") {
  const std::string floats = "var 0.0..1.0: f;\nconstraint f >= 0.5;\nsolve satisfy;\n";
  const std::vector<json> rows = rows_in(run_model(floats, "compare --format json"));
  CHECK(rows[0]["status"] == "compiled");
  CHECK(rows[2]["status"] == "refused");
  CHECK(rows[2]["variables"].is_null());
  CHECK_THAT(rows[2]["reason"].get<std::string>(), Contains("float"));
  CHECK(run_model(floats, "compare --target sat").status == 3);
}

TEST_CASE("each data file has its rows, and a faulty one does not stop the sweep", "[compare]") {
  const Folder folder;
  folder.write("m.mzn", permutation);
  folder.write("3.dzn", "n = 3;");
  folder.write("bad.dzn", "n = ;");
  folder.write("5.json", R"({"n": 5})");
  const std::vector<json> rows =
      rows_in(folder.rewrite("compare --target cp/std --format json m.mzn 3.dzn bad.dzn 5.json"), 1);
  REQUIRE(rows.size() == 3);
  CHECK(rows[0]["constraints"] == 3);
  CHECK(rows[1]["status"] == "error");
  CHECK(rows[2]["constraints"] == 10);
  CHECK(count_matches(folder.rewrite("compare m.mzn 3.dzn 5.json").out, "\n") == 3);
}

TEST_CASE("the rows of schema 1 keep their fields in order", "[compare]") {
  const std::string fields =
      "schema,model,data,variant,target,status,reason,variables,constraints,entries,variable_kinds,"
      "constraint_kinds,"
      "terms,terms_shared,rules_fired,own_rules_fired,compile_seconds,result,objective,solutions,lp_bound,"
      "solve_seconds,mismatch";
  CHECK_THAT(run_model(knapsack, "compare --target cp --format csv").out, StartsWith(fields));
  CHECK_THAT(run_model(knapsack, "compare --target cp --format csv --no-header").out,
             StartsWith("1,model.mzn,,cp,cp,compiled,,"));
  const json row = rows_in(run_model(knapsack, "compare --target cp --format json"))[0];
  std::istringstream names(fields + ",lines");
  for (std::string name; std::getline(names, name, ',');) CHECK(row.contains(name));
}

TEST_CASE("text in CSV is no formula to a spreadsheet", "[compare]") {
  const Folder folder;
  folder.write("=1+1,\"a\".mzn", knapsack);
  CHECK_THAT(folder.rewrite("compare --target cp --format csv --no-header =1*.mzn").out,
             StartsWith("1,\"'=1+1,\"\"a\"\".mzn\","));
}

TEST_CASE("compare does not overwrite its input", "[compare]") {
  CHECK(run_model(knapsack, "compare -o model.mzn").status == 2);
}

TEST_CASE("compare --solve passes over an unnamed target whose solver is missing", "[compare]") {
  const Folder folder;
  folder.write("m.mzn", knapsack);
  const Run run = folder.shell("mkdir bin; ln -s $(which fzn-gecode) bin; PATH=$PWD/bin '" REWRITE_PROGRAM
                               "' compare --solve --format json m.mzn");
  CHECK(rows_in(run).size() == 3);
  CHECK_THAT(run.err, Contains("smt is left out"));
}

}  // namespace
}  // namespace rewrite::test
