#pragma once

#include "targets/output_file.hpp"

namespace rewrite::targets {

/// A file in the temporary folder, for a solver to read or write. It is removed with this object.
class ScratchFile {
 public:
  /// Some solvers go by the `extension`. Throws a usage `Error` if the file cannot be made.
  explicit ScratchFile(std::string_view extension, std::uint64_t largest = largest_output);

  const std::string& path() const { return name_->path(); }
  OutputFile& file() { return *file_; }

 private:
  std::unique_ptr<TemporaryName> name_;
  std::unique_ptr<OutputFile> file_;
};

}  // namespace rewrite::targets
