#include "flat/annotations.hpp"

#include "rewrite/threads.hpp"

namespace rewrite::flat {
namespace {

Annotated kind_of(Term fact) { return static_cast<Annotated>(fact[0].as_integer()); }

class Attacher {
 public:
  Attacher(Machine& machine, const Emission& emission, Model& model)
      : machine_(machine), theory_(Theory::of(machine)), emission_(emission), model_(model) {}

  void run(Terms facts) {
    for (const Term fact : facts) {
      if (kind_of(fact) == Annotated::argument) current_.emplace(fact[1][0], fact[2]);
    }
    add_roots();
    for (const Term fact : facts) {
      if (kind_of(fact) == Annotated::definition) add_to_definition(fact[1], fact[2]);
      if (kind_of(fact) != Annotated::variable) continue;
      add_to_variables(fact[1], fact[2]);
      if (fact[1].is(Symbol::list)) unite(model_.annotations.arrays[fact[1]], fact[2]);
    }
    if (by_constraint_.empty()) return;
    model_.annotations.rows.reserve(model_.rows.size());
    for (const Row& row : model_.rows) {
      const auto found = by_constraint_.find(row.constraint.limit());
      model_.annotations.rows.push_back(found == by_constraint_.end() ? Term() : found->second);
    }
  }

 private:
  void add_roots() {
    const Problem& problem = theory_.problem;
    if (problem.notes.empty()) return;
    const size_t roots = problem.roots.size();
    for (size_t i = 0; i < emission_.blocks.size(); ++i) {
      const Root root = i < roots ? problem.roots[i] : problem.narrowed[i - roots];
      const Term stated = problem.notes[root.origin].annotations;
      if (!stated) continue;
      const Term annotations = up_to_date(stated);
      add_to_block(emission_.blocks[i], annotations);
      if (i >= roots) add_to_definition(root.term, annotations);
    }
  }

  /// An annotation whose variables were not followed is left out, since they may have no names.
  Term up_to_date(Term annotations) {
    if (!annotations.is_open()) return annotations;
    std::vector<Term> all;
    for (const Term annotation : annotations.elements()) {
      if (!annotation.is_open()) all.push_back(annotation);
      if (const auto found = current_.find(annotation); found != current_.end())
        all.push_back(found->second.elements()[0]);
    }
    return list_of(all);
  }

  Term list_of(Terms elements) {
    const Workspace::Mark mark = machine_.mark();
    const Term list = machine_.share(machine_.list(elements));
    machine_.release(mark);
    return list;
  }

  void unite(Term& list, Term more) {
    if (!list || list == more) {
      list = more;
      return;
    }
    std::vector<Term> all(list.elements().begin(), list.elements().end());
    for (const Term annotation : more.elements()) {
      if (std::ranges::count(all, annotation) == 0) all.push_back(annotation);
    }
    list = list_of(all);
  }

  /// `z = x * y` leaves only `same(z, x * y)`, so its annotations belong on the product's definition.
  void add_to_block(Block block, Term annotations) {
    for (const Constraint constraint : block) {
      Term& own = by_constraint_[constraint.limit()];
      const Term before = own;
      unite(own, annotations);
      if (own == before || constraint.head() != theory_.same->symbol) continue;
      for (const Argument argument : constraint) add_to_definition(argument.term, annotations);
    }
  }

  void add_to_definition(Term term, Term annotations) {
    check_stack();
    if (term.is_open() && !theory_.is_variable(term)) add_to_block(emission_.definition(term), annotations);
  }

  void add_to_variables(Term term, Term annotations) {
    if (!term.is_open()) return;
    if (theory_.sort(term) == Sort::other) {
      for (const Term part : term.arguments()) add_to_variables(part, annotations);
    } else if (model_.has(term) && !model_.resolve(term).value) {
      model_.annotations.variables.resize(model_.variables.size());
      unite(model_.annotations.variables[model_.resolve(term).variable], annotations);
    }
  }

  Machine& machine_;
  const Theory& theory_;
  const Emission& emission_;
  Model& model_;
  /// By an annotation as an origin has it: a list of what it has become.
  std::unordered_map<Term, Term, TermHash> current_;
  /// By `Constraint::limit`.
  std::unordered_map<const Term*, Term> by_constraint_;
};

}  // namespace

void annotate(Machine& machine, Annotated what, Term subject, Term annotations) {
  Theory& theory = Theory::of(machine);
  // What is stated while emitting is posted at once, and never becomes a root.
  if (theory.stage == Stage::emit || !subject.is_open()) return;
  if (!theory.has_annotation_facts.load(std::memory_order_relaxed)) theory.has_annotation_facts = true;
  machine.facts.push_back(machine.intern(theory.annotated->symbol,
                                         {Term::integer(static_cast<Integer>(what)), subject, annotations}));
}

void follow_arguments(Machine& machine, Term annotations) {
  for (const Term annotation : annotations.elements()) {
    if (!annotation.is_open()) continue;
    annotate(machine, Annotated::argument,
             machine.intern(Theory::of(machine).unchanging->symbol, {annotation}),
             machine.list(Terms(&annotation, 1)));
  }
}

AnnotationFacts::AnnotationFacts(Theory& theory) {
  Problem& problem = theory.problem;
  if (!theory.has_annotation_facts || problem.failed) return;
  for (size_t place = 0; place < problem.roots.size(); ++place) {
    const auto [term, origin] = problem.roots[place];
    if (!term || !is_annotation_fact(theory, term)) continue;
    facts_.push_back(term);
    if (term[2].is_open()) problem.held.push_back({term[2], origin});
    problem.remove(place);
  }
  problem.compact();
}

void AnnotationFacts::attach(Machine& machine, const Emission& emission, Model& model) const {
  if (!Theory::of(machine).problem.failed) Attacher(machine, emission, model).run(facts_);
}

}  // namespace rewrite::flat
