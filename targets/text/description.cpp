#include "targets/text/description.hpp"

#include <boost/algorithm/string.hpp>

#include "rewrite/error.hpp"
#include "rewrite/yaml_document.hpp"

namespace rewrite::targets::text {
namespace {

using Names = std::vector<std::string>;
using Hole = Pattern::Hole;

constexpr std::array<std::string_view, 6> section_lines{"{variables}", "{constraints}", "{objective}",
                                                        "{legend}",    "{check}",       "{report}"};

bool is_word(std::string_view text) {
  return !text.empty() &&
         std::ranges::all_of(text, [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; });
}

/// Reads the entries of one mapping. Each is checked even if an earlier manifest has given its value.
class Entries {
 public:
  Entries(const YamlDocument& document, const YAML::Node& parent, const std::string& key,
          std::initializer_list<std::string_view> allowed)
      : document_(document), node_(parent[key] ? parent[key] : YAML::Node(YAML::NodeType::Map)) {
    document.expect_mapping(node_, "`" + key + "`", allowed);
  }

  const YAML::Node& node() const { return node_; }
  const SourceFile* text(const std::string& key) const { return document_.fragment(node_, key); }
  Entries within(const std::string& key, std::initializer_list<std::string_view> allowed = {}) const {
    return {document_, node_, key, allowed};
  }

  void read(const std::string& key, std::optional<std::string>& into) const {
    if (const SourceFile* given = text(key)) keep_first(into, given->text);
  }

  void read(const std::string& key, MaybeTemplate& into, const Names& fields) const {
    if (const SourceFile* given = text(key)) keep_first(into, Template(given->text, {given, 0}, fields));
  }

  void read(const std::string& key, BySort& into, const Names& fields) const {
    const Entries sorts = within(key, {"bool", "int", "float"});
    sorts.read("bool", into[0], fields);
    sorts.read("int", into[1], fields);
    sorts.read("float", into[2], fields);
  }

  void read(const std::string& key, std::optional<Pattern>& into, const std::vector<Hole>& holes) const {
    if (const SourceFile* given = text(key)) keep_first(into, Pattern(given->text, {given, 0}, holes));
  }

  /// A list, or with `may_be_one` a single text.
  void read(const std::string& key, Words& into, bool may_be_one) const {
    const YAML::Node given = node_[key];
    if (!given) return;
    if (given.IsScalar() && !may_be_one) {
      Error error(document_.locate(given), fmt::format("`{}` must be a list of words", key));
      error.hints.emplace_back("no shell splits it, so write it as in [solver, --quiet, \"{file}\"]");
      throw error;
    }
    std::vector<Word> words;
    for (const YAML::Node& word :
         given.IsScalar() ? std::vector{given} : document_.sequence(given, "`" + key + "`")) {
      if (!word.IsScalar() || word.Scalar().empty())
        throw Error(document_.locate(word), "this must be text that is not empty; put braces in quotes");
      words.push_back({word.Scalar(), {document_.entry_fragment(word, word), 0}});
    }
    keep_first(into, std::move(words));
  }

  /// The value whose number is the place of the entry among `choices`.
  template <typename T>
  void choose(const std::string& key, std::optional<T>& into, const Names& choices) const {
    const SourceFile* given = text(key);
    if (given == nullptr) return;
    const auto found = std::ranges::find(choices, given->text);
    if (found == choices.end())
      throw Error({given, 0}, fmt::format("`{}` is `{}`", key, fmt::join(choices, "` or `")));
    keep_first(into, static_cast<T>(found - choices.begin()));
  }

 private:
  template <typename T>
  static void keep_first(std::optional<T>& into, T value) {
    if (!into) into = std::move(value);
  }

  const YamlDocument& document_;
  YAML::Node node_;
};

/// A line that is just the name of a section stands for that section's lines.
std::vector<std::variant<Template, Section>> read_file(const SourceFile& given) {
  std::vector<std::variant<Template, Section>> parts;
  const std::string_view text = given.text;
  size_t first = 0;
  const auto add_text = [&](size_t end) {
    if (first >= end) return;
    parts.emplace_back(Template(text.substr(first, end - first), {&given, static_cast<std::uint32_t>(first)},
                                Names{"variable_count", "constraint_count", "outputs"}));
  };
  bool has_constraints = false;
  for (size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = std::min(text.find('\n', start), text.size());
    const auto* section = std::ranges::find(section_lines, text.substr(start, end - start));
    if (section == section_lines.end()) continue;
    add_text(start);
    parts.emplace_back(static_cast<Section>(section - section_lines.begin()));
    has_constraints |= *section == "{constraints}";
    first = end + 1;
  }
  add_text(text.size());
  if (!has_constraints) throw Error({&given, 0}, "`file` needs a line that is just `{constraints}`");
  return parts;
}

/// `name(a, b)` as its name and its parameters.
std::pair<std::string, Names> read_signature(const std::string& key, Location at) {
  const size_t open = key.find('(');
  Names parameters;
  if (open != std::string::npos && key.ends_with(')') && open + 2 < key.size())
    boost::split(parameters, key.substr(open + 1, key.size() - open - 2), [](char c) { return c == ','; });
  for (std::string& parameter : parameters) boost::trim(parameter);
  if (open == 0 || open == std::string::npos || !key.ends_with(')') ||
      !std::ranges::all_of(parameters, is_word))
    throw Error(at,
                "this key must be a flat constraint with names for its parameters, as in `at_most(x, c)`");
  for (const std::string& parameter : parameters) {
    if (parameter == "number")
      throw Error(at, "`number` is the constraint's own number, so it cannot name a parameter");
    if (std::ranges::count(parameters, parameter) > 1)
      throw Error(at, fmt::format("the parameter `{}` is repeated", parameter));
  }
  return {boost::trim_copy(key.substr(0, open)), parameters};
}

Comparison read_comparison(const SourceFile& given, const Names& parameters) {
  Names words;
  boost::split(
      words, boost::trim_copy(given.text), [](char c) { return c == ' '; }, boost::token_compress_on);
  const auto place = [&](const Names& among, size_t word) {
    const auto found =
        words.size() == 5 && words[1] == "*" ? std::ranges::find(among, words[word]) : among.end();
    if (found == among.end())
      throw Error(
          {&given, 0},
          "`means` must have the form `ks * xs <= c`, with three of the parameters and `<=`, `=` or `>=`");
    return static_cast<size_t>(found - among.begin());
  };
  return {place(parameters, 0), place(parameters, 2),
          static_cast<Comparison::Relation>(place({"<=", "=", ">="}, 3)), place(parameters, 4)};
}

void read_forms(const YamlDocument& document, const Entries& all, bool are_expressions, Writing& writing) {
  for (const auto& entry : all.node()) {
    const std::string& key = entry.first.Scalar();
    auto [name, fields] = read_signature(key, document.locate(entry.first));
    std::optional<Comparison> comparison;
    const SourceFile* text = nullptr;
    if (entry.second.IsMap() && entry.second["text"] && !are_expressions) {
      const Entries parts = all.within(key, {"text", "means"});
      text = parts.text("text");
      if (const SourceFile* means = parts.text("means")) comparison = read_comparison(*means, fields);
    } else {
      text = document.entry_fragment(entry.first, entry.second);
    }
    const size_t count = fields.size();
    if (!are_expressions) fields.emplace_back("number");
    Form form{Template(text->text, {text, 0}, fields), count, are_expressions, comparison};
    writing.forms.try_emplace(name, std::move(form));
  }
}

void read_writing(const YamlDocument& document, Writing& into) {
  const Entries write(
      document, document.root(), "write",
      {"format",   "file",     "own_name",    "numbered_name", "true",     "false",    "safe_characters",
       "negative", "quotient", "variables",   "definitions",   "equation", "at_least", "at_most",
       "gap",      "minimize", "maximize",    "legend",        "exclude",  "check",    "report",
       "push",     "pop",      "constraints", "expressions"});
  if (const SourceFile* format = write.text("format"); format != nullptr && !is_word(format->text))
    throw Error({format, 0}, "`format` is the extension of the file: letters and digits, with no dot");
  write.read("format", into.format);
  if (const SourceFile* file = write.text("file")) {
    auto parts = read_file(*file);
    if (into.file.empty()) into.file = std::move(parts);
  }
  write.read("own_name", into.own_name, {"name"});
  write.read("numbered_name", into.numbered_name, {"number"});
  write.read("true", into.true_text);
  write.read("false", into.false_text);
  write.read("safe_characters", into.safe_characters);
  write.read("negative", into.negative, {"value"});
  write.read("quotient", into.quotient, {"numerator", "denominator"});
  write.read("variables", into.declarations, {"name", "low", "high"});
  write.read("definitions", into.definitions, {"name", "value"});
  write.read("equation", into.equation, {"name", "value"});
  write.read("at_least", into.at_least, {"name", "value", "ks", "xs"});
  write.read("at_most", into.at_most, {"name", "value", "ks", "xs"});
  write.read("gap", into.gap, {"name", "low", "high"});
  write.read("minimize", into.minimize, {"name", "base", "ks", "xs"});
  write.read("maximize", into.maximize, {"name", "base", "ks", "xs"});
  write.read("legend", into.legend, {"name", "base", "ks", "xs"});
  write.read("exclude", into.exclude, {"trues", "falses", "integers", "values", "floats", "lows", "highs"});
  write.read("check", into.check, {"outputs"});
  write.read("report", into.report, {"outputs"});
  write.read("push", into.push);
  write.read("pop", into.pop);
  read_forms(document, write.within("constraints"), false, into);
  read_forms(document, write.within("expressions"), true, into);
}

void read_running(const YamlDocument& document, Running& into) {
  const Entries run(
      document, document.root(), "run",
      {"command", "input", "optimises", "seed_flags", "listing_flags", "listed_status", "hint"});
  run.read("command", into.command, false);
  if (into.command && into.command->empty())
    throw Error(document.locate(run.node()["command"]), "`command` needs a program");
  run.read("seed_flags", into.seed_flags, false);
  run.read("listing_flags", into.listing_flags, false);
  run.choose("input", into.input, {"file", "dialogue"});
  run.choose("optimises", into.optimises, {"never", "best", "each"});
  run.read("hint", into.hint);
  if (const SourceFile* status = run.text("listed_status")) {
    const std::string& digits = status->text;
    if (digits.empty() || digits.size() > 3 || digits.find_first_not_of("0123456789") != std::string::npos)
      throw Error({status, 0}, "`listed_status` is an exit status, from 0 to 255");
    if (!into.listed_status) into.listed_status = std::stoi(digits);
  }
}

void read_reading(const YamlDocument& document, Reading& into) {
  const Entries read(document, document.root(), "read",
                     {"satisfiable", "unsatisfiable", "optimal", "unbounded", "unknown", "error", "separator",
                      "values", "value", "true", "false", "negative", "quotient", "rounded", "omits_zeros"});
  for (size_t i = 0; i < into.marks.size(); ++i)
    read.read(std::string(Reading::mark_names[i]), into.marks[i], true);
  read.read("value", into.value, {Hole::name, Hole::value});
  read.read("true", into.is_true, {Hole::name});
  read.read("false", into.is_false, {Hole::name});
  read.read("negative", into.negative, {Hole::value});
  read.read("quotient", into.quotient, {Hole::value, Hole::value});
  read.read("rounded", into.rounded, {Hole::digits});
  read.choose("omits_zeros", into.omits_zeros, {"false", "true"});
}

}  // namespace

void add_sections(const YamlDocument& manifest, std::shared_ptr<Description>& description) {
  for (const auto& entry : manifest.root()) {
    const std::string& key = entry.first.Scalar();
    if (key != "write" && key != "run" && key != "read") continue;
    if (!description)
      description = std::make_shared<Description>(Description{manifest.locate(entry.first), {}, {}, {}});
    if (key == "write") read_writing(manifest, description->write);
    if (key == "run") read_running(manifest, description->run);
    if (key == "read") read_reading(manifest, description->read);
  }
}

void check_backend_reads_sections(const Description* description, const std::string& backend) {
  if (description != nullptr && (backend == "cp" || backend == "linear" || backend == "sat"))
    throw Error(
        description->at,
        fmt::format("the backend `{}` does not read this section; it is for `backend: text`", backend));
}

}  // namespace rewrite::targets::text
