#include "term/workspace.hpp"

#include <algorithm>
#include <catch2/catch.hpp>

#include "term/term_table.hpp"

namespace rewrite {
namespace {

struct Signature {
  Store store;
  Symbol f = store.declare("f");
  Symbol g = store.declare("g");
  Workspace workspace{store};
  Term one = Term::integer(1);
  Term two = Term::integer(2);
};

TEST_CASE_METHOD(Signature, "equal terms are one node and different terms are not", "[workspace]") {
  const Term term = workspace.intern(f, {one, two});
  CHECK(Workspace(store).intern(f, {one, two}) == term);
  CHECK(workspace.intern(f, {one, two}) == term);
  CHECK(workspace.intern(f, {two, one}) != term);
  CHECK(workspace.intern(g, {one, two}) != term);
  CHECK(workspace.intern(f, {one}) != term);
  CHECK(store.size() == 4);
  CHECK(workspace.shared_count() == 1);
}

TEST_CASE_METHOD(Signature, "a loose term equals its interned twin and is not stored", "[workspace]") {
  const Term loose = workspace.loose(f, {workspace.loose(g, {one})});
  CHECK(store.size() == 0);
  const Term interned = workspace.intern(f, {workspace.intern(g, {one})});
  CHECK(equal(loose, interned));
  CHECK_FALSE(equal(loose, workspace.loose(f, {workspace.loose(g, {two})})));
  CHECK(workspace.share(loose) == interned);
}

TEST_CASE_METHOD(Signature, "an interned term outlives the loose terms it was built from", "[workspace]") {
  const Workspace::Mark mark = workspace.mark();
  const Term term = workspace.intern(f, {workspace.text("kept")});
  workspace.release(mark);
  CHECK(workspace.text("lost").as_text() == "lost");
  CHECK(term[0].as_text() == "kept");
}

TEST_CASE_METHOD(Signature, "release reuses the memory after the mark and keeps the rest", "[workspace]") {
  const Term before = workspace.text("before");
  const Workspace::Mark mark = workspace.mark();
  const Term first = workspace.loose(f, {one});
  for (const size_t size : {5'000, 100'000, 5'000}) workspace.list(std::vector<Term>(size, two));
  workspace.release(mark);
  CHECK(workspace.loose(g, {two}).node() == first.node());
  CHECK(before.as_text() == "before");
}

TEST_CASE_METHOD(Signature, "text of any length keeps its bytes and is interned once", "[workspace]") {
  const std::string value(GENERATE(0, 1, 7, 8, 9, 100'000), 'x');
  const Term shared = workspace.share(workspace.text(value));
  CHECK(shared.as_text() == value);
  CHECK(workspace.share(workspace.text(value)) == shared);
  CHECK(workspace.share(workspace.text(value + '\0')) != shared);
}

TEST_CASE_METHOD(Signature, "equal reals are one term, whatever the sign of zero", "[workspace]") {
  CHECK(workspace.real(2.5).as_real() == 2.5);
  CHECK(workspace.real(-0.0) == workspace.real(0.0));
  CHECK(workspace.real(1.0) != workspace.real(-1.0));
}

TEST_CASE_METHOD(Signature, "a list is indexed from 1 and keeps any number of elements", "[workspace]") {
  const std::vector<Term> elements(GENERATE(0, 3, 400'000), two);
  const Term list = workspace.share(workspace.list(elements));
  CHECK(list.shape() == Term::small_range(1, static_cast<std::int64_t>(elements.size())));
  CHECK(std::ranges::equal(list.elements(), elements));
}

TEST_CASE_METHOD(Signature, "a range too wide for one word becomes a node", "[workspace]") {
  CHECK(workspace.range(0, Term::range_limit - 1).is_small_range());
  const Term wide = workspace.range(0, Term::range_limit);
  REQUIRE(wide.is_node());
  CHECK(wide[1].as_integer() == Term::range_limit);
}

TEST_CASE_METHOD(Signature, "a list is open only if an element is", "[workspace]") {
  const Term open = workspace.list(std::vector{one, workspace.intern(f, {})});
  CHECK(open.is_open());
  CHECK(workspace.share(open).is_open());
  CHECK_FALSE(workspace.list(std::vector{one, two}).is_open());
}

TEST_CASE_METHOD(Signature, "an opaque term inherits nothing from its arguments", "[workspace]") {
  const Symbol opaque = store.declare("skolem", trait::open | trait::opaque);
  store.add_traits(g, trait::staged);
  const Term staged = workspace.intern(g, {});
  CHECK(workspace.intern(f, {staged}).has(trait::staged));
  CHECK_FALSE(workspace.intern(opaque, {staged}).has(trait::staged));
  CHECK_FALSE(workspace.loose(opaque, {staged}).has(trait::staged));
}

TEST_CASE_METHOD(Signature, "a memo holds for one round only", "[workspace]") {
  TermTable<Stamped> memos;
  const Term term = workspace.intern(f, {});
  memos[term].set(2, 99);
  CHECK(memos.get(term).get(2) == 99);
  CHECK(memos.get(term).get(3) == 0);
}

TEST_CASE_METHOD(Signature, "a table has an entry of its own for each interned term", "[workspace]") {
  constexpr std::int64_t count = 300'000;
  TermTable<std::int64_t> table;
  const auto term = [&](std::int64_t i) { return workspace.intern(f, {Term::integer(i)}); };
  for (std::int64_t i = 0; i < count; i += 2) table[term(i)] = i;
  std::int64_t wrong = 0;
  for (std::int64_t i = 0; i < count; ++i) wrong += table.get(term(i)) == (i % 2 == 0 ? i : 0) ? 0 : 1;
  CHECK(wrong == 0);
  CHECK(table.get(workspace.loose(f, {Term::integer(2)})) == 0);
  table.clear();
  CHECK(table.get(term(2)) == 0);
}

TEST_CASE("a store refuses more heads than a symbol can number", "[workspace]") {
  Store store;
  while (Store::index(store.declare("f")) < 65'535) {
  }
  CHECK_THROWS_AS(store.declare("f"), std::length_error);
}

}  // namespace
}  // namespace rewrite
