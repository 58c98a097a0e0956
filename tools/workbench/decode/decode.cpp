#include "workbench/decode/decode.hpp"

#include <fmt/format.h>

#include <charconv>

#include "flat/linear.hpp"
#include "targets/cp/solution_reader.hpp"
#include "targets/sat/formula.hpp"
#include "targets/text/answer.hpp"

namespace rewrite::workbench {
namespace {

using targets::Outcome;

Outcome decode_flatzinc(const Flattening& flattening, const SourceFile& result,
                        const targets::SolutionHandler& found) {
  const targets::cp::Layout layout = flatzinc_layout(flattening);
  const Program::Lease machine = flattening.runtime().lease();
  targets::cp::SolutionReader reader(*machine, layout);
  bool has_answer = false;
  for (const ResultLine& line : lines_of(result)) {
    bool is_complete = false;
    try {
      is_complete = reader.read(line.text);
    } catch (const Error& error) {
      throw misfit(line.at, error.message);
    }
    has_answer |= is_complete || line.text.starts_with("=====");
    if (is_complete) found(reader.solution());
  }
  if (!has_answer)
    throw Error({&result, 0}, "this is no FlatZinc solver's output: it has no `----------` or status line",
                Fault::usage);
  return reader.outcome();
}

/// The truth values that a solver has printed, by DIMACS variable.
class Valuation {
 public:
  explicit Valuation(const targets::sat::Formula& formula)
      : signs_(static_cast<size_t>(formula.variable_count()) + 1) {}

  bool empty() const { return is_empty_; }
  /// A variable that the solver left out is false.
  bool holds(targets::sat::Literal literal) const {
    return (signs_[static_cast<size_t>(std::abs(literal))] > 0) == (literal > 0);
  }

  /// Literals, or one word with a `0` or `1` for each variable. A later solution replaces an earlier one.
  void read(const ResultLine& line, std::span<const std::string_view> words) {
    is_empty_ = false;
    if (words.size() == 1 && words[0].size() == signs_.size() - 1 && words[0].size() > 1 &&
        words[0].find_first_not_of("01") == std::string_view::npos) {
      for (size_t i = 0; i < words[0].size(); ++i) signs_[i + 1] = words[0][i] == '1' ? 1 : -1;
      return;
    }
    for (const std::string_view word : words) {
      std::int64_t literal = 0;
      const auto [end, error] = std::from_chars(word.begin(), word.end(), literal);
      if (error != std::errc() || end != word.end() || literal >= std::ssize(signs_) ||
          literal <= -std::ssize(signs_))
        throw misfit(line.at, fmt::format("`{}` is no literal of a formula with {} variables",
                                          word.substr(0, 40), signs_.size() - 1));
      signs_[static_cast<size_t>(std::abs(literal))] = literal > 0 ? 1 : -1;
    }
  }

 private:
  std::vector<std::int8_t> signs_;
  bool is_empty_ = true;
};

void check_clauses(const targets::sat::Formula& formula, const Valuation& valuation) {
  for (const flat::Row& row : formula.model().rows) {
    if (!formula.is_clause(row)) continue;
    bool holds = false;
    formula.for_each_literal(row, [&](targets::sat::Literal literal) { holds |= valuation.holds(literal); });
    if (!holds)
      throw misfit(formula.model().origins[row.origin], "the result breaks a clause that comes from here");
  }
}

flat::Solution solution_of(const targets::sat::Formula& formula, const Valuation& valuation,
                           bool spells_objective) {
  const flat::Model& model = formula.model();
  flat::Solution solution(model.variables.size());
  const auto value_of = [&](Term scalar) {
    return formula.spelling(scalar).value(
        [&](targets::sat::Literal literal) { return valuation.holds(literal); });
  };
  for (const flat::Output& output : model.outputs) {
    for (const Term scalar : targets::sat::scalars_of(output)) {
      const auto [constant, variable] = model.resolve(scalar);
      if (constant) continue;
      const flat::Integer value = value_of(scalar);
      solution[variable] =
          output.sort == flat::Sort::boolean ? Term::boolean(value != 0) : Term::integer(value);
    }
  }
  if (spells_objective && model.objective && !model.resolve(model.objective).value) {
    const flat::Linear<flat::Integer> sum(*model.theory, model.objective);
    flat::Integer total = sum.constant();
    for (size_t i = 0; i < sum.size(); ++i)
      total = flat::add(total, flat::multiply(sum.coefficient(i), value_of(sum.summand(i))));
    solution[model.resolve(model.objective).variable] = Term::integer(total);
  }
  return solution;
}

}  // namespace

targets::cp::Layout flatzinc_layout(const Flattening& flattening) {
  const targets::Manifest& manifest = flattening.variant().manifest;
  return manifest.backend == "cp" ? targets::cp::Layout(flattening.model(), manifest)
                                  : targets::cp::Layout::of_linear_file(flattening.model());
}

std::vector<ResultLine> lines_of(const SourceFile& file) {
  const std::string_view text = file.text;
  std::vector<ResultLine> lines;
  for (size_t start = 0; start < text.size(); start += lines.back().text.size() + 1) {
    ResultLine& line = lines.emplace_back();
    line.at = {&file, static_cast<std::uint32_t>(start)};
    line.text = text.substr(start, text.find('\n', start) - start);
    for (size_t at = line.text.find_first_not_of(" \t"); at != std::string_view::npos;
         at = line.text.find_first_not_of(" \t", at + line.words.back().size())) {
      line.words.push_back(line.text.substr(at, line.text.find_first_of(" \t", at) - at));
    }
  }
  std::erase_if(lines, [](const ResultLine& line) { return line.words.empty(); });
  return lines;
}

Error misfit(Location at, const std::string& text) {
  Error error(at, text, Fault::usage);
  error.hints.emplace_back(
      "decode needs the model, data, target, format, rules and settings with which the file was written");
  return error;
}

Outcome decode_dimacs(const Flattening& flattening, std::string_view format, const SourceFile& result,
                      const targets::SolutionHandler& found) {
  const targets::sat::Formula formula(flattening.model());
  Valuation valuation(formula);
  std::string_view status;
  for (const ResultLine& line : lines_of(result)) {
    const std::string_view first = line.words[0];
    if (first == "v") {
      valuation.read(line, std::span(line.words).subspan(1));
    } else if (first == "s" && line.words.size() > 1) {
      status = line.words[1];
    } else if (first == "SAT" || first == "UNSAT" || first == "INDET") {
      status = first;
    } else if (status == "SAT") {
      valuation.read(line, line.words);
    }
  }
  if (status.starts_with("UNSAT")) return Outcome::unsatisfiable;
  if (valuation.empty()) {
    if (status == "UNKNOWN" || status == "INDET") return Outcome::stopped;
    throw Error({&result, 0}, "this result has no `v` lines, so no solution to decode", Fault::usage);
  }
  check_clauses(formula, valuation);
  const bool is_weighted = format.starts_with("wcnf");
  found(solution_of(formula, valuation, is_weighted));
  return is_weighted && status == "OPTIMUM" && flattening.model().objective ? Outcome::complete
                                                                            : Outcome::stopped;
}

Outcome decode(const Flattening& flattening, std::string_view format, const SourceFile& result,
               const targets::SolutionHandler& found) {
  if (const targets::Manifest& manifest = flattening.variant().manifest; manifest.backend == "text") {
    const targets::text::Layout layout(flattening.model(), manifest.text->write);
    return targets::text::decode(*flattening.runtime().lease(), layout, manifest.text->read, result, found);
  }
  if (format == "cnf" || format.starts_with("wcnf")) return decode_dimacs(flattening, format, result, found);
  if (format == "lp" || format == "mps") return decode_mip(flattening, format, result, found);
  return decode_flatzinc(flattening, result, found);
}

}  // namespace rewrite::workbench
