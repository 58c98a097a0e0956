#include "minizinc/check/overloads.hpp"

#include <fmt/format.h>

#include "minizinc/check/syntax_queries.hpp"
#include "minizinc/check/type_insts.hpp"
#include "minizinc/library.hpp"
#include "rewrite/error.hpp"
#include "rewrite/spelling.hpp"

namespace rewrite::minizinc {
namespace {

/// A signature written for these very types beats a generic one, and one for arrays beats one for anything.
constexpr int generic_cost = 1;
constexpr int generic_array_cost = 8;
constexpr size_t most_candidates_shown = 8;

bool merge(Bindings& bindings, const std::string& name, const Type& type) {
  const auto [known, is_new] = bindings.emplace(name, type);
  if (is_new) return true;
  const std::optional<Type> common = join(known->second, type);
  if (!common || enums_clash(known->second, type) || known->second.is_array() != type.is_array()) {
    if (!common || (known->second.base != Base::bottom && type.base != Base::bottom)) return false;
  }
  known->second = *common;
  return true;
}

/// For each parameter, the argument that it takes.
std::optional<std::vector<std::optional<size_t>>> arrange(const ast::Function& syntax, size_t count,
                                                          const std::vector<std::string>& labels) {
  if (count > syntax.parameters.size()) return {};
  std::vector<std::optional<size_t>> sources(syntax.parameters.size());
  for (size_t i = 0; i < count; ++i) {
    size_t place = i;
    if (!labels.empty() && !labels[i].empty()) {
      place = std::ranges::find(syntax.parameters, labels[i], &ast::Declaration::name) -
              syntax.parameters.begin();
    }
    if (place >= sources.size() || sources[place]) return {};
    sources[place] = i;
  }
  for (size_t i = 0; i < sources.size(); ++i) {
    if (!sources[i] && !syntax.parameters[i].value) return {};
  }
  return sources;
}

void check_labels(const std::vector<std::string>& labels, Location at) {
  for (size_t i = 0; i < labels.size(); ++i) {
    if (labels[i].empty() && i > 0 && !labels[i - 1].empty())
      throw Error(at, "an argument without a name follows a named one");
    if (labels[i].starts_with('_'))
      throw Error(at, fmt::format("the parameter `{}` can only be given by position", labels[i]));
    if (!labels[i].empty() && std::ranges::count(labels, labels[i]) > 1) {
      throw Error(at, fmt::format("the argument `{}` is given twice", labels[i]));
    }
  }
}

/// How little a type-inst says of its argument: `any $T` less than `$T`, and that less than `set of $T`.
int generality(const ast::TypeInst& syntax) {
  int total = 0;
  if (syntax.base == ast::Base::variable) total = syntax.is_set ? 2 : 3;
  if (syntax.base == ast::Base::enum_variable) total = 1;
  if (syntax.inst == ast::Inst::any) total += 2;
  for (const ast::TypeInst& part : syntax.parts) total += generality(part);
  return total;
}

/// The library's overloads are written so that their costs decide.
int generality(const Overload& overload) {
  int total = 0;
  if (overload.owner != Owner::model) return total;
  for (const ast::Declaration& parameter : overload.syntax->parameters) total += generality(parameter.type);
  return total;
}

bool same_parameter_names(const ast::Function& a, const ast::Function& b) {
  return std::ranges::equal(a.parameters, b.parameters, {}, &ast::Declaration::name, &ast::Declaration::name);
}

bool is_users(const Overload* overload) {
  return overload->owner != Owner::solver && !overload->syntax->at.file->built_in;
}

/// Whether a built-in rule file has declared the name `:: private`, and a user has declared it too. Each then
/// sees only their own.
bool is_private_and_taken(const std::vector<Overload*>& overloads) {
  return std::ranges::any_of(overloads, is_users) &&
         std::ranges::any_of(overloads, [](const Overload* overload) {
           return !is_users(overload) && find_annotation(overload->syntax->annotations, "private") != nullptr;
         });
}

/// The head of a declaration as it was written.
std::string signature_text(const Overload& overload) {
  const ast::Function& syntax = *overload.syntax;
  const std::string& text = syntax.at.file->text;
  std::string result;
  int depth = 0;
  for (size_t i = text.find('(', syntax.parameters.empty() ? text.size() : syntax.at.offset); i < text.size();
       ++i) {
    if (std::isspace(static_cast<unsigned char>(text[i])) == 0) {
      result += text[i];
    } else if (result.back() != ' ' && result.back() != '(') {
      result += ' ';
    }
    depth += static_cast<int>(text[i] == '(') - static_cast<int>(text[i] == ')');
    if (depth == 0) break;
  }
  return syntax.name + result;
}

/// Extends `bindings` so that `syntax` has the form of `type`.
bool bind_variables(const ast::TypeInst& syntax, const Type& type, Bindings& bindings, int& cost) {
  if (syntax.base == ast::Base::variable || syntax.base == ast::Base::enum_variable) {
    if (syntax.is_set && !type.is_set && type.base != Base::bottom) return false;
    Type bound = syntax.is_set ? type.set(false) : type;
    if (syntax.inst != ast::Inst::any) bound = bound.par();
    if (syntax.inst != ast::Inst::any || syntax.is_optional) bound.is_optional = false;
    if (syntax.base == ast::Base::enum_variable) {
      if (bound.base > Base::integer || bound.is_set) return false;
      if (bound.base == Base::boolean) bound.base = Base::integer;
    }
    cost += type.is_array() ? generic_array_cost : generic_cost;
    // Outside sets, the library's operators take members of different enums as integers.
    if (const auto known = bindings.find(syntax.name);
        known != bindings.end() && syntax.at.file->built_in && !syntax.is_set &&
        syntax.base == ast::Base::enum_variable && enums_clash(known->second, bound)) {
      bound.enumeration = nullptr;
    }
    return merge(bindings, syntax.name, bound);
  }
  if (syntax.base == ast::Base::array || syntax.base == ast::Base::list) {
    const Type array = type.is_set ? Type::array_of(type.set(false)) : type;
    if (!array.is_array()) return false;
    for (size_t i = 0; i < syntax.indices.size(); ++i) {
      const ast::TypeInst& index = syntax.indices[i];
      if (index.base == ast::Base::variable && syntax.indices.size() == 1) {
        cost += generic_cost * 3;
        if (!merge(bindings, index.name, Type::array_of(par_int, array.indices()))) return false;
      } else if (!index.name.empty() && i < array.indices().size()) {
        if (!merge(bindings, index.name, {Base::integer, false, false, false, array.indices()[i]}))
          return false;
      }
    }
    return bind_variables(syntax.parts[0], array.element(), bindings, cost);
  }
  if ((syntax.base == ast::Base::tuple || syntax.base == ast::Base::record) && type.is_structure()) {
    if (syntax.parts.size() != type.fields().size()) return false;
    for (size_t i = 0; i < syntax.parts.size(); ++i) {
      const std::vector<std::string>& labels = type.parts->labels;
      const size_t place =
          syntax.labels.empty() ? i : std::ranges::find(labels, syntax.labels[i]) - labels.begin();
      if (place >= type.fields().size() ||
          !bind_variables(syntax.parts[i], type.fields()[place], bindings, cost))
        return false;
    }
  }
  return true;
}

}  // namespace

Frame frame_for(const Overload& overload, Bindings bindings) {
  return {overload.owner, !overload.syntax->at.file->built_in, false, std::move(bindings)};
}

bool Overloads::is_visible(const Overload& overload) const {
  if (overload.owner == Owner::model)
    return scopes_.frame().sees_model && scopes_.frame().owner != Owner::solver;
  if (overload.owner == Owner::solver) {
    // A solver's definition of an annotation holds wherever that is used.
    const bool is_annotation = overload.syntax->result.base == ast::Base::annotation && overload.syntax->body;
    return scopes_.frame().owner == Owner::solver || (scopes_.is_in_model() && !overload.is_hidden) ||
           (is_annotation && scopes_.frame().owner != Owner::rules);
  }
  if (overload.owner == Owner::rules) return scopes_.frame().owner == Owner::rules;
  if (!scopes_.is_in_model()) return true;
  return !overload.is_hidden && find_annotation(overload.syntax->annotations, "internal") == nullptr;
}

std::optional<Resolution> Overloads::fit(Overload& overload, const std::vector<Type>& types,
                                         const std::vector<std::string>& labels) {
  const ast::Function& syntax = *overload.syntax;
  auto sources = arrange(syntax, types.size(), labels);
  if (!sources) return {};
  if (has_annotation(syntax, "on_structures") &&
      !(std::ranges::all_of(types, &Type::is_structure) && std::ranges::any_of(types, &Type::has_var)))
    return {};
  Resolution resolution{&overload, {}, {}, std::move(*sources)};
  for (size_t i = 0; i < syntax.parameters.size(); ++i) {
    const std::optional<size_t> source = resolution.sources[i];
    if (source &&
        !bind_variables(syntax.parameters[i].type, types[*source], resolution.bindings, resolution.cost))
      return {};
  }
  if (!open_.insert(&overload).second) {
    throw Error(syntax.at,
                fmt::format("circular definition: the parameters of `{}` depend on it", syntax.name));
  }
  const std::shared_ptr<void> close(nullptr, [&](void*) { open_.erase(&overload); });
  Frame frame = frame_for(overload, resolution.bindings);
  const Scopes::Enter enter(scopes_, frame);
  for (size_t i = 0; i < syntax.parameters.size(); ++i) {
    const ast::TypeInst& declared = syntax.parameters[i].type;
    const std::optional<size_t> source = resolution.sources[i];
    Type type = types_.type_of(declared);
    if (source && is_inferred(declared)) type = complete(declared, type, types[*source]);
    const std::optional<int> cost = source ? coercion_cost(types[*source], type) : 0;
    if (!cost) return {};
    resolution.cost += *cost;
    scopes_.declare(syntax.parameters[i].name, type);
    resolution.parameters.push_back(std::move(type));
  }
  return resolution;
}

const Resolution* Overloads::resolve(const std::string& name, const std::vector<Type>& types,
                                     const std::vector<std::string>& labels, Location at, bool is_bare) {
  std::string key = name;
  if (is_bare) key += '.';
  key +=
      static_cast<char>(static_cast<int>(scopes_.frame().owner) * 2 + (scopes_.frame().sees_model ? 1 : 0));
  for (size_t i = 0; i < types.size(); ++i)
    key.append(labels.empty() ? "" : labels[i]).append(";").append(to_string(types[i]));
  if (const auto known = resolutions_.find(key); known != resolutions_.end())
    return known->second ? &*known->second : nullptr;
  check_labels(labels, at);
  std::optional<Resolution> best;
  const Overload* rival = nullptr;
  // On equal cost: the nearer owner, if it has a body; then the less general one; then the one that needs no
  // default; then the one that has brackets if the use has.
  const auto rank = [&](const Resolution& resolution) {
    const Overload& overload = *resolution.overload;
    const bool is_stub = !overload.syntax->body && overload.owner == Owner::model;
    return std::tuple(resolution.cost, is_stub, -static_cast<int>(overload.owner), generality(overload),
                      resolution.parameters.size(),
                      types.empty() && overload.syntax->has_parameter_list == is_bare);
  };
  // A rule file's own declarations hide the library's, as `int_le` the flat constraint hides its definition.
  const std::vector<Overload*> overloads = library_.overloads(name);
  const bool is_shadowed = scopes_.frame().owner == Owner::rules &&
                           std::ranges::count(overloads, Owner::rules, &Overload::owner) > 0;
  const bool keeps_apart = scopes_.frame().owner == Owner::rules && is_private_and_taken(overloads);
  for (Overload* overload : overloads) {
    if (!is_visible(*overload) || (is_shadowed && overload->owner == Owner::library)) continue;
    if (keeps_apart && is_users(overload) != scopes_.frame().sees_model) continue;
    std::optional<Resolution> resolution = fit(*overload, types, labels);
    if (!resolution) continue;
    if (!best || rank(*resolution) < rank(*best)) {
      best = std::move(resolution);
      rival = nullptr;
    } else if (rank(*resolution) == rank(*best) && resolution->parameters == best->parameters &&
               overload->syntax->body && scopes_.is_in_model() &&
               (resolution->bindings.empty() || overload->owner == Owner::library) &&
               !same_parameter_names(*overload->syntax, *best->overload->syntax)) {
      rival = overload;
    }
  }
  if (rival != nullptr) {
    Error error(at, fmt::format("this call of `{}` is ambiguous; name an argument to choose between", name));
    error.hints = {signature_text(*best->overload), signature_text(*rival)};
    throw error;
  }
  const std::optional<Resolution>& kept = resolutions_[key] = std::move(best);
  return kept ? &*kept : nullptr;
}

void Overloads::reject(const std::string& name, const std::vector<Type>& types,
                       const std::vector<std::string>& labels, Location at) {
  std::vector<std::string> given;
  for (size_t i = 0; i < types.size(); ++i)
    given.push_back((labels.empty() || labels[i].empty() ? "" : labels[i] + ": ") + to_string(types[i]));
  library_.reveal_globals();
  const std::vector<Overload*> overloads = library_.overloads(name);
  const bool is_known =
      std::ranges::any_of(overloads, [&](const Overload* overload) { return is_visible(*overload); });
  Error error(at, is_known ? fmt::format("no `{}` takes ({})", name, fmt::join(given, ", "))
                           : fmt::format("there is no function or predicate `{}`", name));
  error.topic = Topic::no_overload;
  for (Overload* overload : overloads) {
    if (overload->is_hidden && overload->owner == Owner::library && scopes_.is_in_model() &&
        (!is_known || fit(*overload, types, labels))) {
      error.hints = {fmt::format("add: include \"{}\";",
                                 std::filesystem::path(overload->text.file->name).filename().string())};
      throw error;
    }
  }
  for (const bool same_arity : {true, false}) {
    for (const Overload* overload : overloads) {
      if (is_visible(*overload) && (overload->syntax->parameters.size() == types.size()) == same_arity &&
          error.hints.size() < most_candidates_shown) {
        error.hints.push_back("there is " + signature_text(*overload));
      }
    }
    if (!error.hints.empty()) break;
  }
  if (!is_known) suggest(error, name, library_.function_names());
  throw error;
}

void Overloads::check_distinct(const Overload& overload, const std::vector<Type>& parameters) {
  const ast::Function& syntax = *overload.syntax;
  std::vector<std::string> labels;
  std::vector<Type> types;
  for (size_t i = 0; i < parameters.size() && !syntax.parameters[i].value; ++i) {
    const bool is_positional =
        std::ranges::any_of(std::span(syntax.parameters).subspan(i),
                            [](const ast::Declaration& later) { return later.name.starts_with('_'); });
    labels.push_back(is_positional ? "" : syntax.parameters[i].name);
    types.push_back(parameters[i]);
  }
  for (Overload* other : library_.overloads(syntax.name)) {
    if (other == &overload || other->owner != Owner::model) continue;
    const std::optional<Resolution> rival = fit(*other, types, labels);
    if (!rival || rival->cost != 0) continue;
    const bool is_repeat = rival->parameters == parameters;
    if (is_repeat && !(syntax.body && other->syntax->body)) continue;
    throw Error(syntax.at, fmt::format("no call can tell this `{}` from the one at {}", syntax.name,
                                       to_string(other->syntax->at)));
  }
}

}  // namespace rewrite::minizinc
