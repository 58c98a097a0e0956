#pragma once

#include <string>

#include "rewrite/error.hpp"
#include "rewrite/machine.hpp"

/// Messages in the forms of `minizinc`. Clients choose their exceptions by the kind of an error, and some
/// look for its phrases. Each result ends a line.
namespace rewrite::command::driver {

std::string error_text(const Error& error);
std::string error_json(const Error& error);
std::string warning_text(const Note& note);
std::string warning_json(const Note& note);
/// For a trace to a section.
std::string trace_json(const Message& message);

/// For `-Werror`.
Error as_error(const Note& warning);

}  // namespace rewrite::command::driver
