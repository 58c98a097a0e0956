#include "tools/rewrite/variant.hpp"
#include "workbench/conflict/diagnosis.hpp"

namespace rewrite::command {
namespace {

using conflict::Diagnosis;
using conflict::Method;

/// With more clauses than this, deletion on another target is likely to be sooner done.
constexpr std::string_view most_chosen_clauses = "2000000";

workbench::Variant variant_for(Options options, Sources& sources, const std::string& target) {
  options.target = target;
  options.solve = true;
  return variant_and_format(options, sources).first;
}

Diagnosis diagnose_on(const std::string& target, const Options& options, Sources& sources,
                      const conflict::SearchOptions& search) {
  Options own = options;
  if (target == "sat")
    own.settings.insert(own.settings.begin(), fmt::format("most_clauses={}", most_chosen_clauses));
  return conflict::diagnose(sources, variant_for(own, sources, target), options.request,
                            target == "sat" ? Method::assumptions : Method::deletion, search);
}

/// The first target that leaves no doubt has the say, else the first that finds a conflict.
Diagnosis diagnose_on_any(const Options& options, Sources& sources, const conflict::SearchOptions& search) {
  std::optional<Diagnosis> best;
  std::optional<Error> failure;
  for (const std::string target : {"sat", "cp", "linear"}) {
    try {
      Diagnosis found = diagnose_on(target, options, sources, search);
      if (found.is_complete() || !best || best->conflict.verdict != conflict::Verdict::conflicting)
        best = std::move(found);
      // Only a stop leaves doubt under assumptions.
      if (best->is_complete() || target == "sat" || search.is_late()) break;
    } catch (const Error& error) {
      if (target == "cp") failure = error;
    }
  }
  if (!best) throw Error(*failure);
  return std::move(*best);
}

}  // namespace

void explain_conflict(const Options& options, Sources& sources) {
  conflict::SearchOptions search{.random_seed = options.random_seed};
  // Far beyond any run, and well within the clock's range.
  constexpr std::int64_t longest_limit = std::int64_t{1} << 40;
  if (options.time_limit)
    search.deadline = options.start + std::chrono::milliseconds(std::min(*options.time_limit, longest_limit));
  targets::OutputFile file(options.output);
  file.write((options.study.may_choose_target || options.target == "auto"
                  ? diagnose_on_any(options, sources, search)
                  : conflict::diagnose(sources, variant_for(options, sources, options.target),
                                       options.request, Method::either, search))
                 .text);
  file.commit();
}

}  // namespace rewrite::command
