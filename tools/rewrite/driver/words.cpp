#include "tools/rewrite/driver/words.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

namespace rewrite::command::driver {
namespace {

namespace fs = std::filesystem;
using Json = nlohmann::ordered_json;

constexpr int deepest_nesting = 32;

std::string text_of(const Json& value) { return value.is_string() ? value.get<std::string>() : value.dump(); }

/// A key is a flag, with or without its dashes. An array repeats it.
void add_parameter(const std::string& key, const Json& value, std::vector<Word>& words) {
  const std::string flag = key.starts_with('-') ? key : "--" + key;
  if (value.is_array()) {
    for (const Json& each : value) add_parameter(flag, each, words);
  } else if (value.is_boolean()) {
    words.push_back({flag, {}, value.get<bool>()});
  } else if (value.is_object() && flag.ends_with("-flags")) {
    for (const auto& [name, setting] : value.items()) {
      if (setting != false) add_parameter("--fzn-flag", name, words);
      if (!setting.is_boolean()) add_parameter("--fzn-flag", text_of(setting), words);
    }
  } else if (!value.is_null()) {
    words.insert(words.end(), {{flag}, {text_of(value)}});
  }
}

class Expansion {
 public:
  explicit Expansion(Sources& sources) : sources_(sources) {}

  void add(const std::vector<Word>& words, int depth) {
    for (size_t i = 0; i < words.size(); ++i) {
      const std::string& word = words[i].text;
      const auto next_path = [&] {
        if (++i == words.size()) throw wrong_arguments(fmt::format("`{}` needs a value", word));
        return folders_.back() / words[i].text;
      };
      if (word == "--push-working-directory") {
        folders_.push_back(next_path());
      } else if (word == "--pop-working-directory") {
        if (folders_.size() == 1) throw wrong_arguments("no working directory has been pushed");
        folders_.pop_back();
      } else if (word == "--param-file" || word == "--param-file-no-push") {
        add_file(next_path(), word == "--param-file", depth);
      } else if (extension_of(word) == ".mpc" && !word.starts_with('-')) {
        add_file(folders_.back() / word, true, depth);
      } else {
        expanded.push_back({word, folders_.back(), words[i].truth});
      }
    }
  }

  std::vector<Word> expanded;

 private:
  void add_file(const fs::path& path, bool paths_are_its_own, int depth) {
    if (depth > deepest_nesting)
      throw wrong_arguments(fmt::format("the parameter file `{}` names itself", path.string()));
    const SourceFile& file = sources_.read(path);
    Json parameters;
    try {
      parameters = Json::parse(file.text, nullptr, true, true);
    } catch (const Json::parse_error& fault) {
      const auto offset = static_cast<std::uint32_t>(std::min(fault.byte - 1, file.text.size()));
      throw Error({&file, offset}, "this parameter file is not JSON", Fault::usage).about(Topic::arguments);
    }
    if (!parameters.is_object())
      throw Error({&file, 0}, "a parameter file is one JSON object", Fault::usage).about(Topic::arguments);
    std::vector<Word> words;
    for (const auto& [key, value] : parameters.items()) add_parameter(key, value, words);
    const std::vector<fs::path> before = folders_;
    if (paths_are_its_own) folders_.push_back(path.parent_path());
    add(words, depth + 1);
    folders_ = before;
  }

  Sources& sources_;
  std::vector<fs::path> folders_{fs::path()};
};

}  // namespace

std::vector<Word> expand(Sources& sources, const std::vector<std::string>& words) {
  std::vector<Word> given;
  given.reserve(words.size());
  for (const std::string& word : words) given.push_back({word});
  Expansion expansion(sources);
  expansion.add(given, 0);
  return std::move(expansion.expanded);
}

Error wrong_arguments(std::string text) {
  Error error({}, std::move(text), Fault::usage);
  error.hints.emplace_back("see minizinc --help");
  return error.about(Topic::arguments);
}

}  // namespace rewrite::command::driver
