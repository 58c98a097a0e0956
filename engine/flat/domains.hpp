#pragma once

#include "flat/theory.hpp"

/// A variable's domain is declared, another term's is derived by the `domain_of` rules,
/// and presolve may narrow either. Domains are frozen while threads rewrite.
namespace rewrite::flat {

/// The possible values of a number, or the possible members of a set. A Boolean's is within `0..1`.
Term domain(Machine& machine, Term term);

/// What the definition of a compound term implies, whatever presolve has found.
Term derived_domain(Machine& machine, Term term);

template <typename T>
Interval<T> bounds(Machine& machine, Term number);

/// The one value in a term's domain, or no term.
Term fixed_value(Machine& machine, Term term);

/// The domain of a term about which nothing is known.
Term universe(Machine& machine, Sort sort);

}  // namespace rewrite::flat
