#include "tools/rewrite/console.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <boost/algorithm/string/replace.hpp>
#include <cstdlib>
#include <nlohmann/json.hpp>

#include "tools/rewrite/driver/wording.hpp"

namespace rewrite::command {
namespace {

/// On a terminal, it takes the place of the progress line.
void print_text(std::string text) {
  const char* no_colour = std::getenv("NO_COLOR");
  if (is_interactive() && (no_colour == nullptr || *no_colour == '\0')) {
    boost::replace_all(text, ": error: ", ": \033[1;31merror:\033[0m ");
    boost::replace_all(text, ": warning: ", ": \033[1;35mwarning:\033[0m ");
  }
  std::fputs(((is_interactive() ? "\r\033[K" : "") + text).c_str(), stderr);
}

void print_out(std::string_view text) {
  std::fwrite(text.data(), 1, text.size(), stdout);
  std::fflush(stdout);
}

void print_json(const std::string& line) { print_out(line + "\n"); }

/// The member `location` and a comma, or nothing.
std::string json_location(Location at) {
  if (!at) return "";
  const Position position = position_of(at);
  return fmt::format(
      R"("location": {{"filename": {0}, "firstLine": {1}, "firstColumn": {2}, "lastLine": {1}, "lastColumn": {2}}}, )",
      json_string(position.file), position.line, position.column);
}

}  // namespace

bool is_interactive() {
  const char* terminal = std::getenv("TERM");
  return ::isatty(STDERR_FILENO) != 0 && (terminal == nullptr || std::string_view(terminal) != "dumb");
}

std::string json_string(std::string_view text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

void print_error(const Error& error, const Options& options) {
  if (options.driver.is_on)
    return options.json_stream ? print_out(driver::error_json(error)) : print_text(driver::error_text(error));
  if (!options.json_stream) return print_text(error.report());
  std::string message = error.message;
  for (const std::string& hint : error.hints) message += "\n" + hint;
  std::vector<std::string> stack;
  for (const Note& step : error.trail)
    stack.push_back(
        fmt::format(R"({{{}"description": {}}})", json_location(step.at), json_string(step.text)));
  print_json(fmt::format(R"({{"type": "error", "what": "{}", {}"message": {}, "stack": [{}]}})",
                         message.starts_with("syntax error") ? "syntax error" : "error",
                         json_location(error.at), json_string(message), fmt::join(stack, ", ")));
  for (const Error& other : error.others) print_error(other, options);
}

void MessagePrinter::print(const std::vector<Message>& messages) {
  for (const Message& message : messages) {
    if (message.kind == Message::Kind::warning) {
      print_warning(message.note);
    } else if (message.has_section()) {
      print_out(as_json_ ? driver::trace_json(message) : std::string(message.body()));
    } else {
      std::fputs(message.note.text.c_str(), stderr);
    }
  }
}

void MessagePrinter::print_warning(const Note& note) {
  if (driver_.warnings_are_errors) throw driver::as_error(note);
  const std::string text = describe(note, "warning");
  if (driver_.hides_warnings || !warned_.insert(text).second) return;
  if (driver_.is_on)
    return as_json_ ? print_out(driver::warning_json(note)) : print_text(driver::warning_text(note));
  if (!as_json_) return print_text(text);
  print_json(fmt::format(R"({{"type": "warning", {}"message": {}}})", json_location(note.at),
                         json_string(note.text)));
}

}  // namespace rewrite::command
