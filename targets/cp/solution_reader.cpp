#include "targets/cp/solution_reader.hpp"

#include <algorithm>
#include <charconv>
#include <numeric>

namespace rewrite::targets::cp {

using flat::Integer;
using flat::Sort;

/// How much of the solver's text a message quotes.
constexpr size_t shown = 60;

SolutionReader::SolutionReader(Machine& machine, const Layout& layout)
    : machine_(machine), layout_(layout), solution_(layout.model.variables.size()) {
  for (const Layout::Output& output : layout.outputs) outputs_.emplace(output.name, &output);
}

bool SolutionReader::read(std::string_view line) {
  if (line.ends_with('\r')) line.remove_suffix(1);
  if (line == "----------") {
    assign_all();
    text_.clear();
    return true;
  }
  rest_ = line;
  if (accept("=====")) {
    read_status(rest_.substr(0, rest_.find('=')));
    return false;
  }
  if (accept("%") || rest_.empty()) return false;
  if (text_.empty() && !outputs_.contains(rest_.substr(0, rest_.find_first_of(" =")))) fail();
  text_.append(line).push_back(' ');
  return false;
}

Outcome SolutionReader::outcome() const {
  const Clipping& clipping = layout_.clipping;
  const bool is_proved = !clipping.warning || (outcome_ == Outcome::complete && clipping.keeps_optimum);
  return is_proved ? outcome_ : Outcome::stopped;
}

void SolutionReader::read_status(std::string_view status) {
  if (status.empty()) {
    if (!accept("=====")) fail();
    outcome_ = Outcome::complete;
  } else if (status == "UNSATISFIABLE") {
    outcome_ = Outcome::unsatisfiable;
  } else if (status == "UNBOUNDED") {
    outcome_ = Outcome::unbounded;
  } else if (status == "UNSATorUNBOUNDED") {
    outcome_ = Outcome::unsatisfiable_or_unbounded;
  } else if (status != "UNKNOWN") {
    throw Error({}, fmt::format("the solver reports `{}`", status.substr(0, shown)), Fault::usage);
  }
}

void SolutionReader::assign_all() {
  std::vector<bool> is_assigned(layout_.outputs.size());
  for (rest_ = text_; accept(""), !rest_.empty();) {
    const auto found = outputs_.find(rest_.substr(0, rest_.find_first_of(" =")));
    if (found == outputs_.end() || !accept(found->first) || !accept("=")) fail();
    const Layout::Output& output = *found->second;
    is_assigned[static_cast<size_t>(&output - layout_.outputs.data())] = true;
    const bool is_array = output.value.is(Symbol::list);
    if (is_array && rest_.find('[') == std::string_view::npos) fail();
    if (is_array) rest_.remove_prefix(rest_.find('[') + 1);
    for (const Term element : is_array ? output.value.elements() : Terms(&output.value, 1)) {
      const Workspace::Mark mark = machine_.mark();
      const Term given = machine_.share(value(output.sort));
      machine_.release(mark);
      if (const auto [constant, variable] = layout_.model.resolve(element); !constant)
        solution_[variable] = given;
      accept(",");
    }
    accept("]");
    accept(")");
    if (!accept(";")) fail();
  }
  if (std::ranges::count(is_assigned, true) < std::ssize(outputs_))
    throw Error({}, "the solver's solution lacks some of the output variables", Fault::usage);
}

Term SolutionReader::value(Sort sort) {
  if (sort == Sort::integer) {
    const auto given = number<Integer>();
    if (!flat::is_finite(given)) fail();
    return Term::integer(given);
  }
  if (sort == Sort::boolean) {
    const bool is_true = accept("true");
    if (!is_true && !accept("false")) fail();
    return Term::boolean(is_true);
  }
  if (sort == Sort::real) {
    // A solver that reasons on intervals may leave one.
    const auto low = number<double>();
    return machine_.real(accept("..") ? std::midpoint(low, number<double>()) : low);
  }
  flat::Intervals<Integer> ranges;
  const bool is_listed = accept("{");
  while (is_listed ? !accept("}") : ranges.empty()) {
    const auto low = number<Integer>();
    const bool is_range = accept("..");
    // Some solvers that have no set variables take one for an integer.
    if (!is_listed && !is_range)
      throw Error({}, fmt::format("the solver gives {} as the value of a set variable", low), Fault::usage);
    ranges.push_back({low, is_range ? number<Integer>() : low});
    if (is_listed) accept(",");
  }
  return flat::make_set(machine_, std::move(ranges));
}

template <typename T>
T SolutionReader::number() {
  accept("");
  T result{};
  const auto [end, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), result);
  if (error != std::errc()) fail();
  rest_.remove_prefix(static_cast<size_t>(end - rest_.data()));
  // Gecode adds this to any float that it has printed without a point, as in `1e-05.0`.
  if constexpr (std::is_floating_point_v<T>) accept(".0");
  return result;
}

bool SolutionReader::accept(std::string_view token) {
  rest_.remove_prefix(std::min(rest_.size(), rest_.find_first_not_of(" \t")));
  if (!rest_.starts_with(token)) return false;
  rest_.remove_prefix(token.size());
  return true;
}

void SolutionReader::fail() const {
  throw Error({}, fmt::format("cannot read the solver's solution at `{}`", rest_.substr(0, shown)),
              Fault::usage);
}

}  // namespace rewrite::targets::cp
