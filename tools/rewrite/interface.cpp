// A model's inputs and outputs, in the JSON of `minizinc --model-interface-only`.
#include <nlohmann/json.hpp>

#include "tools/rewrite/actions.hpp"

namespace rewrite::command {
namespace {

using Json = nlohmann::ordered_json;
using minizinc::Base;
using minizinc::Type;

Json type_json(const Type& whole, bool is_brief = false) {
  constexpr std::array names{"?", "bool", "int", "float", "string", "ann", "tuple", "record", "array"};
  const Type& type = whole.is_array() ? whole.element() : whole;
  Json json{{"type", names[static_cast<size_t>(type.base)]}};
  if (type.is_optional) json["optional"] = true;
  if (type.is_set) json["set"] = true;
  if (whole.is_array()) json["dim"] = whole.indices().size();
  if (is_brief) return json;
  if (whole.is_array() && std::ranges::count(whole.indices(), nullptr) < std::ssize(whole.indices())) {
    for (const minizinc::Enumeration* index : whole.indices())
      json["dims"].push_back(index != nullptr ? index->name : "int");
  }
  if (type.enumeration != nullptr) json["enum_type"] = type.enumeration->name;
  for (size_t i = 0; type.is_structure() && i < type.fields().size(); ++i) {
    Json& fields = json["field_types"];
    (type.base == Base::record ? fields[type.parts->labels[i]] : fields[i]) = type_json(type.fields()[i]);
  }
  return json;
}

}  // namespace

std::string types_of(const minizinc::Compilation& compilation) {
  Json types = Json::object();
  // An enum has a second global, for the names of its members.
  for (const minizinc::Global& global : compilation.checked().globals) {
    if (!types.contains(global.name)) types[global.name] = type_json(global.type);
    const minizinc::Enumeration* own = global.type.enumeration;
    if (own != nullptr && own->name == global.name) types[global.name].erase("enum_type");
  }
  const Json json{{"var_types", {{"vars", types}, {"enums", Json::array()}}}};
  return json.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
}

std::string interface_of(const minizinc::Compilation& compilation, bool is_brief) {
  constexpr std::array methods{"sat", "min", "max"};
  const minizinc::Checked& checked = compilation.checked();
  Json json{{"type", "interface"},
            {"input", Json::object()},
            {"output", Json::object()},
            {"method", methods[static_cast<size_t>(checked.goal)]},
            {"has_output_item", !checked.outputs.empty()},
            {"included_files", Json::array()},
            {"globals", Json::array()}};
  for (const minizinc::Global& global : checked.globals) {
    if (global.awaits_data) json["input"][global.name] = type_json(global.type, is_brief);
  }
  for (const std::uint32_t index : checked.printed)
    json["output"][checked.globals[index].name] = type_json(checked.globals[index].type, is_brief);
  for (const std::filesystem::path& file : compilation.library().included_files)
    json["included_files"].push_back(file.string());
  std::set<const minizinc::Instance*> called;
  const auto add_calls = [&](const minizinc::Body& body) {
    called.insert(body.uses.instances.begin(), body.uses.instances.end());
  };
  std::ranges::for_each(checked.constraints, add_calls);
  std::ranges::for_each(checked.globals, add_calls, &minizinc::Global::body);
  for (const minizinc::Instance& instance : checked.instances) {
    if (!instance.is_built_in && instance.body) add_calls(*instance.body);
  }
  std::set<std::string> globals;
  for (const minizinc::Instance* callee : called) {
    if (callee->is_built_in &&
        std::filesystem::path(callee->at.file->name).parent_path().filename() == "globals")
      globals.insert(callee->name);
  }
  json["globals"] = globals;
  return json.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace rewrite::command
