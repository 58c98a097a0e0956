// Where annotations and names end up. The places are those that MiniZinc 2.6 and 2.10 give them.
#include <catch2/catch.hpp>
#include <sstream>

#include "fixture.hpp"
#include "flat/model.hpp"
#include "minizinc/compilation.hpp"

namespace rewrite::test {
namespace {

using Catch::Contains;

const std::string declarations = R"(
  include "all_different.mzn";
  annotation fragile; annotation weight(int: w); annotation near(var int: v);
  var 1..9: x; var 1..9: y; var 1..9: z; var bool: p;
)";

std::string written(const std::string& items, const Setup& setup = {}, const std::string& format = "") {
  return Compiled(declarations + items, setup).written(format);
}

/// The lines of `text` that have `part`.
std::string lines_with(const std::string& text, const std::string& part) {
  std::string found;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    if (line.find(part) != std::string::npos) found += line + "\n";
  }
  return found;
}

std::string warnings_of(const std::string& items) {
  Compiled compiled(declarations + items);
  compiled.flat();
  std::string all;
  for (const Message& message : compiled.compilation().take_messages()) all += message.note.text + "\n";
  return all;
}

TEST_CASE("annotations: a constraint's reach each flat constraint that it states, and no definition") {
  const std::string text = written(R"(
    predicate apart(var int: a, var int: b) = a != b /\ (a < 3 \/ a * b > 9);
    constraint apart(x, y) :: fragile;
    constraint forall(i in 2..3)((x + i * z <= 20) :: weight(i)) :: bounds_propagation;)");
  CHECK(lines_with(text, "fragile") == lines_with(text, "int_ne(") + lines_with(text, "bool_clause("));
  CHECK_THAT(text, Contains("int_lin_le([1,2],[x,z],20) :: bounds :: weight(2);") &&
                       Contains("int_lin_le([1,3],[x,z],20) :: bounds :: weight(3);"));
}

TEST_CASE("annotations: a global keeps them, native or decomposed, and `domain` is written once") {
  const std::string model = "constraint all_different([x, y, z]) :: domain :: fragile;";
  CHECK_THAT(written(model), Contains("all_different_int([x,y,z]) :: domain :: fragile;"));
  const std::string decomposed = written(model, {.solver = "std"});
  CHECK(lines_with(decomposed, ":: domain :: fragile;") == lines_with(decomposed, "constraint "));
}

TEST_CASE("annotations: a constraint that is stated twice has those of each use") {
  CHECK_THAT(written("constraint x != y; constraint (x != y) :: fragile; constraint (y != x) :: weight(1);"),
             Contains("int_ne(x,y) :: fragile :: weight(1);"));
}

TEST_CASE("annotations: an expression's are on its definition, even negated or rewritten") {
  const std::string text = written(R"(
    var 1..9: w;
    constraint w = y /\ z = (x * w) :: weight(1);
    constraint (x + y <= 7) :: weight(2) -> p;)");
  CHECK_THAT(lines_with(text, "weight(1)"), Contains("int_times("));
  CHECK_THAT(lines_with(text, "weight(2)"), Contains("int_lin_le_imp("));
  CHECK_THAT(lines_with(written("constraint (z = x * y) :: fragile;"), "fragile"), Contains("int_times("));
}

TEST_CASE("annotations: they keep nothing alive, and change no solution") {
  CHECK(written("constraint let { var int: unused = (x * y) :: fragile } in true;") == written(""));
  const std::string model = "annotation near(var int: v); var 0..2: a; constraint (a != 1) :: near(6 div a);";
  CHECK(solutions_of(model) == std::set<std::string>{"a = 0;", "a = 2;"});
}

TEST_CASE("annotations: a variable's are on its declaration, and follow it into an alias") {
  const std::string text = written(R"(
    var 1..9: u :: fragile :: near(z) :: add_to_output :: doc_comment("for the compiler");
    array[1..2] of var 1..3: q :: weight(4) :: add_to_output;
    var 1..9: w :: weight(5);
    constraint w = x /\ x != u /\ let { var 1..4: l :: weight(6) } in l * l > x;)");
  CHECK_THAT(text, Contains("var 1..9: u :: output_var :: fragile :: near(z);") &&
                       Contains("var 1..3: q_2 :: weight(4);") &&
                       Contains("output_array([1..2]) :: weight(4) = ") && Contains(": x :: weight(5);") &&
                       Contains(":: var_is_introduced :: weight(6);"));
}

TEST_CASE("annotations: the variables in one follow presolve") {
  CHECK_THAT(written("constraint z = 4 /\\ (x != y) :: near(z);"), Contains("int_ne(x,y) :: near(4);"));
}

TEST_CASE("annotations: FlatZinc JSON has them too") {
  const std::string text =
      written(R"(var 1..9: u :: fragile; constraint :: "apart" (x != u) :: weight(2);)", {}, "json");
  CHECK_THAT(lines_with(text, "\"u\": {"), Contains(R"("ann":["fragile"])"));
  CHECK_THAT(
      lines_with(text, "int_ne"),
      Contains(
          R"("ann":[{"id":"weight","args":[2]},{"id":"mzn_constraint_name","args":[{"string":"apart"}]}])"));
}

TEST_CASE("annotations: has_ann sees declarations, and earlier calls of annotate") {
  CHECK(error_of(declarations + R"(
    int: n = 3;
    bool: early = has_ann(q[2], weight(3));
    array[1..2] of var 1..3: q :: weight(n);
    constraint assert(early /\ not has_ann(q[1], weight(4)) /\ not has_ann(x, fragile), "declared");
    constraint annotate(x, fragile);
    constraint assert(has_ann(x, fragile) /\ let { var 1..2: l :: fragile } in has_ann(l, fragile), "added");)",
                 {.target = GENERATE("cp", "sat")})
            .empty());
  CHECK_THAT(written("constraint annotate(x, fragile);"), Contains("x :: output_var :: fragile;"));
}

TEST_CASE("names: rows of a linear file have them, with their loop values, valid and distinct") {
  const std::string text = written(R"mzn(
    enum Day = {Mon, Tue};
    predicate limit(int: k) = (x + k * y <= 20 + k) :: "limit";
    constraint :: "capacity" forall(d in Day)(x + 2 * d * z <= 8 * d + 3);
    constraint forall(i in 3..4)(limit(i));
    constraint :: "bounds" x + y + z <= 14;
    constraint :: "2 of \(1 + 1)" (2 * x + y + z <= 21 /\ x + 2 * y + z <= 22);)mzn",
                                   {.target = "linear"});
  for (const char* row : {" capacity(Mon):", " capacity(Tue):", " limit(3):", " limit(4):", " bounds#1:",
                          " _2_of_2#1:", " _2_of_2#2:"})
    CHECK_THAT(text, Contains(row));
}

TEST_CASE("names: errors and warnings have them") {
  CHECK_THAT(error_of(declarations + R"(constraint :: "sane" forall(i in 1..2)(assert(i < 2, "no"));)"),
             Contains("with i = 2") && Contains("in \"sane\""));
  CHECK_THAT(error_of(R"(var 0.0..3.0: f; constraint :: "wave" sin(f) <= 0.5;)", {.target = "linear"}),
             Contains("in \"wave\""));
  CHECK_THAT(warnings_of(R"(constraint :: "small" forall(i in 8..10)(x >= i);)"),
             Contains("unsatisfiable (in \"small\", with i = 10)"));
  CHECK_THAT(warnings_of(R"(constraint (x != y) :: "innocent" /\ x >= 10;)"), !Contains("innocent"));
}

TEST_CASE("names: a loop that has none records no values") {
  Compiled compiled(declarations + "constraint forall(i in 2..4)(x + i * y != 12);");
  CHECK(compiled.flat().notes.empty());
}

}  // namespace
}  // namespace rewrite::test
