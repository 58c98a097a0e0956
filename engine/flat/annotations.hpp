#pragma once

#include "flat/model.hpp"

/// Annotations for the solver. Those of a root constraint are in its origin. Any other is a fact, which
/// constrains nothing but is a root all the same, so that it follows its term through aliases and rewriting.
namespace rewrite::flat {

enum class Annotated : std::uint8_t {
  definition,  ///< The constraints that define a term.
  variable,    ///< The variable of a term, or of each scalar in it.
  argument,    ///< Nothing: the fact only keeps up to date an annotation that an origin has.
};

/// States that an open term has a list of annotations.
void annotate(Machine& machine, Annotated what, Term subject, Term annotations);
/// For a list that is about to go into an origin, where nothing would rewrite the variables that it mentions.
void follow_arguments(Machine& machine, Term annotations);

inline bool is_annotation_fact(const Theory& theory, Term term) { return term.is(theory.annotated->symbol); }

/// The facts about annotations, from just before emission until the model is named.
class AnnotationFacts {
 public:
  /// Takes them out of the roots. What an annotation mentions is held; what it is on need not be reached.
  explicit AnnotationFacts(Theory& theory);

  /// Fills `Model::annotations`, once the model has its rows and outputs.
  void attach(Machine& machine, const Emission& emission, Model& model) const;

 private:
  std::vector<Term> facts_;
};

}  // namespace rewrite::flat
