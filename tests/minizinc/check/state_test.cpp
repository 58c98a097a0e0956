// The parts of the checker that need no other pass.
#include "bench.hpp"
#include "minizinc/check/output_order.hpp"

namespace rewrite::test {
namespace {

TEST_CASE("diagnostics keep each fault of the input once, and let others through") {
  Diagnostics diagnostics;
  CHECK_NOTHROW(diagnostics.raise());
  for (const char* message : {"first", "second", "first"})
    diagnostics.attempt([&] { throw Error({}, message); });
  CHECK_THROWS_WITH(diagnostics.attempt([] { throw Error({}, "deep", Fault::limit); }), "deep");
  CHECK_THROWS_MATCHES(diagnostics.raise(), Error, Catch::Predicate<Error>([](const Error& error) {
                         return error.message == "first" && error.others.size() == 1;
                       }));
}

TEST_CASE("scopes: an inner name hides an outer one until its scope ends, and keeps its slot") {
  Scopes scopes;
  CHECK(scopes.declare("x", par_int) == 0);
  {
    const Scope inner(scopes.frame());
    CHECK(scopes.declare("x", par_bool) == 1);
    CHECK(scopes.find("x")->type == par_bool);
  }
  CHECK(scopes.find("x")->type == par_int);
  CHECK(scopes.find("y") == nullptr);
  CHECK(scopes.new_slot() == 2);
}

TEST_CASE("scopes: a new frame has its own names, slots and uses") {
  Scopes scopes;
  scopes.declare("x", par_int);
  const Body body = scopes.in_new_frame({.is_output = true}, [&] {
    CHECK(scopes.find("x") == nullptr);
    CHECK(scopes.declare("y", par_int) == 0);
    return scopes.global(7, var_bool, {});
  });
  CHECK(body.frame_size == 1);
  CHECK(body.uses.globals == std::set<std::uint32_t>{7});
  CHECK(body.value.type == par_bool);
  CHECK(scopes.frame().uses.globals.empty());
}

TEST_CASE("scopes: hidden locals come back after an error") {
  Scopes scopes;
  scopes.declare("a", par_int);
  scopes.declare("b", par_int);
  const auto look = [&]() -> Typed {
    throw Error({}, scopes.find("a") != nullptr && scopes.find("b") == nullptr ? "only a" : "wrong");
  };
  CHECK_THROWS_WITH(scopes.seeing_only(1, look), "only a");
  CHECK(scopes.find("b") != nullptr);
}

TEST_CASE("scopes: a value that is used twice is bound, unless it is a leaf") {
  Scopes scopes;
  const auto twice = [](const Typed& value) { return primitive("tuple", {}, {}, parts_of(value, value)); };
  CHECK(scopes.with(integer_constant(1), twice).kind == Typed::Kind::primitive);
  const Typed bound = scopes.with(primitive("costly", par_int, {}, {}), twice);
  REQUIRE(bound.kind == Typed::Kind::bind);
  CHECK(bound.parts[1].parts[1].kind == Typed::Kind::local);
  CHECK(scopes.unique_key()[0].value != scopes.unique_key()[0].value);
}

TEST_CASE("literals: equal constants are one term, and a list of constants is a constant") {
  Runtime runtime;
  Literals literals(runtime);
  CHECK(literals.text("abc").value == literals.text("abc").value);
  CHECK_THROWS_WITH(Literals::integer(std::int64_t{1} << 62, {}), Contains("must lie within"));
  const auto list = [&](Typed last) {
    return literals.list(parts_of(integer_constant(1), std::move(last)), literals.shape({2}), {}, {});
  };
  CHECK(list(integer_constant(2)).value.elements()[1] == Term::integer(2));
  CHECK(list(slot_reference(0, par_int)).kind == Typed::Kind::list);
}

TEST_CASE("agenda: a built-in rule waits for every name in its pattern, and a user's for none") {
  Inputs inputs;
  const auto rules_in = [&](const std::string& text, bool is_built_in) {
    return read_rule_file(inputs.sources, inputs.sources.add({"rules", text, is_built_in, {}})).rules;
  };
  std::vector<RuleText> rules = rules_in("rules: [{name: mine, match: h(1), rewrite: 1}]", false);
  std::ranges::copy(rules_in("{vars: {r: var float}, rules: [{name: nested, match: f(g(1)), rewrite: 1},"
                             " {name: real, match: f(r), rewrite: r}]}",
                             true),
                    std::back_inserter(rules));
  Agenda agenda(inputs.library, inputs.runtime);
  Diagnostics diagnostics;
  agenda.add(rules, false, diagnostics);
  const auto due = [&] {
    std::string names;
    agenda.drain([&](const Agenda::Entry& rule) { names += rule.text->name; });
    return names;
  };
  CHECK(agenda.first_built_in_rank() == 1);
  CHECK(agenda.has_due_rule_on("h"));
  CHECK(due() == "mine");
  agenda.wake("f");
  agenda.wake(par_float);
  CHECK(due().empty());
  agenda.wake("g");
  CHECK(due() == "nested");
  agenda.wake(Type::array_of(par_float.var()));
  CHECK(due() == "real");
}

/// `Names` alone.
struct Named : Inputs {
  explicit Named(const std::string& items) : Inputs(items) {
    Diagnostics diagnostics;
    names.collect(diagnostics);
    diagnostics.raise();
  }

  Checked checked;
  Names names{library, runtime, options, checked};
};

TEST_CASE("names: an assignment finds its declaration, wherever that stands") {
  const Named model("n = 3; int: n; enum E; type T = int;");
  CHECK(model.names.declared()[model.names.find("n")->index].value->integer == 3);
  CHECK(model.names.alias(*model.names.find("T")).type.base == ast::Base::integer);
  CHECK(model.names.enums().at(0).value == nullptr);
  CHECK(model.names.find("m") == nullptr);
}

TEST_CASE("names: each has one declaration and one value") {
  CHECK_THROWS_WITH(Named("int: n; enum n;"), Contains("already declared"));
  CHECK_THROWS_WITH(Named("int: n = 1; n = 2;"), Contains("already has a value"));
  CHECK_THROWS_WITH(Named("n = 2;"), Contains("does not declare it"));
  CHECK_THROWS_WITH(Named("enum E;").names.find_missing_data(), "no value is given for `E`");
}

TEST_CASE("the default output has each variable after those that it mentions") {
  Named model("constraint c > b; var 1..a: b; var int: c; int: a = 2; var int: defined = c;");
  for (Global& global : model.checked.globals) global.type = global.name == "a" ? par_int : par_int.var();
  std::string order;
  for (const std::uint32_t i : choose_outputs(model.library, model.names, model.checked.globals))
    order += model.checked.globals[i].name;
  CHECK(order == "bc");
}

TEST_CASE("mentions leave out the names that a let or a generator binds") {
  std::string names;
  Inputs inputs;
  for_each_mention(inputs.expression("let { int: a = b } in f([i | i in s where a])"),
                   [&](const ast::Expression& mention) { names += mention.text; });
  CHECK(names == "bfs");
}

}  // namespace
}  // namespace rewrite::test
