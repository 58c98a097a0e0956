#pragma once

#include <functional>

#include "minizinc/primitives/description.hpp"
#include "minizinc/typed.hpp"

namespace rewrite::minizinc {

class Literals;
class Runtime;
class Scopes;

// The nodes of a description. Its layout is in primitives/description.hpp.
Typed unconstrained();
Typed description(Form form, std::vector<Typed> parts, Location at);
Typed scalar_description(const Type& type, Typed domain, Typed cardinality, Location at);

/// What stands for a type at run time, where an enum is an integer, a record is a tuple, and a declaration is
/// a description.
class Erasure {
 public:
  Erasure(Runtime& runtime, Scopes& scopes, Literals& literals)
      : runtime_(runtime), scopes_(scopes), literals_(literals) {}

  /// The index of `type` in `Runtime::types`, for a primitive such as `show` that must know it.
  Typed type_tag(const Type& type);
  /// The set of all the members.
  Typed members(const Enumeration& enumeration, Location at);
  /// `subject.label`, by position. On an array it selects from each element.
  Typed field(Typed subject, const std::string& label, Location at);
  /// An array with the same index sets.
  Typed map_elements(Typed array, const std::function<Typed(Typed)>& change);

  /// The description of a type without domains or index sets.
  Typed describe_unconstrained(const Type& type);
  /// A local variable: a new one for each call and each turn of the loops around it.
  Typed fresh(Typed description, const Type& type, const std::string& name, Location at);

 private:
  Runtime& runtime_;
  Scopes& scopes_;
  Literals& literals_;
};

}  // namespace rewrite::minizinc
