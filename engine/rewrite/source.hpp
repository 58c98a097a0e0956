#pragma once

#include <cstdint>
#include <deque>
#include <filesystem>
#include <map>
#include <mutex>
#include <string>
#include <string_view>

namespace rewrite {

struct SourceFile;

/// A byte in a source file. The default value is "nowhere".
struct Location {
  const SourceFile* file = nullptr;
  std::uint32_t offset = 0;

  explicit operator bool() const { return file != nullptr; }
  bool operator==(const Location&) const = default;
};

struct ReadingLimits {
  /// Brackets, operators and other constructs, each inside the one before.
  int nesting = 2000;
  /// In one YAML file.
  size_t yaml_aliases = 1000;
};

/// UTF-8 text with `\n` line ends.
struct SourceFile {
  std::string name;
  std::string text;
  /// Shipped with the product, so an error prefers to point at the user's text that led here.
  bool built_in = false;
  /// Where the text starts in another file, if it is a fragment (an expression in a YAML scalar).
  Location embedded_at;
  /// Set by `Sources`.
  ReadingLimits limits{};
};

/// A location as people count: from 1, columns in characters.
struct Position {
  std::string_view file;
  std::string_view line_text;
  int line = 0;
  int column = 0;
};

Position position_of(Location location);

/// `file:line:column`.
std::string to_string(Location location);

/// In lower case, with its dot.
std::string extension_of(const std::filesystem::path& path);

/// Owns the texts that locations point into. Safe to call from any thread.
class Sources {
 public:
  /// `-` is standard input. Throws a usage `Error` if the file cannot be read.
  const SourceFile& read(const std::filesystem::path& path, bool built_in = false);
  const SourceFile& add(SourceFile file);

  /// From now on `path` is read as this text, whether or not there is such a file.
  void provide(const std::filesystem::path& path, std::string text);
  /// Whether `path` is a regular file, or has been provided.
  bool has_file(const std::filesystem::path& path);
  /// The files that have been read and are not built in, by name.
  std::map<std::string, std::string_view> users_files();

  ReadingLimits limits;

 private:
  std::mutex lock_;
  std::deque<SourceFile> files_;
  /// Pipes, which can be read only once, and what has been provided.
  std::map<std::filesystem::path, const SourceFile*> kept_;
  std::map<std::string, std::string_view> users_files_;
};

}  // namespace rewrite
