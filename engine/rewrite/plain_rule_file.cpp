#include "rewrite/plain_rule_file.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace rewrite {
namespace {

/// The file needs a YAML parser.
struct NotPlain {};

void expect(bool holds) {
  if (!holds) throw NotPlain{};
}

constexpr size_t npos = std::string_view::npos;

class PlainReader {
 public:
  PlainReader(Sources& sources, const SourceFile& file) : sources_(sources), file_(file), rest_(file.text) {
    expect(rest_.ends_with('\n') && rest_.find('\t') == npos && rest_.find('\r') == npos);
  }

  RuleFile run() {
    RuleFile result;
    if (take("declare: |")) result.declarations = fragment(block(2, false));
    if (take("vars:\n")) {
      while (take("  ")) read_variables();
    }
    expect(take("rules:\n"));
    std::set<std::string> names;
    while (take("  - ")) {
      RuleText& rule = result.rules.emplace_back();
      rule.variables = variables_;
      rest_.starts_with('{') ? read_on_one_line(rule) : read_on_lines(rule);
      expect(rule.at && rule.match != nullptr && rule.rewrite != nullptr && names.insert(rule.name).second);
    }
    expect(rest_.empty());
    return result;
  }

 private:
  struct Scalar {
    std::string text;
    Location at;
  };

  Location here() const { return {&file_, static_cast<std::uint32_t>(file_.text.size() - rest_.size())}; }
  const SourceFile* fragment(Scalar scalar) {
    return &sources_.add({file_.name, std::move(scalar.text), file_.built_in, scalar.at});
  }

  bool skip(std::string_view text) {
    if (!rest_.starts_with(text)) return false;
    rest_.remove_prefix(text.size());
    return true;
  }

  /// At the start of a line. Passes blank lines and comments first.
  bool take(std::string_view start) {
    while (!rest_.empty()) {
      const char first = rest_[rest_.find_first_not_of(' ')];
      if (first != '\n' && first != '#') break;
      rest_.remove_prefix(rest_.find('\n') + 1);
    }
    return skip(start);
  }

  /// After `|` or `>`. Folding joins two lines unless one of them is indented further.
  Scalar block(size_t indent, bool is_folded) {
    Scalar scalar{{}, here()};
    expect(skip("\n") && rest_.find_first_not_of(' ') == indent && rest_[indent] != '\n');
    bool can_join = false;
    for (size_t blanks = 0; !rest_.empty();) {
      const std::string_view line = rest_.substr(0, rest_.find('\n') + 1);
      const size_t spaces = line.find_first_not_of(' ');
      if (line.size() > 1 && spaces < indent) break;
      rest_.remove_prefix(line.size());
      if (line.size() == 1) {
        ++blanks;
        continue;
      }
      expect(line[spaces] != '\n' && !(is_folded && blanks > 0));
      if (std::exchange(can_join, is_folded && spaces == indent) && can_join) scalar.text.back() = ' ';
      scalar.text.append(std::exchange(blanks, 0), '\n').append(line.substr(indent));
    }
    return scalar;
  }

  /// Up to one of `ends`, or in double quotes.
  Scalar scalar(std::string_view ends) {
    if (skip("\"")) {
      Scalar quoted{{}, here()};
      while (!skip("\"")) {
        expect(rest_[0] != '\n' && (!skip("\\") || rest_[0] == '\\' || rest_[0] == '"'));
        quoted.text += rest_[0];
        rest_.remove_prefix(1);
      }
      return quoted;
    }
    const std::string_view text = rest_.substr(0, rest_.find_first_of(ends));
    expect(!text.empty() && text.find(": ") == npos && text.find(" #") == npos && text.back() != ':' &&
           text.back() != ' ');
    expect(std::isalnum(static_cast<unsigned char>(text[0])) != 0 || text[0] == '(' ||
           (text[0] == '-' && text.size() > 1 && text[1] != ' '));
    expect(text != "null" && text != "Null" && text != "NULL");
    Scalar plain{std::string(text), here()};
    rest_.remove_prefix(text.size());
    return plain;
  }

  std::string key() {
    std::string name = scalar(":\n").text;
    expect(skip(": "));
    return name;
  }

  void read_variables() {
    const std::string names = key();
    expect(!add_variables(variables_, names, fragment(scalar("\n"))) && skip("\n"));
  }

  void assign(RuleText& rule, const std::string& name, Scalar value) {
    if (name == "name") {
      expect(!rule.at && file_.text[value.at.offset - 1] == ' ');
      rule.name = std::move(value.text);
      rule.at = value.at;
    } else if (name == "context") {
      expect(value.text == "root" && !std::exchange(rule.root_only, true));
    } else if (name == "alternative") {
      expect(rule.job.empty() && rule.set_alternative(value.text));
    } else if (name == "auto") {
      expect(!rule.job.empty() && std::exchange(rule.automatic, fragment(std::move(value))) == nullptr);
    } else {
      expect(name == "match" || name == "when" || name == "rewrite" || name == "stage");
      const SourceFile*& place = name == "match"   ? rule.match
                                 : name == "when"  ? rule.when
                                 : name == "stage" ? rule.stage
                                                   : rule.rewrite;
      expect(std::exchange(place, fragment(std::move(value))) == nullptr);
    }
  }

  void read_on_one_line(RuleText& rule) {
    expect(skip("{"));
    do {
      const std::string name = key();
      assign(rule, name, scalar(",{}[]?\n"));
    } while (skip(", "));
    expect(skip("}\n"));
  }

  void read_on_lines(RuleText& rule) {
    do {
      const std::string name = key();
      const bool is_block = skip(">");
      assign(rule, name, is_block ? block(6, true) : scalar("\n"));
      expect(is_block || skip("\n"));
    } while (take("    "));
  }

  Sources& sources_;
  const SourceFile& file_;
  std::string_view rest_;
  std::vector<VariableText> variables_;
};

}  // namespace

std::optional<RuleFile> read_plain_rule_file(Sources& sources, const SourceFile& file) {
  try {
    return PlainReader(sources, file).run();
  } catch (const NotPlain&) {
    return {};
  }
}

std::optional<std::string> add_variables(std::vector<VariableText>& variables, std::string_view names,
                                         const SourceFile* type) {
  constexpr std::string_view separators = ", \t\n";
  for (size_t first = names.find_first_not_of(separators); first != npos;) {
    const size_t last = names.find_first_of(separators, first);
    std::string name(names.substr(first, last - first));
    if (std::ranges::count(variables, name, &VariableText::name) > 0) return name;
    variables.push_back({std::move(name), type});
    first = names.find_first_not_of(separators, last);
  }
  return {};
}

}  // namespace rewrite
