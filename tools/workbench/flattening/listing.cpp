#include "workbench/flattening/listing.hpp"

#include <fmt/format.h>

#include <unordered_set>

#include "minizinc/primitives/show.hpp"
#include "targets/cp/flatzinc.hpp"
#include "targets/linear/cbc.hpp"
#include "targets/linear/names.hpp"
#include "targets/sat/formula.hpp"
#include "workbench/flattening/text_listing.hpp"

namespace rewrite::workbench {
namespace {

namespace cp = targets::cp;
namespace linear = targets::linear;
namespace sat = targets::sat;

class FlatZincListing final : public Listing {
 public:
  explicit FlatZincListing(const Flattening& flattening)
      : runtime_(flattening.runtime()),
        model_(flattening.model()),
        layout_(model_, flattening.variant().manifest) {
    for (std::uint32_t i = 0; i < model_.variables.size(); ++i)
      variables.push_back({i, flat::sort_names[static_cast<size_t>(model_.variables[i].sort)]});
    if (layout_.has_empty_domain) constraints.push_back({none, "bool_eq", 0});
    for (std::uint32_t i = 0; i < model_.rows.size(); ++i) {
      const flat::Constraint constraint = model_.rows[i].constraint;
      size_t entries = 0;
      for (const flat::Argument argument : constraint) {
        if (!argument.term || argument.term.is_open())
          entries += std::ranges::count_if(argument.elements, [&](Term term) { return is_variable(term); });
      }
      constraints.push_back({i, cp::split_annotation(runtime_.store.name(constraint.head())).first, entries});
    }
  }

  std::string variable_name(size_t index) const override {
    return std::string(layout_.name(static_cast<std::uint32_t>(index)));
  }

  std::string constraint_text(size_t index) const override {
    if (constraints[index].source == none) return "bool_eq(false, true)";
    std::vector<std::string> arguments;
    for (const flat::Argument argument : model_.rows[constraints[index].source].constraint) {
      std::vector<std::string> elements;
      for (const Term element : argument.elements) elements.push_back(operand(element));
      arguments.push_back(argument.is_array ? fmt::format("[{}]", fmt::join(elements, ", ")) : elements[0]);
    }
    return fmt::format("{}({})", constraints[index].kind, fmt::join(arguments, ", "));
  }

 private:
  bool is_variable(Term term) const {
    return term.is_open() && runtime_.sort(term) != flat::Sort::other && !model_.resolve(term).value;
  }

  std::string operand(Term term) const {
    if (is_variable(term)) return variable_name(model_.resolve(term).variable);
    return minizinc::show(runtime_,
                          runtime_.sort(term) == flat::Sort::other ? term : model_.resolve(term).value);
  }

  const minizinc::Runtime& runtime_;
  const flat::Model& model_;
  cp::Layout layout_;
};

class MatrixListing final : public Listing {
 public:
  explicit MatrixListing(const Flattening& flattening)
      : runtime_(flattening.runtime()), matrix_(flattening.model()) {
    const linear::Mip& mip = matrix_.mip;
    for (size_t i = 0; i < mip.columns.size(); ++i) {
      const linear::Column column = mip.columns[i];
      const bool is_binary = column.low >= 0 && column.high <= 1;
      variables.push_back({matrix_.variable_of[i], !column.is_integer ? "continuous"
                                                   : is_binary        ? "binary"
                                                                      : "integer"});
    }
    for (size_t i = 0; i < mip.rows.size(); ++i) {
      const linear::Row& row = mip.rows[i];
      constraints.push_back({i < matrix_.row_of.size() ? matrix_.row_of[i] : none,
                             row.relation == linear::Relation::equal ? "equality" : "inequality",
                             row.last - row.first});
    }
  }

  std::string variable_name(size_t index) const override { return names().columns[index]; }
  std::string constraint_name(size_t index) const override { return names().rows[index]; }

  std::string constraint_text(size_t index) const override {
    const linear::Row& row = matrix_.mip.rows[index];
    std::string text;
    for (const auto [column, coefficient] : matrix_.mip.entries_of(row)) {
      text += coefficient < 0 ? "- " : text.empty() ? "" : "+ ";
      if (std::abs(coefficient) != 1) text += fmt::format("{} ", std::abs(coefficient));
      text += variable_name(column) + " ";
    }
    return fmt::format("{}{} {}", text,
                       row.relation == linear::Relation::equal ? "=" : "<=", row.limit + 0.0);
  }

  std::optional<double> relaxation_bound(const targets::SolveOptions& options) const override {
    if (matrix_.mip.goal == flat::Goal::satisfy) return {};
    linear::Mip relaxed = matrix_.mip;
    for (linear::Column& column : relaxed.columns) column.is_integer = false;
    linear::CbcOptions chosen;
    if (options.time_limit) chosen.deadline = linear::Clock::now() + *options.time_limit;
    double bound = 0;
    const linear::Verdict verdict = linear::run_cbc(relaxed, chosen, [&](const linear::Point& point) {
      bound = 0;
      for (const auto [column, coefficient] : relaxed.objective_entries())
        bound += coefficient * point[column] / matrix_.objective_factor;
      return true;
    });
    return verdict == linear::Verdict::optimal ? std::optional(bound) : std::nullopt;
  }

 private:
  const linear::Names& names() const {
    if (!names_) names_.emplace(*runtime_.lease(), matrix_);
    return *names_;
  }

  minizinc::Runtime& runtime_;
  linear::Matrix matrix_;
  mutable std::optional<linear::Names> names_;
};

class ClauseListing final : public Listing {
 public:
  explicit ClauseListing(const Flattening& flattening)
      : runtime_(flattening.runtime()), formula_(flattening.model()) {
    constexpr std::array<std::string_view, 5> kinds{"empty clause", "unit clause", "binary clause",
                                                    "ternary clause", "longer clause"};
    const flat::Model& model = flattening.model();
    variables.push_back({none, "bool"});
    constraints.push_back({none, kinds[1], 1});
    for (std::uint32_t i = 0; i < model.variables.size(); ++i) {
      if (model.variables[i].sort == flat::Sort::boolean) variables.push_back({i, "bool"});
    }
    for (std::uint32_t i = 0; i < model.rows.size(); ++i) {
      if (!formula_.is_clause(model.rows[i])) continue;
      size_t literals = 0;
      formula_.for_each_literal(model.rows[i], [&](sat::Literal) { ++literals; });
      constraints.push_back({i, kinds[std::min(literals, kinds.size() - 1)], literals});
    }
  }

  std::string variable_name(size_t index) const override { return std::to_string(index + 1); }

  /// As in the file, and then what it means.
  std::string constraint_text(size_t index) const override {
    if (constraints[index].source == none) return fmt::format("{} 0", sat::truth);
    std::string numbers;
    std::vector<std::string> meanings;
    formula_.for_each_literal(formula_.model().rows[constraints[index].source], [&](sat::Literal literal) {
      const std::uint32_t source = variables[static_cast<size_t>(std::abs(literal)) - 1].source;
      const std::string atom = minizinc::show(
          runtime_, source == none ? Term::boolean(true) : formula_.model().variables[source].term);
      const bool is_infix = atom.substr(0, atom.find('(')).find(' ') != std::string::npos || atom[0] == '(';
      numbers += fmt::format("{} ", literal);
      meanings.push_back((literal < 0 ? "not " : "") + (is_infix ? "(" + atom + ")" : atom));
    });
    return fmt::format("{}0 % {}", numbers,
                       meanings.empty() ? "false" : fmt::to_string(fmt::join(meanings, " \\/ ")));
  }

 private:
  const minizinc::Runtime& runtime_;
  sat::Formula formula_;
};

}  // namespace

std::unique_ptr<Listing> make_listing(const Flattening& flattening) {
  const std::string& backend = flattening.variant().manifest.backend;
  if (backend == "linear") return std::make_unique<MatrixListing>(flattening);
  if (backend == "sat") return std::make_unique<ClauseListing>(flattening);
  if (backend == "text") return make_text_listing(flattening);
  return std::make_unique<FlatZincListing>(flattening);
}

Charges::Charges(const flat::Model& model, const Listing& listing)
    : items(model.origins),
      costs(items.size()),
      model_(model),
      variable_origins_(model.variables.size(), Listing::none) {
  for (size_t i = 0; i < model.variables.size(); ++i) {
    if (model.variables[i].is_introduced) continue;
    if (const flat::Declared* declared = flat::declaration_of(model.declared, model.variables[i].term).first)
      variable_origins_[i] = declared->origin;
  }
  find_first_uses();
  total = {listing.variables.size(), listing.constraints.size(), 0};
  for (const Listing::Variable& variable : listing.variables) ++costs[item_of(variable)].variables;
  for (const Listing::Constraint& constraint : listing.constraints) {
    Cost& cost = costs[item_of(constraint)];
    ++cost.constraints;
    cost.entries += constraint.entries;
    total.entries += constraint.entries;
  }
}

void Charges::find_first_uses() {
  std::unordered_set<Term, TermHash> arrays;
  for (const flat::Row& row : model_.rows) {
    for (const flat::Argument argument : row.constraint) {
      if (argument.is_array && argument.term && !arrays.insert(argument.term).second) continue;
      for (const Term element : argument.elements) {
        if (!element.is_open() || model_.theory->sort(element) == flat::Sort::other) continue;
        const auto [value, variable] = model_.resolve(element);
        if (!value && variable_origins_[variable] == Listing::none) variable_origins_[variable] = row.origin;
      }
    }
  }
}

std::uint32_t Charges::origin_of(const Listing::Variable& variable) const {
  return variable.source == Listing::none ? Listing::none : variable_origins_[variable.source];
}

std::uint32_t Charges::origin_of(const Listing::Constraint& constraint) const {
  return constraint.source == Listing::none ? Listing::none : model_.rows[constraint.source].origin;
}

}  // namespace rewrite::workbench
