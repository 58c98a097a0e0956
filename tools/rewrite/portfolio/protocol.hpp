#pragma once

#include <variant>

#include "targets/backend.hpp"
#include "tools/rewrite/portfolio/features.hpp"

/// `--target auto` runs this program again for each target, as a *member*. A member reports in lines on its
/// standard output, and reads the best solution of all from a file.
namespace rewrite::command {

/// What a member is to do. It is the value of the flag `--as-member`.
struct Brief {
  std::string target;
  std::string solver;
  /// The file with the best solution.
  std::string board;
  /// The file that has what the user gave on standard input, if anything.
  std::string input;
};

std::string text_of(const Brief& brief);
Brief brief_from(const std::string& text);

struct FoundSolution {
  /// As it is to be printed.
  std::string text;
  /// Nothing in a satisfaction problem.
  std::optional<long double> objective{};
  /// Nothing unless the objective is an integer.
  std::optional<targets::SharedSolution> shared{};
};

/// The `%` line of a solver.
struct Comment {
  std::string line;
};

using Report = std::variant<Features, FoundSolution, Comment, targets::Outcome>;

/// With its line end.
std::string line_of(const Report& report);
/// Nothing for any other line, which is a message for the user.
std::optional<Report> report_from(std::string_view line);

/// Replaces the file in one step.
void write_board(const std::string& path, const targets::SharedSolution& best);
/// Nothing if no solution has been written.
std::optional<targets::SharedSolution> read_board(const std::string& path);

}  // namespace rewrite::command
