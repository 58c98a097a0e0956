#include "targets/annotated_search.hpp"

#include <unordered_set>

namespace rewrite::targets {
namespace {

class AnnotationReader {
 public:
  explicit AnnotationReader(const flat::Model& model) : theory_(*model.theory) {
    if (model.search) read(model.search);
  }

  std::vector<SearchedTerm> terms;
  bool restarts = false;

 private:
  /// Searches nest in lists and in other annotations.
  void read(Term annotation) {
    if (!annotation.is_node() || annotation.has(trait::raw) || theory_.sort(annotation) != flat::Sort::other)
      return;
    const std::string& name = name_of(annotation);
    restarts |= name.starts_with("restart_") || name == "relax_and_reconstruct";
    if ((name != "int_search" && name != "bool_search") || annotation.size() < 3 ||
        !annotation[0].is(Symbol::list)) {
      for (const Term part : annotation.arguments()) read(part);
      return;
    }
    const std::string& choice = name_of(annotation[2]);
    const bool prefers_large =
        choice == "indomain_max" || choice == "indomain_reverse_split" || choice == "outdomain_min";
    for (const Term scalar : annotation[0].elements()) {
      if (scalar.is_open() && seen_.insert(scalar).second) terms.push_back({scalar, prefers_large, phases_});
    }
    ++phases_;
  }

  const std::string& name_of(Term term) const { return theory_.store.name(term.symbol()); }

  const flat::Theory& theory_;
  std::unordered_set<Term, TermHash> seen_;
  size_t phases_ = 0;
};

}  // namespace

std::vector<SearchedTerm> searched_terms(const flat::Model& model) { return AnnotationReader(model).terms; }

bool has_restart_strategy(const flat::Model& model) { return AnnotationReader(model).restarts; }

}  // namespace rewrite::targets
