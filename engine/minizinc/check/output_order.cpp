#include "minizinc/check/output_order.hpp"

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

}  // namespace

std::vector<std::uint32_t> choose_outputs(const Library& library, const Names& names,
                                          const std::deque<Global>& globals) {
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
