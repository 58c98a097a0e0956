#include "rewrite/yaml_document.hpp"

#include <fmt/format.h>
#include <yaml-cpp/eventhandler.h>

#include <algorithm>
#include <array>
#include <set>
#include <sstream>

#include "rewrite/error.hpp"
#include "rewrite/pasted_text.hpp"
#include "rewrite/spelling.hpp"

namespace rewrite {

namespace {

Location place_of(const SourceFile& file, const YAML::Mark& mark) {
  return {&file, static_cast<std::uint32_t>(std::max(0, mark.pos))};
}

/// YAML takes a pasted space or dash for part of a word, and the fault then shows as a wrong shape further
/// on.
Error misshapen(Location at, std::string message) {
  Error error(at, std::move(message));
  const std::string_view text = at.file->text;
  for (size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '#') {
      i = std::min(text.find('\n', i), text.size());
    } else if (starts_with_lookalike(text.substr(i))) {
      const Position position = position_of({at.file, static_cast<std::uint32_t>(i)});
      error.hints.push_back(fmt::format("line {}, column {} has the {}", position.line, position.column,
                                        describe_character(text.substr(i))));
      break;
    }
  }
  return error;
}

class AliasCounter final : public YAML::EventHandler {
 public:
  explicit AliasCounter(const SourceFile& file) : file_(file) {}

  void OnAlias(const YAML::Mark& mark, YAML::anchor_t /*anchor*/) override {
    if (++count_ <= file_.limits.yaml_aliases) return;
    throw past_limit(place_of(file_, mark), fmt::format("this file has more than {} aliases", count_ - 1),
                     "--max-aliases");
  }
  void OnDocumentStart(const YAML::Mark&) override {}
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark&, YAML::anchor_t) override {}
  void OnScalar(const YAML::Mark&, const std::string&, YAML::anchor_t, const std::string&) override {}
  void OnSequenceStart(const YAML::Mark&, const std::string&, YAML::anchor_t,
                       YAML::EmitterStyle::value) override {}
  void OnSequenceEnd() override {}
  void OnMapStart(const YAML::Mark&, const std::string&, YAML::anchor_t, YAML::EmitterStyle::value) override {
  }
  void OnMapEnd() override {}

 private:
  const SourceFile& file_;
  size_t count_ = 0;
};

YAML::Node load(const SourceFile& file) {
  try {
    if (file.text.find('&') != std::string::npos) {
      std::istringstream stream(file.text);
      AliasCounter counter(file);
      YAML::Parser(stream).HandleNextDocument(counter);
    }
    return YAML::Load(file.text);
  } catch (const YAML::Exception& fault) {
    // That is how yaml-cpp 0.7 words its limit on depth, whose own type of exception it does not export.
    if (fault.msg == YAML::ErrorMsg::BAD_FILE)
      throw Error(place_of(file, fault.mark), "this YAML is nested too deeply", Fault::limit);
    Error error = misshapen(place_of(file, fault.mark), "not valid YAML: " + fault.msg);
    error.hints.emplace_back("an expression that holds `: ` or starts with `[` or `{` goes in a `>` block");
    throw error;
  }
}

std::string with_indentation_in_spaces(std::string_view text, size_t tab_width) {
  std::string result;
  size_t line_start = 0;
  bool is_indentation = true;
  for (const char c : text) {
    if (c == '\t' && is_indentation) {
      result.append(tab_width - (result.size() - line_start) % tab_width, ' ');
      continue;
    }
    result += c == '\t' && result.size() > line_start && result.back() == '-' ? ' ' : c;
    is_indentation = c == '\n' || (is_indentation && c == ' ');
    if (c == '\n') line_start = result.size();
  }
  return result;
}

}  // namespace

YamlDocument::YamlDocument(Sources& sources, const SourceFile& file) : sources_(sources), file_(&file) {
  // YAML forbids indenting with tabs, but editors do it. The usual widths are tried in turn.
  constexpr std::array<size_t, 3> tab_widths{2, 4, 8};
  const bool has_tabs = file.text.find('\t') != std::string::npos;
  for (const size_t width : tab_widths) {
    if (has_tabs)
      file_ = &sources.add({file.name, with_indentation_in_spaces(file.text, width), file.built_in, {}});
    try {
      root_ = load(*file_);
      return;
    } catch (const Error&) {
      if (!has_tabs || width == tab_widths.back()) throw;
    }
  }
}

Location YamlDocument::locate(const YAML::Node& node) const { return place_of(*file_, node.Mark()); }

void YamlDocument::expect_mapping(const YAML::Node& node, std::string_view what,
                                  std::initializer_list<std::string_view> allowed) const {
  if (!node.IsMap())
    throw misshapen(locate(node), fmt::format("{} must be a mapping of keys to values", what));
  std::set<std::string> seen;
  for (const auto& entry : node) {
    const std::string key = scalar(entry.first, "a key");
    if (!seen.insert(key).second)
      throw Error(locate(entry.first), fmt::format("the key `{}` is repeated", key));
    if (allowed.size() == 0 || std::ranges::find(allowed, key) != allowed.end()) continue;
    Error error = misshapen(locate(entry.first), fmt::format("unknown key `{}` in {}", key, what));
    suggest(error, key, {allowed.begin(), allowed.end()});
    error.hints.push_back(fmt::format("the keys are {}", fmt::join(allowed, ", ")));
    throw error;
  }
}

std::vector<YAML::Node> YamlDocument::sequence(const YAML::Node& node, std::string_view what) const {
  if (!node || node.IsNull()) return {};
  if (!node.IsSequence()) throw misshapen(locate(node), fmt::format("{} must be a list", what));
  std::vector<YAML::Node> items;
  for (const YAML::Node& item : node) items.push_back(item);
  return items;
}

const std::string& YamlDocument::scalar(const YAML::Node& node, std::string_view what) const {
  if (node.IsScalar()) return node.Scalar();
  Error error = misshapen(locate(node), fmt::format("{} must be text", what));
  if (!node.IsNull())
    error.hints.emplace_back("an expression that starts with `[` or `{` goes in a `>` block");
  throw error;
}

const SourceFile* YamlDocument::fragment(const YAML::Node& mapping, const std::string& key) const {
  for (const auto& entry : mapping) {
    if (entry.first.Scalar() == key) return entry_fragment(entry.first, entry.second);
  }
  return nullptr;
}

const SourceFile* YamlDocument::entry_fragment(const YAML::Node& key, const YAML::Node& node) const {
  // The place of an empty value is that of whatever follows it, so point at the key.
  if (node.IsNull()) throw Error(locate(key), fmt::format("`{}` must be text", key.Scalar()));
  const std::string& text = node.IsScalar() ? node.Scalar() : scalar(node, "`" + key.Scalar() + "`");
  Location start = locate(node);
  const char style = start.offset < file_->text.size() ? file_->text[start.offset] : ' ';
  if (style == '>' || style == '|') {
    start.offset =
        static_cast<std::uint32_t>(std::min(file_->text.find('\n', start.offset), file_->text.size()));
  } else if (style == '"' || style == '\'') {
    ++start.offset;
  }
  return &sources_.add({file_->name, text, file_->built_in, start});
}

}  // namespace rewrite
