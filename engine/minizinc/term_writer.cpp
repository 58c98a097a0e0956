#include "minizinc/term_writer.hpp"

#include <fmt/args.h>
#include <fmt/format.h>

#include "flat/domains.hpp"
#include "flat/linear.hpp"
#include "minizinc/primitives/shapes.hpp"
#include "minizinc/primitives/show.hpp"
#include "rewrite/threads.hpp"

namespace rewrite::minizinc {
namespace {

using flat::Sort;

constexpr std::array<std::string_view, 4> type_names{"bool", "int", "float", "set of int"};

std::string number_text(Integer value) {
  return flat::is_finite(value) ? std::to_string(value) : value > 0 ? "infinity" : "-infinity";
}

std::string number_text(double value) {
  if (!flat::is_finite(value)) return value > 0 ? "infinity" : "-infinity";
  const std::string text = fmt::to_string(value);
  return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

template <typename T>
std::string set_text(Term set) {
  std::vector<std::string> parts;
  for (const auto [low, high] : flat::Ranges<T>(set))
    parts.push_back(number_text(low) + ".." + number_text(high));
  if (parts.size() <= 1) return parts.empty() ? "{}" : parts[0];
  return fmt::format("array_union([{}])", fmt::join(parts, ", "));
}

std::string bracketed(const std::string& text, bool is_operand) {
  return is_operand ? "(" + text + ")" : text;
}

const ast::Expression* annotation_named(const Overload& overload, std::string_view name) {
  const auto found = std::ranges::find(overload.syntax->annotations, name, &ast::Expression::text);
  return found == overload.syntax->annotations.end() ? nullptr : &*found;
}

}  // namespace

std::string identifier_text(const std::string& name) {
  const bool is_plain = std::ranges::all_of(
      name, [](unsigned char c) { return std::isalnum(c) != 0 || c == '_' || c >= 0x80; });
  return is_plain && std::isdigit(static_cast<unsigned char>(name[0])) == 0 ? name : "'" + name + "'";
}

void TermWriter::expect(Term term) {
  if (!term.is_node() || term.has(trait::raw | trait::opaque) || ++uses_[term] > 1) return;
  check_stack();
  for (const Term part : term.arguments()) expect(part);
}

std::string TermWriter::output_variable(Term variable, const std::string& name) {
  if (!runtime_.is_variable(variable) || !names_.emplace(variable, name).second) return {};
  return fmt::format("var {}: {} :: output;\n", type_inst(variable), name);
}

std::string TermWriter::text(Term term, bool is_operand) {
  if (term.is_integer())
    return bracketed(number_text(term.as_integer()), is_operand && term.as_integer() < 0);
  if (term.is(Symbol::real)) return bracketed(number_text(term.as_real()), is_operand && term.as_real() < 0);
  if (term.is(Symbol::set))
    return bracketed(flat::is_real_set(term) ? set_text<double>(term) : set_text<Integer>(term), is_operand);
  if (term.is(Symbol::text)) return fmt::format("{:?}", term.as_text());
  if (!term.is_node()) return show(runtime_, term);
  if (const Term other = runtime_.problem.domains.representative(term); other != term)
    return text(other, is_operand);
  if (const auto known = names_.find(term); known != names_.end()) return known->second;
  if (runtime_.is_variable(term)) {
    const std::string written = show(runtime_, term);
    const std::string name =
        written.ends_with(']') ? "'" + written + "'" : fmt::format("'{}#{}'", written, names_.size());
    declarations_ += fmt::format("var {}: {} :: no_output;\n", type_inst(term), name);
    return names_[term] = name;
  }
  check_stack();
  const bool is_shared =
      uses_[term] > 1 && (term.is(Symbol::list) ? term.size() > 2 : runtime_.sort(term) != Sort::other);
  if (!is_shared) return compound(term, is_operand);
  const std::string definition = compound(term, false);
  const std::string name = fmt::format("'#{}'", names_.size());
  declarations_ += fmt::format("any: {} = {};\n", name, definition);
  return names_[term] = name;
}

std::vector<std::string> TermWriter::texts(Terms terms, bool are_operands) {
  std::vector<std::string> all;
  for (const Term term : terms) all.push_back(text(term, are_operands));
  return all;
}

std::string TermWriter::compound(Term term, bool is_operand) {
  if (term.is(Symbol::list)) return array(term);
  if (term.is(Symbol::tuple)) return fmt::format("({},)", fmt::join(texts(term.arguments(), false), ", "));
  if (term.is(runtime_.integers.linear->symbol)) return bracketed(sum<Integer>(term), is_operand);
  if (term.is(runtime_.reals.linear->symbol)) return bracketed(sum<double>(term), is_operand);
  if (term.is(runtime_.optional->symbol))
    return fmt::format("if {} then {} else <> endif", fmt::join(texts(term.arguments().first(1), false), ""),
                       text(term[1]));
  const bool is_conjunction = term.is(runtime_.conjunction->symbol);
  if (!is_conjunction && !term.is(runtime_.disjunction->symbol)) return call(term, is_operand);
  return bracketed(
      fmt::to_string(fmt::join(texts(term.arguments(), true), is_conjunction ? " /\\ " : " \\/ ")),
      is_operand);
}

std::string TermWriter::call(Term term, bool is_operand) {
  const std::string& written = runtime_.store.name(term.symbol());
  std::string name = written.substr(0, written.find(' '));
  const bool is_accepted = runtime_.accepted(term.symbol()) != nullptr;
  bool is_public = false;
  for (const Overload* overload : is_accepted ? std::vector<Overload*>() : library_.overloads(name)) {
    if (const ast::Expression* spelling = annotation_named(*overload, "spelt")) {
      fmt::dynamic_format_arg_store<fmt::format_context> operands;
      for (const std::string& operand : texts(term.arguments(), true)) operands.push_back(operand);
      return bracketed(fmt::vformat(spelling->operands.at(0).text, operands), is_operand);
    }
    if (overload->owner != Owner::library || annotation_named(*overload, "internal") != nullptr) continue;
    is_public = true;
    const std::filesystem::path file(overload->text.file->name);
    if (file.parent_path().filename() == "globals")
      preamble_.insert(fmt::format("include {:?};\n", file.filename().string()));
  }
  if (is_accepted) {
    declare_signature("predicate", name, term);
  } else if (!is_public && runtime_.sort(term) == Sort::other) {
    declare_signature("annotation", name, term);
  } else if (!is_public) {
    Error error({}, fmt::format("`{}` has no form in MiniZinc", name), Fault::limit);
    error.hints.emplace_back("stop at an earlier stage, or give its declaration one with :: spelt(\"…\")");
    throw error;
  }
  constexpr std::array words{"div", "mod", "in", "xor", "subset", "union", "intersect", "diff", "symdiff"};
  if (term.size() == 2 &&
      (std::isalpha(static_cast<unsigned char>(name[0])) == 0 || std::ranges::count(words, name) > 0)) {
    return bracketed(fmt::to_string(fmt::join(texts(term.arguments(), true), " " + name + " ")), is_operand);
  }
  if (term.size() == 0) return name;
  return bracketed(fmt::format("{}({})", name, fmt::join(texts(term.arguments(), false), ", ")),
                   is_operand && name == "not");
}

template <typename T>
std::string TermWriter::sum(Term term) {
  const flat::Linear<T> linear(runtime_, term);
  std::string result;
  for (size_t i = 0; i < linear.size(); ++i) {
    const T factor = linear.coefficient(i);
    result += i == 0 ? (factor < 0 ? "-" : "") : (factor < 0 ? " - " : " + ");
    if (std::abs(factor) != 1) result += number_text(std::abs(factor)) + " * ";
    result += text(linear.summand(i), true);
  }
  if (linear.constant() != 0)
    result += (linear.constant() < 0 ? " - " : " + ") + number_text(std::abs(linear.constant()));
  return result;
}

std::string TermWriter::array(Term list) {
  std::string elements = fmt::format("[{}]", fmt::join(texts(list.elements(), false), ", "));
  if (rank_of(list) == 1 && flat::Ranges(list.shape()).hull().low == 1) return elements;
  std::string result = fmt::format("array{}d(", rank_of(list));
  for (size_t i = 0; i < rank_of(list); ++i) result += text(index_set_of(list, i)) + ", ";
  return result + elements + ")";
}

std::string TermWriter::type_inst(Term variable) {
  const Sort sort = runtime_.sort(variable);
  const Term domain = flat::domain(machine_, variable);
  if (sort == Sort::boolean || equal(domain, flat::universe(machine_, sort)))
    return std::string(type_names[static_cast<size_t>(sort)]);
  return (sort == Sort::set ? "set of " : "") + text(domain);
}

std::string TermWriter::type_of(Term term) const {
  if (term.is(Symbol::list)) {
    const std::vector<std::string_view> indices(rank_of(term), "int");
    return fmt::format("array[{}] of {}", fmt::join(indices, ", "),
                       term.size() > 1 ? type_of(term[1]) : "var int");
  }
  const Sort sort = runtime_.sort(term);
  if (sort == Sort::other) return term.is(Symbol::text) ? "string" : "ann";
  return fmt::format("var {}", type_names[static_cast<size_t>(sort)]);
}

void TermWriter::declare_signature(std::string_view kind, const std::string& name, Term term) {
  std::vector<std::string> parameters;
  for (const Term argument : term.arguments())
    parameters.push_back(fmt::format("{}: a{}", type_of(argument), parameters.size() + 1));
  preamble_.insert(parameters.empty() ? fmt::format("{} {};\n", kind, name)
                                      : fmt::format("{} {}({});\n", kind, name, fmt::join(parameters, ", ")));
}

std::string TermWriter::preamble() const { return fmt::to_string(fmt::join(preamble_, "")); }

}  // namespace rewrite::minizinc
