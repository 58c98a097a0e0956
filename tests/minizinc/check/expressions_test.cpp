// The passes on expressions and items.
#include "bench.hpp"

namespace rewrite::test {
namespace {

TEST_CASE("identifiers: a local hides a global, which hides a function") {
  Bench bench("int: n = 1; function float: n = 1.0; function string: title = \"t\";");
  const auto type = [&](const std::string& name) {
    return bench->identifiers.check(bench.expression(name)).type;
  };
  CHECK(type("n") == par_int);
  CHECK(type("title") == par_string);
  bench->scopes.declare("n", par_bool);
  CHECK(type("n") == par_bool);
  CHECK_THROWS_WITH(type("missing"), "`missing` is not declared");
}

TEST_CASE("globals: a declaration is typed on demand, in any order but a circle") {
  Bench bench("any: a = b + 0.5; any: b = 1; any: c = d; any: d = c; int: late :: output_only = 1;");
  const auto index = [&](const std::string& name) { return bench->names.find(name)->index; };
  CHECK(bench->globals.type_of(index("a")) == par_float);
  CHECK_THROWS_WITH(bench->globals.type_of(index("c")), Contains("circular"));
  CHECK_THROWS_WITH(bench->globals.reference(index("late"), {}), Contains("only output can use it"));
  bench->globals.define(index("a"));
  CHECK(bench->checked.globals[index("a")].body.uses.globals == std::set{index("b")});
}

TEST_CASE("lets: items become bindings and conditions, and their names end with the body") {
  Bench bench("var 1..3: x;");
  const Typed let = bench->lets.check(bench.expression("let { int: k = 2; constraint x > k } in k"));
  CHECK(let.kind == Typed::Kind::bind);
  CHECK(let.parts[1].kind == Typed::Kind::require);
  CHECK(let.type == par_int.var());
  CHECK(bench->scopes.find("k") == nullptr);
  CHECK_THROWS_WITH(bench.check("let { int: k } in k"), Contains("needs a value"));
}

TEST_CASE("collections: a fixed condition is tested at the outermost loop that can decide it") {
  Bench bench;
  const Typed all =
      bench->collections.comprehension(bench.expression("[j | i, j in 1..3 where i > 1 /\\ j > i]"));
  REQUIRE(all.loops.size() == 3);
  CHECK(all.loops[1].conditions.size() == 1);
  CHECK(all.loops[2].conditions.size() == 1);
}

TEST_CASE("collections: a costly part that the inner loop does not change is kept") {
  Bench bench("array[1..2] of int: a;");
  const Typed sum = bench->collections.comprehension(bench.expression("[sum(a) + i | i in 1..3]")).parts[0];
  CHECK(sum.parts[0].kind == Typed::Kind::invariant);
  CHECK(sum.parts[1].kind == Typed::Kind::local);
}

TEST_CASE("collections: variables in indices and generators show in the type") {
  Bench bench("enum E = {A}; array[E, 1..2] of int: m; var 1..2: i; var set of 1..2: s;");
  CHECK(bench.type_of("m[A, i]") == "var int");
  CHECK(bench.type_of("m[.., 1]") == "array[E] of int");
  CHECK(bench.type_of("[k | k in s]") == "array[int] of var opt int");
  CHECK(bench.type_of("{k | k in 1..2 where k > i}") == "var set of int");
  CHECK_THROWS_WITH(bench.check("m[1, 1]"), "this index must be `E`, not `int`");
}

TEST_CASE("expressions: only some types have a default for a missing else") {
  Bench bench;
  CHECK(bench.check("if false then false endif").parts[2].value.is_true());
  CHECK(bench.type_of("if false then [1] endif") == "array[int] of int");
  CHECK_THROWS_WITH(bench.check("if true then 1 endif"), Contains("needs an `else`"));
  CHECK_THROWS_WITH(bench.check("(a: 1, a: 2)"), Contains("two fields"));
}

TEST_CASE("annotations: one that takes its subject becomes a call, and a misspelt one is an error") {
  Bench bench("function ann: small(int: top, var int: v :: annotated_expression) = empty_annotation;");
  const ast::Expression call =
      bench->annotations.call_on(bench.expression("small(3)"), "x").value_or(ast::Expression());
  REQUIRE(call.operands.size() == 2);
  CHECK(call.operands[1].text == "x");
  CHECK_THROWS_WITH(bench.check("1 :: domian"), "`domian` is not declared");
  CHECK_THROWS_WITH(bench.check("1 :: 2"), Contains("must be `ann`"));
}

TEST_CASE("reports: a section's text has a frame of its own, with the locals that it mentions") {
  Bench bench;
  bench->scopes.declare("unused", par_int);
  bench->scopes.declare("v", par_int.var());
  CHECK_FALSE(bench->reports.section(bench.expression("trace(\"a\", \"b\")")));
  CHECK(bench->reports.section(bench.expression("output_to_section(\"s\", show(v))")));
  CHECK(bench->checked.report_sites.at(0).text.frame_size == 1);
}

TEST_CASE("items: each adds its part to the checked model") {
  Bench bench("var bool: b; constraint b; constraint 1; output [show(b)]; solve maximize b;");
  const ast::Items& items = bench.library.items;
  bench->items.check_constraint(items.constraints[0]);
  CHECK_THROWS_WITH(bench->items.check_constraint(items.constraints[1]), Contains("must be `var bool`"));
  bench->items.check_output(items.outputs[0]);
  bench->items.check_solve();
  CHECK(bench->checked.constraints.size() == 1);
  CHECK(bench->checked.outputs.size() == 1);
  CHECK(bench->checked.objective.value_or(Body()).value.type == par_int.var());
}

TEST_CASE("one run reports the faults of several items") {
  const std::string report = error_of("int: a = true + \"x\"; constraint nothing; predicate p(int: k) = k;");
  CHECK_THAT(report, Contains("no `+` takes") && Contains("`nothing` is not declared") &&
                         Contains("the result of `p`"));
}

}  // namespace
}  // namespace rewrite::test
