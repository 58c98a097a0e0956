#include "flat/origins.hpp"

#include <algorithm>

namespace rewrite::flat {
namespace {

Term united(Workspace& workspace, Term first, Term second) {
  if (!second || second.is_absent()) return first;
  if (!first) return second;
  std::vector<Term> all(first.elements().begin(), first.elements().end());
  for (const Term annotation : second.elements()) {
    if (std::ranges::count(all, annotation) == 0) all.push_back(annotation);
  }
  return workspace.share(workspace.list(all));
}

template <typename T>
void sort_distinct(std::vector<T>& values) {
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

}  // namespace

const OriginNotes& Origins::operator[](std::uint32_t origin) const {
  static const OriginNotes none;
  return origin < notes_.size() ? notes_[origin] : none;
}

std::uint32_t Origins::add(std::vector<Location>& places, Location place, OriginNotes notes) {
  notes_.resize(places.size());
  notes_.push_back(std::move(notes));
  places.push_back(place);
  return static_cast<std::uint32_t>(places.size() - 1);
}

std::uint32_t Origins::open(Workspace& workspace, std::vector<Location>& places, std::uint32_t outer,
                            Term opening) {
  OriginNotes notes = (*this)[outer];
  if (!opening[0].is_absent()) notes.name = opening[0].as_text();
  if (!opening[1].is_absent())
    notes.loop_values.append(notes.loop_values.empty() ? "" : ", ").append(opening[1].as_text());
  notes.annotations = united(workspace, notes.annotations, opening[2]);
  return add(places, places[outer], std::move(notes));
}

std::uint32_t Origins::join(Workspace& workspace, std::vector<Location>& places,
                            std::span<const std::uint32_t> origins, size_t implied_by) {
  if (implied_by == no_rule && std::ranges::count(origins, origins[0]) == std::ssize(origins))
    return origins[0];
  OriginNotes notes;
  for (const std::uint32_t origin : origins) {
    const OriginNotes& own = (*this)[origin];
    if (own.parts.empty()) notes.parts.push_back(origin);
    notes.parts.insert(notes.parts.end(), own.parts.begin(), own.parts.end());
    notes.implied_by.insert(notes.implied_by.end(), own.implied_by.begin(), own.implied_by.end());
  }
  if (implied_by != no_rule) notes.implied_by.push_back(implied_by);
  sort_distinct(notes.parts);
  sort_distinct(notes.implied_by);
  const auto [entry, is_new] = joined_.try_emplace({notes.parts, notes.implied_by});
  if (!is_new) return entry->second;
  notes.loop_values = (*this)[notes.parts[0]].loop_values;
  for (const std::uint32_t part : notes.parts) {
    if (notes.name.empty()) notes.name = (*this)[part].name;
    notes.annotations = united(workspace, notes.annotations, (*this)[part].annotations);
  }
  const Location place = places[notes.parts[0]];
  return entry->second = add(places, place, std::move(notes));
}

}  // namespace rewrite::flat
