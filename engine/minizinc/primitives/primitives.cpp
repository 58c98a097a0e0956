#include "minizinc/primitives/primitives.hpp"

#include <fmt/format.h>

#include "minizinc/primitives/annotations.hpp"
#include "minizinc/primitives/encodings.hpp"
#include "minizinc/primitives/reformulation.hpp"

namespace rewrite::minizinc {

Primitive find_primitive(std::string_view name, Location at) {
  for (const PrimitiveTable table :
       {annotation_primitives(), array_primitives(), comparison_primitives(), declaration_primitives(),
        encoding_primitives(), group_primitives(), logic_primitives(), number_primitives(),
        random_primitives(), reflection_primitives(), reformulation_primitives(), regexp_primitives(),
        set_primitives(), string_primitives(), structure_primitives(), sum_primitives()}) {
    const auto found = std::ranges::find(table, name, &NamedPrimitive::name);
    if (found != table.end()) return found->code;
  }
  throw Error(at, fmt::format("there is no primitive `{}`", name));
}

}  // namespace rewrite::minizinc
