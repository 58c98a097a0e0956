#include "targets/text/pattern.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "rewrite/error.hpp"

namespace rewrite::targets::text {
namespace {

constexpr std::array<std::string_view, 3> hole_texts{"{name}", "{value}", "{digits}"};

std::string_view text_of(Pattern::Hole hole) { return hole_texts[static_cast<size_t>(hole)]; }

}  // namespace

Pattern::Pattern(std::string_view text, Location at, std::vector<Hole> holes) {
  std::vector<std::string_view> wanted(holes.size());
  std::ranges::transform(holes, wanted.begin(), text_of);
  const auto misfit = [&](size_t offset) {
    return Error(
        {at.file, at.offset + static_cast<std::uint32_t>(offset)},
        fmt::format("this pattern must have `{}`, and nothing else in braces", fmt::join(wanted, "` and `")));
  };
  const size_t last = text.find_last_not_of(" \n");
  for (size_t i = text.find_first_not_of(" \n"); i != std::string_view::npos && i <= last;) {
    const std::string_view rest = text.substr(i);
    const bool is_doubled = rest.starts_with("{{") || rest.starts_with("}}");
    if (is_doubled || rest[0] != '{') {
      steps.emplace_back(rest[0] == '\n' ? ' ' : rest[0]);
      i += is_doubled ? 2 : 1;
      continue;
    }
    const auto hole = std::ranges::find_if(holes, [&](Hole each) { return rest.starts_with(text_of(each)); });
    if (hole == holes.end()) throw misfit(i);
    steps.emplace_back(*hole);
    i += text_of(*hole).size();
    holes.erase(hole);
  }
  if (!holes.empty()) throw misfit(0);
}

}  // namespace rewrite::targets::text
