#include "workbench/check/trial.hpp"

#include <fmt/format.h>

namespace rewrite::check {
namespace {

using flat::Sort;

/// A float is compared with a threshold this far from one of its values, so rounding cannot matter.
constexpr double float_margin = 1.0 / 64;
constexpr std::int64_t widest_result = 60;

struct Setting {
  std::string_view polarity;
  /// `{0}` is the formula, and `{1}` is another Boolean.
  std::string_view form;
  /// By formula + 2 * other.
  std::array<bool, 4> holds;
};

const Setting& setting_of(Context context) {
  static const std::array<Setting, 7> settings{{
      {"root", "{0}", {false, true}},
      {"negative", "not ({0})", {true, false}},
      {"positive", "({0}) \\/ {1}", {false, true, true, true}},
      {"negative", "({0}) -> {1}", {true, false, true, true}},
      {"positive", "bool2int({0}) >= bool2int({1})", {true, true, false, true}},
      {"negative", "bool2int({0}) <= bool2int({1})", {true, false, true, true}},
      {"mixed", "{1} <-> ({0})", {true, false, false, true}},
  }};
  return settings[static_cast<size_t>(context)];
}

bool has_other(Context context) { return context > Context::negated; }

/// The name of the one variable beyond the instance's own.
std::string extra_name(const Trial& trial) {
  std::string name = trial.relation == Relation::equals_result ? "result" : "other";
  const auto is_name = [&](const Binding& binding) { return binding.parameter.name == name; };
  while (std::ranges::any_of(trial.instance.bindings, is_name)) name += '_';
  return name;
}

bool is_true(const Trial& trial, const Entry& entry) {
  if (!entry.is_defined) return false;
  switch (trial.relation) {
    case Relation::itself:
      return entry.number != 0;
    case Relation::equals_result:
      return trial.sort == Sort::set ? std::ranges::includes(trial.results, entry.members)
                                     : std::ranges::count(trial.results, std::llround(entry.number)) > 0;
    case Relation::at_most:
      return entry.number <= trial.threshold;
    case Relation::at_least:
      return entry.number >= trial.threshold;
    case Relation::equal:
      return entry.number == trial.threshold;
    case Relation::differs:
      return entry.number != trial.threshold;
    case Relation::contains:
      return std::ranges::count(entry.members, std::llround(trial.threshold)) > 0;
  }
  return false;
}

/// In brackets, unless it is one name, call or access.
std::string operand(const std::string& text) {
  int depth = 0;
  for (const char symbol : text) {
    depth += symbol == '(' || symbol == '[' ? 1 : symbol == ')' || symbol == ']' ? -1 : 0;
    if (depth == 0 && (symbol == ' ' || symbol == '.')) return "(" + text + ")";
  }
  return text;
}

std::string formula_text(const Trial& trial, const Subject& subject, const std::string& extra) {
  if (trial.relation == Relation::itself) return subject.text;
  if (trial.relation == Relation::equals_result) return fmt::format("{} = {}", extra, operand(subject.text));
  if (trial.relation == Relation::contains)
    return fmt::format("{} in {}", trial.threshold, operand(subject.text));
  const std::array signs{"<=", ">=", "=", "!="};
  return fmt::format("{} {} {}", operand(subject.text),
                     signs[static_cast<size_t>(trial.relation) - static_cast<size_t>(Relation::at_most)],
                     trial.threshold + 0.0);
}

std::string declaration(const Unknown& unknown, const std::string& suffix) {
  const std::string name = unknown.name + suffix;
  const Values& values = unknown.values;
  if (unknown.sort == Sort::real) {
    return fmt::format("var {:#}..{:#}: {};\nvar {}: twice_{};\n", static_cast<double>(values.front()) / 2,
                       static_cast<double>(values.back()) / 2, name, set_text(values), name);
  }
  if (unknown.sort == Sort::boolean && values.size() == 1 && !unknown.is_optional)
    return fmt::format("var bool: {} = {};\n", name, values[0] != 0);
  return fmt::format("var {}{}{}: {};\n", unknown.is_optional ? "opt " : "",
                     unknown.sort == Sort::set ? "set of " : "",
                     unknown.sort == Sort::boolean ? "bool" : set_text(values), name);
}

/// The values that the subject takes and their neighbours, or only some, which narrows its domain.
Values draw_results(const Meaning& meaning, Random& random) {
  std::set<std::int64_t> seen;
  for (const Entry& entry : meaning.entries) {
    seen.insert(entry.members.begin(), entry.members.end());
    if (entry.is_defined && meaning.sort != Sort::set) seen.insert(std::llround(entry.number));
  }
  if (seen.empty()) seen.insert(0);
  std::int64_t low = *seen.begin() - 1;
  std::int64_t high = *seen.rbegin() + 1;
  if (meaning.sort == Sort::set) seen.insert(high);
  if (meaning.sort == Sort::set || high - low > widest_result) return {seen.begin(), seen.end()};
  if (random.chance(40)) high = random.pick(seen);
  if (random.chance(30)) low = std::min(high, random.pick(seen));
  Values range;
  for (std::int64_t value = low; value <= high; ++value) range.push_back(value);
  return range;
}

void draw_comparison(Trial& trial, const Meaning& meaning, Random& random) {
  const Entry entry = random.pick(meaning.entries);
  trial.threshold = entry.number;
  if (meaning.sort == Sort::set) {
    trial.relation = Relation::contains;
    trial.threshold = static_cast<double>(random.pick(draw_results(meaning, random)));
    return;
  }
  const auto last = meaning.sort == Sort::real || random.chance(50) ? Relation::at_least : Relation::differs;
  trial.relation =
      static_cast<Relation>(random.between(static_cast<int>(Relation::at_most), static_cast<int>(last)));
  if (meaning.sort != Sort::real) return;
  const double step = random.chance(50) ? float_margin : -float_margin;
  const auto is_near = [&](const Entry& other) {
    return std::abs(other.number - trial.threshold) < float_margin / 2;
  };
  trial.threshold = std::round(entry.number / float_margin) * float_margin;
  while (std::ranges::any_of(meaning.entries, is_near)) trial.threshold += step;
}

}  // namespace

std::string_view polarity(Context context) { return setting_of(context).polarity; }

void Trial::expect(const Meaning& meaning) {
  sort = meaning.sort;
  expected.clear();
  for (const Entry& entry : meaning.entries) {
    for (size_t other = 0; other < (has_other(context) ? 2 : 1); ++other) {
      if (!setting_of(context).holds[(is_true(*this, entry) ? 1 : 0) + 2 * other]) continue;
      Assignment assignment = entry.assignment;
      if (has_other(context)) assignment.push_back(fmt::to_string(other != 0));
      if (relation == Relation::equals_result) assignment.push_back(entry.text);
      expected.insert(std::move(assignment));
    }
  }
}

std::vector<std::string> Trial::names() const {
  std::vector<std::string> all;
  for (const Unknown& unknown : instance.unknowns)
    all.push_back((unknown.sort == Sort::real ? "twice_" : "") + unknown.name);
  if (has_other(context) || relation == Relation::equals_result) all.push_back(extra_name(*this));
  return all;
}

std::string Trial::items(const Subject& subject, const std::string& suffix) const {
  std::string text;
  std::string links;
  for (const Unknown& unknown : instance.unknowns) {
    text += declaration(unknown, suffix);
    if (unknown.sort == Sort::real)
      links += fmt::format("2.0 * {0}{1} = twice_{0}{1} /\\ ", unknown.name, suffix);
  }
  const bool is_number = relation == Relation::equals_result && sort == Sort::integer;
  if (prefers_definition && (is_number || context == Context::mixed)) {
    const std::string value = is_number ? subject.text : formula_text(*this, subject, "");
    return text + fmt::format("var {}: {}{} :: output = {};\nconstraint {}true;\n",
                              is_number ? set_text(results) : "bool", extra_name(*this), suffix,
                              instance.around(value, suffix, false), links);
  }
  if (has_other(context)) text += declaration({extra_name(*this), Sort::boolean, {0, 1}}, suffix);
  if (relation == Relation::equals_result) text += declaration({extra_name(*this), sort, results}, suffix);
  const std::string extra = extra_name(*this) + suffix;
  const std::string body = instance.around(
      fmt::format(fmt::runtime(setting_of(context).form), formula_text(*this, subject, extra), extra), suffix,
      false);
  return text + fmt::format("constraint {};\n", links.empty() ? body : links + "(" + body + ")");
}

Trial draw_trial(Instance instance, const Meaning& meaning, Random& random) {
  Trial trial;
  trial.instance = std::move(instance);
  if (random.chance(70)) trial.context = static_cast<Context>(random.between(1, 7) % 7);
  if (random.chance(10)) trial.context = Context::mixed;
  if (meaning.sort != Sort::boolean && meaning.sort != Sort::real &&
      random.chance(trial.instance.is_large ? 70 : 40)) {
    trial.context = Context::root;
    trial.relation = Relation::equals_result;
    trial.results = draw_results(meaning, random);
  } else if (meaning.sort != Sort::boolean) {
    draw_comparison(trial, meaning, random);
  }
  trial.prefers_definition = random.chance(40);
  trial.expect(meaning);
  return trial;
}

}  // namespace rewrite::check
