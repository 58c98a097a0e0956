#pragma once

#include <unordered_map>

#include "minizinc/check/scopes.hpp"
#include "minizinc/typed.hpp"

namespace rewrite::minizinc {

class Library;
class TypeInsts;

/// An overload, and how it takes the arguments of a call.
struct Resolution {
  Overload* overload = nullptr;
  Bindings bindings;
  std::vector<Type> parameters;
  /// For each parameter, the argument that it takes; missing for a default.
  std::vector<std::optional<size_t>> sources;
  int cost = 0;
};

/// The frame in which an overload's signature and body are read.
Frame frame_for(const Overload& overload, Bindings bindings);

/// Overload resolution: of the overloads that the current frame can see, the one that coerces the arguments
/// least.
class Overloads {
 public:
  Overloads(Library& library, Scopes& scopes, TypeInsts& types)
      : library_(library), scopes_(scopes), types_(types) {}

  /// Null if none fits. `labels` is empty, or has a name or "" for each argument. A use without brackets
  /// `is_bare`.
  const Resolution* resolve(const std::string& name, const std::vector<Type>& types,
                            const std::vector<std::string>& labels, Location at, bool is_bare = false);
  /// Throws the error for a call that none fits.
  [[noreturn]] void reject(const std::string& name, const std::vector<Type>& types,
                           const std::vector<std::string>& labels, Location at);
  /// Throws if some call that names its arguments fits this and another of the model's overloads equally
  /// well.
  void check_distinct(const Overload& overload, const std::vector<Type>& parameters);

 private:
  bool is_visible(const Overload& overload) const;
  std::optional<Resolution> fit(Overload& overload, const std::vector<Type>& types,
                                const std::vector<std::string>& labels);

  Library& library_;
  Scopes& scopes_;
  TypeInsts& types_;
  std::unordered_map<std::string, std::optional<Resolution>> resolutions_;
  /// The signatures being read, to notice one that depends on itself.
  std::set<const Overload*> open_;
};

}  // namespace rewrite::minizinc
