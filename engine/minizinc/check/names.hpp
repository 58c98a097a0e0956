#pragma once

#include <unordered_map>

#include "minizinc/check/diagnostics.hpp"
#include "minizinc/typed.hpp"

namespace rewrite::minizinc {

class Library;
class Runtime;
struct CheckOptions;

/// The model's top-level names, and the value that the model or its data gives to each. No type is known
/// here.
class Names {
 public:
  struct Name {
    enum class Kind : std::uint8_t { global, alias, member } kind = Kind::global;
    Location at;
    /// A global, an alias or a member's enum.
    std::uint32_t index = 0;
    std::uint32_t segment = 0;
    /// In the segment, from 1.
    std::uint32_t position = 0;
  };
  struct Declared {
    /// Null for the two globals of an enum.
    const ast::Declaration* syntax = nullptr;
    const ast::Expression* value = nullptr;
    bool is_json = false;
  };
  struct EnumItem {
    const ast::Enum* item = nullptr;
    const ast::Expression* value = nullptr;
    /// Owns the value, if that came as JSON.
    std::unique_ptr<ast::Expression> from_json{};
  };

  /// An assignment to a global that has a value already.
  struct Repeat {
    const ast::Assignment* item = nullptr;
    std::uint32_t global = 0;
    bool is_json = false;
  };

  Names(Library& library, Runtime& runtime, const CheckOptions& options, Checked& checked)
      : library_(library), runtime_(runtime), options_(options), checked_(checked) {}

  /// Adds a global for each declaration and two for each enum, and pairs them with the assignments.
  void collect(Diagnostics& diagnostics);
  /// Throws if the name is taken.
  void introduce(const std::string& text, Name name);
  /// Once the globals have types: marks those that await data, which is an error unless the options allow it.
  void find_missing_data();

  const Name* find(const std::string& text) const;
  const ast::Alias& alias(const Name& name) const;
  std::vector<std::string_view> all() const;
  /// By global.
  const std::deque<Declared>& declared() const { return declared_; }
  /// In the order of `Runtime::enumerations`.
  const std::vector<EnumItem>& enums() const { return enum_items_; }
  const std::vector<Repeat>& repeats() const { return repeats_; }

 private:
  std::uint32_t add_global(const std::string& name, Location at);
  void assign(const ast::Assignment& assignment, bool is_json);

  Library& library_;
  Runtime& runtime_;
  const CheckOptions& options_;
  Checked& checked_;
  std::unordered_map<std::string, Name> meanings_;
  std::deque<Declared> declared_;
  std::vector<EnumItem> enum_items_;
  std::vector<Repeat> repeats_;
};

}  // namespace rewrite::minizinc
