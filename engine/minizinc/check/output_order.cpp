#include "minizinc/check/output_order.hpp"

#include <fmt/format.h>

#include "minizinc/check/mentions.hpp"
#include "minizinc/check/syntax_queries.hpp"

namespace rewrite::minizinc {
namespace {

/// `_`, or an array literal that holds one: a declaration with this value still has variables of its own.
bool has_anonymous(const ast::Expression& value) {
  if (value.kind == ast::Kind::anonymous) return true;
  const bool is_literal = value.kind == ast::Kind::array || value.kind == ast::Kind::matrix;
  return is_literal && std::ranges::any_of(value.operands, has_anonymous);
}

std::vector<std::uint32_t> order_of_mention(const Library& library, const Names& names) {
  std::vector<std::uint32_t> order;
  std::vector<bool> seen(names.declared().size());
  Mention report;
  const auto meet = [&](const std::string& text) {
    const Names::Name* name = names.find(text);
    if (name == nullptr || name->kind != Names::Name::Kind::global) return;
    const std::uint32_t index = name->index;
    if (names.declared()[index].syntax == nullptr || seen[index]) return;
    seen[index] = true;
    for_each_mention(*names.declared()[index].syntax, report);
    order.push_back(index);
  };
  report = [&](const ast::Expression& mention) {
    if (mention.kind == ast::Kind::identifier) meet(mention.text);
  };
  std::vector<std::pair<Location, std::function<void()>>> items;
  const auto add = [&](Location at, const auto& part) {
    items.emplace_back(at, [&] { for_each_mention(part, report); });
  };
  for (const ast::Declaration& item : library.items.declarations)
    items.emplace_back(item.at, [&] { meet(item.name); });
  for (const Overload* function : library.model_functions) add(function->syntax->at, *function->syntax);
  for (const ast::Statement& item : library.items.constraints) add(item.at, item.value);
  for (const ast::Solve& item : library.items.solves) {
    for (const ast::Expression& annotation : item.annotations) add(item.at, annotation);
    if (item.objective) add(item.at, *item.objective);
  }
  std::map<const SourceFile*, size_t> files;
  for (const auto& [at, visit] : items) files.emplace(at.file, files.size());
  std::ranges::stable_sort(
      items, {}, [&](const auto& item) { return std::pair(files[item.first.file], item.first.offset); });
  for (const auto& [at, visit] : items) visit();
  return order;
}

std::string integer_text(const ast::Expression& number) {
  return number.kind == ast::Kind::call && number.operands.size() == 1
             ? "-" + integer_text(number.operands[0])
             : std::to_string(number.integer);
}

/// From `output_array([1..2, 0..3])`.
std::string flat_shape(const ast::Expression& annotation) {
  if (annotation.operands.size() != 1) return "";
  const std::vector<ast::Expression>& ranges = annotation.operands[0].operands;
  std::string text = fmt::format("array{}d(", ranges.size());
  for (const ast::Expression& range : ranges) {
    text += range.operands.size() == 2
                ? fmt::format("{}..{}, ", integer_text(range.operands[0]), integer_text(range.operands[1]))
                : "{}, ";
  }
  return text;
}

std::vector<std::uint32_t> flat_outputs(const Names& names, std::deque<Global>& globals) {
  std::vector<std::uint32_t> printed;
  for (std::uint32_t i = 0; i < globals.size(); ++i) {
    const ast::Declaration* syntax = names.declared()[i].syntax;
    if (syntax == nullptr) continue;
    const ast::Expression* array = find_annotation(syntax->annotations, "output_array");
    if (array != nullptr) globals[i].flat_shape = flat_shape(*array);
    if (array != nullptr || find_annotation(syntax->annotations, "output_var") != nullptr)
      printed.push_back(i);
  }
  return printed;
}

}  // namespace

std::vector<std::uint32_t> choose_outputs(const Library& library, const Names& names,
                                          std::deque<Global>& globals) {
  if (!globals.empty() && extension_of(globals[0].at.file->name) == ".fzn")
    return flat_outputs(names, globals);
  const auto has = [](const Names::Declared& declared, std::string_view name) {
    return declared.syntax != nullptr && find_annotation(declared.syntax->annotations, name) != nullptr;
  };
  const bool listed = std::ranges::any_of(
      names.declared(), [&](const Names::Declared& item) { return has(item, "add_to_output"); });
  std::vector<std::uint32_t> printed;
  for (const std::uint32_t i : order_of_mention(library, names)) {
    const Names::Declared& declared = names.declared()[i];
    const bool is_decision = globals[i].type.has_var() && !has(declared, "no_output") &&
                             (!declared.syntax->value || has_anonymous(*declared.value));
    if (has(declared, "add_to_output") || has(declared, "output") || (!listed && is_decision))
      printed.push_back(i);
  }
  return printed;
}

}  // namespace rewrite::minizinc
