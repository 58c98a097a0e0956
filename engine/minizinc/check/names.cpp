#include "minizinc/check/names.hpp"

#include <fmt/format.h>

#include "minizinc/check/check.hpp"
#include "minizinc/check/json.hpp"
#include "minizinc/library.hpp"
#include "minizinc/runtime.hpp"
#include "rewrite/error.hpp"
#include "rewrite/spelling.hpp"

namespace rewrite::minizinc {
namespace {

bool lacks_data(const Type& type) {
  if (type.is_optional) return false;
  return type.parts ? std::ranges::any_of(type.fields(), lacks_data)
                    : !type.is_var && type.base != Base::annotation;
}

}  // namespace

void Names::collect(Diagnostics& diagnostics) {
  const ast::Items& items = library_.items;
  for (const ast::Enum& item : items.enums) {
    Enumeration& enumeration = runtime_.enumerations.emplace_back();
    enumeration = {item.name, add_global(item.name, item.at), add_global(item.name, item.at)};
    enum_items_.push_back({&item, item.value ? &*item.value : nullptr});
    checked_.globals[enumeration.members].type = {Base::integer, false, false, true, &enumeration};

    diagnostics.attempt([&] { introduce(item.name, {Name::Kind::global, item.at, enumeration.members}); });
  }
  for (const ast::Declaration& item : items.declarations) {
    const std::uint32_t index = add_global(item.name, item.at);
    declared_[index] = {&item, item.value ? &*item.value : nullptr};
    diagnostics.attempt([&] { introduce(item.name, {Name::Kind::global, item.at, index}); });
  }
  for (std::uint32_t i = 0; i < items.aliases.size(); ++i) {
    diagnostics.attempt([&] {
      introduce(items.aliases[i].name, {Name::Kind::alias, items.aliases[i].at, i});
    });
  }
  for (const ast::Assignment& item : items.assignments) diagnostics.attempt([&] { assign(item, false); });
  for (const ast::Assignment& item : library_.json_assignments)
    diagnostics.attempt([&] { assign(item, true); });
}

void Names::introduce(const std::string& text, Name name) {
  if (const auto [known, is_new] = meanings_.emplace(text, name); !is_new) {
    throw Error(name.at, fmt::format("`{}` is already declared at {}", text, to_string(known->second.at)));
  }
}

std::uint32_t Names::add_global(const std::string& name, Location at) {
  checked_.globals.push_back({name, at, {}, {}});
  declared_.emplace_back();
  return static_cast<std::uint32_t>(declared_.size() - 1);
}

void Names::assign(const ast::Assignment& assignment, bool is_json) {
  const auto found = meanings_.find(assignment.name);
  if (found == meanings_.end() || found->second.kind != Name::Kind::global) {
    // An annotation that is declared with no parameters and no body can be given one, and so can an option.
    for (Overload* overload : library_.overloads(assignment.name)) {
      ast::Function& syntax = *overload->syntax;
      const bool is_option = overload->owner == Owner::library &&
                             (assignment.name.starts_with("mzn_ignore_") || assignment.name == "debug_mode");
      if (!is_option && (overload->owner != Owner::model || syntax.has_parameter_list || syntax.body))
        continue;
      syntax.body = assignment.value;
      return;
    }
    // The other options of MiniZinc's own library tune its decompositions, and mean nothing to ours.
    if (is_json || options_.ignores_extra_data || assignment.name.starts_with("mzn_")) return;
    Error error(assignment.at,
                fmt::format("`{}` is given a value, but the model does not declare it", assignment.name));
    std::vector<std::string_view> known;
    for (const Global& global : checked_.globals) known.emplace_back(global.name);
    suggest(error, assignment.name, known);
    throw error;
  }
  const std::uint32_t index = found->second.index;
  const bool is_enum = declared_[index].syntax == nullptr;
  const ast::Expression*& value = is_enum ? enum_items_[index / 2].value : declared_[index].value;
  if (value != nullptr) {
    if (options_.ignores_extra_data) return;
    if (options_.allows_repeats && !is_enum) return repeats_.push_back({&assignment, index, is_json});
    throw Error(assignment.at,
                fmt::format("`{}` already has a value, at {}", assignment.name, to_string(value->at)));
  }
  value = &assignment.value;
  if (is_enum && is_json)
    value =
        (enum_items_[index / 2].from_json = std::make_unique<ast::Expression>(enum_from_json(*value))).get();
  declared_[index].is_json = is_json;
}

void Names::find_missing_data() {
  std::vector<const Global*> missing;
  for (std::uint32_t i = 0; i < declared_.size(); ++i) {
    const Declared& declared = declared_[i];
    const bool lacks = declared.syntax == nullptr
                           ? i % 2 == 0 && enum_items_[i / 2].value == nullptr
                           : declared.value == nullptr && lacks_data(checked_.globals[i].type);
    checked_.globals[i].awaits_data = lacks;
    if (lacks) missing.push_back(&checked_.globals[i]);
  }
  if (missing.empty() || options_.model_only) return;
  std::string names;
  for (const Global* global : missing) names += (names.empty() ? "`" : ", `") + global->name + "`";
  Error error(missing[0]->at, fmt::format("no value is given for {}", names));
  error.hints.push_back(fmt::format("name a data file, or pass -D '{}=…'", missing[0]->name));
  throw error.about(Topic::type);
}

const Names::Name* Names::find(const std::string& text) const {
  const auto found = meanings_.find(text);
  return found == meanings_.end() ? nullptr : &found->second;
}

const ast::Alias& Names::alias(const Name& name) const { return library_.items.aliases[name.index]; }

std::vector<std::string_view> Names::all() const {
  std::vector<std::string_view> texts;
  texts.reserve(meanings_.size());
  for (const auto& [text, meaning] : meanings_) texts.emplace_back(text);
  return texts;
}

}  // namespace rewrite::minizinc
