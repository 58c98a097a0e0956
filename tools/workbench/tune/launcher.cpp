#include "workbench/tune/launcher.hpp"

#include <fmt/format.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

#include "targets/scratch_file.hpp"
#include "workbench/tune/process.hpp"

namespace rewrite::tune {
namespace {

/// The candidate is run from a manifest, so that what is measured is what would be written.
std::optional<RunReader> solve(const Setup& setup, const Candidate& candidate, Case where,
                               const Cutoff& cutoff, const std::string& more_data = "") {
  targets::ScratchFile manifest(".yaml");
  manifest.file().write(manifest_text(setup.base, candidate, {}));
  std::vector<std::string> words = setup.flags;
  words.push_back("--target=" + manifest.path());
  if (where.seed != 0) words.push_back(fmt::format("--random-seed={}", where.seed));
  for (const std::filesystem::path& file : setup.instances[where.instance].request.files)
    words.push_back((file.string().starts_with('-') ? "." / file : file).string());
  if (!more_data.empty()) words.push_back(more_data);
  return solve_in_process(words, setup.time_limit, cutoff);
}

std::string solver_settings_of(const Setup& setup, const Candidate& candidate) {
  std::string text;
  for (const auto& [name, value] : candidate.settings) {
    if (setup.solver_settings.contains(name)) text += fmt::format(" {}={}", name, value);
  }
  return text;
}

/// A printed float need not satisfy the constraints exactly.
bool has_floats(std::string_view data) {
  const auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
  for (size_t i = 1; i + 1 < data.size(); ++i) {
    if (is_digit(data[i - 1]) && ((data[i] == '.' && is_digit(data[i + 1])) || data.substr(i, 2) == "e-"))
      return true;
  }
  return false;
}

}  // namespace

std::string digest_of(const std::vector<std::string_view>& texts) {
  XXH64_hash_t hash = 0;
  for (const std::string_view text : texts) hash = XXH3_64bits_withSeed(text.data(), text.size(), hash);
  return fmt::format("{:016x}", hash);
}

std::optional<Run> Launcher::run(const Candidate& candidate, Case where, Cutoff cutoff) {
  const std::string key = key_of(candidate, where);
  if (std::optional<Run> known = journal_.find(key, cutoff, setup_.time_limit)) {
    ++recalled_;
    return known;
  }
  // Two runs are alike only if their solvers' settings are too, so those go after the hash.
  const std::string suffix = solver_settings_of(setup_, candidate);
  const size_t hash_end = std::min(cutoff.known_hash.find(' '), cutoff.known_hash.size());
  cutoff.known_hash.resize(cutoff.known_hash.substr(hash_end) == suffix ? hash_end : 0);
  std::optional<Run> run = launch(candidate, where, cutoff);
  if (!run) return {};
  if (!run->flat_hash.empty()) run->flat_hash += suffix;
  run->is_surveyed = setup_.is_survey;
  const workbench::Instance& instance = setup_.instances[where.instance];
  journal_.add({key, instance.model, instance.data, candidate.name(), where.seed}, *run);
  run->is_surveyed = false;
  return run;
}

/// It goes by what the files hold, and not by where they are.
std::string Launcher::key_of(const Candidate& candidate, Case where) {
  Candidate nameless = candidate;
  nameless.own_files.clear();
  const std::string rest = fmt::format("{} {}", where.seed, nameless.name());
  std::vector<std::string_view> texts{setup_.digests[where.instance], rest};
  for (const auto* files : {&candidate.own_files, &candidate.added_files}) {
    for (const std::filesystem::path& file : *files) {
      std::string& digest = file_digests_[file];
      if (digest.empty()) digest = digest_of({sources_.read(file).text});
      texts.emplace_back(digest);
    }
  }
  return digest_of(texts);
}

/// A rule that loses a constraint makes a model easy, and no other answer need contradict it. So a solution
/// that was found with the user's rules is given to the default, as data.
std::optional<Run> Launcher::launch(const Candidate& candidate, Case where, const Cutoff& cutoff) const {
  const std::optional<RunReader> found = solve(setup_, candidate, where, cutoff);
  if (!found) return {};
  Run run = found->run;
  if (candidate.own_files.empty() || found->solution.empty() || run.stop == Stop::same || run.has_failed() ||
      has_floats(found->solution))
    return run;
  targets::ScratchFile data(".dzn");
  data.file().write(found->solution);
  const std::optional<RunReader> check =
      solve(setup_, {}, where, {.seconds_left = cutoff.seconds_left - run.wall_seconds}, data.path());
  if (!check) return {};
  run.wall_seconds += check->run.wall_seconds;
  run.is_rejected = workbench::refutes(run.answer, check->run.answer);
  return run;
}

}  // namespace rewrite::tune
