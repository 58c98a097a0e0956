#include "workbench/explain/trace.hpp"

#include "flat/annotations.hpp"

namespace rewrite::workbench {
namespace {

constexpr std::uint32_t most_results = 4;

/// Declared in a rule file or among the operators of the language, so no step in its own right.
bool is_auxiliary(Location function) {
  if (!function) return true;
  const SourceFile& file = *function.file;
  return file.embedded_at || (file.built_in && file.name.find("/globals/") == std::string::npos);
}

bool derives_domain(const flat::Theory& theory, Symbol head) {
  return std::ranges::any_of(theory.domain_of, [&](const Operator* hook) { return hook->symbol == head; });
}

Trace::Phase phase_of(int stage, std::uint32_t origin, Term subject) {
  if (stage == flat::Stage::emit)
    return origin == Tracer::no_origin ? Trace::Phase::define : Trace::Phase::post;
  if (stage == flat::Stage::lower) return Trace::Phase::lower;
  return subject ? Trace::Phase::presolve : Trace::Phase::normalise;
}

/// The facts from `first` on, without those that only carry origins and annotations.
std::vector<Term> formulas_from(const Machine& machine, size_t first) {
  std::vector<Term> formulas;
  for (const Term fact : Terms(machine.facts).subspan(first)) {
    if (!fact.is_true() && !flat::Origins::is_note(fact) &&
        !flat::is_annotation_fact(flat::Theory::of(machine), fact))
      formulas.push_back(fact);
  }
  return formulas;
}

template <typename Map, typename Key>
Trace::Index look_up(const Map& map, Key key) {
  const auto found = map.find(key);
  return found == map.end() ? Trace::none : found->second;
}

}  // namespace

Trace::Index Trace::author_of(const Rewriter& rewriter) {
  const auto [entry, is_new] = author_indices_.try_emplace(&rewriter.name, none);
  if (!is_new || (rewriter.rule == nullptr && is_auxiliary(rewriter.at))) return entry->second;
  // A polymorphic rule or function has an instance for each type.
  const auto same = std::ranges::find_if(authors, [&](const Author& author) {
    return author.at == rewriter.at && author.name == rewriter.name;
  });
  entry->second = static_cast<Index>(same - authors.begin());
  if (same == authors.end()) authors.push_back({rewriter.name, rewriter.at, rewriter.rule != nullptr});
  return entry->second;
}

/// What a step states while emitting is posted after it has ended, but belongs under it.
Trace::Index Trace::parent_of(const flat::Theory& theory, const Rewriter& rewriter, Terms arguments) const {
  const Index around = frames_.back().step;
  if (rewriter.head != theory.posted->symbol || around != tasks.back().step) return around;
  const Index stater = look_up(staters_, arguments[0]);
  return stater != none && stater > around ? stater : around;
}

/// Gives the time and the words since the last event to the step under way. The trace's own time is left out.
void Trace::pause(Machine& machine) {
  const double seconds = std::chrono::duration<double>(Clock::now() - resumed_).count();
  const Frame& frame = frames_.back();
  if (frame.author != none) authors[frame.author].seconds += seconds;
  if (frame.step == none) return;
  tasks.back().seconds += seconds;
  const size_t from = runs_.empty() ? first_word_ + 1 : runs_.back().first;
  if (machine.emitted.size() <= from) return;
  for (const Term word : Terms(machine.emitted).subspan(from)) claim(word, frame.step);
  runs_.emplace_back(machine.emitted.size(), frame.step);
}

/// Makes `step` the builder of whatever is new in `term`.
void Trace::claim(Term term, Index step) {
  if (!term || !term.is_open() || builders_.contains(term)) return;
  for (std::vector<Term> pending{term}; !pending.empty();) {
    const Term next = pending.back();
    pending.pop_back();
    if (next.is_open() && builders_.emplace(next, step).second && !next.has(trait::opaque))
      pending.insert(pending.end(), next.arguments().begin(), next.arguments().end());
  }
}

void Trace::add_result(Machine& machine, Term term, Index step) {
  const flat::Theory& theory = flat::Theory::of(machine);
  const bool is_task = steps[step].author == none;
  term = machine.share(term);
  claim(term, step);
  if (theory.stage == flat::Stage::emit && term.is_open()) {
    staters_[term] = step;
    if (term.is(theory.conjunction->symbol)) {
      for (const Term part : term.arguments()) staters_[part] = step;
    }
  }
  const auto add = [&](Term part) {
    if (++steps[step].result_count <= most_results || is_task) results_.push_back(part);
  };
  if (is_task && term.is(theory.conjunction->symbol)) {
    std::ranges::for_each(term.arguments(), add);
  } else {
    add(term);
  }
}

size_t Trace::begin_step(Machine& machine, const Rewriter& rewriter, Terms arguments) {
  const Index author = author_of(rewriter);
  if (author == none || machine.quotes) return 0;
  if (rewriter.rule != nullptr && rewriter.rule->is_matched_by_client) has_matched_meaning_ = true;
  pause(machine);
  ++authors[author].uses;
  const flat::Theory& theory = flat::Theory::of(machine);
  Frame frame{frames_.back().step, author, frames_.back().is_muted || derives_domain(theory, rewriter.head),
              machine.facts.size(), machine.conditions.size()};
  if (!frame.is_muted) {
    const Term subject = machine.intern(rewriter.head, arguments);
    for (const Term argument : subject.arguments()) claim(argument, frame.step);
    steps.push_back({.parent = parent_of(theory, rewriter, subject.arguments()),
                     .author = author,
                     .task = static_cast<Index>(tasks.size() - 1),
                     .subject = subject});
    frame.step = static_cast<Index>(steps.size() - 1);
  }
  frames_.push_back(frame);
  resumed_ = Clock::now();
  return frames_.size() - 1;
}

void Trace::end_step(Machine& machine, size_t frame, Term result) {
  if (frame == 0) return;
  pause(machine);
  const Frame own = frames_[frame];
  frames_.resize(frame);
  if (!own.is_muted) {
    const std::vector<Term> facts = formulas_from(machine, own.first_fact);
    const bool states_more = !facts.empty() || machine.conditions.size() > own.first_condition;
    steps[own.step].first_result = results_.size();
    if (!result.is_true() || !states_more) add_result(machine, result, own.step);
    for (const Term fact : facts) add_result(machine, fact, own.step);
    for (size_t i = own.first_condition; i < machine.conditions.size(); ++i)
      add_result(machine, machine.conditions[i], own.step);
  }
  resumed_ = Clock::now();
}

void Trace::begin_task(Machine& machine, std::uint32_t origin, Term subject) {
  const auto step = static_cast<Index>(steps.size());
  // A task that an error cut short has no results, and is tried again.
  if (frames_.back().step != none) tasks.back().is_idle = true;
  steps.push_back({.task = static_cast<Index>(tasks.size()), .subject = subject});
  tasks.push_back(
      {.step = step, .phase = phase_of(machine.program().stage, origin, subject), .origin = origin});
  frames_.resize(1);
  frames_.push_back({step, none, false, machine.facts.size(), machine.conditions.size()});
  first_word_ = machine.emitted.size();
  runs_.clear();
  has_matched_meaning_ = false;
  resumed_ = Clock::now();
}

void Trace::end_task(Machine& machine, const Term* output) {
  pause(machine);
  Task& task = tasks.back();
  const std::vector<Term> facts = formulas_from(machine, frames_[1].first_fact);
  const Term subject = steps[task.step].subject;
  frames_.resize(1);
  steps[task.step].first_result = results_.size();
  if (task.phase >= Phase::post) return note_writers(output);
  const bool is_proved =
      subject && flat::Theory::of(machine).problem.is_root(subject) && steps.size() > task.step + 1;
  task.is_idle = subject && !has_matched_meaning_ &&
                 (facts.empty() ? !is_proved : facts.size() == 1 && facts[0] == subject);
  if (subject && flat::is_annotation_fact(flat::Theory::of(machine), subject)) task.is_idle = true;
  if (task.is_idle) return;
  for (const Term fact : facts) add_result(machine, fact, task.step);
}

void Trace::note_writers(const Term* output) {
  tasks.back().block = flat::Block(output);
  auto run = runs_.begin();
  for (const flat::Constraint constraint : tasks.back().block) {
    while (run->first < first_word_ + static_cast<size_t>(constraint.limit() - output)) ++run;
    writers_.emplace(constraint.limit(), run->second);
  }
}

Terms Trace::results(const Step& step) const {
  return Terms(results_).subspan(
      step.first_result, step.author == none ? step.result_count : std::min(step.result_count, most_results));
}

Trace::Index Trace::cause(Index step) const {
  if (steps[step].parent != none) return steps[step].parent;
  const Index source = builder(steps[step].subject);
  return source < step ? source : none;
}

Trace::Index Trace::builder(Term term) const { return look_up(builders_, term); }

Trace::Index Trace::writer(flat::Constraint constraint) const {
  return look_up(writers_, constraint.limit());
}

}  // namespace rewrite::workbench
