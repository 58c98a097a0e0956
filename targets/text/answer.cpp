#include "targets/text/answer.hpp"

#include <cmath>

#include "flat/origin_text.hpp"

namespace rewrite::targets::text {
namespace {

using flat::Integer;
using Mark = Reading::Mark;

/// A solver that works in floats meets an integer, or a bound, only this closely.
constexpr long double tolerance = 1e-5L;
constexpr size_t longest_quote = 200;

[[noreturn]] void fail(std::string text) { throw Error({}, std::move(text), Fault::usage); }

bool is_word_character(char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_'; }

Integer integer_of(Term value) { return value.is_integer() ? value.as_integer() : value.is_true() ? 1 : 0; }

}  // namespace

AnswerReader::AnswerReader(Machine& machine, const Layout& layout, const Reading& reading)
    : machine_(machine),
      layout_(layout),
      model_(layout.model()),
      reading_(reading),
      scanner_(layout, reading),
      expected_(layout.writing().report ? layout.reported() : layout.named()),
      is_expected_(model_.variables.size()),
      values_(model_.variables.size()) {
  for (const std::uint32_t variable : expected_) is_expected_[variable] = true;
}

void AnswerReader::restart() {
  std::ranges::fill(values_, Term());
  value_count_ = 0;
  verdict_ = Verdict::none;
  has_solution_ = is_too_large_ = is_at_separator_ = false;
}

std::optional<std::string_view> AnswerReader::after(Mark mark, std::string_view line) const {
  const Words& starts = reading_.marks[static_cast<size_t>(mark)];
  for (const Word& start : starts ? std::span(*starts) : std::span<const Word>()) {
    if (!line.starts_with(start.text)) continue;
    const std::string_view rest = line.substr(start.text.size());
    if (rest.empty() || !is_word_character(rest[0]) || !is_word_character(start.text.back())) return rest;
  }
  return {};
}

/// One mark may begin another, so those that prove nothing are tried first.
bool AnswerReader::read_verdict(std::string_view line) {
  constexpr std::array<std::pair<Mark, Verdict>, 5> verdicts{{{Mark::unknown, Verdict::unknown},
                                                              {Mark::satisfiable, Verdict::satisfiable},
                                                              {Mark::optimal, Verdict::optimal},
                                                              {Mark::unbounded, Verdict::unbounded},
                                                              {Mark::unsatisfiable, Verdict::unsatisfiable}}};
  const auto* said =
      std::ranges::find_if(verdicts, [&](auto each) { return after(each.first, line).has_value(); });
  if (said != verdicts.end()) verdict_ = said->second;
  return said != verdicts.end();
}

bool AnswerReader::read(std::string_view line, const SolutionHandler& found) {
  line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
  is_at_separator_ = after(Mark::separator, line).has_value();
  if (read_verdict(line)) return true;
  // A solver that is asked for the values of no solution may complain, or print some that mean nothing.
  if (verdict_ != Verdict::none && verdict_ != Verdict::satisfiable && verdict_ != Verdict::optimal)
    return true;
  if (after(Mark::error, line))
    fail(fmt::format("the solver reports an error: {}", line.substr(0, longest_quote)));
  if (is_at_separator_) return value_count_ == 0 || conclude(found);
  const std::optional<std::string_view> values =
      reading_.marks[static_cast<size_t>(Mark::values)] ? after(Mark::values, line) : line;
  return !values || std::ranges::all_of(scanner_.scan(*values),
                                        [&](const Assignment& each) { return assign(each, found); });
}

bool AnswerReader::assign(const Assignment& assignment, const SolutionHandler& found) {
  if (!is_expected_[assignment.variable]) return true;
  if (values_[assignment.variable] && !conclude(found)) return false;
  values_[assignment.variable] = term_of(assignment);
  return ++value_count_ < expected_.size() || conclude(found);
}

Term AnswerReader::term_of(const Assignment& assignment) {
  const auto [variable, value] = assignment;
  const flat::Sort sort = model_.variables[variable].sort;
  const long double limit =
      sort == flat::Sort::real ? std::numeric_limits<double>::max() : flat::infinity - 1;
  if (std::abs(value) > limit) {
    is_too_large_ = true;
    return Term::integer(0);
  }
  if (sort == flat::Sort::real && !std::isnan(value)) {
    const auto [low, high] = flat::Ranges<double>(model_.variables[variable].domain).hull();
    const double inside = std::max(low, std::min(high, static_cast<double>(value)));
    if (std::abs(value - inside) > tolerance * std::max(1.0, std::abs(inside)))
      fail_outside_domain(variable, value);
    return machine_.share(machine_.real(inside + 0.0));
  }
  const long double whole = std::round(value);
  if (std::isnan(value) || std::abs(value - whole) > tolerance ||
      (sort == flat::Sort::boolean && whole != 0 && whole != 1)) {
    fail(fmt::format("the solver gives `{}` the value {}, which is no `{}`", layout_.name(variable),
                     static_cast<double>(value), flat::sort_names[static_cast<size_t>(sort)]));
  }
  return sort == flat::Sort::boolean ? Term::boolean(whole == 1) : Term::integer(static_cast<Integer>(whole));
}

bool AnswerReader::finish(const SolutionHandler& found) {
  const bool claims_solution = verdict_ == Verdict::satisfiable || verdict_ == Verdict::optimal;
  if (!claims_solution || is_too_large_ || (has_solution_ && value_count_ == 0)) return true;
  return conclude(found);
}

bool AnswerReader::conclude(const SolutionHandler& found) {
  bool goes_on = true;
  for (const std::uint32_t variable : expected_) {
    if (!values_[variable] && reading_.omits_zeros.value_or(false))
      values_[variable] = term_of({variable, 0});
  }
  for (const std::uint32_t variable : layout_.reported()) {
    if (!values_[variable])
      fail(fmt::format("the solver's answer has no value for `{}` that can be read", layout_.name(variable)));
  }
  if (!is_too_large_) {
    check_comparisons();
    for (const std::uint32_t variable : layout_.observed()) {
      if (!values_[variable]) {
        const Sum<Integer> sum = layout_.spelling(variable);
        Integer total = sum.base;
        for (const auto& [weight, part] : sum.terms)
          total = flat::add(total, flat::multiply(weight, integer_of(values_[part])));
        values_[variable] = Term::integer(total);
      }
      check_domain(variable);
    }
    has_solution_ = true;
    goes_on = found(values_);
  }
  std::ranges::fill(values_, Term());
  value_count_ = 0;
  return goes_on;
}

void AnswerReader::check_domain(std::uint32_t variable) const {
  const flat::Variable& own = model_.variables[variable];
  if (own.sort == flat::Sort::integer && !flat::Ranges(own.domain).contains(values_[variable].as_integer()))
    fail_outside_domain(variable, static_cast<long double>(values_[variable].as_integer()));
}

void AnswerReader::fail_outside_domain(std::uint32_t variable, long double value) const {
  throw Error(model_.origin_of(model_.variables[variable].term),
              fmt::format("the solver's answer gives this the value {}, which is outside its domain",
                          static_cast<double>(value)),
              Fault::usage);
}

/// Those of integers, where the solver has given all their variables.
void AnswerReader::check_comparisons() const {
  for (const std::uint32_t index : layout_.lines()) {
    const std::optional<Comparison>& comparison = layout_.form(index).comparison;
    const flat::Row& row = model_.rows[index];
    const Term limit = comparison ? row.constraint[comparison->limit].term : Term();
    if (!comparison || !limit.is_integer()) continue;
    const Terms weights = row.constraint[comparison->weights].elements;
    const Terms operands = row.constraint[comparison->operands].elements;
    __int128_t excess = -limit.as_integer();
    bool is_known = weights.size() == operands.size();
    for (size_t i = 0; i < operands.size() && is_known; ++i) {
      const Term value = model_.value_of(operands[i], values_);
      is_known = static_cast<bool>(value);
      if (is_known) excess += static_cast<__int128_t>(integer_of(weights[i])) * integer_of(value);
    }
    using Relation = Comparison::Relation;
    if (is_known && excess != 0 &&
        comparison->relation != (excess < 0 ? Relation::at_most : Relation::at_least))
      throw flat::error_at(model_, row.origin, "the solver's answer breaks a constraint that comes from here",
                           Fault::usage);
  }
}

Outcome decode(Machine& machine, const Layout& layout, const Reading& reading, const SourceFile& result,
               const SolutionHandler& found) {
  AnswerReader reader(machine, layout, reading);
  const std::string_view text = result.text;
  size_t start = 0;
  try {
    for (size_t end = 0; start < text.size(); start = end + 1) {
      end = std::min(text.find('\n', start), text.size());
      if (!reader.read(text.substr(start, end - start), found)) return Outcome::stopped;
    }
    start = 0;
    reader.finish(found);
  } catch (Error& error) {
    if (!error.at) error.at = {&result, static_cast<std::uint32_t>(start)};
    if (error.fault == Fault::usage)
      error.hints.emplace_back(
          "decode needs the model, data, target, solver, rules and settings with which the file was written");
    throw;
  }
  const Verdict verdict = reader.verdict();
  if (verdict == Verdict::too_large)
    throw Error({&result, 0}, "this result has a number that is too large for a model", Fault::limit);
  if (verdict == Verdict::none && !reader.has_solution())
    throw Error({&result, 0}, "this result has neither a solution nor a verdict that the target knows",
                Fault::usage);
  if (verdict == Verdict::unsatisfiable && !reader.has_solution()) return Outcome::unsatisfiable;
  if (verdict == Verdict::unbounded) return Outcome::unbounded;
  const bool is_optimal =
      layout.objective() ? verdict == Verdict::optimal : layout.model().goal != flat::Goal::satisfy;
  return is_optimal && reader.has_solution() ? Outcome::complete : Outcome::stopped;
}

}  // namespace rewrite::targets::text
