#pragma once

#include "flat/model.hpp"
#include "minizinc/evaluate/compiler.hpp"
#include "minizinc/report.hpp"

namespace rewrite::minizinc {

/// Takes a checked model through its rounds, one call for each.
class Flattener {
 public:
  /// `reported` are the globals whose values the output needs.
  Flattener(Runtime& runtime, const Checked& checked, Compiler& compiler, std::set<std::uint32_t> reported);

  /// Evaluates the declarations, the constraints and the solve item.
  void normalise();
  /// Narrows domains, and tries again the items that failed for want of a bound.
  void presolve();
  bool has_waiting_items() const { return !items_.empty() || !waiting_globals_.empty(); }
  void lower();
  flat::Model write();

  /// What a reported global stands for now. No term if the model was seen to have no solution before that.
  Term held_value(std::uint32_t global) const;
  Term objective() const { return problem_.objective(); }
  Term search() const { return held_at(search_place_); }
  /// What evaluation has left for the output, in order.
  std::vector<Report> reports() const;
  const std::vector<std::uint32_t>& order() const { return order_; }

 private:
  struct Item {
    Executable code;
    std::uint32_t origin = 0;
    /// Where its value's place in `Problem::held` goes; null for a constraint.
    std::optional<size_t>* place = nullptr;
    std::optional<Error> error{};
  };

  std::uint32_t add_origin(Location at);
  void evaluate_globals(const std::vector<std::uint32_t>& indices);
  void evaluate_global(std::uint32_t index);
  bool evaluate_item(Machine& machine, Item& item);
  void evaluate_hint(Machine& machine, Item& item);
  void evaluate_items();
  void hold_reports(std::uint32_t origin);
  Term held_at(std::optional<size_t> place) const { return place ? problem_.held[*place].term : Term(); }
  void add_outputs(flat::Model& model, const Global& global, Term value);
  void add_scalars(flat::Model& model, const std::string& name, Term value);
  Error refuse(Term term, bool at_root) const;

  Runtime& runtime_;
  const Checked& checked_;
  Compiler& compiler_;
  flat::Problem& problem_;
  Program::Lease machine_;
  std::vector<std::uint32_t> order_;
  std::set<std::uint32_t> reported_;
  std::map<std::uint32_t, size_t> places_;
  std::optional<size_t> search_place_;
  /// Each holds a list of reports.
  std::vector<size_t> report_places_;
  std::set<std::pair<size_t, std::uint64_t>> reported_locals_;
  std::vector<Item> items_;
  std::vector<std::uint32_t> waiting_globals_;
};

}  // namespace rewrite::minizinc
