#include "workbench/check/meaning.hpp"

#include <fmt/format.h>

#include "minizinc/primitives/show.hpp"

namespace rewrite::check {
namespace {

using flat::Sort;

std::string model_text(const Subject& subject, const std::vector<Instance>& instances) {
  std::string text = subject.preamble;
  for (size_t i = 0; i < instances.size(); ++i) {
    for (const Unknown& unknown : instances[i].unknowns) {
      text += fmt::format(
          "{}{}: {}{};\n", unknown.is_optional ? "opt " : "",
          unknown.sort == Sort::set ? "set of int" : flat::sort_names[static_cast<size_t>(unknown.sort)],
          unknown.name, suffix_of(i));
    }
    text += fmt::format("any: subject_{} = {};\n", suffix_of(i),
                        instances[i].around(subject.text, suffix_of(i), true));
  }
  return text;
}

class Evaluator {
 public:
  Evaluator(const std::filesystem::path& home, const std::string& model)
      : library_(sources_, home / "stdlib", {}), checked_(read(model)), compiler_(runtime_, checked_) {
    runtime_.may_split = runtime_.may_memoise = false;
    for (std::uint32_t i = 0; i < checked_.globals.size(); ++i) globals_[checked_.globals[i].name] = i;
  }

  std::optional<Meaning> evaluate(const Instance& instance, const std::string& suffix) {
    const minizinc::Global& subject = checked_.globals[globals_.at("subject_" + suffix)];
    const minizinc::Type& type = subject.type;
    if (type.parts || type.is_optional || type.sort() == Sort::other) return {};
    runtime_.limits = limits_for(instance);
    const minizinc::Executable code = compiler_.executable(subject.body);
    const Program::Lease machine = runtime_.lease();
    Meaning meaning{type.sort(), std::vector<Entry>(instance.choices())};
    for (size_t choice = 0; choice < meaning.entries.size(); ++choice) {
      Entry& entry = meaning.entries[choice];
      const Workspace::Mark mark = machine->mark();
      entry.assignment = assign(*machine, instance, suffix, choice);
      const Term value = decided(*machine, code.run(*machine));
      if (value.is_open() || !machine->facts.empty() || !machine->conditions.empty()) return {};
      if (!record(value, type, entry) || std::abs(entry.number) > instance.largest_value) return {};
      machine->release(mark);
    }
    return meaning;
  }

 private:
  minizinc::Checked read(const std::string& model) {
    library_.add_model(sources_.add({"<instances>", model, false, {}}));
    try {
      return minizinc::check(sources_, library_, {}, runtime_, {.model_only = true});
    } catch (const Error& error) {
      throw Error({}, error.message);  // Its place would outlive the text.
    }
  }

  /// A call of a predicate with a reified form is a new Boolean, which a fact equates with its truth.
  Term decided(Machine& machine, Term value) const {
    if (!value.is_open() || machine.facts.size() != 1) return value;
    const Term fact = machine.facts[0];
    if (!fact.is(runtime_.equivalence->symbol) || fact[0] != value) return value;
    machine.facts.clear();
    return fact[1];
  }

  static Term value_of(Machine& machine, const Unknown& unknown, size_t choice) {
    if (unknown.is_optional && choice + 1 == unknown.choices()) return Term::absent();
    if (unknown.sort == Sort::boolean) return Term::boolean(unknown.values[choice] != 0);
    if (unknown.sort == Sort::integer) return Term::integer(unknown.values[choice]);
    if (unknown.sort == Sort::real) return machine.real(static_cast<double>(unknown.values[choice]) / 2);
    flat::Intervals<flat::Integer> members;
    for (size_t i = 0; i < unknown.values.size(); ++i) {
      if ((choice >> i & 1) != 0) members.push_back({unknown.values[i], unknown.values[i]});
    }
    return flat::make_set(machine, std::move(members));
  }

  Assignment assign(Machine& machine, const Instance& instance, const std::string& suffix, size_t choice) {
    Assignment assignment;
    for (const Unknown& unknown : instance.unknowns) {
      const size_t own = choice % unknown.choices();
      choice /= unknown.choices();
      const std::uint32_t global = globals_.at(unknown.name + suffix);
      const Term value = runtime_.globals[global] = machine.share(value_of(machine, unknown, own));
      assignment.push_back(unknown.sort == Sort::real ? fmt::to_string(unknown.values[own])
                                                      : show(runtime_, value, checked_.globals[global].type,
                                                             minizinc::Notation::dzn));
    }
    return assignment;
  }

  /// False if it is a set that cannot be listed.
  bool record(Term value, const minizinc::Type& type, Entry& entry) const {
    entry.is_defined = !value.is_undefined();
    if (!entry.is_defined) return true;
    entry.text = show(runtime_, value, type.par(), minizinc::Notation::dzn);
    if (value.is(Symbol::set)) {
      if (flat::is_real_set(value) || flat::cardinality(value) > 64) return false;
      for (const auto [low, high] : flat::Ranges(value)) {
        for (flat::Integer member = low; member <= high; ++member) entry.members.push_back(member);
      }
    } else {
      entry.number = value.is_boolean()   ? static_cast<double>(value.is_true())
                     : value.is_integer() ? static_cast<double>(value.as_integer())
                                          : value.as_real();
    }
    return true;
  }

  Sources sources_;
  minizinc::Runtime runtime_;
  minizinc::Library library_;
  minizinc::Checked checked_;
  minizinc::Compiler compiler_;
  std::map<std::string, std::uint32_t> globals_;
};

}  // namespace

bool Meaning::varies() const {
  return std::ranges::any_of(entries, [&](const Entry& entry) { return entry.text != entries[0].text; });
}

Limits limits_for(const Instance& instance) {
  Limits limits;
  // No small instance nests this deep, and a loop is found the sooner.
  limits.steps = 2000;
  if (instance.is_large) limits.domain_size = limits.array_size = 300;
  return limits;
}

std::string suffix_of(size_t index) { return fmt::format("_of_{}", index); }

std::vector<std::optional<Meaning>> evaluate(const std::filesystem::path& home, const Subject& subject,
                                             const std::vector<Instance>& instances) {
  Evaluator evaluator(home, model_text(subject, instances));
  std::vector<std::optional<Meaning>> meanings;
  for (size_t i = 0; i < instances.size(); ++i) {
    try {
      meanings.push_back(evaluator.evaluate(instances[i], suffix_of(i)));
    } catch (const Error&) {
      meanings.emplace_back();
    }
  }
  return meanings;
}

}  // namespace rewrite::check
