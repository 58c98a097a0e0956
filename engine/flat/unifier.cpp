#include "flat/unifier.hpp"

#include "flat/junction.hpp"
#include "flat/linear.hpp"

namespace rewrite::flat {

using Kind = Shape::Kind;

Unifier::Elements::Elements(Unifier& unifier, const Shape& part)
    : unifier_(unifier), part_(part), arrays_(part.elements.size()) {
  for_each_hole(part, [&](const Hole& hole) {
    if (!unifier.frame_[hole.slot]) unbound_.push_back(hole.slot);
  });
}

Unifier::Elements::~Elements() {
  if (has_ended_) return;
  for (const std::uint32_t slot : unbound_) unifier_.frame_[slot] = {};
}

void Unifier::Elements::take() {
  for (size_t i = 0; i < arrays_.size(); ++i)
    arrays_[i].push_back(std::exchange(unifier_.frame_[part_.elements[i].slot], {}));
}

bool Unifier::Elements::bind_from(size_t index, Continuation next) {
  if (index == arrays_.size()) return next();
  const Term array = unifier_.machine_.list(arrays_[index]);
  const Term known = unifier_.frame_[part_.elements[index].array];
  const auto bind_rest = [&] { return bind_from(index + 1, next); };
  if (!known) return unifier_.bind({part_.elements[index].array}, array, bind_rest);
  // A sum or a junction does not keep the order of the array.
  return std::ranges::is_permutation(known.elements(), array.elements(), equal) && bind_rest();
}

/// Gives each part of a junction's shape some of a term's parts.
class Unifier::JunctionSolver {
 public:
  JunctionSolver(Unifier& unifier, const Shape& shape, Terms parts, bool may_leave, Continuation next)
      : unifier_(unifier),
        shape_(shape),
        parts_(parts),
        is_used_(parts.size()),
        may_leave_(may_leave),
        next_(next) {}

  bool solve(size_t index) {
    if (index == shape_.parts.size()) return finish();
    const Shape& part = shape_.parts[index];
    if (part.is_repeated()) return solve_repeated(index);
    if (part.is_hole() && unifier_.frame_[part.hole.slot]) return solve_bound(index);
    if (part.is_hole() && index + 1 == shape_.parts.size()) return solve_last(part);
    // `a -> b` reads best with a negation for `not a`.
    for (const bool is_natural : {true, false}) {
      for (size_t i = 0; i < parts_.size(); ++i) {
        const bool fits = !part.is_hole() || parts_[i].is(unifier_.theory_.negation->symbol) ==
                                                 (part.kind == Kind::negated_hole);
        if (is_used_[i] || fits != is_natural) continue;
        if (!unifier_.take_step()) return false;
        is_used_[i] = true;
        if (unifier_.match(part, parts_[i], [&] { return solve(index + 1); })) return true;
        is_used_[i] = false;
      }
    }
    return false;
  }

 private:
  using Used = boost::container::small_vector<bool, 16>;

  std::vector<Term> unused() const {
    std::vector<Term> rest;
    for (size_t i = 0; i < parts_.size(); ++i) {
      if (!is_used_[i]) rest.push_back(parts_[i]);
    }
    return rest;
  }

  bool finish() {
    if (may_leave_) unifier_.left_over_ = unused();
    return (may_leave_ || std::ranges::count(is_used_, false) == 0) && next_();
  }

  bool solve_bound(size_t index) {
    const Shape& part = shape_.parts[index];
    const Term value = unifier_.frame_[part.hole.slot];
    const Term wanted = unifier_.machine_.share(part.kind == Kind::hole ? value : unifier_.negated(value));
    const Used before = is_used_;
    const auto use = [&](Term one) {
      const auto found = std::ranges::find(parts_, one);
      return found != parts_.end() && !std::exchange(is_used_[found - parts_.begin()], true);
    };
    if ((wanted.is(shape_.head) ? std::ranges::all_of(wanted.arguments(), use) : use(wanted)) &&
        solve(index + 1))
      return true;
    is_used_ = before;
    return false;
  }

  bool solve_last(const Shape& part) {
    const std::vector<Term> rest = unused();
    if (may_leave_) unifier_.left_over_.clear();
    return !rest.empty() &&
           unifier_.match(part, rest.size() == 1 ? rest[0] : unifier_.machine_.loose(shape_.head, rest),
                          next_);
  }

  bool solve_repeated(size_t index) {
    const Shape& part = shape_.parts[index];
    const Used before = is_used_;
    Elements elements(unifier_, part);
    for (size_t i = 0; i < parts_.size() && unifier_.take_step(); ++i) {
      if (is_used_[i] || !unifier_.match(part, parts_[i], [] { return true; })) continue;
      elements.take();
      is_used_[i] = true;
    }
    const size_t least = shape_.parts.size() == 1 ? 2 : 1;
    if (elements.size() >= least && elements.finish([&] { return solve(index + 1); })) return true;
    is_used_ = before;
    return false;
  }

  Unifier& unifier_;
  const Shape& shape_;
  Terms parts_;
  Used is_used_;
  bool may_leave_;
  Continuation next_;
};

bool Unifier::bind(const Hole& hole, Term term, Continuation next) {
  Term& slot = frame_[hole.slot];
  if (slot) return equal(slot, term) && next();
  if (hole.is_fixed && term.is_open()) return false;
  slot = term;
  if (next()) return true;
  slot = {};
  return false;
}

Term Unifier::negated(Term formula) {
  const bool quoted = std::exchange(machine_.quotes, true);
  const Term negation = machine_.apply(*theory_.negation, {formula});
  machine_.quotes = quoted;
  return negation;
}

bool Unifier::match(const Shape& shape, Term term, Continuation next) {
  switch (shape.kind) {
    case Kind::value:
      return equal(shape.value, term) && next();
    case Kind::hole:
      return bind(shape.hole, term, next);
    case Kind::negated_hole:
      return bind(shape.hole, negated(term), next);
    case Kind::application:
      return term.is(shape.head) && match_application(shape, term, next);
    case Kind::sum:
      return match_sum(shape, term, {}, next);
    case Kind::comparison:
      return term.is(shape.head) && match_comparison(shape, term, next);
    case Kind::junction:
      return term.is(shape.head) && match_junction(shape, term, false, next);
  }
  return false;
}

bool Unifier::match_within(const Shape& shape, Term term, Continuation next) {
  left_over_.clear();
  if (shape.kind != Kind::junction) return match(shape, term, next);
  return term.is(shape.head) && match_junction(shape, term, true, next);
}

bool Unifier::match_junction(const Shape& shape, Term term, bool may_leave, Continuation next) {
  return term.size() >= shape.parts.size() &&
         JunctionSolver(*this, shape, term.arguments(), may_leave, next).solve(0);
}

bool Unifier::match_comparison(const Shape& shape, Term term, Continuation next) {
  return match_sum(shape.parts[0], term[0], term[1], next) ||
         (shape.is_symmetric && match_sum(shape.parts[0], term[1], term[0], next));
}

/// The rules may have turned the operands round, or moved a sign out of one, as they do for `abs`.
bool Unifier::match_application(const Shape& shape, Term term, Continuation next) {
  const Terms operands = shape.head == Symbol::list ? term.elements() : term.arguments();
  if (operands.size() != shape.parts.size()) return false;
  if (match_operands(shape, operands, next)) return true;
  return operands.size() == 2 && shape.head != Symbol::list &&
         theory_.sort(operands[0]) == theory_.sort(operands[1]) && theory_.sort(operands[0]) != Sort::other &&
         match_operands(shape, std::array{operands[1], operands[0]}, next);
}

/// `operands` are those for the last parts of the shape.
bool Unifier::match_operands(const Shape& shape, Terms operands, Continuation next) {
  if (operands.empty()) return next();
  return match_operand(shape.parts[shape.parts.size() - operands.size()], operands[0],
                       [&] { return match_operands(shape, operands.subspan(1), next); });
}

bool Unifier::match_operand(const Shape& shape, Term term, Continuation next) {
  return match(shape, term, next) || (shape.kind == Kind::sum && match_sum(shape, {}, term, next));
}

}  // namespace rewrite::flat
