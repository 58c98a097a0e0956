#include "tools/rewrite/driver/wording.hpp"

#include <fmt/format.h>

#include <boost/algorithm/string/split.hpp>
#include <nlohmann/json.hpp>

#include "flat/constraint_store.hpp"
#include "minizinc/syntax/extent.hpp"

namespace rewrite::command::driver {
namespace {

using Json = nlohmann::ordered_json;
using minizinc::Extent;

constexpr std::string_view syntax_prefix = "syntax error: ";
constexpr std::string_view assertion_prefix = "assertion failed: ";

std::string_view kind_of(const Error& error) {
  switch (error.topic) {
    case Topic::arguments:
      return "argument parsing error";
    case Topic::configuration:
      return "configuration error";
    case Topic::syntax:
      return "syntax error";
    case Topic::include:
      return "include error";
    case Topic::cyclic_include:
      return "cyclic include error";
    case Topic::type:
    case Topic::no_overload:
      return "type error";
    case Topic::assertion:
      return "assertion failed";
    case Topic::undefined:
      return "result of evaluation is undefined";
    case Topic::warning:
      return "warning";
    case Topic::endless:
    case Topic::other:
      break;
  }
  return error.fault == Fault::input && error.at ? "evaluation error" : "error";
}

std::string without(std::string_view prefix, const std::string& text) {
  return text.starts_with(prefix) ? text.substr(prefix.size()) : text;
}

/// Ours, after the phrase that MiniZinc has for it.
std::string message_of(const Error& error) {
  std::string text = without(assertion_prefix, error.message);
  if (error.topic == Topic::syntax) {
    text = fmt::format("syntax error, unexpected {}: {}", minizinc::token_kind(error.at),
                       without(syntax_prefix, text));
  } else if (error.topic == Topic::endless) {
    text = "stack overflow: " + text;
  } else if (error.topic == Topic::no_overload && text.starts_with("no ")) {
    text = fmt::format("No matching {} found: {}",
                       minizinc::token_kind(error.at) == "identifier" ? "function" : "operator", text);
  }
  for (const std::string& hint : error.hints) text += "\n" + hint;
  return text;
}

std::string message_of(const Note& warning) {
  return warning.text == flat::inconsistency_warning ? "model inconsistency detected" : warning.text;
}

Extent extent_of(const Error& error) {
  return error.topic == Topic::syntax      ? minizinc::token_extent(error.at)
         : error.topic == Topic::assertion ? minizinc::argument_extent(error.at)
                                           : minizinc::expression_extent(error.at);
}

std::string full_name(std::string_view file) {
  std::error_code absent;
  const std::filesystem::path path = std::filesystem::canonical(file, absent);
  return absent ? std::string(file) : path.string();
}

/// `file:3.5-9`, or `file:3.5-4.2`.
std::string text_of(Extent extent) {
  const Position first = position_of(extent.first);
  const Position last = position_of(extent.last);
  const std::string start = fmt::format("{}:{}.{}", full_name(first.file), first.line, first.column);
  if (last.line != first.line) return fmt::format("{}-{}.{}", start, last.line, last.column);
  return last.column == first.column ? start : fmt::format("{}-{}", start, last.column);
}

Json json_of(Extent extent) {
  const Position first = position_of(extent.first);
  const Position last = position_of(extent.last);
  return {{"filename", full_name(first.file)},
          {"firstLine", first.line},
          {"firstColumn", first.column},
          {"lastLine", last.line},
          {"lastColumn", last.column}};
}

std::string place_text(Extent extent) {
  return extent.first ? fmt::format("{}:\n{}", text_of(extent), excerpt(position_of(extent.first))) : "";
}

Json stack_entry(Extent extent, const std::string& description) {
  return {{"location", json_of(extent)}, {"isCompIter", false}, {"description", description}};
}

std::string line_of(const Json& message) {
  return message.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace

std::string error_text(const Error& error) {
  const std::string_view kind = kind_of(error);
  const bool names_kind = kind != "error" && error.topic != Topic::syntax;
  std::string text = fmt::format("Error: {}{}{}\n{}", names_kind ? kind : "", names_kind ? ": " : "",
                                 message_of(error), place_text(extent_of(error)));
  for (const Note& step : error.trail)
    text += fmt::format("{}\n  {}\n", text_of(minizinc::expression_extent(step.at)), step.text);
  for (const Error& other : error.others) text += error_text(other);
  return text;
}

std::string error_json(const Error& error) {
  Json message{{"type", "error"}, {"what", kind_of(error)}};
  if (error.at) message["location"] = json_of(extent_of(error));
  message["message"] = message_of(error);
  if (error.topic == Topic::cyclic_include) {
    // Its message is `cyclic include: a.mzn -> b.mzn -> a.mzn`, or about the one file.
    std::vector<std::string> words;
    boost::split(words, error.message, [](char c) { return c == ' ' || c == '`'; });
    std::erase_if(words, [](const std::string& word) { return word.find('.') == std::string::npos; });
    if (words.size() > 1) words.pop_back();
    message["cycle"] = words;
  }
  // The outermost comes first.
  for (auto step = error.trail.rbegin(); step != error.trail.rend(); ++step)
    message["stack"].push_back(stack_entry(minizinc::expression_extent(step->at), step->text));
  std::string text = line_of(message);
  for (const Error& other : error.others) text += error_json(other);
  return text;
}

std::string warning_text(const Note& note) {
  return fmt::format("Warning: {}\n{}", message_of(note), place_text(minizinc::expression_extent(note.at)));
}

std::string warning_json(const Note& note) {
  Json message{{"type", "warning"}};
  if (note.at) message["location"] = json_of(minizinc::expression_extent(note.at));
  message["message"] = message_of(note);
  return line_of(message);
}

std::string trace_json(const Message& message) {
  const bool is_json = (message.kind == Message::Kind::json_trace || message.section().ends_with("_json")) &&
                       Json::accept(message.body());
  return line_of({{"type", "trace"},
                  {"section", message.section()},
                  {"message", is_json ? Json::parse(message.body()) : Json(message.body())}});
}

Error as_error(const Note& warning) { return Error(warning.at, message_of(warning)).about(Topic::warning); }

}  // namespace rewrite::command::driver
