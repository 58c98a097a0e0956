#pragma once

#include <functional>
#include <map>
#include <utility>

#include "minizinc/check/nodes.hpp"
#include "minizinc/library.hpp"

namespace rewrite::minizinc {

/// What the type variables of a signature stand for. An index variable stands for an array with such indices.
using Bindings = std::map<std::string, Type>;

/// What a fixed formula does with the conditions that variables put on its operands, as in `ub(1 div y) > 0`.
enum class Conditions : std::uint8_t {
  taken_in,   ///< It becomes a variable formula, which is false where they fail.
  handed_up,  ///< It must be fixed, so they go to the enclosing context.
  ignored,    ///< It decides the shape of the model, which cannot depend on them.
};

/// The names and slots of the body being checked.
struct Frame {
  struct Local {
    std::string name;
    Type type;
    std::uint32_t slot;
    /// A pattern variable that the pattern does not mention.
    bool is_unbound = false;
  };

  Owner owner = Owner::model;
  /// Sees the model's declarations.
  bool sees_model = true;
  /// Runs on a solution, where every variable is fixed.
  bool is_output = false;
  Bindings bindings{};
  /// Innermost last.
  std::vector<Local> locals{};
  /// The slots whose values tell apart the copies of a free local variable.
  std::vector<std::uint32_t> key{};
  std::uint32_t size = 0;
  Uses uses{};
  Conditions conditions = Conditions::taken_in;
  /// How many fixed expressions have become variable by taking conditions in.
  size_t conditioned = 0;
  /// The comprehension that a call such as `forall` is about to fold, for which an absent element is as good
  /// as none.
  const ast::Expression* folded = nullptr;
};

/// Undoes the declarations made in a scope.
class Scope {
 public:
  explicit Scope(Frame& frame) : frame_(frame), locals_(frame.locals.size()), key_(frame.key.size()) {}
  Scope(const Scope&) = delete;
  Scope& operator=(const Scope&) = delete;
  ~Scope() {
    frame_.locals.erase(frame_.locals.begin() + static_cast<std::ptrdiff_t>(locals_), frame_.locals.end());
    frame_.key.resize(key_);
  }

 private:
  Frame& frame_;
  size_t locals_;
  size_t key_;
};

/// Gives a variable another value for a scope.
template <typename T>
class Override {
 public:
  Override(T& place, T value) : place_(place), before_(std::exchange(place, std::move(value))) {}
  Override(const Override&) = delete;
  Override& operator=(const Override&) = delete;
  ~Override() { place_ = std::move(before_); }

 private:
  T& place_;
  T before_;
};

/// The stack of frames. It gives out slots, and finds what a local name means.
class Scopes {
 public:
  /// Makes `frame` the current one for a scope.
  class Enter : Override<Frame*> {
   public:
    Enter(Scopes& scopes, Frame& frame) : Override(scopes.frame_, &frame) {}
  };

  Scopes() = default;
  Scopes(const Scopes&) = delete;
  Scopes& operator=(const Scopes&) = delete;
  ~Scopes() = default;

  Frame& frame() const { return *frame_; }
  /// Whether the text at hand is the user's model, and not a library or a rule.
  bool is_in_model() const { return frame_->owner == Owner::model; }
  Body in_new_frame(Frame frame, const std::function<Typed()>& make);

  /// Gives the name a new slot.
  std::uint32_t declare(const std::string& name, const Type& type);
  std::uint32_t new_slot() { return frame_->size++; }
  /// The innermost local of that name, or null.
  const Frame::Local* find(const std::string& name) const;
  /// `make()`, which shares the frame's slots but sees only the first `visible` locals.
  Typed seeing_only(size_t visible, const std::function<Typed()>& make);
  /// `make(reference)` with `value` evaluated once.
  Typed with(Typed value, const std::function<Typed(const Typed&)>& make);
  /// Refers to a top-level declaration, and records the use.
  Typed global(std::uint32_t index, const Type& type, Location at);

  /// The values that tell apart the evaluations of the place at hand: arguments and loop positions.
  std::vector<Typed> key() const;
  /// A number that no other place has, and then the `key`.
  std::vector<Typed> unique_key();

 private:
  Frame outermost_;
  Frame* frame_ = &outermost_;
  std::int64_t places_ = 0;
};

}  // namespace rewrite::minizinc
