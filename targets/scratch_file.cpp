#include "targets/scratch_file.hpp"

#include <fcntl.h>

#include <cstdlib>
#include <cstring>

#include "rewrite/error.hpp"

namespace rewrite::targets {

ScratchFile::ScratchFile(std::string_view extension, std::uint64_t largest) {
  std::string path = (std::filesystem::temp_directory_path() / "rewrite-XXXXXX").string().append(extension);
  const int descriptor = ::mkostemps(path.data(), static_cast<int>(extension.size()), O_CLOEXEC);
  if (descriptor < 0)
    throw Error({}, fmt::format("cannot write `{}`: {}", path, std::strerror(errno)), Fault::usage);
  name_ = std::make_unique<TemporaryName>(path);
  file_ = std::make_unique<OutputFile>(descriptor, path, largest);
}

}  // namespace rewrite::targets
