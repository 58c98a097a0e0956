#include <list>

#include "targets/built_in.hpp"
#include "tools/fuzz/harness.hpp"
#include "workbench/decode/decode.hpp"

namespace rewrite::fuzz {
namespace {

/// One model on each target.
struct Flattenings {
  Flattenings() {
    minizinc::Request request;
    request.data = {"var 1..3: x; array[1..2] of var bool: b; var set of 1..2: s; solve maximize x + b[1];"};
    for (const std::string& target : targets::built_in_targets(targets::find_home())) {
      variants.push_back(
          {target, target, targets::load_manifest(sources, targets::find_home(), target, ""), {}, {}});
      all.emplace_back(sources, variants.back(), request);
    }
  }

  Sources sources;
  std::list<workbench::Variant> variants;
  std::list<workbench::Flattening> all;
};

}  // namespace
}  // namespace rewrite::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, size_t size) {
  using namespace rewrite;
  static const fuzz::Flattenings flattenings;
  for (const workbench::Flattening& flattening : flattenings.all) {
    fuzz::offer(bytes, size, [&](Sources&, const SourceFile& file) {
      workbench::decode(
          flattening, flattening.backend().formats()[0], file,
          [&](const flat::Solution& solution) { return !flattening.compilation().print(solution).empty(); });
    });
  }
  return 0;
}
