#pragma once

#include <mutex>
#include <vector>

#include "rewrite/machine.hpp"

namespace rewrite {

/// Brings interned terms back to normal form for one round, after the stage has risen or what is known
/// about some terms has changed. Each subterm is visited once, by whichever thread reaches it first, and
/// rules run only above a change.
class Normaliser {
 public:
  /// Which subterms need their rules again.
  enum class Scope : std::uint8_t {
    changed,  ///< Those above a change.
    staged,   ///< Those that have waited for this stage too.
    all,
    reached,   ///< As `changed`, but only those that are `is_reached` are looked into.
    improved,  ///< As `changed`, and each is then offered to `improvement`.
  };

  /// Starts a new round of `program`.
  Normaliser(Program& program, Scope scope)
      : program_(program), scope_(scope), round_(program.next_round()) {}
  Normaliser(const Normaliser&) = delete;
  Normaliser& operator=(const Normaliser&) = delete;
  virtual ~Normaliser() = default;

  /// The normal form of a subterm. It is interned.
  Term normalise(Machine& machine, Term term) { return visit(machine, term).term; }

  /// Like `normalise`, but `term` itself is not replaced, and its rules see `Machine::root` as it is.
  Term normalise_top(Machine& machine, Term term);

  /// The facts that rules stated while normalising subterms, in the order of terms.
  std::vector<Term> take_facts();

 protected:
  /// Another term that `term` is now known to equal, if any.
  virtual Term replacement(Machine& /*machine*/, Term /*term*/) const { return {}; }
  /// Whether more is known about `term` than when the terms above it were built.
  virtual bool is_changed(Term /*term*/) const { return false; }
  virtual bool is_reached(Term /*term*/) const { return true; }
  /// A term to take the place of this normal form, if any.
  virtual Term improvement(Machine& /*machine*/, Term /*term*/) const { return {}; }

 private:
  struct Result {
    Term term;
    /// Rules above may now decide otherwise.
    bool changed;
  };

  Result visit(Machine& machine, Term term);
  Result rebuild(Machine& machine, Term term, bool forced);

  Program& program_;
  Scope scope_;
  std::uint32_t round_;
  std::mutex facts_lock_;
  std::vector<Term> facts_;
};

}  // namespace rewrite
