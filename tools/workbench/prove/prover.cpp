#include "workbench/prove/prover.hpp"

#include <fmt/format.h>

namespace rewrite::prove {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;
using Kind = Verdict::Kind;

/// A rule that fires on no shorter arrays is followed up to this length.
constexpr size_t longest_length = 12;
/// One question has the cases of so many paths.
constexpr size_t batch_size = 8;
constexpr size_t most_examples = 3;
constexpr auto time_for_an_example = 8s;

/// The target's rules, and then the meanings of the operators that it declares. The name of each is a folder
/// of `rules/`, a slash, and an operator.
minizinc::RuleSet with_meanings(Sources& sources, const Setting& setting) {
  minizinc::Library library(sources, setting.home / "stdlib", {});
  for (const SourceFile* declarations : setting.rules.declarations)
    library.add_rule_declarations(*declarations);
  RuleFile file = read_rule_file(sources, sources.read(setting.home / "rules/meanings.yaml", true));
  std::erase_if(file.rules, [&](const RuleText& meaning) {
    const std::string folder =
        (setting.home / "rules" / meaning.name.substr(0, meaning.name.find('/')) / "").string();
    const std::string name = meaning.match->text.substr(0, meaning.match->text.find('('));
    return !meaning.name.starts_with("engine/") &&
           std::ranges::none_of(library.overloads(name), [&](const minizinc::Overload* overload) {
             return std::string(position_of(overload->syntax->at).file).starts_with(folder);
           });
  });
  minizinc::RuleSet all = setting.rules;
  all.add(std::move(file));
  return all;
}

/// Each list of so many lengths whose largest is `longest`.
std::vector<Shape> shapes_of(size_t dimensions, size_t longest) {
  std::vector<Shape> shapes;
  for (Shape shape(dimensions);;) {
    if ((shape.empty() ? 0 : std::ranges::max(shape)) == longest) shapes.push_back(shape);
    const auto digit = std::ranges::find_if(shape, [&](size_t length) { return length < longest; });
    if (digit == shape.end()) return shapes;
    std::fill(shape.begin(), digit, 0);
    ++*digit;
  }
}

}  // namespace

/// The attempts on one rule, length by length. For each shape they go from the strongest claim to the
/// weakest: any sets before sets of a few ranges, and the rule by itself before the rule among the others.
class Prover::Proof {
 public:
  Proof(Prover& prover, size_t position, Effort effort)
      : prover_(prover),
        position_(position),
        effort_(effort),
        deadline_(Clock::now() + effort.time),
        claim_{prover.vocabulary_, std::span(prover.typed_.rules()).first(prover.rules().size()),
               prover.typed_.rules()[position]} {}

  Verdict run() {
    const size_t dimensions = claim_.dimension_count();
    std::vector<Shape> pending = shapes_of(dimensions, 0);
    if (dimensions > 0) verdict_.limits.insert("elements of an array");
    for (size_t length = 1; length <= std::max(effort_.length, applies_ ? 0 : longest_length); ++length) {
      std::ranges::copy(shapes_of(dimensions, length), std::back_inserter(pending));
      if (!settle(pending, length)) return conclude(false);
      verdict_.length = length;
      if (dimensions == 0 && pending.empty()) break;
    }
    return conclude(true);
  }

 private:
  using Cases = std::vector<std::unique_ptr<Case>>;
  enum class Outcome : std::uint8_t { holds, has_example, undecided };

  Verdict conclude(bool is_finished) {
    if (verdict_.refutation) {
      verdict_.kind = Kind::refuted;
    } else if (has_doubt_ ||
               (!is_finished && (!applies_ || verdict_.length < applied_at_ || verdict_.length < 2))) {
      verdict_.kind = Kind::unknown;
    } else if (!applies_) {
      verdict_.reason = Clock::now() < deadline_ ? "no case was found in which it applies" : out_of_time();
    } else {
      verdict_.kind = verdict_.limits.empty() ? Kind::proved : Kind::proved_up_to;
    }
    return std::move(verdict_);
  }

  /// Leaves the shapes whose proof was limited by the length. False if the proof ends here.
  bool settle(std::vector<Shape>& shapes, size_t length) {
    std::vector<Shape> limited;
    for (size_t first = 0; first < shapes.size(); first += batch_size) {
      const auto batch = std::span(shapes).subspan(first, std::min(batch_size, shapes.size() - first));
      is_limited_ = false;
      if (!settle_batch(batch, length)) return false;
      if (is_limited_) std::ranges::copy(batch, std::back_inserter(limited));
    }
    shapes = std::move(limited);
    return true;
  }

  bool settle_batch(std::span<const Shape> shapes, size_t length) {
    for (;; ++step_) {
      claim_.heeds_other_rules = step_ % 2 == 1;
      const Scope scope{length, step_ >= 2};
      if (claim_.heeds_other_rules && !has_rivals_) continue;
      const bool is_last = step_ == (has_rivals_ ? 3 : 2);
      Outcome outcome = Outcome::undecided;
      try {
        outcome = attempt(shapes, scope, is_last);
      } catch (const Unsupported& unsupported) {
        verdict_.reason = unsupported.what();
      }
      if (outcome == Outcome::holds) return true;
      has_doubt_ = outcome == Outcome::has_example;
      if (is_last) return false;
    }
  }

  /// Whether other rules can have a say in which terms it meets.
  bool find_rivals() const {
    return claim_.rule.text->match->built_in ||
           std::ranges::any_of(claim_.rules, [&](const check::TypedRule& other) {
             return check::is_tried_before(other, claim_.rule, claim_.rule.text->root_only) &&
                    !check::generalisations(*other.pattern, *claim_.rule.pattern).empty();
           });
  }

  Cases build(std::span<const Shape> shapes, Pool& pool, Scope scope) const {
    Cases cases;
    for (const Shape& shape : shapes) {
      if (Clock::now() > deadline_) throw Unsupported(out_of_time());
      std::ranges::move(cases_of(claim_, shape, pool, scope), std::back_inserter(cases));
    }
    return cases;
  }

  std::string out_of_time() const {
    return fmt::format("the solver did not decide it in {} ms", effort_.time.count());
  }

  Solver::Answer ask(std::span<const std::unique_ptr<Case>> cases, Formula (Case::*question)() const,
                     Clock::time_point deadline) const {
    Formulas ways;
    for (const auto& each : cases) ways.push_back(((*each).*question)());
    return prover_.solver_.ask(any_of(ways), deadline);
  }

  Outcome attempt(std::span<const Shape> shapes, Scope scope, bool is_last) {
    Pool pool;
    const Cases cases = build(shapes, pool, scope);
    // An attempt that may be hopeless leaves time for the later ones.
    const Clock::time_point deadline =
        Clock::now() + (deadline_ - Clock::now()) / (is_last || applies_ ? 1 : 3);
    for (size_t first = 0; first < cases.size(); first += batch_size) {
      const auto batch = std::span(cases).subspan(first, std::min(batch_size, cases.size() - first));
      const Solver::Answer answer = ask(batch, &Case::is_wrong, deadline);
      if (answer.is_impossible()) continue;
      verdict_.reason = out_of_time();
      if (!answer.is_possible()) return Outcome::undecided;
      if (is_last) refute(batch);
      return Outcome::has_example;
    }
    has_doubt_ = false;
    note_assumptions(cases);
    if (!applies_) find_application(shapes, scope.length);
    return Outcome::holds;
  }

  void note_assumptions(const Cases& cases) {
    for (const auto& each : cases) {
      const std::set<std::string_view>& limits = each->world().limits();
      is_limited_ |= !limits.empty();
      verdict_.limits.insert(limits.begin(), limits.end());
      verdict_.rests_on.insert(each->rules_heeded().begin(), each->rules_heeded().end());
    }
    if (!verdict_.can_stop) verdict_.can_stop = !ask(cases, &Case::stops, deadline_).is_impossible();
  }

  /// A proof about no case would be worth nothing. The case must be one that can be written down.
  void find_application(std::span<const Shape> shapes, size_t length) {
    Pool pool;
    const Cases cases = build(shapes, pool, {length, true});
    applies_ = ask(cases, &Case::applies, deadline_).is_possible();
    applied_at_ = length;
    // Sets of more ranges may give one.
    is_limited_ |= !applies_ && std::ranges::any_of(
                                    cases, [](const auto& each) { return !each->world().limits().empty(); });
  }

  void refute(std::span<const std::unique_ptr<Case>> cases) {
    const Clock::time_point deadline = Clock::now() + time_for_an_example;
    std::vector<check::Subject> subjects;
    {
      const std::scoped_lock lock(prover_.probes_mutex_);
      subjects = prover_.probes_.subjects_for(*claim_.rule.text);
    }
    verdict_.reason = "the solver finds that the sides can differ, but gives no case that can be tried";
    size_t examples = 0;
    for (auto each = cases.begin(); each != cases.end() && examples < most_examples && !verdict_.refutation;
         ++each) {
      Solver::Answer answer = prover_.solver_.ask((*each)->is_wrong(), deadline);
      if (!answer.is_possible()) continue;
      try {
        const Example example =
            make_example(claim_, **each, std::move(answer.example), prover_.solver_, deadline);
        verdict_.refutation = confirm(prover_.setting_, position_, example, subjects);
        if (examples++ == 0)
          verdict_.reason =
              fmt::format("the sides may differ at {}, but no model was found to show it", example.summary());
      } catch (const Unsupported&) {
        // Its numbers are too large to write down.
      }
    }
  }

  Prover& prover_;
  size_t position_;
  Effort effort_;
  Clock::time_point deadline_;
  Claim claim_;
  bool has_rivals_ = find_rivals();
  Verdict verdict_;
  /// Of the four attempts. One that has failed is not made again on longer arrays.
  int step_ = 0;
  bool is_limited_ = false;
  /// The solver has a case against the rule, which was not confirmed.
  bool has_doubt_ = false;
  bool applies_ = false;
  size_t applied_at_ = 0;
};

Prover::Prover(Sources& sources, Setting setting)
    : setting_(std::move(setting)),
      probes_(sources, setting_.home, setting_.functions),
      typed_(sources, setting_.home, with_meanings(sources, setting_), setting_.functions),
      vocabulary_{typed_.runtime()},
      solver_(sources, setting_.home) {
  vocabulary_.library_folder = (setting_.home / "stdlib" / "").string();
  for (const minizinc::Instance& instance : typed_.checked().instances) {
    if (instance.is_deferred && instance.body) vocabulary_.deferred[instance.head] = &instance;
    if (instance.name == "caller_ensures") vocabulary_.duty = instance.head;
    if (instance.name == "either_answer") vocabulary_.either = instance.head;
  }
  for (const check::TypedRule& meaning : std::span(typed_.rules()).subspan(rules().size()))
    vocabulary_.meanings[meaning.pattern->head] = &meaning;
}

Verdict Prover::prove(size_t position, Effort effort) { return Proof(*this, position, effort).run(); }

}  // namespace rewrite::prove
