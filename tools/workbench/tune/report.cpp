#include "workbench/tune/report.hpp"

#include <fmt/format.h>

#include <cmath>

#include "workbench/page/html.hpp"
#include "workbench/page/plot.hpp"

namespace rewrite::tune {
namespace {

using workbench::counted;
using workbench::escaped;
using workbench::Series;
using workbench::Table;

constexpr std::array<std::string_view, 7> fate_names{"out of time", "took the lead", "outrun", "no gain",
                                                     "no effect",   "failed",        "barred"};

/// The geometric mean. Nothing unless every run has finished.
std::optional<double> seconds_of(const std::vector<Run>& runs) {
  if (!std::ranges::all_of(runs, &Run::is_finished)) return {};
  double total = 0;
  for (const Run& run : runs) total += std::log(run.answer.seconds);
  return std::exp(total / static_cast<double>(runs.size()));
}

/// Where the leader wrote the default's flat model, it has the default's runs.
std::vector<Run> leader_runs_of(const Trial& trial) {
  std::vector<Run> runs = trial.leader_runs;
  for (size_t i = 0; i < runs.size(); ++i) {
    if (runs[i].stop == Stop::same) runs[i] = trial.default_runs[i];
  }
  return runs;
}

void add_cells(std::vector<std::string>& row, const std::vector<Run>& runs) {
  const auto unfinished = std::ranges::find_if_not(runs, &Run::is_finished);
  const std::optional<double> seconds = seconds_of(runs);
  row.push_back(seconds ? runs[0].text() : unfinished->text());
  row.push_back(seconds ? fmt::format("{:.3f}", *seconds) : unfinished->has_failed() ? "" : "cut off");
}

Table entry_table(const RaceResult& race) {
  Table table{{"candidate", "fate", "cases", "gain on the leader", "gain on the default", "at (s)"}};
  for (const Entry& entry : race.entries) {
    const bool is_timed = entry.fate != Fate::failed && entry.fate != Fate::barred;
    const auto factor = [&](double gain) { return is_timed ? fmt::format("{:.2f}", std::exp(gain)) : ""; };
    table.push_back({entry.candidate.name(), std::string(fate_names[static_cast<size_t>(entry.fate)]),
                     std::to_string(entry.gains.size()), factor(entry.gain()),
                     factor(entry.lead + entry.gain()), fmt::format("{:.1f}", entry.spent)});
  }
  return table;
}

std::string race_plot(const RaceResult& race) {
  Series leader{"leader", {{0, 1}}, Series::Shape::steps};
  Series others{"dropped", {}, Series::Shape::dots};
  double end = 0;
  for (const Entry& entry : race.entries) {
    end = std::max(end, entry.spent);
    if (entry.fate == Fate::failed || entry.fate == Fate::barred) continue;
    (entry.fate == Fate::won ? leader : others)
        .points.push_back({entry.spent, std::exp(entry.lead + entry.gain()), entry.candidate.name()});
  }
  leader.points.push_back({end, leader.points.back().y});
  return workbench::plot_html(
      {"The race", "seconds of the budget", "times as fast as the default", {leader, others}});
}

}  // namespace

std::string Report::name_of(size_t instance) const {
  const workbench::Instance& own = setup_.instances[instance];
  return own.data.empty() ? own.model : own.data;
}

std::string Report::evidence() const {
  const size_t count = tuning_.trials.size();
  const std::string where = tuning_.held_back > 0
                                ? counted(count, "held-back instance")
                                : counted(count, "instance") + " of the race, with new seeds,";
  const Estimate& gain = tuning_.gain;
  return fmt::format("On {} it is {:.2f} times as fast as the default (90% interval {:.2f} to {:.2f}).",
                     where, gain.mean, gain.low, gain.high);
}

std::vector<std::string> Report::conclusion() const {
  const RaceResult& race = tuning_.race;
  const std::string leader = "The race's leader was " + race.leader.name() + ".";
  std::vector<std::string> lines;
  switch (tuning_.verdict) {
    case Verdict::better:
      lines = {"Chosen: " + race.leader.name(), evidence()};
      if (tuning_.held_back == 0) lines.emplace_back("Nothing was held back, so other data may gain less.");
      break;
    case Verdict::no_leader:
      lines = {!race.is_complete ? "The default is kept: the budget ended before any change had beaten it."
                                 : "The default is as good: no change beat it."};
      break;
    case Verdict::within_noise:
      lines = {"The default is as good, as far as these runs can tell.", leader, evidence(),
               "That is not a clear gain."};
      break;
    case Verdict::too_few_runs:
      lines = {"The default is kept: the budget ended before a gain could be confirmed.", leader};
      break;
    case Verdict::failed:
    case Verdict::barred:
      lines = {"The default is kept.", leader,
               tuning_.verdict == Verdict::failed ? "It then failed where the default did not."
                                                  : "Its answer was then contradicted."};
  }
  lines.push_back(fmt::format("{} of {} raced on {}: {} in {:.1f} s, with a time limit of {:.3g} s each.",
                              race.changes_tried, counted(race.changes, "change"),
                              counted(tuning_.raced, "instance"), counted(referee_.run_count(), "run"),
                              referee_.spent(), setup_.time_limit));
  return lines;
}

std::vector<std::string> Report::warnings() const {
  std::vector<std::string> lines;
  for (const Contradiction& one : referee_.contradictions())
    lines.push_back(fmt::format("MISMATCH on {}, {}", name_of(one.where.instance), one.text));
  const auto add_failure = [&](const std::string& who, const std::string& reason) {
    const auto has_it = [&](const std::string& line) { return line.ends_with(reason); };
    if (std::ranges::none_of(lines, has_it)) lines.push_back(fmt::format("{} failed: {}", who, reason));
  };
  for (const auto& [where, run] : referee_.default_runs()) {
    if (run.has_failed()) add_failure(fmt::format("on {}, the default", name_of(where.instance)), run.reason);
  }
  for (const Entry& entry : tuning_.race.entries) {
    if (entry.fate == Fate::failed) add_failure(entry.candidate.name(), entry.reason);
  }
  for (const Trial& trial : tuning_.trials) {
    for (const Run& run : trial.leader_runs) {
      if (run.has_failed()) add_failure(tuning_.race.leader.name(), run.reason);
    }
  }
  return lines;
}

Table Report::trial_table() const {
  Table table{
      {tuning_.held_back > 0 ? "held back" : "instance", "default", "seconds", "leader", "seconds", "gain"}};
  for (const Trial& trial : tuning_.trials) {
    std::vector<std::string>& row = table.emplace_back(1, name_of(trial.instance));
    add_cells(row, trial.default_runs);
    add_cells(row, leader_runs_of(trial));
    row.push_back(fmt::format("{:.2f}", Estimate(trial.gains()).mean));
  }
  return table;
}

std::string Report::as_text() const {
  return fmt::format("{}{}\n", tuning_.trials.empty() ? "" : workbench::align(trial_table(), 1, 5) + "\n",
                     fmt::join(conclusion(), "\n"));
}

std::string Report::plots() const {
  std::vector<workbench::Times> times{{"leader"}, {"default"}};
  for (const Trial& trial : tuning_.trials) {
    if (const std::optional<double> seconds = seconds_of(trial.default_runs))
      times[1].seconds.emplace_back(*seconds, name_of(trial.instance));
    if (const std::optional<double> seconds = seconds_of(leader_runs_of(trial)))
      times[0].seconds.emplace_back(*seconds, name_of(trial.instance));
  }
  const std::string cactus = workbench::cactus_html(
      tuning_.held_back > 0 ? "The held-back instances" : "The instances, with new seeds", "instances solved",
      times);
  return "<div class=\"plots\">" + race_plot(tuning_.race) + cactus + "</div>\n";
}

std::string Report::as_html(const std::string& manifest) const {
  std::string body;
  const std::vector<std::string> lines = conclusion();
  body += fmt::format("<p class=\"verdict\">{}</p>\n<p>{}</p>\n", escaped(lines[0]),
                      escaped(fmt::to_string(fmt::join(std::span(lines).subspan(1), " "))));
  for (const std::string& warning : warnings())
    body += fmt::format("<p class=\"{}\">{}</p>\n", warning.starts_with("MISMATCH") ? "mismatch" : "reason",
                        escaped(warning));
  body += plots();
  if (!tuning_.trials.empty()) {
    body +=
        "<h2>The leader against the default</h2><p>Processor time to compile and solve. A run that is cut "
        "off "
        "counts as twice the time limit.</p>\n" +
        workbench::sortable_table_html(trial_table());
  }
  body += "<h2>The manifest</h2><pre>" + escaped(manifest) + "</pre>\n";
  body +=
      "<h2>The candidates</h2><p>These gains are on the instances that chose the leader, so they flatter "
      "it.</p>\n" +
      workbench::sortable_table_html(entry_table(tuning_.race));
  return workbench::page_html(fmt::format("Tuning {} on {}", setup_.instances[0].model, setup_.base.target),
                              "", body);
}

}  // namespace rewrite::tune
