#include <fmt/format.h>

#include "workbench.hpp"

namespace rewrite::test {
namespace {

using Catch::Contains;

/// For four variables, `pairs` writes six disequalities, and `counts` four sums.
const std::string alternatives = R"(vars:
  xs: array[int] of var int
rules:
  - name: by-pairs
    alternative: all_different=pairs
    match: all_different(xs)
    when: length(xs) > 1
    auto: length(xs) <= 3
    rewrite: forall(i, j in index_set(xs) where i < j)(xs[i] != xs[j])
  - name: by-counts
    alternative: all_different=counts
    match: all_different(xs)
    rewrite: forall(v in dom_array(xs))(sum(x in xs)(x = v) <= 1)
)";

struct Alternatives : Folder {
  Alternatives() {
    write("m.mzn", permutation);
    write("ways.yaml", alternatives);
  }

  size_t count(const std::string& flags, const std::string& constraint) const {
    const Run run = rewrite("m.mzn " + flags);
    INFO(run.err);
    REQUIRE(run.status == 0);
    return count_matches(run.out, "\nconstraint " + constraint + "\\(");
  }
};

TEST_CASE("a setting chooses among a job's alternatives, and `auto` leaves it to the rules",
          "[alternatives]") {
  const Alternatives folder;
  CHECK(folder.count("--rules ways.yaml -D n=3", "int_ne") == 3);
  CHECK(folder.count("--rules ways.yaml -D n=4", "all_different_int") == 1);
  CHECK(folder.count("--rules ways.yaml -D n=4 --set all_different=pairs", "int_ne") == 6);
  CHECK(folder.count("--rules ways.yaml -D n=3 --set all_different=counts", "int_ne") == 0);
  CHECK(folder.count("--rules ways.yaml -D n=3 --set all_different=none", "all_different_int") == 1);
  CHECK(folder.rewrite("m.mzn --rules ways.yaml -D n=4 --set all_different=pairs").err.empty());
}

TEST_CASE("a manifest chooses an alternative, a solver and what to leave out", "[alternatives]") {
  const Alternatives folder;
  folder.write("t.yaml", "extends: cp\nrules: [ways.yaml]\nsettings: {all_different: pairs}\n");
  CHECK(folder.count("--target t.yaml -D n=4", "int_ne") == 6);
  CHECK(folder.count("--target t.yaml -D n=4 --set all_different=auto", "int_ne") == 0);
  folder.write("u.yaml",
               "extends: t.yaml\nwithout: [" + GENERATE(as<std::string>(), "by-pairs", "ways.yaml") + "]\n");
  CHECK(folder.count("--target u.yaml -D n=4", "all_different_int") == 1);
  folder.write("std.yaml", "extends: cp\nwith_solver: std\n");
  CHECK(folder.count("--target std.yaml -D n=4", "int_ne") == 6);
  CHECK(folder.count("--target std.yaml --solver gecode -D n=4", "int_ne") == 0);
}

TEST_CASE("a wrong choice or a misshapen alternative is an error", "[alternatives]") {
  const Alternatives folder;
  const Run unknown = folder.rewrite("m.mzn -D n=4 --rules ways.yaml --set all_different=pair");
  CHECK(unknown.status == 2);
  CHECK_THAT(unknown.err, Contains("one of auto, pairs, counts, none"));
  CHECK_THAT(folder.rewrite("m.mzn -D n=4 --set all_different=pairs").err, Contains("no setting"));
  for (const std::string key : {"alternative: pairs", "alternative: job=auto", "auto: 'true'"}) {
    folder.write("bad.yaml", fmt::format("{}    {}\n", by_pairs, key));
    const Run run = folder.rewrite("m.mzn -D n=4 --rules bad.yaml");
    CHECK(run.status == 1);
    CHECK_THAT(run.err, Contains("bad.yaml:7:"));
  }
}

TEST_CASE("a guard can still answer to an encoding's name", "[alternatives]") {
  const Folder folder;
  folder.write("m.mzn", "array[1..8] of var bool: b; constraint count(b) <= 1;");
  folder.write("r.yaml", R"(vars:
  r: var bool
  bs: array[int] of var bool
rules:
  - name: mine
    match: at_most_one_if(r, bs)
    when: amo_encoding = "mine"
    rewrite: add_clause([bs[1]])
)");
  const Run run = folder.rewrite("--target sat --rules r.yaml --encoding amo=mine m.mzn");
  CHECK(count_matches(run.out, " 0\n") == 2);
}

TEST_CASE("rules list and rules check know of alternatives", "[alternatives]") {
  const Alternatives folder;
  CHECK_THAT(folder.rewrite("rules list --rules ways.yaml").out,
             Contains("all_different=pairs (auto)") && Contains("all_different=counts (off)"));
  CHECK_THAT(folder.rewrite("rules list --rules ways.yaml --set all_different=counts").out,
             Contains("all_different=pairs (off)") && Contains("all_different=counts (chosen)"));
  folder.write("wrong.yaml", all_different_rule("wrong", "'true'") + "    alternative: job=idle\n");
  CHECK_THAT(folder.rewrite("rules check --trials 5 wrong.yaml").out,
             Contains("UNSOUND") && Contains("--set job=idle"));
}

}  // namespace
}  // namespace rewrite::test
