#pragma once

#include <array>
#include <map>

#include "targets/text/pattern.hpp"
#include "targets/text/template.hpp"

namespace rewrite {
class YamlDocument;
}

/// The sections `write`, `run` and `read` of a manifest, which docs/text-targets.md describes. The comment on
/// a template lists its fields.
namespace rewrite::targets::text {

using MaybeTemplate = std::optional<Template>;
/// By `flat::Sort`: Booleans, integers and floats.
using BySort = std::array<MaybeTemplate, 3>;

/// Says that a flat constraint compares a weighted sum with a limit. The numbers are places of parameters.
struct Comparison {
  enum class Relation : std::uint8_t { at_most, equal, at_least };
  size_t weights;
  size_t operands;
  Relation relation;
  size_t limit;
};

/// How one flat constraint is written.
struct Form {
  /// Its parameters, and then `number`.
  Template text;
  size_t parameter_count;
  /// The constraint has one more argument, and says that it equals the text.
  bool is_expression;
  std::optional<Comparison> comparison;
};

enum class Section : std::uint8_t { variables, constraints, objective, legend, check, report };

struct Writing {
  std::optional<std::string> format;
  /// variable_count, constraint_count, outputs
  std::vector<std::variant<Template, Section>> file;
  MaybeTemplate own_name;       ///< name
  MaybeTemplate numbered_name;  ///< number
  std::optional<std::string> true_text;
  std::optional<std::string> false_text;
  std::optional<std::string> safe_characters;
  MaybeTemplate negative;  ///< value
  MaybeTemplate quotient;  ///< numerator, denominator
  BySort declarations;     ///< name, low, high
  BySort definitions;      ///< name, value
  MaybeTemplate equation;  ///< name, value
  MaybeTemplate at_least;  ///< name, value, ks, xs
  MaybeTemplate at_most;   ///< name, value, ks, xs
  MaybeTemplate gap;       ///< name, low, high
  MaybeTemplate minimize;  ///< name, base, ks, xs
  MaybeTemplate maximize;  ///< name, base, ks, xs
  MaybeTemplate legend;    ///< name, base, ks, xs
  MaybeTemplate exclude;   ///< trues, falses, integers, values, floats, lows, highs
  MaybeTemplate check;     ///< outputs
  MaybeTemplate report;    ///< outputs
  std::optional<std::string> push;
  std::optional<std::string> pop;
  /// By the name of the flat constraint.
  std::map<std::string, Form, std::less<>> forms;
};

/// One word of a command. Its fields include the settings, so it is parsed when they are all known.
struct Word {
  std::string text;
  Location at;
};
using Words = std::optional<std::vector<Word>>;

struct Running {
  enum class Input : std::uint8_t { file, dialogue };
  /// Which solutions the solver prints, if it is given the objective.
  enum class Optimises : std::uint8_t { never, best, each };

  Words command;
  Words seed_flags;
  Words listing_flags;
  std::optional<int> listed_status;
  std::optional<Input> input;
  std::optional<Optimises> optimises;
  std::optional<std::string> hint;
};

struct Reading {
  enum class Mark : std::uint8_t {
    satisfiable,
    unsatisfiable,
    optimal,
    unbounded,
    unknown,
    error,
    separator,
    values
  };
  static constexpr std::array<std::string_view, 8> mark_names{
      "satisfiable", "unsatisfiable", "optimal", "unbounded", "unknown", "error", "separator", "values"};

  /// By `Mark`: how such a line can begin.
  std::array<Words, mark_names.size()> marks;
  std::optional<Pattern> value;
  std::optional<Pattern> is_true;
  std::optional<Pattern> is_false;
  std::optional<Pattern> negative;
  std::optional<Pattern> quotient;
  std::optional<Pattern> rounded;
  std::optional<bool> omits_zeros;
};

/// It points into the `Sources` that it was read from.
struct Description {
  /// The first of the sections.
  Location at;
  Writing write;
  Running run;
  Reading read;
};

/// Takes from a manifest whatever `description` does not have yet, so a manifest is read before its base.
/// `description` stays null if the manifest has none of the sections.
void add_sections(const YamlDocument& manifest, std::shared_ptr<Description>& description);

/// Throws an `Error` if there are sections, and a built-in backend would ignore them.
void check_backend_reads_sections(const Description* description, const std::string& backend);

}  // namespace rewrite::targets::text
