#include "workbench/tune/journal.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>

#include <cstring>
#include <fstream>
#include <nlohmann/json.hpp>

namespace rewrite::tune {
namespace {

using Json = nlohmann::ordered_json;

/// Every row starts so, which tells one that was cut short from a line of another kind of file.
constexpr std::string_view row_start = R"({"tune_schema":1,)";
constexpr std::array<std::string_view, 3> stop_names{"none", "capped", "same"};
constexpr std::array<std::string_view, 3> goal_names{"satisfy", "minimize", "maximize"};

template <typename Enum, size_t count>
Enum named(const std::array<std::string_view, count>& names, const Json& name) {
  const auto found = std::ranges::find(names, name.get<std::string>());
  if (found == names.end()) throw std::out_of_range("unknown name");
  return static_cast<Enum>(found - names.begin());
}

Json objective_of(const workbench::Answer& answer) {
  if (!answer.objective) return {};
  return answer.is_integer ? Json(static_cast<std::int64_t>(*answer.objective))
                           : Json(static_cast<double>(*answer.objective));
}

Json row_of(const RowHeading& heading, const Run& run) {
  Json row;
  row["tune_schema"] = 1;
  row["key"] = heading.key;
  row["model"] = heading.model;
  row["data"] = heading.data;
  row["candidate"] = heading.candidate;
  row["seed"] = heading.seed;
  row["time_limit"] = run.time_limit;
  row["goal"] = goal_names[static_cast<size_t>(run.answer.goal)];
  row["result"] = workbench::result_names[static_cast<size_t>(run.answer.result)];
  row["objective"] = objective_of(run.answer);
  row["stop"] = stop_names[static_cast<size_t>(run.stop)];
  row["seconds"] = run.answer.seconds;
  row["wall_seconds"] = run.wall_seconds;
  row["flat_hash"] = run.flat_hash;
  row["exit_status"] = run.has_failed() ? static_cast<int>(run.fault) : 0;
  row["reason"] = run.reason;
  row["rejected"] = run.is_rejected;
  row["surveyed"] = run.is_surveyed;
  return row;
}

Run run_of(const Json& row) {
  Run run;
  run.time_limit = row.at("time_limit");
  run.answer.goal = named<flat::Goal>(goal_names, row.at("goal"));
  run.answer.result = named<workbench::Result>(workbench::result_names, row.at("result"));
  if (const Json& objective = row.at("objective"); !objective.is_null()) {
    run.answer.is_integer = objective.is_number_integer();
    run.answer.objective = run.answer.is_integer ? static_cast<long double>(objective.get<std::int64_t>())
                                                 : objective.get<double>();
  }
  run.stop = named<Stop>(stop_names, row.at("stop"));
  run.answer.seconds = row.at("seconds");
  run.wall_seconds = row.at("wall_seconds");
  run.flat_hash = row.at("flat_hash");
  run.fault = row.at("exit_status") == 3   ? Fault::limit
              : row.at("exit_status") == 1 ? Fault::input
                                           : Fault::usage;
  run.reason = row.at("reason");
  run.is_rejected = row.at("rejected");
  run.is_surveyed = row.at("surveyed");
  if (run.answer.seconds < 0 || run.wall_seconds < 0) throw std::out_of_range("negative time");
  return run;
}

}  // namespace

Journal::Journal(const std::filesystem::path& path) : path_(path) {
  if (path != "-" && std::filesystem::is_regular_file(path)) read();
}

void Journal::read() {
  std::ifstream file(path_);
  if (!file) throw Error({}, fmt::format("cannot read `{}`", path_.string()), Fault::usage);
  size_t number = 0;
  for (std::string line; std::getline(file, line);) {
    ++number;
    lacks_line_end_ = file.eof();
    const bool is_cut_short =
        (line.starts_with(row_start) || row_start.starts_with(line)) && !Json::accept(line);
    if (is_cut_short) continue;
    try {
      const Json row = Json::parse(line);
      if (row.at("tune_schema") != 1) throw std::out_of_range("another schema");
      // A solver that could not be run may have been installed since.
      if (row.at("exit_status") != static_cast<int>(Fault::usage)) runs_.emplace(row.at("key"), run_of(row));
    } catch (const std::exception&) {
      Error error({}, fmt::format("line {} of `{}` is not a run of `tune`", number, path_.string()),
                  Fault::usage);
      error.hints.emplace_back("name another file with --runs");
      throw error;
    }
  }
}

std::optional<Run> Journal::find(const std::string& key, const Cutoff& cutoff, double time_limit) const {
  const auto [first, last] = runs_.equal_range(key);
  for (auto entry = first; entry != last; ++entry) {
    if (!entry->second.serves(cutoff, time_limit)) continue;
    Run run = entry->second;
    run.time_limit = time_limit;
    return run;
  }
  return {};
}

void Journal::add(const RowHeading& heading, const Run& run) {
  if (!file_ && path_ == "-") file_.emplace(path_);
  if (!file_) {
    const int descriptor = ::open(path_.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, DEFFILEMODE);
    if (descriptor < 0)
      throw Error({}, fmt::format("cannot write `{}`: {}", path_.string(), std::strerror(errno)),
                  Fault::usage);
    file_.emplace(descriptor, path_, targets::largest_output);
  }
  file_->write((std::exchange(lacks_line_end_, false) ? "\n" : "") +
               row_of(heading, run).dump(-1, ' ', false, Json::error_handler_t::replace) + "\n");
  runs_.emplace(heading.key, run);
}

}  // namespace rewrite::tune
