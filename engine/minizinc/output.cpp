#include "minizinc/output.hpp"

#include <fmt/format.h>

#include "minizinc/order.hpp"
#include "minizinc/primitives/shapes.hpp"
#include "minizinc/primitives/show.hpp"
#include "minizinc/term_writer.hpp"

namespace rewrite::minizinc {
namespace {

/// Whether the variables are printed. A JSON section does not take their place.
bool may_print_assignments(const Checked& checked, OutputMode mode) {
  return mode != OutputMode::item || std::ranges::all_of(checked.outputs, &OutputItem::is_json);
}

Term run_defined(Machine& machine, const Executable& code, Location at, Terms arguments = {}) {
  std::vector<Term> frame(code.frame_size);
  std::ranges::copy(arguments, frame.begin());
  const Term value = located(machine, at, [&] { return code.code(machine, frame.data()); });
  if (!value.is_undefined()) return value;
  throw Error(machine.last_undefined.at ? machine.last_undefined.at : at,
              "the output is undefined: " + explain_undefined(machine))
      .about(Topic::undefined);
}

/// Text by section, in the order in which the sections first appear.
class Sections {
 public:
  explicit Sections(const OutputOptions& options) : options_(options) {}

  void add(std::string_view section, std::string_view text, bool is_json = false) {
    if (section == "default") section = "";
    if (!options_.shows(section)) return;
    auto found = std::ranges::find(parts, section, &Section::name);
    // A JSON section holds one value, the first.
    if (is_json && found != parts.end()) return;
    if (found == parts.end()) found = parts.insert(found, {std::string(section), "", is_json});
    found->text += text;
  }

  void add(const std::vector<Message>& messages) {
    for (const Message& message : messages) {
      if (message.kind == Message::Kind::output) {
        add(message.section(), message.body());
      } else if (message.has_section() && !options_.keeps_traces_apart) {
        add("", message.body());
      }
    }
  }

  std::vector<Section> parts;

 private:
  const OutputOptions& options_;
};

std::string with_index_sets(const Runtime& runtime, Term array, const Type& type) {
  std::string text = fmt::format("array{}d(", type.indices().size());
  for (size_t i = 0; i < type.indices().size(); ++i) {
    Type index_set = int_set;
    index_set.enumeration = type.indices()[i];
    text += show(runtime, index_set_of(array, i), index_set, Notation::plain) + ", ";
  }
  return text + show(runtime, array, type, Notation::plain) + ")";
}

}  // namespace

bool OutputOptions::shows(std::string_view section) const {
  const std::string name(section.empty() ? "default" : section);
  return !hidden_sections.contains(name) && (only_sections.empty() || only_sections.contains(name));
}

std::string joined(const std::vector<Section>& sections) {
  std::string text;
  for (const Section& section : sections) {
    if (section.name == "_objective" && !text.empty() && text.back() != '\n') text += '\n';
    text += section.text;
  }
  return text.empty() || text.back() == '\n' ? text : text + '\n';
}

std::set<std::uint32_t> reported_globals(const Checked& checked, const OutputOptions& options) {
  std::set<std::uint32_t> globals;
  for (std::uint32_t i = 0; i < checked.globals.size(); ++i) {
    if (options.exported.contains(checked.globals[i].name))
      add_reachable_globals(checked, {{i}, {}}, globals);
  }
  if (may_print_assignments(checked, options.mode))
    add_reachable_globals(checked, {{checked.printed.begin(), checked.printed.end()}, {}}, globals);
  if (options.mode != OutputMode::item && !options.shows_items) return globals;
  for (const ReportSite& site : checked.report_sites) add_reachable_globals(checked, site.text.uses, globals);
  for (const OutputItem& item : checked.outputs) add_reachable_globals(checked, item.text.uses, globals);
  return globals;
}

SolutionPrinter::SolutionPrinter(Runtime& runtime, const Checked& checked, Compiler& compiler,
                                 const Flattener& flattener, const flat::Model& model,
                                 const OutputOptions& options)
    : runtime_(runtime), checked_(checked), flattener_(flattener), model_(model), options_(options) {
  // A function may read the variables, which differ from one solution to the next.
  runtime.may_memoise = false;
  runtime.may_split = false;
  const std::set<std::uint32_t> reported = reported_globals(checked, options);
  for (const std::uint32_t index : flattener.order()) {
    const Global& global = checked.globals[index];
    if (!reported.contains(index)) continue;
    if (global.is_output_only) {
      globals_.emplace_back(index, compiler.executable(global.body));
    } else if (global.type.has_var()) {
      globals_.emplace_back(index, std::nullopt);
    }
  }
  runtime.solution_as_json = [this](bool with_objective) {
    return assignments(with_objective ? objective_ : Term(), true);
  };
  if (options.mode != OutputMode::item && !options.shows_items) return;
  for (const ReportSite& site : checked.report_sites) {
    report_texts_.push_back(site.kind == ReportSite::Kind::variable ? Executable()
                                                                    : compiler.executable(site.text));
  }
  for (const OutputItem& item : checked.outputs) {
    items_.emplace_back(compiler.executable(item.text),
                        item.section ? std::optional(compiler.executable(*item.section)) : std::nullopt);
  }
}

Term SolutionPrinter::substitute(Machine& machine, Term term, const flat::Solution& solution) const {
  if (!term.is_open()) return term;
  if (runtime_.sort(term) != flat::Sort::other) return model_.value_of(term, solution);
  const std::span<Term> parts = machine.start(term.symbol(), term.size());
  for (size_t i = 0; i < parts.size(); ++i) parts[i] = substitute(machine, term[i], solution);
  const bool is_computed = term.is(runtime_.optional->symbol) || term.is(runtime_.members->symbol);
  return is_computed ? machine.apply(runtime_[term.symbol()], parts) : machine.finish(parts);
}

std::vector<Section> SolutionPrinter::print(const flat::Solution& solution, std::vector<Message>& messages) {
  const Program::Lease machine = runtime_.lease();
  for (const auto& [index, code] : globals_) {
    runtime_.globals[index] = code ? run_defined(*machine, *code, checked_.globals[index].at)
                                   : substitute(*machine, flattener_.held_value(index), solution);
  }
  reports_ = flattener_.reports();
  for (Report& report : reports_) report = Report(substitute(*machine, report.term(), solution));
  objective_ = model_.objective ? model_.value_of(model_.objective, solution) : Term();
  const Term objective = options_.shows_objective ? objective_ : Term();
  const bool is_json = options_.mode == OutputMode::json;
  std::vector<Section> sections =
      options_.mode == OutputMode::item || options_.shows_items ? items(*machine) : std::vector<Section>();
  if (options_.mode != OutputMode::item) {
    std::string text;
    for (const Section& section : sections) text += section.text;
    const bool has_items = options_.shows_items && !checked_.outputs.empty();
    sections.push_back({is_json ? "json" : "dzn",
                        assignments(objective, is_json, has_items ? machine->text(text) : Term()), is_json});
  } else if (prints_assignments()) {
    // They come after traces, and before JSON sections.
    sections.insert(std::ranges::find_if_not(sections, &std::string::empty, &Section::name),
                    {"dzn", assignments(objective, false)});
  } else if (objective) {
    sections.push_back({"_objective", fmt::format("_objective = {};\n", show(runtime_, objective))});
  }
  std::ranges::move(machine->messages, std::back_inserter(messages));
  return sections;
}

std::string SolutionPrinter::exported_data() const {
  std::string text = objective_ ? fmt::format("_objective = {};\n", show(runtime_, objective_)) : "";
  for (std::uint32_t i = 0; i < checked_.globals.size(); ++i) {
    const Global& global = checked_.globals[i];
    if (!options_.exported.contains(global.name) || global.type.base == Base::bottom) continue;
    std::vector<std::string> members;
    const bool is_enum = global.type.enumeration != nullptr && global.type.enumeration->members == i;
    for_each_member(is_enum ? runtime_.globals[i] : flat::empty_set, [&](Integer member) {
      members.push_back(show(runtime_, Term::integer(member), global.type.set(false), Notation::dzn));
    });
    text += fmt::format("{} = {};\n", identifier_text(global.name),
                        is_enum ? fmt::format("{{{}}}", fmt::join(members, ", "))
                                : show(runtime_, runtime_.globals[i], global.type.par(), Notation::dzn));
  }
  return text;
}

std::vector<Section> SolutionPrinter::items(Machine& machine) const {
  Sections sections(options_);
  const auto add_report = [&](Report report) {
    if (report.is_variable()) return;
    const ReportSite& site = checked_.report_sites[report.site()];
    const Term text = run_defined(machine, report_texts_[report.site()], site.text.value.at, report.values());
    sections.add(report.name(), text.as_text(), site.kind == ReportSite::Kind::json_section);
  };
  sections.add(runtime_.problem.messages);
  runtime_.gathers_reports = true;
  std::ranges::for_each(reports_, add_report);
  for (size_t i = 0; i < items_.size(); ++i) {
    const auto& [code, section_code] = items_[i];
    const Location at = checked_.outputs[i].text.value.at;
    const std::string_view section = section_code ? run_defined(machine, *section_code, at).as_text() : "";
    const Term texts = run_defined(machine, code, at);
    for (const Term text : texts.is(Symbol::list) ? texts.elements() : Terms(&texts, 1)) {
      if (!text.is_absent()) sections.add(section, text.as_text(), checked_.outputs[i].is_json);
    }
  }
  // Those of the functions that the output has called.
  runtime_.gathers_reports = false;
  for (const Term term : std::exchange(machine.emitted, {})) add_report(Report(term));
  sections.add(machine.messages);
  return std::move(sections.parts);
}

bool SolutionPrinter::prints_assignments() const {
  const auto is_text = [&](Report report) {
    return checked_.report_sites[report.site()].kind == ReportSite::Kind::section;
  };
  return may_print_assignments(checked_, options_.mode) && std::ranges::none_of(reports_, is_text);
}

std::string SolutionPrinter::assignments(Term objective, bool is_json, Term item_text) const {
  std::vector<std::string> lines;
  const auto add = [&](const std::string& name, Term value, const Type& type) {
    const std::string text = show(runtime_, value, type.par(), is_json ? Notation::json : Notation::dzn);
    lines.push_back(is_json ? fmt::format("  \"{}\" : {}", name, text)
                            : fmt::format("{} = {};\n", identifier_text(name), text));
  };
  for (const std::uint32_t i : checked_.printed) {
    const Global& global = checked_.globals[i];
    if (!is_json && !global.flat_shape.empty()) {
      lines.push_back(fmt::format("{} = {}{});\n", identifier_text(global.name), global.flat_shape,
                                  show(runtime_, runtime_.globals[i], global.type.par(), Notation::plain)));
    } else if (!is_json && global.has_late_shape) {
      lines.push_back(fmt::format("{} = {};\n", identifier_text(global.name),
                                  with_index_sets(runtime_, runtime_.globals[i], global.type)));
    } else {
      add(global.name, runtime_.globals[i], global.type);
    }
  }
  for (const Report report : reports_) {
    if (report.is_variable())
      add(std::string(report.name()), report.values()[0], checked_.report_sites[report.site()].type);
  }
  if (objective) add("_objective", objective, checked_.objective->value.type);
  if (item_text) add("_output", item_text, par_string);
  return is_json ? fmt::format("{{\n{}\n}}\n", fmt::join(lines, ",\n"))
                 : fmt::to_string(fmt::join(lines, ""));
}

}  // namespace rewrite::minizinc
