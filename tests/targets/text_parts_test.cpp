// The parts of the text backend that need no model, and the registry.
#include <catch2/catch.hpp>

#include "targets/built_in.hpp"
#include "targets/registry.hpp"
#include "targets/text/descent.hpp"
#include "targets/text/values.hpp"
#include "tests/minizinc/fixture.hpp"

namespace rewrite::test {
namespace {

namespace text = targets::text;
using Catch::Contains;

std::string rendered(const std::string& source) {
  const std::vector<std::string> names{"ks", "xs", "c", "none"};
  const std::vector<text::Field> fields{
      {std::int64_t{2}, std::int64_t{-3}}, {std::string("a"), std::string("b")}, {std::int64_t{5}}, {}};
  targets::Buffer buffer;
  text::Template(source, {}, names)
      .render(buffer, fields, [](targets::Buffer& into, const text::Item& item, bool shows_sign) {
        text::write_value({}, into, item, shows_sign);
      });
  return fmt::to_string(buffer);
}

TEST_CASE("a template fills in fields, sums and loops", "[text]") {
  CHECK(rendered("{c} {xs} {c:+} {1 - c} {-c} {count(xs) + 1}") == "5 a b +5 -4 -5 3");
  CHECK(rendered("{for ks, xs}{ks:+} {xs} {end}>= {c}") == "+2 a -3 b >= 5");
  CHECK(rendered("{for ks}{-ks:+}{between}, {end}") == "-2, +3");
  CHECK(rendered("{for none}{none}{else}0{end}{for xs}{xs}{else}0{end}") == "0ab");
  CHECK(rendered("{{{c}}}") == "{5}");
}

TEST_CASE("a faulty template says what is wrong", "[text]") {
  const auto [source, fault] = GENERATE(table<std::string, std::string>({
      {"{k}", "no field `k`"},
      {"{c", "no partner"},
      {"c}", "no partner"},
      {"{}", "is missing"},
      {"{c * 2}", "unexpected `* 2`"},
      {"{for ks}{ks}", "no `{end}`"},
      {"{end}", "belongs to"},
      {"{for ks}{for xs}{end}{end}", "inside another"},
      {"{for ks, c}{end}", "differ in length"},
      {"{-xs}", "only fixed numbers"},
  }));
  CHECK_THROWS_WITH(rendered(source), Contains(fault));
}

TEST_CASE("a scalar inside a loop counts as written many times", "[text]") {
  const std::vector<std::string> names{"p", "xs", "unused"};
  const text::Template cases("{for xs}(= {p} {xs}){end}", {}, names);
  CHECK(cases.mentions(0) == 2);
  CHECK(cases.mentions(1) == 1);
  CHECK(cases.mentions(2) == 0);
}

TEST_CASE("a user's text keeps only safe characters", "[text]") {
  CHECK(text::cleaned("a|b) (é") == "a_b_____");
  CHECK(text::cleaned("q[1]\n;", "[]\n") == "q[1]__");
}

TEST_CASE("a float is written exactly, or as the fraction that it was rounded from", "[text]") {
  CHECK(text::decimal_text(1e21) == "1000000000000000000000.0");
  CHECK(text::decimal_text(2.5e-7) == "0.00000025");
  CHECK(text::as_fraction(1.0 / 3) == std::pair(1.0, 3.0));
  CHECK(text::as_fraction(0.1 + 0.2) == std::pair(3.0, 10.0));
  CHECK_FALSE(text::as_fraction(0.125));
  CHECK_FALSE(text::as_fraction(std::sqrt(2.0)));
  CHECK(text::rounded_outwards(0.1, true) == 0.1);
  CHECK(text::rounded_outwards(std::sqrt(2.0), true) < std::sqrt(2.0L));
  CHECK(text::rounded_outwards(std::sqrt(2.0), false) > std::sqrt(2.0L));
}

/// Against a solver that gives the worst cost that it may. The last cost, and the number of questions.
std::pair<long double, int> descend(text::Descent descent, long double first, long double optimum) {
  long double best = first;
  int questions = 0;
  for (descent.found(first); !descent.is_over() && questions < 10000; ++questions) {
    const long double limit = descent.limit();
    REQUIRE(limit < best);
    limit >= optimum ? descent.found(best = limit) : descent.refuted();
  }
  return {best, questions};
}

TEST_CASE("a descent reaches a far optimum in few questions", "[text]") {
  const long double optimum = GENERATE(0.0L, 1.0L, 999.0L, -123456789012.0L);
  const long double least = optimum - GENERATE(0.0, 1000.0, 1e300, std::numeric_limits<double>::infinity());
  CAPTURE(optimum, least);
  const auto [best, questions] = descend({true, least, true}, 1000, optimum);
  CHECK(best == optimum);
  CHECK(questions < 700);
  const auto [near, float_questions] = descend({false, least, true}, 1000, optimum + 0.25L);
  CHECK(near == Approx(optimum + 0.25L).epsilon(1e-11));
  CHECK(float_questions < 200);
}

TEST_CASE("a descent that cannot withdraw a limit takes single steps", "[text]") {
  CHECK(descend({true, 0, false}, 10, 4) == std::pair(4.0L, 7));
}

class SilentBackend final : public targets::Backend {
 public:
  std::vector<std::string> formats() const override { return {"silent"}; }
  void write(Machine&, const flat::Model& model, std::string_view, targets::OutputFile& file) const override {
    file.write(std::to_string(model.variables.size()));
  }
  targets::Outcome solve(Machine&, const flat::Model&, const targets::SolveOptions&,
                         const targets::SolutionHandler&) const override {
    return targets::Outcome::stopped;
  }
};

TEST_CASE("a library's own backend is found by the name in a manifest", "[text]") {
  Sources sources;
  sources.provide("mine.yaml", "extends: cp/std\nbackend: silent\n");
  const targets::Manifest manifest = targets::load_manifest(sources, home(), "mine.yaml", "");
  const auto factory = [](const targets::Manifest&) { return std::make_unique<SilentBackend>(); };
  CHECK_THROWS_WITH(targets::BackendRegistry().make(manifest), "there is no backend `silent`");
  targets::BackendRegistry::shared().add("silent", factory);
  CHECK(targets::make_backend(manifest)->formats()[0] == "silent");
  CHECK_THROWS_WITH(targets::BackendRegistry::shared().add("cp", factory), Contains("already"));
}

TEST_CASE("the built-in targets and their profiles are read from the folder", "[text]") {
  CHECK(targets::built_in_targets(home()) == std::vector<std::string>{"cp", "linear", "sat", "pb", "smt"});
  CHECK(targets::built_in_profiles(home(), "smt") == std::vector<std::string>{"cvc5", "z3"});
}

}  // namespace
}  // namespace rewrite::test
