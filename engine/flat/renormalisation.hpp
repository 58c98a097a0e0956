#pragma once

#include "flat/origin_text.hpp"
#include "flat/problem.hpp"
#include "rewrite/normaliser.hpp"

namespace rewrite::flat {

/// Rebuilds the store's terms from what it now knows. A variable that was fixed or merged is replaced, and so
/// is a root inside another, which is true.
class Renormaliser : public Normaliser {
 public:
  Renormaliser(Machine& machine, Problem& problem, Scope scope)
      : Normaliser(machine.program(), scope), machine_(machine), problem_(problem) {}

  /// Every root, narrowed term and held term. The roots keep their order.
  void rebuild_all();
  /// The same where few will change. Those that do go to the end of the list, and the others are left alone.
  void rebuild_few();
  /// For `Scope::reached`: the roots at these places, whose results go to the end of the list.
  void rebuild_roots(std::span<const size_t> places);

 protected:
  Term replacement(Machine& machine, Term term) const override;
  bool is_changed(Term term) const override { return problem_.domains.is_changed(term); }
  bool is_reached(Term term) const override;

 private:
  void restate(Machine& worker, Root root);
  std::vector<Term> restate_narrowed();
  void rebuild_held();
  void rebuild_narrowed_and_held();
  void finish();

  Machine& machine_;
  Problem& problem_;
  const UseIndex* uses_ = nullptr;
};

/// A term with more operands is left out of `Scope::reached`, or a long sum would be rebuilt each time that
/// one of its summands is fixed.
inline constexpr size_t widest_reached = 256;

/// Runs `action`, and gives its error the place of an origin.
template <typename Action>
void at_origin(const Problem& problem, std::uint32_t origin, Action action) {
  try {
    action();
  } catch (Error& error) {
    blame(error, problem, origin);
    throw;
  }
}

}  // namespace rewrite::flat
