#include "targets/linear/constraints.hpp"

#include <fmt/format.h>

#include <map>

#include "flat/origin_text.hpp"

namespace rewrite::targets::linear {

Kind Kinds::look_up(const flat::Row& row) {
  const size_t index = Store::index(row.constraint.head());
  if (index >= kinds_.size()) kinds_.resize(index + 1, Kind::unseen);
  const std::map<std::string_view, Kind> known{{"row_at_most", Kind::at_most},
                                               {"row_equal", Kind::equal},
                                               {"same_column", Kind::same_column},
                                               {"depends_on", Kind::depends_on},
                                               {"large_constant", Kind::large_constant},
                                               {"row_reading", Kind::reading},
                                               {"row_margin", Kind::margin},
                                               {"row_inexact", Kind::inexact},
                                               {"row_carry", Kind::carry},
                                               {"column_at_most", Kind::upper_bound},
                                               {"column_at_least", Kind::lower_bound}};
  const std::string& name = model_.theory->store.name(row.constraint.head());
  if (const auto found = known.find(name); found != known.end()) return kinds_[index] = found->second;
  Error error =
      flat::error_at(model_, row.origin, fmt::format("this target cannot express `{}`", name), Fault::limit);
  error.hints.emplace_back("give the predicate a body, or a rule with --rules");
  throw error;
}

std::vector<const flat::Row*> free_readings(const flat::Model& model, Kinds& kinds) {
  std::vector<const flat::Row*> readings(model.variables.size());
  if (std::ranges::none_of(model.rows, [&](const flat::Row& row) { return kinds.of(row) == Kind::reading; }))
    return readings;
  std::vector<bool> needs_column(model.variables.size());
  const auto use = [&](Terms terms) {
    for (const Term term : terms) {
      if (const auto [value, variable] = model.resolve(term); !value) needs_column[variable] = true;
    }
  };
  for (const flat::Row& row : model.rows) {
    const Kind kind = kinds.of(row);
    if (kind == Kind::same_column || kind == Kind::upper_bound || kind == Kind::lower_bound)
      use(row.constraint[0].elements);
    if (kind == Kind::same_column || kind == Kind::at_most || kind == Kind::equal)
      use(row.constraint[1].elements);
    if (kind != Kind::reading) continue;
    use(row.constraint[2].elements);
    const auto [value, variable] = model.resolve(subject_of(row));
    if (value) continue;
    if (readings[variable] != nullptr || !equal(model.variables[variable].domain, row.constraint[4].term))
      needs_column[variable] = true;
    readings[variable] = &row;
  }
  for (size_t i = 0; i < readings.size(); ++i) {
    if (needs_column[i]) readings[i] = nullptr;
  }
  return readings;
}

}  // namespace rewrite::targets::linear
