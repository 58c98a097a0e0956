#pragma once

#include "targets/manifest.hpp"
#include "targets/text/description.hpp"

namespace rewrite::targets::text {

/// The words that start a solver. Each is one argument whatever it holds, since no shell reads them.
class Command {
 public:
  /// What differs from run to run.
  struct Use {
    std::string file{};
    std::string result{};
    std::optional<std::uint64_t> seed{};
    bool lists = false;
    std::vector<std::string> flags{};
  };

  /// Throws an `Error` if a word names a field that is no setting of the manifest.
  Command(const Manifest& manifest, const Running& running);

  /// Throws a usage `Error` if the manifest has no command.
  std::vector<std::string> words(const Use& use) const;
  /// Whether the solver writes its answer to `{result}`.
  bool has_result() const;

 private:
  std::vector<Template> parse(const Words& words) const;

  std::vector<std::string> names_;
  std::vector<Field> fields_;
  std::vector<Template> command_;
  std::vector<Template> seed_flags_;
  std::vector<Template> listing_flags_;
};

}  // namespace rewrite::targets::text
