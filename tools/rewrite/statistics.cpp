#include "tools/rewrite/statistics.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <numeric>

#include "tools/rewrite/console.hpp"

namespace rewrite::command {
namespace {

/// Two compilations of one model that have the same hash give the solver the same problem.
std::uint64_t hash_of(const Program& program, const flat::Model& model) {
  std::uint64_t hash = 0;
  const auto add = [&hash](Term term) { hash = mix_hash(hash, term ? structural_hash(term) : 0); };
  for (const flat::Variable& variable : model.variables) {
    add(variable.term);
    add(variable.domain);
  }
  for (const flat::Row& row : model.rows) {
    hash = mix_hash(hash, std::hash<std::string>()(program.store.name(row.constraint.head())));
    for (const flat::Argument argument : row.constraint)
      argument.term ? add(argument.term) : void(std::ranges::for_each(argument.elements, add));
  }
  std::ranges::for_each(model.annotations.rows, add);
  std::ranges::for_each(model.annotations.variables, add);
  add(model.objective);
  add(model.search);
  return hash;
}

}  // namespace

std::string statistics_text(const Figures& figures, bool as_json) {
  std::vector<std::string> parts;
  for (const auto& [name, value] : figures) {
    if (as_json) {
      parts.push_back(json_string(name) + ": " +
                      (nlohmann::json::accept(value) ? value : json_string(value)));
    } else {
      parts.push_back(fmt::format("%%%mzn-stat: {}={}\n", name, value));
    }
  }
  if (as_json)
    return fmt::format("{{\"type\": \"statistics\", \"statistics\": {{{}}}}}\n", fmt::join(parts, ", "));
  return fmt::format("{}%%%mzn-stat-end\n", fmt::join(parts, ""));
}

void print_statistics(const Options& options, const Figures& figures) {
  std::FILE* stream = options.output.empty() || options.output == "-" ? stderr : stdout;
  std::fputs(statistics_text(figures, options.json_stream).c_str(), stream);
  std::fflush(stream);
}

Figures Statistics::figures(const Program& program, const flat::Model& model) const {
  Figures all;
  const auto add = [&](std::string name, auto value) {
    all.emplace_back(std::move(name), fmt::to_string(value));
  };
  add("method", model.goal == flat::Goal::satisfy    ? R"("satisfy")"
                : model.goal == flat::Goal::minimize ? R"("minimize")"
                                                     : R"("maximize")");
  add("flatVariables", model.variables.size());
  add("flatConstraints", model.rows.size());
  add("flatHash", fmt::format("\"{:016x}\"", hash_of(program, model)));
  add("terms", program.store.size());
  add("termsShared", program.shared_count());
  const std::vector<std::uint64_t> fired = program.fired();
  add("rulesLoaded", fired.size());
  add("rulesFired", std::reduce(fired.begin(), fired.end()));
  Clock::time_point before = start_;
  for (const auto& [stage, end] : ends_) {
    add(stage + "Time",
        fmt::format("{:.3f}", std::chrono::duration<double>(end - std::exchange(before, end)).count()));
  }
  add("flatTime", fmt::format("{:.3f}", std::chrono::duration<double>(before - start_).count()));
  return all;
}

}  // namespace rewrite::command
