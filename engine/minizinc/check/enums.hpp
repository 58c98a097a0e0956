#pragma once

#include <map>

#include "minizinc/check/names.hpp"
#include "minizinc/typed.hpp"

namespace rewrite::minizinc {

class Coercions;
class Erasure;
class Expansions;
class ExpressionChecker;
class Library;
class Literals;
class Runtime;
class Scopes;

/// Erases enums. An enum is a list of segments: names, anonymous members, or the images of a constructor. Its
/// description holds a tuple for each: (names or constructor, source set, type of the source).
class Enums {
 public:
  Enums(Library& library, Runtime& runtime, Checked& checked, ExpressionChecker& checker, Scopes& scopes,
        Literals& literals, Names& names, Expansions& expansions, Erasure& erasure, Coercions& coercions)
      : library_(library),
        runtime_(runtime),
        checked_(checked),
        checker_(checker),
        scopes_(scopes),
        literals_(literals),
        names_(names),
        expansions_(expansions),
        erasure_(erasure),
        coercions_(coercions) {}

  /// Reads each enum's definition, and introduces its members and constructors.
  void declare_members(Diagnostics& diagnostics);
  /// Gives the enum's two globals their bodies.
  void define(std::uint32_t index);

  Typed member(const Names::Name& name, Location at);
  bool is_constructor(const std::string& name) const { return constructors_.contains(name); }
  /// `C(x)`, `C()` or `C⁻¹(x)`. Nothing if this is no such call, and then `arguments` are untouched.
  std::optional<Typed> constructor_call(const std::string& name, std::vector<Typed>& arguments, Location at);

 private:
  struct Segment {
    /// Names, or else `constructor(source)`; the constructor of anonymous members is `_`.
    std::vector<std::string> names;
    std::string constructor;
    const ast::Expression* source = nullptr;
    std::optional<Type> source_type{};
    /// The search for `source_type` has begun.
    bool is_open = false;
  };

  void add_segments(std::uint32_t index, const ast::Expression& value);
  Typed segment_source(std::uint32_t index, std::uint32_t segment);
  Typed segment_part(std::uint32_t index, std::uint32_t segment, std::string_view part, Type type,
                     Location at);

  Library& library_;
  Runtime& runtime_;
  Checked& checked_;
  ExpressionChecker& checker_;
  Scopes& scopes_;
  Literals& literals_;
  Names& names_;
  Expansions& expansions_;
  Erasure& erasure_;
  Coercions& coercions_;
  /// By enum.
  std::vector<std::vector<Segment>> segments_;
  /// The enum and the segment of each.
  std::map<std::string, std::pair<std::uint32_t, std::uint32_t>> constructors_;
};

}  // namespace rewrite::minizinc
