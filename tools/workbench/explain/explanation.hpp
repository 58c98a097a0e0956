#pragma once

#include "workbench/explain/trace.hpp"
#include "workbench/flattening/listing.hpp"

namespace rewrite::workbench {

/// A flattening with its trace, indexed by item.
class Explanation {
 public:
  using Index = Trace::Index;

  /// Flattens on one thread.
  Explanation(Sources& sources, const Variant& variant, const minizinc::Request& request);

  const Flattening& flattening() const { return *flattening_; }
  const Trace& trace() const { return trace_; }
  const Listing& listing() const { return *listing_; }
  const Charges& charges() const { return *charges_; }

  /// What was done for one item.
  struct Work {
    /// In the order of their phases.
    std::vector<Index> tasks;
    /// The definitions that it needs, but that an earlier item has paid for.
    std::vector<Index> borrowed;
    double seconds = 0;
  };
  const Work& work(size_t item) const { return work_[item]; }
  size_t item_of_task(Index task) const { return task_items_[task]; }
  /// The last task that changed or posted a constraint; `Trace::none` if there is none.
  Index successor(Term constraint) const;

  /// The steps directly inside a step, in order.
  std::vector<Index> children(Index step) const;
  /// The indices in the listing of the constraints that a step wrote itself.
  std::vector<size_t> written_by(Index step) const;
  /// The step that wrote a constraint of the listing, or built the term of a variable; or `Trace::none`.
  Index source_of(const Listing::Constraint& constraint) const;
  Index source_of(const Listing::Variable& variable) const;

  /// The name in the file of a term's variable; empty if it has none.
  std::string name_of(Term term) const;
  /// In MiniZinc syntax, in at most `width` characters.
  std::string text(Term term, size_t width) const;
  /// `rule: subject ~> results`.
  std::string step_text(Index step, size_t width) const;
  std::string results_text(const Trace::Step& step, size_t width) const;

 private:
  void index_steps();
  void assign_tasks();
  void assign_definitions(std::vector<Term> needed, flat::Block block, size_t item);

  Trace trace_;
  std::unique_ptr<Flattening> flattening_;
  std::unique_ptr<Listing> listing_;
  std::unique_ptr<Charges> charges_;
  std::vector<Work> work_;
  std::vector<size_t> task_items_;
  std::unordered_map<Term, Index, TermHash> successors_;
  std::unordered_map<Term, Index, TermHash> definitions_;
  std::vector<Index> first_child_;
  std::vector<Index> next_sibling_;
  /// Sorted pairs of a step and a constraint that it wrote.
  std::vector<std::pair<Index, size_t>> written_;
  /// By variable of the flat model: its index in the listing.
  std::vector<std::uint32_t> listed_;
};

/// The steps from an item to its flat constraints. Unless `in_full`, steps that are alike appear once.
std::string derivation(const Explanation& explanation, size_t item, bool in_full);

/// The steps that led to a variable or a constraint of the written file. Throw a usage `Error` if the file
/// has none of that name.
std::string variable_history(const Explanation& explanation, const std::string& name);
std::string constraint_history(const Explanation& explanation, const std::string& name);

/// Constraints, variables and time for each line and for each rule.
std::string profile(const Explanation& explanation);

/// `file:line`, with a built-in file named from the product's own folder.
std::string short_place(Location at);

}  // namespace rewrite::workbench
