// Follows an iteration in the order in which it is evaluated, for as long as all that it does is quiet: first
// the `where` conditions, and then those with which the element itself comes to nothing, as in `c -> …` or `0
// * x`.
#include "minizinc/evaluate/query_plan.hpp"

#include "minizinc/evaluate/filter.hpp"
#include "rewrite/threads.hpp"

namespace rewrite::minizinc {
namespace {

using Kind = Typed::Kind;

bool is_constant(const Typed& typed, bool truth) {
  return typed.kind == Kind::constant && typed.value == Term::boolean(truth);
}

bool is_zero(const Typed& typed) {
  return typed.kind == Kind::constant &&
         (typed.value == Term::integer(0) || (typed.value.is(Symbol::real) && typed.value.as_real() == 0));
}

bool is_coercion(const Typed& typed) {
  return (typed.builtin == "to_integer" || typed.builtin == "to_real") && !typed.type.is_array() &&
         !typed.type.is_optional && !typed.type.is_set;
}

bool is_product(const Typed& typed) {
  return typed.kind == Kind::apply && (typed.builtin == "multiply" || typed.builtin == "real_multiply");
}

class Planner {
 public:
  Planner(const Loop& loop, const IsPlain& is_plain) : loop_(loop), is_plain_(is_plain) {}

  /// The iteration goes on only if the formula has this value. False if it is not quiet.
  bool follow(const Typed& formula, bool value) {
    const std::optional<Typed> quiet = evaluate(formula);
    if (quiet) add_formula(plan_.filter, *quiet, value, loop_.slot);
    return quiet.has_value();
  }

  /// The element of a `forall` has no effect if it is true, and that of an `exists` if it is false.
  void follow_formula(const Typed& element, bool idle) {
    check_stack();
    if (!element.type.is_formula()) return;
    const bool is_reversed = element.builtin == "implied_by";
    if (idle && element.kind == Kind::apply && (element.builtin == "implies" || is_reversed)) {
      if (follow(element.parts[is_reversed ? 1 : 0], true))
        follow_formula(element.parts[is_reversed ? 0 : 1], idle);
    } else if (element.kind == Kind::conditional) {
      const Typed* rest =
          follow_choice(element, [&](const Typed& branch) { return is_constant(branch, idle); });
      if (rest != nullptr) follow_formula(*rest, idle);
    } else if (is_plain_(element, idle ? "or" : "and")) {
      follow_fixed_operands(element, idle);
    } else {
      follow(element, !idle);
    }
  }

  void follow_number(const Typed& element) {
    check_stack();
    if (element.kind == Kind::conditional) {
      if (const Typed* rest = follow_choice(element, is_zero)) follow_number(*rest);
    } else if (is_coercion(element) && element.parts[0].type.is_formula()) {
      if (!element.type.is_var) follow(element.parts[0], true);
    } else if (is_product(element)) {
      follow_product(element);
    }
  }

  std::vector<QueryPlan> finish() && {
    std::vector<QueryPlan> plans;
    if (!plan_.filter.passes_all()) plans.push_back(std::move(plan_));
    if (opening_ && !opening_->filter.passes_all()) plans.push_back(std::move(*opening_));
    return plans;
  }

 private:
  std::optional<Typed> evaluate(const Typed& typed) {
    std::vector<std::uint32_t> kept;
    std::optional<Typed> quiet = quiet_form(typed, kept);
    // The next slot holds the position, which an index does not set.
    if (!quiet || reads_slot(*quiet, loop_.slot + 1)) return {};
    if (!kept.empty()) keep_opening();
    plan_.kept.insert(plan_.kept.end(), kept.begin(), kept.end());
    plan_.evaluated.push_back(*quiet);
    return quiet;
  }

  /// Before the plan first comes to depend on more than the sizes of numbers.
  void keep_opening() {
    if (!opening_) opening_ = plan_;
  }

  /// The branch that may have an effect, if the other has none.
  template <typename IsIdle>
  const Typed* follow_choice(const Typed& choice, IsIdle is_idle) {
    const bool is_first = is_idle(choice.parts[2]);
    if (!is_first && !is_idle(choice.parts[1])) return nullptr;
    return follow(choice.parts[0], is_first) ? &choice.parts[is_first ? 1 : 2] : nullptr;
  }

  /// A chain of `/\` or of `\/` evaluates these first, from the left.
  void follow_fixed_operands(const Typed& chain, bool idle) {
    for (std::vector<const Typed*> pending{&chain}; !pending.empty();) {
      const Typed& next = *pending.back();
      pending.pop_back();
      if (is_plain_(next, chain.builtin)) {
        pending.insert(pending.end(), {&next.parts[1], next.parts.data()});
      } else if (!next.type.is_var && !follow(next, !idle)) {
        return;
      }
    }
  }

  /// A product is zero with either factor, if the other one has a value.
  void follow_product(const Typed& product) {
    check_stack();
    for (size_t i = 0; i < 2; ++i) {
      const Typed& factor = product.parts[i];
      if ((factor.type.is_var && !is_product(factor)) || !is_simple(product.parts[1 - i])) continue;
      keep_opening();
      require_value(product.parts[1 - i]);
      if (product.type.is_var) plan_.products.push_back(product.head);
      if (is_product(factor)) {
        follow_product(factor);
      } else if (const std::optional<Typed> quiet = evaluate(factor)) {
        add_nonzero(plan_.filter, *quiet, loop_.slot);
      }
    }
  }

  /// A name, or an element of a named array whose indices are easy to check.
  bool is_simple(const Typed& typed) const {
    if (typed.type.is_optional) return false;
    if (is_coercion(typed)) return is_simple(typed.parts[0]);
    if (typed.kind != Kind::access) return typed.kind <= Kind::global;
    const auto is_easy = [&](const Typed& index) {
      return index.kind <= Kind::global && !index.type.is_var &&
             (loop_.kind == Loop::Kind::set || !reads_slot(index, loop_.slot));
    };
    const Typed& array = typed.parts[0];
    return array.kind <= Kind::global && !reads_slot(array, loop_.slot) &&
           std::ranges::all_of(std::span(typed.parts).subspan(1), is_easy);
  }

  void require_value(const Typed& simple) {
    if (is_coercion(simple)) return require_value(simple.parts[0]);
    plan_.evaluated.push_back(simple);
    if (simple.kind == Kind::access) plan_.accesses.push_back(simple);
  }

  const Loop& loop_;
  const IsPlain& is_plain_;
  QueryPlan plan_;
  std::optional<QueryPlan> opening_;
};

}  // namespace

std::vector<QueryPlan> plan_queries(const Typed& comprehension, size_t depth, Fold fold,
                                    const IsPlain& is_plain) {
  const Loop& loop = comprehension.loops[depth];
  if (loop.kind != Loop::Kind::set && loop.kind != Loop::Kind::array) return {};
  Planner planner(loop, is_plain);
  const bool is_quiet = std::ranges::all_of(
      loop.conditions, [&](const Typed& condition) { return planner.follow(condition, true); });
  if (is_quiet && depth + 1 == comprehension.loops.size()) {
    if (fold == Fold::sum) planner.follow_number(comprehension.parts[0]);
    if (fold == Fold::forall || fold == Fold::exists)
      planner.follow_formula(comprehension.parts[0], fold == Fold::forall);
  }
  return std::move(planner).finish();
}

}  // namespace rewrite::minizinc
