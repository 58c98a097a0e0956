#include "workbench/check/nearest_term.hpp"

#include <fmt/format.h>

#include <unordered_set>

#include "flat/store_rule.hpp"
#include "minizinc/primitives/show.hpp"

namespace rewrite::check {
namespace {

using flat::Shape;

constexpr size_t widest_text = 160;
/// Only so many terms, and so many operands of each, are compared.
constexpr size_t most_terms = 20'000;
constexpr size_t most_operands = 16;

/// How many of a shape's operators a term has in the same places.
size_t likeness(const Shape& shape, Term term) {
  if (shape.is_hole() || shape.kind == Shape::Kind::value || !term.is_open()) return 0;
  const bool has_head = term.is(shape.head);
  size_t score = has_head ? 2 : 0;
  const Terms operands = term.has(trait::opaque) ? Terms() : term.arguments();
  for (const Shape& part : shape.parts) {
    size_t best = shape.kind == Shape::Kind::sum ? likeness(part, term) : 0;
    for (const Term operand : operands.first(std::min(operands.size(), most_operands)))
      best = std::max(best, likeness(part, operand));
    score += best;
  }
  return score + (has_head && operands.size() == shape.parts.size() ? 1 : 0);
}

/// The first of the best in the order of the source. No term if the model has no constraint.
Term nearest_term(const flat::Problem& problem, std::span<const Shape> shapes) {
  std::pair<size_t, Term> best;
  std::unordered_set<Term, TermHash> seen;
  for (const auto* roots : {&problem.roots, &problem.held}) {
    for (const flat::Root root : *roots) {
      for (std::vector<Term> pending{root.term}; !pending.empty();) {
        const Term term = pending.back();
        pending.pop_back();
        if (seen.size() == most_terms) return best.second;
        if (!term.is_open() || term.has(trait::opaque) || !seen.insert(term).second) continue;
        for (const Shape& shape : shapes) {
          const size_t score = 2 * likeness(shape, term) + (term.is(shape.head) ? 1 : 0);
          if (!best.second || score > best.first) best = {score, term};
        }
        pending.insert(pending.end(), term.arguments().rbegin(), term.arguments().rend());
      }
    }
  }
  return best.second;
}

}  // namespace

std::string nearest_miss(minizinc::Compilation& compilation, size_t rank) {
  const auto rules = compilation.store_rules();
  const auto found =
      std::ranges::find(rules, rank, [](const flat::StoreRule* rule) { return rule->rule->rank; });
  if (found == rules.end()) return "";
  const minizinc::Runtime& runtime = compilation.runtime();
  const auto text = [&](Term term) {
    const std::string all = minizinc::show(runtime, term);
    return all.size() <= widest_text ? all : all.substr(0, all.rfind(' ', widest_text)) + " …";
  };
  const std::span<const Shape> parts = (*found)->root_shapes(runtime);
  const Term nearest = nearest_term(runtime.problem, parts.empty() ? std::span(&(*found)->shape, 1) : parts);
  return fmt::format(", whose normal form is `{}`", text((*found)->form)) +
         (nearest ? fmt::format("; the nearest term of the model is `{}`", text(nearest)) : "");
}

}  // namespace rewrite::check
