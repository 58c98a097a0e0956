#pragma once

#include <set>
#include <string>
#include <vector>

#include "tools/rewrite/options.hpp"

/// Messages go to standard error as text, or to standard output as lines of JSON.
namespace rewrite::command {

/// `text` as a JSON string.
std::string json_string(std::string_view text);

void print_error(const Error& error, const Options& options);

/// Prints traces, and each distinct warning once.
class MessagePrinter {
 public:
  MessagePrinter() = default;
  explicit MessagePrinter(const Options& options) : as_json_(options.json_stream), driver_(options.driver) {}

  /// Throws an `Error` if warnings are errors.
  void print(const std::vector<Message>& messages);

 private:
  void print_warning(const Note& note);

  bool as_json_ = false;
  DriverRequest driver_;
  std::set<std::string> warned_;
};

/// Whether standard error is a terminal that can move its cursor.
bool is_interactive();

}  // namespace rewrite::command
