#include "targets/text/command.hpp"

#include <utility>

namespace rewrite::targets::text {
namespace {

enum FieldPlace : std::uint8_t { file, result, seed, flags, program };

/// Solvers take a seed of 31 bits.
constexpr std::uint64_t seed_count = std::uint64_t{1} << 31;

}  // namespace

Command::Command(const Manifest& manifest, const Running& running)
    : names_{"file", "result", "seed", "flags", "program"}, fields_(names_.size()) {
  fields_[program] = {manifest.program.empty() ? manifest.solver : manifest.program};
  for (const auto& [name, value] : manifest.settings) {
    names_.push_back(name);
    fields_.push_back({value});
  }
  command_ = parse(running.command);
  seed_flags_ = parse(running.seed_flags);
  listing_flags_ = parse(running.listing_flags);
  const bool has_file =
      std::ranges::any_of(command_, [](const Template& word) { return word.mentions(file) > 0; });
  if (!command_.empty() && has_file == (running.input == Running::Input::dialogue)) {
    throw Error(command_[0].at(), has_file ? "with `input: dialogue` there is no `{file}`"
                                           : "this command needs the word `{file}`, or `input: dialogue`");
  }
}

std::vector<Template> Command::parse(const Words& words) const {
  std::vector<Template> parsed;
  for (const Word& word : words.value_or(std::vector<Word>()))
    parsed.emplace_back(word.text, word.at, names_);
  return parsed;
}

bool Command::has_result() const {
  return std::ranges::any_of(command_, [](const Template& word) { return word.mentions(result) > 0; });
}

std::vector<std::string> Command::words(const Use& use) const {
  if (command_.empty())
    throw Error({}, "this target only writes files: its manifest has no `command` under `run`", Fault::usage);
  std::vector<Field> fields = fields_;
  fields[file] = {use.file};
  fields[result] = {use.result};
  fields[seed] = {std::to_string(use.seed.value_or(0) % seed_count)};
  const auto text_of = [&](const Template& word) {
    Buffer text;
    word.render(text, fields, [](Buffer& into, const Item& item, bool) {
      const auto* number = std::get_if<std::int64_t>(&item);
      number != nullptr ? put(into, *number) : put(into, std::get<std::string>(item));
    });
    return fmt::to_string(text);
  };
  std::vector<std::string> extra;
  if (use.seed) std::ranges::transform(seed_flags_, std::back_inserter(extra), text_of);
  if (use.lists) std::ranges::transform(listing_flags_, std::back_inserter(extra), text_of);
  extra.insert(extra.end(), use.flags.begin(), use.flags.end());
  std::vector<std::string> all{text_of(command_[0])};
  for (const Template& word : std::span(command_).subspan(1)) {
    if (word.mentions(flags) == 0) {
      all.push_back(text_of(word));
    } else {
      std::ranges::move(std::exchange(extra, {}), std::back_inserter(all));
    }
  }
  all.insert(all.end(), extra.begin(), extra.end());
  return all;
}

}  // namespace rewrite::targets::text
