// The variables that are printed where a model has no output item. MiniZinc lists them as it first meets
// them: through the items in order, each declaration after those that it mentions.
#include "minizinc/check/checker.hpp"

namespace rewrite::minizinc {
namespace {

/// `_`, or an array literal that holds one: a declaration with this value still has variables of its own.
bool has_anonymous(const ast::Expression& value) {
  if (value.kind == ast::Kind::anonymous) return true;
  const bool is_literal = value.kind == ast::Kind::array || value.kind == ast::Kind::matrix;
  return is_literal && std::ranges::any_of(value.operands, has_anonymous);
}

}  // namespace

void Checker::choose_outputs() {
  const auto has = [](const Declared& declared, std::string_view name) {
    return declared.syntax != nullptr && find_annotation(declared.syntax->annotations, name) != nullptr;
  };
  const bool listed =
      std::ranges::any_of(declared_, [&](const Declared& item) { return has(item, "add_to_output"); });
  for (const std::uint32_t i : order_of_mention()) {
    const Declared& declared = declared_[i];
    const bool is_decision = checked_.globals[i].type.has_var() && !has(declared, "no_output") &&
                             (!declared.syntax->value || has_anonymous(*declared.value));
    if (has(declared, "add_to_output") || has(declared, "output") || (!listed && is_decision))
      checked_.printed.push_back(i);
  }
}

std::vector<std::uint32_t> Checker::order_of_mention() {
  std::vector<std::uint32_t> order;
  std::vector<bool> seen(declared_.size());
  Mention report;
  const auto meet = [&](const std::string& text) {
    const auto name = names_.find(text);
    if (name == names_.end() || name->second.kind != Name::Kind::global) return;
    const std::uint32_t index = name->second.index;
    if (declared_[index].syntax == nullptr || seen[index]) return;
    seen[index] = true;
    for_each_mention(*declared_[index].syntax, report);
    order.push_back(index);
  };
  report = [&](const Expression& mention) {
    if (mention.kind == ast::Kind::identifier) meet(mention.text);
  };
  std::vector<std::pair<Location, std::function<void()>>> items;
  const auto add = [&](Location at, const auto& part) {
    items.emplace_back(at, [&] { for_each_mention(part, report); });
  };
  for (const ast::Declaration& item : library_.items.declarations)
    items.emplace_back(item.at, [&] { meet(item.name); });
  for (const Overload* function : library_.model_functions) add(function->syntax->at, *function->syntax);
  for (const ast::Statement& item : library_.items.constraints) add(item.at, item.value);
  for (const ast::Solve& item : library_.items.solves) {
    for (const Expression& annotation : item.annotations) add(item.at, annotation);
    if (item.objective) add(item.at, *item.objective);
  }
  std::map<const SourceFile*, size_t> files;
  for (const auto& [at, visit] : items) files.emplace(at.file, files.size());
  std::ranges::stable_sort(
      items, {}, [&](const auto& item) { return std::pair(files[item.first.file], item.first.offset); });
  for (const auto& [at, visit] : items) visit();
  return order;
}

}  // namespace rewrite::minizinc
