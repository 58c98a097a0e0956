#include "rewrite/source.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "rewrite/error.hpp"
#include "rewrite/text_encoding.hpp"

namespace rewrite {
namespace {

/// Decoding can triple a text, and its offsets have 32 bits.
constexpr size_t largest_text = size_t{1} << 30;

bool is_blank(char c) { return c == ' ' || c == '\n' || c == '\t'; }

/// YAML folds and indents a scalar but keeps its other characters, so counting those finds the place.
Location in_enclosing_file(Location location) {
  const std::string& inner = location.file->text;
  const Location start = location.file->embedded_at;
  const std::string& outer = start.file->text;
  const auto end =
      inner.begin() + static_cast<std::ptrdiff_t>(std::min<size_t>(location.offset, inner.size()));
  auto skipped = std::count_if(inner.begin(), end, [](char c) { return !is_blank(c); });
  const bool past_end = std::all_of(end, inner.end(), is_blank);
  std::uint32_t offset = start.offset;
  for (; offset < outer.size() && (skipped > 0 || (!past_end && is_blank(outer[offset]))); ++offset) {
    skipped -= is_blank(outer[offset]) ? 0 : 1;
  }
  return {start.file, offset};
}

/// False on failure, with the cause in `errno`.
bool read_all(std::FILE* stream, std::string& bytes) {
  std::array<char, 16384> block;
  while (const size_t count = std::fread(block.data(), 1, block.size(), stream)) {
    bytes.append(block.data(), count);
    if (bytes.size() > largest_text) return true;
  }
  return std::ferror(stream) == 0;
}

}  // namespace

Position position_of(Location location) {
  if (!location) return {};
  if (location.file->embedded_at) return position_of(in_enclosing_file(location));
  const std::string_view text = location.file->text;
  const std::string_view before = text.substr(0, location.offset);
  const size_t start = before.rfind('\n') + 1;
  const auto starts_character = [](char c) { return (static_cast<unsigned char>(c) & 0xC0) != 0x80; };
  return {location.file->name, text.substr(start, text.find('\n', start) - start),
          1 + static_cast<int>(std::ranges::count(before, '\n')),
          1 + static_cast<int>(std::ranges::count_if(before.substr(start), starts_character))};
}

std::string to_string(Location location) {
  const Position position = position_of(location);
  return fmt::format("{}:{}:{}", position.file, position.line, position.column);
}

std::string extension_of(const std::filesystem::path& path) {
  std::string extension = path.extension().string();
  for (char& c : extension) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return extension;
}

const SourceFile& Sources::read(const std::filesystem::path& path, bool built_in) {
  const auto unreadable = [&](const std::string& reason, Fault fault = Fault::usage) {
    return Error({}, fmt::format("cannot read `{}`: {}", path.string(), reason), fault);
  };
  {
    const std::lock_guard guard(lock_);
    if (const auto known = kept_.find(path); known != kept_.end()) return *known->second;
  }
  std::error_code not_regular;
  const std::uintmax_t size = std::filesystem::file_size(path, not_regular);
  const bool is_input = path == "-";
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> stream(
      is_input ? nullptr : std::fopen(path.c_str(), "rbe"), std::fclose);
  std::string bytes;
  if (!not_regular) bytes.reserve(std::min<std::uintmax_t>(size, largest_text));
  if ((!is_input && !stream) || !read_all(is_input ? stdin : stream.get(), bytes))
    throw unreadable(errno == EISDIR ? "it is a folder" : std::generic_category().message(errno));
  if (bytes.size() > largest_text) throw unreadable("it is larger than 1 GiB", Fault::limit);
  try {
    bytes = decode_text(std::move(bytes));
  } catch (const std::invalid_argument& fault) {
    throw unreadable(fault.what(), Fault::input);
  }
  const SourceFile& file = add({is_input ? "stdin" : path.string(), std::move(bytes), built_in, {}});
  const std::lock_guard guard(lock_);
  if (not_regular) kept_[path] = &file;
  if (!built_in) users_files_[path.string()] = file.text;
  return file;
}

void Sources::provide(const std::filesystem::path& path, std::string text) {
  const SourceFile& file = add({path == "-" ? "stdin" : path.string(), std::move(text), false, {}});
  const std::lock_guard guard(lock_);
  kept_[path] = &file;
  users_files_[path.string()] = file.text;
}

bool Sources::has_file(const std::filesystem::path& path) {
  std::error_code ignored;
  const std::lock_guard guard(lock_);
  return kept_.contains(path) || std::filesystem::is_regular_file(path, ignored);
}

std::map<std::string, std::string_view> Sources::users_files() {
  const std::lock_guard guard(lock_);
  return users_files_;
}

const SourceFile& Sources::add(SourceFile file) {
  file.limits = limits;
  const std::lock_guard guard(lock_);
  return files_.emplace_back(std::move(file));
}

}  // namespace rewrite
