// The passes on functions and calls.
#include "bench.hpp"

namespace rewrite::test {
namespace {

/// The parameters of the overload that a call on these types takes.
std::string chosen(Bench& bench, const std::string& name, const std::vector<std::string>& arguments,
                   const std::vector<std::string>& labels = {}) {
  std::vector<Type> types;
  types.reserve(arguments.size());
  for (const std::string& argument : arguments) types.push_back(bench.type(argument));
  const Resolution* resolution = bench->overloads.resolve(name, types, labels, {});
  return resolution == nullptr ? "none" : to_string(Type::structure(resolution->parameters));
}

TEST_CASE("overloads: the one that coerces least is taken") {
  Bench bench("predicate p(int: x); predicate p(var int: x); predicate p(var opt float: x);");
  CHECK(chosen(bench, "p", {"bool"}) == "tuple(int)");
  CHECK(chosen(bench, "p", {"var bool"}) == "tuple(var int)");
  CHECK(chosen(bench, "p", {"opt int"}) == "tuple(var opt float)");
  CHECK(chosen(bench, "p", {"string"}) == "none");
  CHECK_THROWS_WITH(bench->overloads.reject("p", {par_string}, {}, {}), "no `p` takes (string)");
}

TEST_CASE("overloads: a type variable takes the least type of its arguments") {
  Bench bench("enum A = {P}; enum B = {Q}; predicate same(var $T: x, var $T: y); test both($$E: x, $$E: y);");
  CHECK(chosen(bench, "same", {"int", "var float"}) == "tuple(var float, var float)");
  CHECK(chosen(bench, "both", {"A", "A"}) == "tuple(A, A)");
  CHECK(chosen(bench, "both", {"A", "B"}) == "none");
}

TEST_CASE("overloads: arguments may be named, and left to their defaults") {
  Bench bench("predicate p(int: a, bool: b = true, float: c = 1.0);");
  const Resolution* resolution = bench->overloads.resolve("p", {par_float, par_int}, {"c", "a"}, {});
  REQUIRE(resolution != nullptr);
  CHECK(resolution->sources == std::vector<std::optional<size_t>>{1, std::nullopt, 0});
  CHECK(chosen(bench, "p", {"bool"}, {"b"}) == "none");
}

TEST_CASE("overloads: the library does not see the model, nor the model the library's internals") {
  Bench bench("predicate mine(int: x);");
  CHECK(chosen(bench, "same_option", {"opt int", "opt int"}) == "none");
  Frame library{Owner::library, false};
  const Scopes::Enter enter(bench->scopes, library);
  CHECK(chosen(bench, "same_option", {"opt int", "opt int"}) != "none");
  CHECK(chosen(bench, "mine", {"int"}) == "none");
}

TEST_CASE("operators: a signature's annotations tie it to the engine, once") {
  Bench bench(R"(function var int: f(var int: x, var int: y) :: evaluate("lesser") :: commutative;
                 function int: g() :: role("none such"); predicate native(var int: x);)");
  const auto overload = [&](const std::string& name) -> Overload& {
    return *bench.library.overloads(name)[0];
  };
  const Operators::Function& function = bench->operators.of(overload("f"));
  CHECK(function.builtin == "lesser");
  CHECK(bench->operators.is_commutative(function.head));
  CHECK(bench->operators.of(overload("f")).head == function.head);
  CHECK_THROWS_WITH(bench->operators.of(overload("g")), Contains("no role"));
  CHECK(is_deferred(overload("native")));
  CHECK_FALSE(is_deferred(overload("f")));
}

TEST_CASE("functions: there is an instance for each list of types, and one for fixed arguments") {
  Bench bench(
      "var 1..2: x; function var $T: twice(var $T: v) = v + v;"
      "function int: down(int: n) = if n = 0 then 0 else down(n - 1) endif;");
  CHECK(bench.check("twice(x)").instance == bench.check("twice(x + 1)").instance);
  CHECK(bench.check("twice(x)").instance != bench.check("twice(x / 2)").instance);
  CHECK(bench.type_of("twice(2)") == "int");
  CHECK(bench.check("down(3)").instance->is_recursive);
  CHECK_FALSE(bench->functions.is_in_body());
}

TEST_CASE("functions: a predicate finds its reified form") {
  Bench bench(
      "var 1..2: x; predicate p(var int: v) = v > 1; predicate p_reif(var int: v, var bool: b); predicate "
      "q(var int: "
      "v) = v > 1;");
  CHECK(bench.check("p(x)").instance->reified.has_value());
  CHECK_FALSE(bench.check("q(x)").instance->reified.has_value());
}

TEST_CASE("special forms: lazy built-ins become choices, and any other call is left alone") {
  Bench bench("var opt 1..2: o;");
  const auto call = [&](const std::string& name, const std::string& first, const std::string& second) {
    std::vector<Typed> arguments = parts_of(bench.check(first), bench.check(second));
    return bench->special_forms.call(name, arguments, {}).value_or(integer_constant(0));
  };
  CHECK(call("assert", "true", "\"why\"").kind == Typed::Kind::conditional);
  CHECK(call("default", "o", "0").type == par_int.var());
  CHECK(to_string(call("++", "(b: 1)", "(a: true)").type) == "record(bool: a, int: b)");
  CHECK(call("+", "1", "2").kind == Typed::Kind::constant);
}

TEST_CASE("calls: a negative literal is a constant, and members of two enums are not compared") {
  Bench bench("enum A = {P}; enum B = {Q};");
  CHECK(bench->calls.check(bench.expression("-3")).value == Term::integer(-3));
  CHECK(bench->calls.call("<", parts_of(bench.check("P"), bench.check("1")), {}).type == par_bool);
  CHECK_THROWS_WITH(bench->calls.check(bench.expression("P < Q")), Contains("cannot compare"));
}

TEST_CASE("expansions: the text sees its values and the library, and nothing of the model") {
  Bench bench("int: b = 1; function string: abs(int: x) = \"mine\";");
  CHECK(bench->expansions.expand("abs(a)", parts_of(integer_constant(1)), {}).type == par_int);
  CHECK_THROWS_WITH(bench->expansions.expand("a + b", parts_of(integer_constant(1)), {}),
                    "`b` is not declared");
}

TEST_CASE("takeovers: without a solver's library there is nothing to take over") {
  Bench bench("include \"all_different.mzn\";");
  CHECK(name_for_solver(*bench.library.overloads("fzn_all_different_int")[0]) == "fzn_all_different_int");
  CHECK(name_for_solver(*bench.library.overloads("all_different")[0]).empty());
  bench.check("all_different([_, 1])");
  CHECK(bench->functions.take_known_to_solver().empty());
}

}  // namespace
}  // namespace rewrite::test
