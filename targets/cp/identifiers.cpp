#include "targets/cp/identifiers.hpp"

#include <algorithm>
#include <array>

namespace rewrite::targets::cp {
namespace {

constexpr std::string_view digits = "0123456789";

bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_word_character(char c) { return is_letter(c) || is_digit(c) || c == '_'; }

/// Those of Chuffed's and Gecode's lexers, and MiniZinc's, which also reads FlatZinc.
bool is_keyword(std::string_view name) {
  constexpr auto keywords =
      std::to_array<std::string_view>({"ann",      "annotation", "any",        "array",
                                       "bool",     "case",       "constraint", "default",
                                       "diff",     "div",        "else",       "elseif",
                                       "endif",    "enum",       "false",      "float",
                                       "function", "if",         "in",         "include",
                                       "infinity", "int",        "intersect",  "let",
                                       "list",     "maximize",   "minimize",   "mod",
                                       "not",      "of",         "opt",        "output",
                                       "par",      "predicate",  "record",     "satisfy",
                                       "set",      "show",       "show_cond",  "solve",
                                       "string",   "subset",     "superset",   "symdiff",
                                       "test",     "then",       "true",       "tuple",
                                       "type",     "union",      "var",        "variant_record",
                                       "where",    "xor"});
  static_assert(std::ranges::is_sorted(keywords));
  return std::ranges::binary_search(keywords, name);
}

}  // namespace

bool is_legal(std::string_view name) {
  return !name.empty() && is_letter(name[0]) && std::ranges::all_of(name, is_word_character) &&
         !is_keyword(name);
}

std::string legal_spelling(std::string_view name) {
  std::string spelling(name);
  std::ranges::replace_if(spelling, std::not_fn(is_word_character), '_');
  spelling.erase(0, spelling.find_first_not_of('_'));
  if (spelling.empty() || is_digit(spelling[0])) spelling.insert(spelling.begin(), 'x');
  return is_keyword(spelling) ? spelling + '_' : spelling;
}

Identifiers::Identifiers(const flat::Model& model) : model_(model) {
  for (const flat::Output& output : model.outputs) reserve(output.name);
  for (const flat::Declared& declared : model.declared) reserve(declared.name);
  if (model.search) reserve_annotations(model.search);
  for (const flat::Output& output : model.outputs)
    outputs_.push_back(is_legal(output.name) ? output.name : fresh_name(output.name));
  introduced_stem_ = fresh_stem("v");
  for (const flat::Declared& declared : model.declared)
    stems_.push_back(fresh_stem(legal_spelling(declared.name) + '_'));
}

std::string Identifiers::fresh_name(std::string_view wanted) {
  std::string name = legal_spelling(wanted);
  while (is_digit(name.back()) || !used_names_.insert(name).second) name += '_';
  return name;
}

std::string Identifiers::fresh_stem(std::string wanted) {
  while (!used_stems_.insert(wanted).second) wanted += '_';
  return wanted;
}

void Identifiers::reserve(const std::string& name) {
  const size_t length = name.find_last_not_of(digits) + 1;
  (length == name.size() ? used_names_ : used_stems_).insert(name.substr(0, length));
}

/// A reader would take an annotation without arguments for a variable of the same name.
void Identifiers::reserve_annotations(Term term) {
  if (!term.is_node() || term.is(Symbol::text) || model_.theory->sort(term) != flat::Sort::other) return;
  if (term.size() == 0) reserve(legal_spelling(model_.theory->store.name(term.symbol())));
  for (const Term part : term.is(Symbol::list) ? term.elements() : term.arguments())
    reserve_annotations(part);
}

}  // namespace rewrite::targets::cp
