#include "targets/linear/names.hpp"

#include <fmt/format.h>

#include <map>
#include <unordered_map>

#include "minizinc/primitives/show.hpp"

namespace rewrite::targets::linear {
namespace {

/// CBC reads no name of more than 100 characters.
constexpr size_t longest_own = 90;
constexpr size_t longest_described = 48;
constexpr size_t longest_row_stem = 80;

bool is_word_character(unsigned char c) { return std::isalnum(c) != 0 || c == '_'; }

char lowered(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }

/// A word of either format, in any case: a section, a kind of bound or marker, or a name that our files give
/// to something else. Some reader takes most of them for that wherever they stand.
bool is_keyword(std::string_view name) {
  constexpr auto keywords = std::to_array<std::string_view>(
      {"basis",     "bin",        "binaries",    "binary",   "bnd",      "bound",       "bounds",
       "bv",        "columns",    "constraints", "csection", "cuts",     "delayedrows", "end",
       "endata",    "fr",         "free",        "fx",       "gen",      "gencons",     "general",
       "generals",  "indicators", "int",         "integer",  "integers", "intend",      "intorg",
       "lazy",      "lazycons",   "li",          "lo",       "marker",   "max",         "maximise",
       "maximize",  "maximum",    "mi",          "min",      "minimise", "minimize",    "minimum",
       "modelcuts", "name",       "obj",         "objname",  "objsen",   "objsens",     "objsense",
       "pl",        "pwlcon",     "pwlnam",      "pwlobj",   "qcmatrix", "qmatrix",     "qsection",
       "quadobj",   "ranges",     "refrow",      "rhs",      "rows",     "s1",          "s2",
       "s3",        "sc",         "semi",        "semis",    "sets",     "si",          "sos",
       "sos1",      "sos2",       "sosend",      "sosorg",   "st",       "subject",     "such",
       "that",      "to",         "ui",          "up",       "user",     "usercuts"});
  static_assert(std::ranges::is_sorted(keywords));
  constexpr size_t longest = 12;
  if (name.size() > longest || name.back() == ')') return false;
  std::string word(name);
  std::ranges::transform(word, word.begin(), lowered);
  return std::ranges::binary_search(keywords, std::string_view(word));
}

/// HiGHS tries `strtod` on each word, which reads `inf` from `inflow` and `nan` from `nanny`. The LP format
/// keeps `e9`, `E` and `ee` for exponents.
bool starts_like_number(std::string_view name) {
  const auto at = [&](size_t i) { return i < name.size() ? lowered(name[i]) : ' '; };
  const auto is_letter = [](char c) { return c >= 'a' && c <= 'z'; };
  const std::string start{at(0), at(1), at(2)};
  return !is_letter(at(0)) || start == "inf" || start == "nan" ||
         (at(0) == 'e' && (at(1) == 'e' || (!is_letter(at(1)) && at(1) != '_')));
}

/// Spells out the operators of a term's text, and replaces whatever else a name cannot hold.
std::string spelled(std::string_view text, size_t longest) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 18> spellings{{{" <-> ", ".iff."},
                                                                                     {" <= ", ".le."},
                                                                                     {" != ", ".ne."},
                                                                                     {" = ", ".eq."},
                                                                                     {" < ", ".lt."},
                                                                                     {" /\\ ", ".and."},
                                                                                     {" \\/ ", ".or."},
                                                                                     {" + ", ".plus."},
                                                                                     {" - ", ".minus."},
                                                                                     {" * ", ".times."},
                                                                                     {", ", ","},
                                                                                     {",", ","},
                                                                                     {" ", "."},
                                                                                     {"[", "("},
                                                                                     {"]", ")"},
                                                                                     {"-", "~"},
                                                                                     {"#", "."},
                                                                                     {"…", ".."}}};
  std::string name;
  while (!text.empty() && name.size() < longest) {
    if (is_word_character(text[0]) || std::string_view("().").find(text[0]) != std::string_view::npos) {
      name += text[0];
      text.remove_prefix(1);
      continue;
    }
    const auto* known =
        std::ranges::find_if(spellings, [&](const auto& pair) { return text.starts_with(pair.first); });
    name += known == spellings.end() ? "_" : known->second;
    text.remove_prefix(known == spellings.end() ? 1 : known->first.size());
  }
  return starts_like_number(name) ? "_" + name : name;
}

/// Only a name that ends in the column's number has a `#`, and the others are as distinct as the variables.
std::string column_name(const minizinc::Runtime& runtime, const Matrix& matrix, size_t column) {
  if (matrix.variable_of[column] == Matrix::none) return fmt::format("constant#{}", column + 1);
  const flat::Variable& variable = matrix.model.variables[matrix.variable_of[column]];
  if (variable.is_introduced && matrix.mip.goal != flat::Goal::satisfy && column == matrix.mip.objective &&
      matrix.mip.objective_sum.empty())
    return fmt::format("objective#{}", column + 1);
  const flat::Declared* declared =
      variable.is_introduced ? nullptr : flat::declaration_of(matrix.model.declared, variable.term).first;
  std::string name =
      spelled(minizinc::show(runtime, variable.term), declared == nullptr ? longest_described : longest_own);
  const bool is_faithful = declared != nullptr && name.size() < longest_own && name[0] != '_' &&
                           std::ranges::all_of(declared->name, is_word_character) && !is_keyword(name);
  return is_faithful ? name : fmt::format("{}#{}", name, column + 1);
}

/// A constraint's name with the values of its loops, as in `capacity(2,Mon)`.
std::string row_stem(const flat::OriginNotes& notes) {
  std::string text = notes.name;
  std::ranges::replace(text, ' ', '_');
  char separator = '(';
  for (std::string_view rest = notes.loop_values; !rest.empty();) {
    const std::string_view part = rest.substr(0, rest.find(", "));
    rest.remove_prefix(std::min(rest.size(), part.size() + 2));
    const size_t sign = part.find(" = ");
    text += std::exchange(separator, ',');
    text += sign == std::string_view::npos ? part : part.substr(sign + 3);
  }
  return spelled(separator == '(' ? text : text + ")", longest_row_stem);
}

/// A stem alone never has a `#` and never looks like `line7.2`, so the three kinds of name are distinct.
std::vector<std::string> row_names(const Matrix& matrix) {
  struct Stem {
    size_t uses = 0;
    size_t written = 0;
  };
  const flat::Model& model = matrix.model;
  std::unordered_map<std::string, Stem> stems;
  std::vector<std::pair<const std::string, Stem>*> stem_of(model.origins.size());
  for (const Row& row : model.notes.empty() ? std::span<const Row>() : matrix.mip.rows) {
    if (model.notes[row.origin].name.empty()) continue;
    if (stem_of[row.origin] == nullptr)
      stem_of[row.origin] = &*stems.try_emplace(row_stem(model.notes[row.origin])).first;
    ++stem_of[row.origin]->second.uses;
  }
  std::vector<int> lines(model.origins.size(), -1);
  std::map<int, size_t> counts;
  std::vector<std::string> names;
  names.reserve(matrix.mip.rows.size());
  for (const Row& row : matrix.mip.rows) {
    if (stem_of[row.origin] != nullptr) {
      auto& [text, stem] = *stem_of[row.origin];
      const bool is_like_line = text.starts_with("line") && text.find('.') != std::string::npos;
      const bool is_alone = stem.uses == 1 && !is_keyword(text) && !is_like_line;
      names.push_back(is_alone ? text : fmt::format("{}#{}", text, ++stem.written));
      continue;
    }
    const Location origin = model.origins[row.origin];
    int& line = lines[row.origin];
    if (line < 0) line = origin ? position_of(origin).line : 0;
    names.push_back(fmt::format("line{}.{}", line, ++counts[line]));
  }
  return names;
}

std::vector<std::string> legend_of(const minizinc::Runtime& runtime, const Matrix& matrix,
                                   const std::vector<std::string>& columns) {
  std::vector<std::string> lines;
  if (matrix.objective_factor != 1)
    lines.push_back(fmt::format("The objective is {} times the model's.", matrix.objective_factor));
  for (const auto& [index, reading] : matrix.readings) {
    const flat::Variable& variable = matrix.model.variables[index];
    if (variable.is_introduced) continue;
    const auto text = [&](long double number) {
      return variable.sort == flat::Sort::real ? fmt::to_string(static_cast<double>(number))
                                               : fmt::to_string(static_cast<std::int64_t>(number));
    };
    lines.push_back(fmt::format("{} = {}", spelled(minizinc::show(runtime, variable.term), longest_own),
                                text(reading.offset)));
    for (const auto [column, weight] : reading.parts)
      lines.push_back(fmt::format("  + {} {}", text(weight), columns[column]));
  }
  return lines;
}

}  // namespace

Names::Names(const Mip& mip) {
  for (size_t i = 0; i < mip.columns.size(); ++i) columns.push_back(fmt::format("c{}", i));
  for (size_t i = 0; i < mip.rows.size(); ++i) rows.push_back(fmt::format("r{}", i));
}

Names::Names(Machine& machine, const Matrix& matrix) : columns(matrix.mip.columns.size()) {
  machine.split(columns.size(), [&](Machine& worker, size_t begin, size_t end) {
    for (size_t i = begin; i < end; ++i) columns[i] = column_name(minizinc::Runtime::of(worker), matrix, i);
    return true;
  });
  legend = legend_of(minizinc::Runtime::of(machine), matrix, columns);
  rows = row_names(matrix);
}

}  // namespace rewrite::targets::linear
