// Rounds of trials. A subject is tried for the sake of the rules that it comes from, its owners. A rule about
// operators that only rules can write owns none, and is tested by whichever trials happen to reach it.
#include "workbench/check/checker.hpp"

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <numeric>

#include "workbench/check/idle_rules.hpp"

namespace rewrite::check {
namespace {

using Kind = Result::Kind;

constexpr size_t fewest_rounds = 3;
constexpr size_t most_rounds = 10;
/// Subjects that run in parallel, with the same knowledge of what is still needed.
constexpr size_t wave_size = 16;
constexpr size_t fewest_drawn = 48;
/// A subject whose owners have had their share goes on until so many trials in a row have served no other
/// rule.
constexpr size_t patience = 10;
/// After so many, the same fault is only being found again.
constexpr size_t most_failures = 24;
constexpr size_t repeat_trials = 24;

struct Source {
  Subject subject;
  std::set<size_t> owners{};
  std::set<std::int64_t> constants{};
  bool is_general = false;
  /// Why it is of no use.
  std::string fault{};
  /// The instances that its last job would have needed; zero before the first.
  size_t needed = 0;
};

/// One batch: what it is to do, and what it found.
struct Job {
  Source* source;
  const Variant* variant;
  std::uint64_t seed;
  /// How many more trials each rule may have solved.
  std::map<size_t, size_t> allowance;
  std::vector<std::pair<Context, std::set<size_t>>> passes{};
  std::optional<Counterexample> failure{};
  std::optional<Counterexample> error{};
};

class Checker {
 public:
  Checker(const Plan& plan, Probes& probes)
      : plan_(plan),
        rules_(plan.variants[0].rules.rules),
        passes_(rules_.size()),
        own_passes_(rules_.size()) {
    for (const size_t rule : plan.rules) {
      verdicts_[rule];
      for (const Subject& subject : probes.subjects_for(rules_[rule])) {
        Source& source = source_for(subject);
        source.owners.insert(rule);
        source.constants.merge(constants_in(rules_[rule]));
      }
    }
    for (const Subject& subject : probes.general()) source_for(subject).is_general = true;
  }

  std::map<size_t, Verdict> run() {
    for (size_t round = 0; round < most_rounds; ++round) {
      for (size_t next = 0; next < sources_.size() && failures_.size() < most_failures;) {
        plan_.progress(round, next, sources_.size());
        std::vector<Job> wave;
        // The general probes wait for the owned subjects, which may leave nothing to do.
        for (const bool is_owned = !sources_[next].owners.empty();
             next < sources_.size() && wave.size() < wave_size && sources_[next].owners.empty() != is_owned;
             ++next) {
          if (std::optional<Job> job = job_for(next, round)) wave.push_back(std::move(*job));
        }
        tbb::parallel_for(size_t{0}, wave.size(),
                          [&](size_t i) { tbb::this_task_arena::isolate([&] { perform(wave[i]); }); });
        for (Job& job : wave) record(job);
      }
    }
    for (const Counterexample& failure : failures_) blame(failure);
    for (auto& [rule, verdict] : verdicts_) conclude(rule, verdict);
    return std::move(verdicts_);
  }

 private:
  bool is_users(size_t rule) const { return !rules_[rule].match->built_in; }

  Source& source_for(const Subject& subject) {
    const auto known = std::ranges::find(sources_, subject, &Source::subject);
    return known != sources_.end() ? *known : sources_.emplace_back(Source{subject});
  }

  const Source* first_source(size_t rule) const {
    const auto found =
        std::ranges::find_if(sources_, [&](const Source& one) { return one.owners.contains(rule); });
    return found == sources_.end() ? nullptr : &*found;
  }

  std::optional<Job> job_for(size_t index, size_t round) {
    Source& source = sources_[index];
    const std::uint64_t seed = std::accumulate(source.subject.text.begin(), source.subject.text.end(),
                                               mix_hash(plan_.seed, round), mix_hash);
    Job job{&source, &plan_.variants[round % plan_.variants.size()], seed, {}};
    const size_t share = (plan_.trials + fewest_rounds - 1) / fewest_rounds;
    for (const size_t rule : source.owners) {
      const bool wants_variant = round < plan_.variants.size() && !is_users(rule);
      if (!suspects_.contains(rule) && (own_passes_[rule] < plan_.trials || wants_variant))
        job.allowance[rule] = own_passes_[rule] < plan_.trials ? share : (share + 1) / 2;
    }
    if (!source.fault.empty() || (job.allowance.empty() && !source.is_general)) return {};
    for (const size_t rule : plan_.rules) {
      if (passes_[rule] >= plan_.trials || suspects_.contains(rule)) continue;
      if (!is_users(rule) || first_source(rule) == nullptr) job.allowance.emplace(rule, (share + 1) / 2);
    }
    return job.allowance.empty() ? std::nullopt : std::optional(std::move(job));
  }

  /// Drawing, evaluating and type-checking an instance costs about as much as compiling it.
  size_t count_to_draw(const Source& source) const {
    const size_t most = std::max(fewest_drawn, 2 * plan_.trials);
    if (source.is_general) return most;
    return source.needed == 0 ? most / 2 : std::clamp(source.needed * 3 / 2, most / 4, most);
  }

  static bool serves_others(const Job& job, const Result& result) {
    return std::ranges::any_of(result.fired, [&](size_t rule) {
      return job.allowance.contains(rule) && !job.source->owners.contains(rule);
    });
  }

  static bool is_done(const Job& job, size_t idle) {
    const auto is_owed = [&](size_t rule) { return job.allowance.contains(rule); };
    return job.failure || job.allowance.empty() ||
           (idle >= patience && !job.source->is_general && std::ranges::none_of(job.source->owners, is_owed));
  }

  void perform(Job& job) const {
    const Subject& subject = job.source->subject;
    Random random(job.seed);
    try {
      const size_t drawn = count_to_draw(*job.source);
      const std::vector<Trial> trials =
          draw_trials(plan_.home, subject, job.source->constants, drawn, random);
      Batch batch(plan_.home, *job.variant, subject, trials);
      const auto wanted = [&](const std::set<size_t>& fired) {
        return std::ranges::any_of(fired, [&](size_t rule) { return job.allowance.contains(rule); });
      };
      size_t i = 0;
      for (size_t idle = 0; i < trials.size() && !is_done(job, idle); ++i) {
        Result result = batch.run(i, wanted);
        idle =
            wanted(result.fired) && result.kind == Kind::agrees && serves_others(job, result) ? 0 : idle + 1;
        const bool is_failure = result.kind == Kind::differs || result.kind == Kind::loops;
        if (is_failure && wanted(result.fired))
          result = run_alone(plan_.home, *job.variant, subject, trials[i]);
        if (result.kind == Kind::agrees) {
          std::erase_if(job.allowance,
                        [&](auto& entry) { return result.fired.contains(entry.first) && entry.second == 1; });
          for (auto& [rule, left] : job.allowance) left -= result.fired.count(rule);
          job.passes.emplace_back(trials[i].context, std::move(result.fired));
        } else if (result.kind == Kind::fails) {
          if (!job.error) job.error = {job.variant, subject, trials[i], std::move(result)};
        } else if (result.kind != Kind::undecided && wanted(result.fired)) {
          job.failure = {job.variant, subject, trials[i], std::move(result)};
        }
      }
      job.source->needed = i == trials.size() ? 2 * drawn : i * drawn / trials.size();
    } catch (const Error& error) {
      job.source->fault = error.message;
    }
  }

  void record(Job& job) {
    for (const auto& [context, fired] : job.passes) {
      for (const size_t rule : fired) {
        ++passes_[rule];
        own_passes_[rule] += job.source->owners.count(rule);
        if (plan_.rules.contains(rule)) verdicts_[rule].contexts.insert(polarity(context));
      }
    }
    for (const size_t rule : job.source->owners) {
      // An error in a guard comes before the rule fires.
      if (job.error && !verdicts_[rule].error && (is_users(rule) || job.error->result.fired.contains(rule)))
        verdicts_[rule].error = job.error;
    }
    if (!job.failure) return;
    failures_.push_back(std::move(*job.failure));
    suspects_.insert(likeliest(failures_.back()));
  }

  /// Of the rules under test that fired, the one with the highest share of failures among its trials.
  size_t likeliest(const Counterexample& failure) const {
    const auto share = [&](size_t rule) {
      const auto failed = static_cast<double>(std::ranges::count_if(
          failures_, [&](const Counterexample& other) { return other.result.fired.contains(rule); }));
      return plan_.rules.contains(rule) ? failed / (failed + static_cast<double>(passes_[rule]) + 1) : -1;
    };
    return std::ranges::max(failure.result.fired, {}, share);
  }

  void blame(const Counterexample& failure) {
    const auto is_convicted = [&](size_t rule) {
      return plan_.rules.contains(rule) && verdicts_[rule].fault;
    };
    if (std::ranges::any_of(failure.result.fired, is_convicted)) return;
    const size_t rule = likeliest(failure);
    const Counterexample small = shrink(plan_.home, failure, rule);
    const bool is_only_users = is_users(rule) && is_right_without_user(small);
    for (const size_t other : small.result.fired) {
      if (other != rule && (is_users(other) || !is_only_users))
        verdicts_[rule].accomplices.push_back(rules_[other].name);
    }
    verdicts_[rule].fault = small;
  }

  bool is_right_without_user(const Counterexample& example) const {
    Variant plain = *example.variant;
    std::erase_if(plain.rules.rules, [](const RuleText& rule) { return !rule.match->built_in; });
    return run_alone(plan_.home, plain, example.subject, example.trial).kind == Kind::agrees;
  }

  void conclude(size_t rule, Verdict& verdict) const {
    verdict.passed = passes_[rule];
    std::optional<Counterexample> error = std::exchange(verdict.error, {});
    if (verdict.fault) return;
    if (error && (is_users(rule) ? is_right_without_user(*error) : verdict.passed == 0)) {
      const bool is_own = error->result.fired.contains(rule) || plan_.rules.size() == 1;
      (verdict.passed == 0 && is_own ? verdict.fault : verdict.error) = shrink(plan_.home, *error, rule);
    }
    if (!is_users(rule) || verdict.fault) return;
    const Source* source = first_source(rule);
    if (source == nullptr) {
      verdict.excuse = "no model can write its pattern, and no probe leads to it";
    } else if (!source->fault.empty()) {
      verdict.excuse = "its pattern cannot be evaluated: " + source->fault;
    } else {
      Random random(plan_.seed);
      std::vector<Trial> trials = draw_trials(plan_.home, source->subject, source->constants, 200, random);
      if (verdict.passed == 0) verdict.excuse = excuse(rule, source->subject, trials);
      if (verdict.passed > 0) verdict.repetition = find_repetition(rule, source->subject, std::move(trials));
    }
  }

  std::string excuse(size_t rule, const Subject& subject, const std::vector<Trial>& trials) const {
    if (trials.empty()) return "its pattern has no value on fixed operands that could serve as its meaning";
    if (rules_[rule].is_passed_over)
      return fmt::format("it needs --set {}={}", rules_[rule].job, rules_[rule].alternative);
    Sources sources;
    Variant watched = plan_.variants[0];
    const NearMisses misses(sources, watched.rules, {rule});
    const size_t moved = rule + misses.rules().rules.size() - rules_.size();
    watched.rules = misses.rules();
    Batch batch(plan_.home, watched, subject, trials);
    for (size_t i = 0; i < trials.size(); ++i) {
      const Result result = batch.run(i, [](const std::set<size_t>&) { return false; });
      if (result.fired.contains(moved))
        return "no trial in which it fired could be solved" +
               (result.error.empty() ? "" : ": " + result.error);
    }
    return misses.explain(rule, batch.program());
  }

  std::optional<Counterexample> find_repetition(size_t rule, const Subject& subject,
                                                std::vector<Trial> trials) const {
    std::erase_if(
        trials, [](const Trial& trial) { return trial.context != Context::root || trial.expected.empty(); });
    std::ranges::stable_sort(trials, {}, [](const Trial& trial) { return trial.instance.choices(); });
    const Variant* variant = plan_.variants.data();
    Batch batch(plan_.home, *variant, subject, trials);
    for (size_t i = 0, solved = 0; i < trials.size() && solved < repeat_trials; ++i) {
      Result result = batch.count_repeats(i);
      if (!result.fired.contains(rule) || result.found.empty()) continue;
      if (result.with_repeats > result.found.size())
        return {{variant, subject, trials[i], std::move(result)}};
      ++solved;
    }
    return {};
  }

  const Plan& plan_;
  const std::vector<RuleText>& rules_;
  std::deque<Source> sources_;
  /// By rule, under test or not: the trials passed, and those of them on a subject that it owns.
  std::vector<size_t> passes_;
  std::vector<size_t> own_passes_;
  std::vector<Counterexample> failures_;
  /// Rules that need no more trials, since one has failed.
  std::set<size_t> suspects_;
  std::map<size_t, Verdict> verdicts_;
};

}  // namespace

std::map<size_t, Verdict> check_rules(const Plan& plan, Probes& probes) {
  return Checker(plan, probes).run();
}

}  // namespace rewrite::check
