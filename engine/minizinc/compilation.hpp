#pragma once

#include <functional>

#include "minizinc/check/check.hpp"
#include "minizinc/output.hpp"

namespace rewrite::minizinc {

/// Rules and the functions that they use, from any number of files. Earlier rules win.
struct RuleSet {
  std::vector<RuleText> rules;
  std::vector<const SourceFile*> declarations;
  /// A solver's `mznlib`, whose predicates take over globals and flat constraints.
  std::filesystem::path solver_library{};
  /// The rules for a model that includes `nosets.mzn`, unless they are among `rules` already.
  std::filesystem::path no_sets{};

  void add(RuleFile file);
};

struct Request {
  /// Models and data, told apart by their extensions.
  std::vector<std::filesystem::path> files;
  /// Further assignments, in MiniZinc syntax.
  std::vector<std::string> data;
  std::vector<std::filesystem::path> include_folders;
  std::filesystem::path standard_library;
  CheckOptions checks;
  OutputOptions output;
  Limits limits;
  std::uint64_t random_seed = 0;
};

/// One model on its way from text to a flat model, and back from solutions to text. It shares nothing with
/// other compilations but `sources`.
class Compilation {
 public:
  /// Reads and checks the model.
  Compilation(Sources& sources, const Request& request, const RuleSet& rules);

  /// Runs the rounds, calling `finished` with the name of each as it ends.
  const flat::Model& flatten(const std::function<void(std::string_view)>& finished = [](std::string_view) {});
  /// In place of `flatten`: runs the rounds up to `stage`, and gives the model as it stands then. The output
  /// mode must be `dzn`.
  std::string stop_after(std::string_view stage);
  /// The model's output for a solution of the flat model.
  std::string print(const flat::Solution& solution);
  /// The same by section. Text outside any is under the empty name.
  std::vector<Section> print_sections(const flat::Solution& solution);
  /// `OutputOptions::exported` in the solution that was printed last, as `.dzn` text.
  std::string exported_data() const { return printer_->exported_data(); }
  /// The warnings and traces that have arisen since the last call.
  std::vector<Message> take_messages();

  Runtime& runtime() { return runtime_; }
  const Checked& checked() const { return checked_; }
  std::span<const flat::StoreRule* const> store_rules() const { return compiler_.store_rules(); }
  Compiler& compiler() { return compiler_; }
  const Library& library() const { return library_; }

 private:
  Runtime runtime_;
  Library library_;
  OutputOptions output_;
  Checked checked_;
  Compiler compiler_;
  Flattener flattener_;
  flat::Model model_;
  std::optional<SolutionPrinter> printer_;
  size_t messages_taken_ = 0;
  std::vector<Message> output_messages_;
};

}  // namespace rewrite::minizinc
