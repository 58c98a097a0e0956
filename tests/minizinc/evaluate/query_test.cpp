// A loop whose first condition calls the recursive `plain` has no query, so it is what a query is compared
// with.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <boost/algorithm/string/replace.hpp>
#include <catch2/catch.hpp>
#include <random>

#include "../fixture.hpp"
#include "minizinc/compilation.hpp"
#include "minizinc/evaluate/key_table.hpp"

namespace rewrite::test {
namespace {

using Catch::Contains;
using minizinc::KeyTable;
using minizinc::LoopMemory;
using minizinc::RangeList;

const std::string data = R"(
test plain(int: k) = k < 1000000000 \/ plain(k - 1);
int: n = 70; set of int: T = 1..n;
set of int: Holed = {k | k in T where k mod 3 != 0};
array[T] of int: p = [k * 37 mod 11 | k in T];
array[T] of int: t = [k * k mod 83 - 20 | k in T];
array[T] of float: f = [0.5 * (k * 13 mod 17) - 3.0 | k in T];
array[T] of bool: b = [k mod 9 = 2 | k in T];
array[T] of string: s = [show(k mod 13) | k in T];
array[T] of opt int: o = [if k mod 4 = 0 then <> else k mod 19 endif | k in T];
array[T] of int: far = [if k mod 10 = 0 then infinity else k mod 20 endif | k in T];
array[T] of set of int: S = [{k mod 29, 7 * k mod 71} | k in T];
array[T, T] of int: a = array2d(T, T, [if u * v mod 23 = 3 then u - v else 0 endif | u, v in T]);
array[T] of record(int: id, int: p): tasks = [(id: k, p: p[k]) | k in T];
test same(int: u, int: v) = p[u] = p[v];
function int: total(int: u) = sum(k in 1..u)(k) mod 11;
)";

/// `@` stands before the first condition of each loop.
std::string plainly(const std::string& text) { return boost::replace_all_copy(text, "@", "plain(j) /\\ "); }
std::string queried(const std::string& text) { return boost::replace_all_copy(text, "@", ""); }

/// The flat model after the messages, or else the error.
std::string outcome(const std::string& model, const Setup& setup = {}) {
  Compiled compiled(data + model, setup);
  std::string text;
  try {
    text = compiled.compilation().stop_after("normalise");
  } catch (const Error& error) {
    text = error.message;
    for (const Note& note : error.trail) text += "\n" + note.text;
  }
  for (const Message& message : compiled.compilation().take_messages()) text += message.note.text;
  return text;
}

void check_alike(const std::string& model, const Setup& setup = {}) {
  const bool is_alike = outcome(queried(model), setup) == outcome(plainly(model), setup);
  INFO(model);
  CHECK(is_alike);
}

class Conditions {
 public:
  std::string any(std::initializer_list<const char*> choices) {
    return choices.begin()[random_() % choices.size()];
  }

  std::string formula(int depth) {
    const auto choice = random_() % 8;
    if (depth == 0 || choice > 5) return atom();
    if (choice == 0) return "not (" + formula(depth - 1) + ")";
    const std::string left = formula(depth - 1);
    const std::string connective = any({" /\\ ", " /\\ ", " /\\ ", " \\/ ", " \\/ ", " -> ", " <- "});
    return "(" + left + connective + formula(depth - 1) + ")";
  }

  std::string source() {
    return any({"T", "T", "Holed", "i + 1..n", "1..i", "-3..n + 3", "p ++ t", "T diff S[i]"});
  }

 private:
  std::string atom() {
    if (random_() % 3 == 0) {
      return any({"j in S[i]",
                  "i in S[j]",
                  "p[j] in S[i]",
                  "t[j] in t[i]..t[i] + 5",
                  "i in j..j + 2",
                  "b[j]",
                  "S[i] intersect S[j] != {}",
                  "card(S[j] intersect S[i]) > 0",
                  "s[i] = s[j]",
                  "o[j] = o[i]",
                  "f[j] = f[i]",
                  "f[i] + 6.5 < f[j]",
                  "f[j] <= -2.5",
                  "same(i, j)",
                  "abs(t[i] - t[j]) < 3",
                  "abs(j - i) = 2",
                  "(p[i], b[i]) = (p[j], b[j])",
                  "a[j, i] != 0",
                  "S[i] = S[j]",
                  "b[i]"});
    }
    std::array sides{
        any({"j", "p[j]", "p[j]", "t[j]", "p[j + 1]", "a[i, j]", "far[j]", "p[j] - t[j]", "-j + i",
             "12 div p[j]", "tasks[j].p", "j mod 8", "p[j] * p[i]"}),
        any({"i", "p[i]", "p[i]", "t[i]", "p[i - 2]", "0", "far[i]", "t[i] + 1", "total(i)", "p[j]"})};
    if (random_() % 2 == 0) std::swap(sides[0], sides[1]);
    return sides[0] + any({" = ", " = ", " = ", " = ", " != ", " < ", " <= ", " > ", " >= "}) + sides[1];
  }

  std::mt19937 random_{1};
};

TEST_CASE("a query lists what the plain loop lists, in its order", "[query]") {
  Conditions draw;
  for (int model = 0; model < 8; ++model) {
    std::string text;
    for (int loop = 0; loop < 30; ++loop) {
      const std::string source = draw.source();
      const std::string list =
          fmt::format("[100 * i + j | i in T, j in {} where @{}]", source, draw.formula(2));
      text += fmt::format("constraint assert({} = {}, \"loop {}\");\n", queried(list), plainly(list), loop);
    }
    INFO(text);
    CHECK(error_of(data + text).empty());
  }
}

TEST_CASE("a condition in the element gives the constraints of the plain loop", "[query]") {
  Conditions draw;
  std::string text = "array[-30..n + 3] of var 0..9: x; array[T] of var 0..9: y;\n";
  for (int loop = 0; loop < 40; ++loop) {
    const std::string form =
        draw.any({"forall(j in {} where @j != 0)({} -> x[j] != y[i])",
                  "forall(j in {} where @j != 0)(x[j] <= y[i] \\/ not ({}))",
                  "forall(j in {} where @j != 0)(if {} then true else x[j] != y[i] + 1 endif)",
                  "y[i] = 0 \\/ exists(j in {} where @j != 0)(x[j] = y[i] /\\ {})",
                  "sum(j in {} where @j != 0)(if {} then x[j] else 0 endif) <= y[i] + 40",
                  "sum(j in {} where @j != 0)(({}) * x[j]) <= y[i] + 30",
                  "sum(j in {} where @j != 0)({}) + 5 >= y[i] - x[i]"});
    const std::string source = draw.any({"T", "Holed", "i..n", "-3..n + 3"});
    text += fmt::format("constraint forall(i in 1..24)({});\n",
                        fmt::format(fmt::runtime(form), source, draw.formula(1)));
  }
  CHECK_THAT(outcome(queried(text)), Contains("x[") && !Contains("unsatisfiable"));
  check_alike(text);
}

TEST_CASE("a sparse sum is the plain sum, and is undefined where that is", "[query]") {
  const std::string head = "array[T] of var 0..9: x; array[1..n - 1] of var 0..9: short; var bool: c;\n";
  const std::string sum =
      GENERATE("a[i, j] * x[j]", "x[j] * a[j, i]", "p[j] * a[i, j] * x[j]", "0.5 * a[i, j] * x[j]",
               "a[i, j] * short[j]", "a[i, j + 1] * x[j]", "a[i, j] * x[i + 1]");
  check_alike(head + "constraint forall(i in T)(c \\/ sum(j in T where @j != 0)(" + sum + ") <= 5);");
}

TEST_CASE("a product is left to the rules if they do not make it zero", "[query]") {
  const std::string model =
      "array[T] of var 1..9: x; constraint sum(j in T where @j != 0)(a[3, j] * x[j]) <= 99;";
  const Setup setup{.rules = "vars: {x: var int}\nrules:\n  - {name: odd, match: 0 * x, rewrite: x}\n"};
  CHECK(outcome(queried(model), setup) != outcome(queried(model)));
  check_alike(model, setup);
}

TEST_CASE("a query keeps the errors and traces of the plain loop", "[query]") {
  const auto [condition, expected] = GENERATE(table<std::string, std::string>({
      {"big[j] + i > 0 /\\ p[j] = p[i] + 20", "overflow"},
      {"big[j] + i = 3", "overflow"},
      {"assert(i * j != 60 * 61, \"stop\", true) /\\ p[j] = p[i] + 20", "stop"},
      {"(if j = 50 then trace(\"<\\(i)>\", true) else true endif) /\\ p[j] = 20", "<69><70>"},
      {"p[j] = p[i] /\\ trace(\"(\\(j))\", true)", "(59)(70)"},
      {"j > n /\\ p[j] = assert(i < 0, \"never\", 1)", "solve satisfy"},
  }));
  const std::string model =
      "array[T] of int: big = [if k = 33 then 4611686018427387902 - 50 else k endif | k in T];\n"
      "var 0..9999: y; constraint y >= length([j | i in T, j in T where @" +
      condition + "]);";
  CHECK_THAT(outcome(queried(model)), Contains(expected));
  check_alike(model);
}

TEST_CASE("local variables are told apart by the positions of the plain loop", "[query]") {
  // Equal elements at two positions need two variables.
  const std::string model = queried(data + R"(var 0..1000: y;
    constraint y = sum(i in T, j in p where j = p[i] /\ i > 68)(let { var 0..1: own } in own);)");
  const std::string flat = Compiled(model).after("presolve");
  CHECK_THAT(flat, Contains("var 0.." + value_of("sum(i in 69..70, j in p)(j = p[i])", data) + ": y"));
}

TEST_CASE("a table is not used for other values of what its key reads", "[query]") {
  check_alike(R"(var 0..99999999: y;
    function int: pairs(array[T] of int: key) = sum(i, j in T where @key[i] = key[j])(i * j);
    constraint y = sum(d in 2..9)(pairs([k * k mod d | k in T])) +
                   sum(i in T, d in 1..3, j in T where @a[d, j] + p[j] = p[i])(d * j);)");
}

TEST_CASE("pairs among many tasks are found without visiting the others", "[query]") {
  // The plain loops would take ten thousand million steps.
  const std::string items = R"(set of int: T = 1..100000; array[T] of int: p = [k mod 50000 | k in T];
    array[T] of record(int: p): tasks = [(p: k) | k in p];)";
  CHECK(value_of("[sum(i, j in T where i < j /\\ p[i] = p[j])(1), sum(u, v in tasks)(u.p - 49999 = v.p)]",
                 items) == "[50000, 4]");
}

TEST_CASE("a table gives the items of some keys, in order for one key", "[query]") {
  const KeyTable table({1, 6}, {{7, 1}, {3, 2}, {7, 3}, {5, 5}, {7, 6}}, {{0, 4}});
  const auto items = [](KeyTable::Rows rows) {
    std::vector<flat::Integer> all;
    for (const KeyTable::Row row : rows) all.push_back(row.item);
    return all;
  };
  CHECK(items(table.with_keys({7, 7}, {2, 6})) == std::vector<flat::Integer>{3, 6});
  CHECK(items(table.with_keys({3, 6}, {1, 6})) == std::vector<flat::Integer>{2, 5});
  CHECK(table.with_keys({8, 99}, {1, 6}).empty());
  CHECK(table.unknown({5, 6}).empty());
  CHECK(minizinc::common_ranges({{1, 4}, {8, 9}}, {{3, 8}}) == RangeList{{3, 4}, {8, 8}});
}

TEST_CASE("a table is wanted once it would have paid for itself, and by one caller", "[query]") {
  LoopMemory memory;
  int runs = 1;
  for (; !memory.find({0}, {1, 100}, 100).wanted; ++runs) REQUIRE(runs < 10);
  CHECK(runs > 1);
  CHECK_FALSE(memory.find({0}, {1, 100}, 100).wanted);
  memory.keep({0}, std::make_shared<KeyTable>(KeyTable({1, 100}, {}, {})));
  CHECK(memory.find({0}, {5, 50}, 1).table);
  CHECK_FALSE(memory.find({1}, {5, 50}, 1).table);
  CHECK(memory.find({0}, {1, 101}, 1000).wanted.value_or(minizinc::Range{}).high > 200);
}

}  // namespace
}  // namespace rewrite::test
