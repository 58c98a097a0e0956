// Strings, formatting and tracing. A typed primitive takes the index of its last argument's type first.
#include <fmt/format.h>

#include <array>

#include "minizinc/primitives/layout.hpp"
#include "minizinc/primitives/notations.hpp"
#include "minizinc/primitives/primitives.hpp"
#include "minizinc/primitives/shapes.hpp"
#include "minizinc/primitives/show.hpp"
#include "minizinc/report.hpp"

namespace rewrite::minizinc {
namespace {

/// Bounds a width or a precision, so that a slip is an error and does not exhaust memory.
constexpr Integer widest = Integer{1} << 24;
/// The digits after the point of a float that is given a width but no precision.
constexpr Integer default_precision = 17;

const Type& told_type(const Machine& machine, Terms arguments) {
  return Runtime::of(machine).types[arguments[0].as_integer()];
}

std::string shown(const Machine& machine, Terms arguments, Notation notation = Notation::plain) {
  return show(Runtime::of(machine), arguments.back(), told_type(machine, arguments), notation);
}

Integer width_of(Term width) {
  if (std::abs(width.as_integer()) > widest) throw Error({}, fmt::format("a width cannot exceed {}", widest));
  return width.as_integer();
}

Integer precision_of(Term precision) {
  if (precision.as_integer() < 0 || precision.as_integer() > widest) {
    throw Error({}, fmt::format("a precision must lie within 0..{}", widest));
  }
  return precision.as_integer();
}

std::vector<std::string> texts_of(Term array) {
  std::vector<std::string> texts;
  for (const Term text : array.elements()) texts.emplace_back(text.as_text());
  return texts;
}

Term joined(Machine& machine, std::string_view separator, Terms texts) {
  std::string result;
  std::string_view before;
  for (const Term text : texts) {
    if (!text.is_absent()) result.append(std::exchange(before, separator)).append(text.as_text());
  }
  return machine.text(result);
}

Term concatenate(Machine& machine, Terms arguments) { return joined(machine, "", arguments); }
Term concat(Machine& machine, Terms arguments) { return joined(machine, "", arguments[0].elements()); }
Term join_strings(Machine& machine, Terms arguments) {
  return joined(machine, arguments[0].as_text(), arguments[1].elements());
}

Term string_length(Machine& /*machine*/, Terms arguments) {
  return Term::integer(character_count(arguments[0].as_text()));
}

/// An empty separator lies between any two characters.
Term split(Machine& machine, Terms arguments) {
  std::string_view rest = arguments[0].as_text();
  const std::string_view separator = arguments[1].as_text();
  std::vector<Term> pieces;
  while (!rest.empty()) {
    const size_t end = separator.empty()
                           ? std::find_if(rest.begin() + 1, rest.end(), starts_character) - rest.begin()
                           : rest.find(separator);
    if (end >= rest.size()) break;
    pieces.push_back(machine.text(rest.substr(0, end)));
    rest.remove_prefix(end + separator.size());
  }
  pieces.push_back(machine.text(rest));
  return machine.list(pieces);
}

template <Notation notation>
Term show_in(Machine& machine, Terms arguments) {
  return machine.text(shown(machine, arguments, notation));
}

Term show_dzn(Machine& machine, Terms arguments) {
  return machine.text(show_quoted(Runtime::of(machine), arguments[1], told_type(machine, arguments)));
}

Term show_name(Machine& machine, Terms arguments) { return machine.text(quote_name(arguments[0].as_text())); }

Term show_2d(Machine& machine, Terms arguments) {
  return machine.text(show_matrix(Runtime::of(machine), arguments[1], told_type(machine, arguments)));
}

Term show_table(Machine& machine, Terms arguments) {
  const auto extent = [&](size_t dimension) {
    return static_cast<size_t>(flat::cardinality(index_set_of(arguments[2], dimension)));
  };
  const Table table{extent(1), texts_of(arguments[2]), texts_of(arguments[0]), texts_of(arguments[1])};
  const auto fits = [](const std::vector<std::string>& headings, size_t count) {
    return headings.empty() || headings.size() == count;
  };
  if (!fits(table.row_headings, extent(0)) || !fits(table.column_headings, extent(1))) {
    throw Error(
        {}, fmt::format("the headings do not fit a table of {} rows and {} columns", extent(0), extent(1)));
  }
  return machine.text(lay_out(table));
}

Term justify_string(Machine& machine, Terms arguments) {
  return machine.text(justify(width_of(arguments[0]), std::string(arguments[1].as_text())));
}

/// `(type, width, value)` or `(type, width, precision, value)`. As in `printf`, the precision of what is not
/// a number is the most characters to print.
Term format_value(Machine& machine, Terms arguments) {
  const Term value = arguments.back();
  const bool has_precision = arguments.size() == 4;
  const Integer precision = has_precision ? precision_of(arguments[2]) : default_precision;
  const bool is_real = value.is(Symbol::real) && flat::is_finite(value.as_real());
  std::string text = is_real ? fmt::format("{:.{}f}", value.as_real(), precision) : shown(machine, arguments);
  const bool is_integer = value.is_integer() && told_type(machine, arguments).enumeration == nullptr;
  if (has_precision && !value.is(Symbol::real) && !is_integer && !value.is_open() &&
      precision < std::ssize(text)) {
    auto end = static_cast<size_t>(precision);
    while (end > 0 && !starts_character(text[end])) --end;
    text.resize(end);
  }
  return machine.text(justify(width_of(arguments[1]), std::move(text)));
}

Term send(Machine& machine, Message::Kind kind, std::string text) {
  machine.messages.push_back({kind, {{}, std::move(text)}});
  return Term::boolean(true);
}

template <Message::Kind kind>
Term send_to_section(Machine& machine, Terms arguments) {
  const std::string_view section = arguments.size() > 1 ? arguments[0].as_text() : "default";
  return send(machine, kind, std::string(section).append(1, '\0').append(arguments.back().as_text()));
}

Term trace(Machine& machine, Terms arguments) {
  return send(machine, Message::Kind::trace, std::string(arguments[0].as_text()));
}

Term trace_logstream(Machine& machine, Terms arguments) {
  Runtime::of(machine).log += arguments[0].as_text();
  return trace(machine, arguments);
}

Term report(Machine& machine, Terms parts) {
  if (Runtime::of(machine).gathers_reports)
    machine.emitted.push_back(Report(machine, parts[0], parts[1], parts[2], parts[3]).term());
  return Term::boolean(true);
}

constexpr auto table = std::to_array<NamedPrimitive>({
    {"string_concatenate", concatenate},
    {"concat", concat},
    {"join", join_strings},
    {"string_length", string_length},
    {"string_split", split},
    {"show", show_in<Notation::plain>},
    {"show_json", show_in<Notation::json>},
    {"show_dzn", show_dzn},
    {"show_name", show_name},
    {"show_2d", show_2d},
    {"show_table", show_table},
    {"justify", justify_string},
    {"format", format_value},
    {"trace", trace},
    {"trace_stdout", send_to_section<Message::Kind::section_trace>},
    {"trace_json", send_to_section<Message::Kind::json_trace>},
    {"next_count", [](Machine& m, Terms) { return Term::integer(Runtime::of(m).count++); }},
    {"trace_logstream", trace_logstream},
    {"logstream", [](Machine& m, Terms) { return m.text(Runtime::of(m).log); }},
    {"output_to_section", send_to_section<Message::Kind::output>},
    {"report", report},
    {"solution_as_json",
     [](Machine& m, Terms x) {
       const auto& print = Runtime::of(m).solution_as_json;
       if (!print) throw Error({}, "there is no solution yet for `outputJSON` to print");
       return m.text(print(x[0].is_true()));
     }},
});

}  // namespace

PrimitiveTable string_primitives() { return table; }

}  // namespace rewrite::minizinc
