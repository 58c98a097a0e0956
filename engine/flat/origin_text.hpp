#pragma once

#include "flat/origins.hpp"
#include "rewrite/error.hpp"

/// How messages speak of an origin. A `Holder` is the constraint store or the flat model.
namespace rewrite::flat {

/// As in `"capacity", with i = 2`. Either part may be missing.
inline std::string origin_text(const OriginNotes& notes) {
  const std::string loops = notes.loop_values.empty() ? "" : "with " + notes.loop_values;
  return notes.name.empty() ? loops : '"' + notes.name + (loops.empty() ? "\"" : "\", " + loops);
}

/// `text` at the place of an origin, followed by its name if it has one.
template <typename Holder>
Note note_at(const Holder& holder, std::uint32_t origin, std::string text) {
  const OriginNotes& notes = holder.notes[origin];
  if (!notes.name.empty()) text += " (in " + origin_text(notes) + ")";
  return {holder.origins[origin], std::move(text)};
}

/// Gives an error the place of an origin, unless it has a better one, and its name.
template <typename Holder>
void blame(Error& error, const Holder& holder, std::uint32_t origin) {
  const OriginNotes& notes = holder.notes[origin];
  error.passed(holder.origins[origin], notes.name.empty() ? "" : "in " + origin_text(notes));
}

template <typename Holder>
Error error_at(const Holder& holder, std::uint32_t origin, std::string text, Fault fault) {
  Error error({}, std::move(text), fault);
  blame(error, holder, origin);
  return error;
}

}  // namespace rewrite::flat
