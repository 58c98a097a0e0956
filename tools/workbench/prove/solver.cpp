#include "workbench/prove/solver.hpp"

#include <fmt/format.h>
#include <poll.h>

#include <charconv>
#include <ctime>
#include <set>

#include "rewrite/yaml_document.hpp"
#include "targets/child_process.hpp"
#include "targets/text/command.hpp"

namespace rewrite::prove {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;

constexpr std::string_view file_name = "proving/questions.yaml";
/// Each strategy gets this long at first, and four times as long in each later round.
constexpr auto first_slice = 500ms;
constexpr size_t requests_at_once = 500;
constexpr size_t most_cofactors = 6;

thread_local Clock::duration solvers_time{};

Clock::duration time_used_by(const targets::ChildProcess& process) {
  return std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(process.seconds_used()));
}

/// Its first line. Empty if it ends or has used the time first, or has long done nothing.
std::string first_line(targets::ChildProcess& process, Clock::duration time) {
  const auto given_up = std::chrono::steady_clock::now() + 50 * time + 60s;
  std::vector<std::string> lines;
  while (lines.empty() && time_used_by(process) < time && std::chrono::steady_clock::now() < given_up) {
    pollfd waiting{process.descriptor(), POLLIN, 0};
    ::poll(&waiting, 1, 20);
    if (!process.read_lines(lines)) break;
  }
  solvers_time += time_used_by(process);
  return lines.empty() ? "" : lines[0];
}

fs::path find_questions(const fs::path& home) {
  std::set<fs::path> found;
  for (const fs::directory_entry& folder : fs::directory_iterator(home / "targets")) {
    if (folder.is_directory() && fs::exists(folder.path() / file_name))
      found.insert(folder.path() / file_name);
  }
  if (found.empty()) {
    throw Error({},
                fmt::format("no folder in `{}` has a {}, so no target can prove rules",
                            (home / "targets").string(), file_name),
                Fault::usage);
  }
  return *found.begin();
}

std::string name_of(const Node& node) { return fmt::format("n{}", node.id); }

/// How two products with a common factor compare. These hold of all integers, and a solver is slow to find
/// them.
Formula laws_of_products(Formula formula) {
  std::map<Formula, Formulas> cofactors;
  for (const Node* node : nodes_of(formula)) {
    if (node->operation != Operation::product || !node->locals.empty()) continue;
    cofactors[node->parts[0]].push_back(node->parts[1]);
    if (node->parts[0] != node->parts[1]) cofactors[node->parts[1]].push_back(node->parts[0]);
  }
  Formulas laws;
  for (const auto& [factor, others] : cofactors) {
    for (size_t i = 0; i < others.size() && others.size() <= most_cofactors; ++i) {
      for (size_t j = 0; j < others.size(); ++j) {
        const Formula gain = factor * others[i] - factor * others[j];
        laws.push_back(implies(equal(others[i], others[j]), equal(gain, zero)));
        laws.push_back(implies(less(others[j], others[i]),
                               choose(at_most(zero, factor), at_most(factor, gain), at_most(gain, factor))));
      }
    }
  }
  return all_of(laws);
}

/// The first truth value or integer after the name. Nothing if there is none, or it is too large.
std::optional<std::int64_t> value_in(std::string_view line, const std::string& name) {
  const size_t start = line.find(name + " ");
  if (start == std::string_view::npos) return {};
  line.remove_prefix(start + name.size());
  const size_t digits = line.find_first_of("0123456789");
  if (digits == std::string_view::npos) return line.find("true") == std::string_view::npos ? 0 : 1;
  std::int64_t value = 0;
  if (std::from_chars(line.data() + digits, line.data() + line.size(), value).ec != std::errc()) return {};
  return line.find('-') < digits ? -value : value;
}

}  // namespace

Clock::time_point Clock::now() {
  timespec own{};
  ::clock_gettime(CLOCK_THREAD_CPUTIME_ID, &own);
  return time_point(std::chrono::seconds(own.tv_sec) + duration(own.tv_nsec) + solvers_time);
}

Solver::Solver(Sources& sources, const fs::path& home) {
  const fs::path path = find_questions(home);
  const YamlDocument document(sources, sources.read(path, true));
  const YAML::Node& root = document.root();
  document.expect_mapping(root, "the questions", {"strategies", "templates"});
  for (const YAML::Node& strategy : document.sequence(root["strategies"], "`strategies`"))
    strategies_.push_back(document.scalar(strategy, "a strategy"));
  document.expect_mapping(root["templates"], "`templates`");
  for (const auto& entry : root["templates"])
    templates_[entry.first.Scalar()] = document.scalar(entry.second, "a template");
  const targets::Manifest manifest =
      targets::load_manifest(sources, home, path.parent_path().parent_path().filename().string(), "");
  if (!manifest.text || manifest.text->run.input != targets::text::Running::Input::dialogue)
    throw Error(document.locate(root), "the solver of this target must have `input: dialogue`");
  command_ = targets::text::Command(manifest, manifest.text->run).words({});
  if (targets::is_installed(command_[0])) return;
  Error error({}, fmt::format("proofs need the solver `{}`, which is not installed", command_[0]),
              Fault::usage);
  if (const std::optional<std::string>& hint = manifest.text->run.hint) error.hints.push_back(*hint);
  throw error;
}

template <typename... Fields>
std::string Solver::fill(const std::string& key, const Fields&... fields) const {
  const auto found = templates_.find(key);
  try {
    if (found != templates_.end()) return fmt::format(fmt::runtime(found->second), fields...);
  } catch (const fmt::format_error&) {
    // Reported below.
  }
  throw Error(
      {}, fmt::format("{} needs a template `{}` with at most {} fields", file_name, key, sizeof...(fields)),
      Fault::usage);
}

std::string Solver::operand(Formula formula) const {
  if (!formula.is_constant()) return name_of(*formula.node());
  if (formula.is_boolean()) return fill(formula.is_true() ? "truth" : "falsehood");
  return formula.constant() < 0 ? fill("negative", -formula.constant()) : fmt::to_string(formula.constant());
}

std::string Solver::expression(const Node& node) const {
  static const std::array keys{"",        "negation",     "conjunction", "equivalence",
                               "choice",  "at_most_zero", "equals_zero", "sum",
                               "product", "quotient"};
  if (node.operation == Operation::exists) return quantifier(node);
  std::vector<std::string> operands;
  if (node.operation == Operation::sum) operands.push_back(operand(Formula::integer(node.factors[0])));
  for (size_t i = 0; i < node.parts.size(); ++i) {
    const bool is_scaled = node.operation == Operation::sum && node.factors[i + 1] != 1;
    const std::string part = operand(node.parts[i]);
    operands.push_back(
        is_scaled ? fill("product", operand(Formula::integer(node.factors[i + 1])) + " " + part) : part);
  }
  return fill(keys.at(static_cast<size_t>(node.operation)), fmt::to_string(fmt::join(operands, " ")));
}

/// What depends on its variables is named inside it.
std::string Solver::quantifier(const Node& node) const {
  std::map<size_t, const Node*> inner;
  for (Formulas pending{node.parts.back()}; !pending.empty();) {
    const Formula next = pending.back();
    pending.pop_back();
    if (!next.has_locals() || next.node()->operation == Operation::unknown) continue;
    if (inner.emplace(next.node()->id, next.node()).second && next.node()->operation != Operation::exists)
      pending.insert(pending.end(), next.node()->parts.begin(), next.node()->parts.end());
  }
  std::string body;
  for (const auto& [id, part] : inner) body += fill("let", name_of(*part), expression(*part));
  body += operand(node.parts.back());
  for (size_t i = 0; i < inner.size(); ++i) body += fill("end_let");
  std::string variables;
  for (const Formula local : std::span(node.parts).first(node.parts.size() - 1))
    variables += fill("local", operand(local), fill(local.is_boolean() ? "boolean" : "integer"));
  return fill("exists", variables, body);
}

std::string Solver::text_of(Formula formula) const {
  std::string text = fill("header") + "\n";
  for (const Node* node : nodes_of(formula)) {
    if (!node->locals.empty()) continue;
    const std::string sort = fill(node->is_boolean ? "boolean" : "integer");
    text += node->operation == Operation::unknown
                ? fill("declaration", name_of(*node), sort)
                : fill("definition", name_of(*node), sort, expression(*node));
    text += '\n';
  }
  return text + fill("assertion", operand(formula)) + "\n";
}

Solver::Answer Solver::run(const std::string& question, const std::vector<const Node*>& unknowns,
                           Clock::duration time) const {
  targets::ChildProcess process(command_, targets::ChildProcess::Input::pipe);
  process.send(question);
  const std::string verdict = first_line(process, time);
  if (targets::ChildProcess::is_interrupted()) throw Error({}, "interrupted", Fault::usage);
  if (verdict == fill("impossible")) return {Answer::Kind::impossible};
  if (verdict != fill("possible")) {
    if (verdict.empty() || verdict == fill("undecided")) return {};
    throw Error({}, fmt::format("the solver `{}` answered: {}", command_[0], verdict), Fault::usage);
  }
  Answer answer{Answer::Kind::possible};
  // In parts, so that neither pipe fills.
  for (size_t first = 0; first < unknowns.size(); first += requests_at_once) {
    const auto part = std::span(unknowns).subspan(first, std::min(requests_at_once, unknowns.size() - first));
    std::string requests;
    for (const Node* unknown : part) requests += fill("request", name_of(*unknown)) + "\n";
    process.send(requests);
    for (const Node* unknown : part) {
      const std::optional<std::int64_t> value = value_in(process.read_line().value_or(""), name_of(*unknown));
      if (!value) return answer;
      answer.example.set(unknown, *value);
    }
  }
  return answer;
}

Solver::Answer Solver::ask(Formula formula, Clock::time_point deadline) const {
  if (formula.is_constant()) return {formula.is_true() ? Answer::Kind::possible : Answer::Kind::impossible};
  std::vector<const Node*> unknowns = nodes_of(formula);
  std::erase_if(unknowns, [](const Node* node) {
    return node->operation != Operation::unknown || !node->locals.empty();
  });
  const std::string text = text_of(formula & laws_of_products(formula));
  std::vector<std::string> strategies = strategies_;
  for (Clock::duration slice = first_slice; !strategies.empty(); slice *= 4) {
    for (auto strategy = strategies.begin(); strategy != strategies.end();) {
      const Clock::time_point start = Clock::now();
      if (start >= deadline) return {};
      const Clock::duration time =
          strategies.size() == 1 ? deadline - start : std::min(slice, deadline - start);
      Answer answer = run(text + *strategy + "\n", unknowns, time);
      if (answer.kind != Answer::Kind::undecided) return answer;
      // One that gives up by itself would do so again.
      strategy = Clock::now() - start < time ? strategies.erase(strategy) : strategy + 1;
    }
  }
  return {};
}

}  // namespace rewrite::prove
