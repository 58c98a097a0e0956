// The passes on types: reading them, coercing between them, and erasing them.
#include "bench.hpp"

namespace rewrite::test {
namespace {

TEST_CASE("type-insts: domains, aliases and concatenations give a type") {
  Bench bench("enum E = {A}; type Pair = tuple(1..3, E); type Point = record(float: y, bool: x);");
  const auto type = [&](const std::string& text) { return to_string(bench.type(text)); };
  CHECK(type("array[E, 1..2] of var opt 0.0..1.0") == "array[E, int] of var opt float");
  CHECK(type("var Pair") == "tuple(var int, var E)");
  CHECK(type("Point ++ record(string: name)") == "record(string: name, bool: x, float: y)");
  CHECK(bench->types.is_constrained(bench.type_inst("Pair")));
  CHECK_FALSE(bench->types.is_constrained(bench.type_inst("array[int] of Point")));
}

TEST_CASE("type-insts: not everything that can be written is a type") {
  Bench bench("var set of 1..2: s; type Loop = tuple(int, Loop);");
  CHECK_THROWS_WITH(bench.type("var string"), Contains("a variable cannot have"));
  CHECK_THROWS_WITH(bench.type("var s"), Contains("must be a fixed set"));
  CHECK_THROWS_WITH(bench.type("array[1.0..2.0] of int"), Contains("cannot be indexed"));
  CHECK_THROWS_WITH(bench.type("Loop"), Contains("circular"));
}

TEST_CASE("type-insts: what is left open comes from the value") {
  Bench bench("enum E = {A};");
  const ast::TypeInst syntax = bench.type_inst("array[_] of float");
  CHECK(complete(syntax, bench->types.type_of(syntax), bench.type("array[E] of int")) ==
        bench.type("array[E] of float"));
}

TEST_CASE("coercions: only one that changes the value leaves a node") {
  Bench bench("var bool: b; var 1..2: i;");
  Coercions& coercions = bench->coercions;
  CHECK(coercions.coerce(bench.check("i"), par_int.var().optional()).kind == Typed::Kind::global);
  CHECK(coercions.coerce(bench.check("b"), par_int.var()).builtin == "to_integer");
  CHECK(coercions.coerce(bench.check("i"), par_float.var()).builtin == "to_real");
  CHECK(coercions.coerce(bench.check("2"), par_float).value.as_real() == 2.0);
  CHECK_THROWS_WITH(coercions.coerce_checked(bench.check("i"), par_int, "a size"),
                    "a size must be `int`, not `var int`");
}

TEST_CASE("coercions: elements and branches meet in their least common type") {
  Bench bench("var bool: b;");
  Coercions& coercions = bench->coercions;
  CHECK(to_string(coercions.list_of(parts_of(bench.check("b"), bench.check("1.5"), bench.check("<>")), {}, {})
                      .type) == "array[int] of var opt float");
  CHECK(coercions.choose(bench.check("b"), bench.check("1"), bench.check("2"), {}).type == par_int.var());
  CHECK_THROWS_WITH(coercions.choose(bench.check("b"), bench.check("\"x\""), bench.check("\"y\""), {}),
                    Contains("cannot choose"));
}

TEST_CASE("erasure: a record's field is its place among the sorted labels") {
  Bench bench;
  const Typed field = bench->erasure.field(bench.check("(z: 1, a: true)"), "z", {});
  CHECK(field.type == par_int);
  CHECK(field.parts[1].value == Term::integer(1));
  CHECK(to_string(bench->erasure.field(bench.check("[(1, true)]"), "2", {}).type) == "array[int] of bool");
  CHECK_THROWS_WITH(bench->erasure.field(bench.check("(1, 2)"), "3", {}), Contains("has no field"));
}

TEST_CASE("erasure: a type has one tag, which needs the descriptions of its enums") {
  Bench bench("enum E = {A};");
  const Type type = bench.type("array[E] of int");
  const Body body = bench->scopes.in_new_frame({}, [&] { return bench->erasure.type_tag(type); });
  CHECK(bench.runtime.types.at(body.value.value.as_integer()) == type);
  CHECK(body.uses.globals == std::set{bench.runtime.enumerations[0].description});
  CHECK(bench->erasure.type_tag(type).value == body.value.value);
}

TEST_CASE("descriptions: a value is tested only against a type-inst that constrains it") {
  Bench bench("set of int: S = 1..3;");
  const auto conform = [&](const std::string& type) {
    return bench->descriptions.conform(bench.type_inst(type), bench.check("2"), "x", {});
  };
  CHECK(conform("int").kind == Typed::Kind::constant);
  CHECK(conform("S").builtin == "conform");
  const Typed array =
      bench->descriptions.describe(bench.type_inst("array[S] of bool"), Type::array_of(par_bool));
  CHECK(array.parts[0].value == Term::integer(static_cast<int>(Form::array)));
  CHECK(array.parts[1].parts[0].kind == Typed::Kind::global);
}

TEST_CASE("enums: a member is its position, and a constructor maps between two enums") {
  Bench bench("enum A = {P, Q}; enum B = {None} ++ Some(A);");
  const Typed member = bench->enums.member(*bench->names.find("Q"), {});
  CHECK(member.value == Term::integer(2));
  CHECK(to_string(member.type) == "A");
  const auto call = [&](const std::string& name, const std::string& argument) {
    std::vector<Typed> arguments = parts_of(bench.check(argument));
    const std::optional<Typed> result = bench->enums.constructor_call(name, arguments, {});
    return result ? to_string(result->type) : "no constructor";
  };
  CHECK(call("Some", "{P}") == "set of B");
  CHECK(call("Some⁻¹", "None") == "A");
  CHECK(call("abs", "P") == "no constructor");
  CHECK_THROWS_WITH(call("Some", "1"), "`Some` takes `A`, not `int`");
  CHECK_THROWS_WITH(Bench("enum A = {P}; enum B = {P};"), Contains("already declared"));
}

TEST_CASE("totality: a partial part is found, unless a formula or a default takes it in") {
  Bench bench("int: n; array[1..2] of int: a; function int: half(int: k) = k div n;");
  const auto is_partial = [&](const std::string& text) { return find_partial(bench.check(text)) != nullptr; };
  for (const char* text : {"1 div n", "a[n] + 1", "half(4)"}) CHECK(is_partial(text));
  for (const char* text : {"n div 2", "a[n] > 1", "a[n] default 0"}) CHECK_FALSE(is_partial(text));
}

TEST_CASE("totality: a fixed formula on a partial variable is variable, unless it has to be fixed") {
  Bench bench("var 0..2: y; int: n;");
  CHECK(has_conditions(bench.check("ub(1 div y)")));
  CHECK_FALSE(has_conditions(bench.check("ub(y div 2) div n")));
  const auto formula = [&] { return bench.check("ub(1 div y) > 0"); };
  CHECK(formula().type == var_bool);
  const Typed fixed = bench->totality.as_fixed(formula);
  CHECK(fixed.type == par_bool);
  CHECK(fixed.builtin == "conditioned");
  CHECK(bench->totality.with_conditions(Conditions::ignored, formula).builtin == "greater");
  CHECK(bench->scopes.frame().conditions == Conditions::taken_in);
}

}  // namespace
}  // namespace rewrite::test
