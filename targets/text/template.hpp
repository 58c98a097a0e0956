#pragma once

#include <boost/container/small_vector.hpp>
#include <span>
#include <variant>

#include "rewrite/source.hpp"
#include "targets/output_file.hpp"

namespace rewrite::targets::text {

/// An index into `flat::Model::variables`.
struct VariableIndex {
  std::uint32_t index;
  bool operator==(const VariableIndex&) const = default;
};

/// A text is written as it is, so whoever makes one from a user's string must clean it first.
using Item = std::variant<std::int64_t, double, bool, VariableIndex, std::string>;
/// What one name in a template stands for: an array, or a scalar as its only item.
using Field = boost::container::small_vector<Item, 2>;

/// Writes one item. With `shows_sign`, a number that is not negative gets a `+`.
using ItemWriter = std::function<void(Buffer&, const Item&, bool shows_sign)>;

/// Text with places for fields, as in `{for ks, xs}{ks:+} {xs} {end}>= {1 - c}`. See docs/text-targets.md.
class Template {
 public:
  /// `names` are those of the fields, in order. Throws an `Error` at the fault if the text is malformed.
  Template(std::string_view text, Location at, std::span<const std::string> names);

  /// Throws an `Error` if the arrays of a loop differ in length, or if a sum has a part that is no number.
  void render(Buffer& text, std::span<const Field> fields, const ItemWriter& write) const;

  /// How often an item of the field is written: 0, 1, or 2 for any more.
  int mentions(size_t field) const;
  bool empty() const { return parts_.empty(); }
  Location at() const { return at_; }

 private:
  class Parser;
  class Renderer;

  struct Summand {
    enum class Kind : std::uint8_t { constant, field, count };
    Kind kind;
    bool is_subtracted;
    /// The constant, or the index of the field.
    std::int64_t value;
  };
  struct Place {
    Location at;
    std::vector<Summand> summands;
    bool shows_sign = false;
  };
  using Piece = std::variant<std::string, Place>;
  struct Loop {
    Location at;
    std::vector<size_t> fields;
    std::vector<Piece> body{};
    std::vector<Piece> between{};
    std::vector<Piece> otherwise{};
  };

  Location at_;
  std::vector<std::variant<Piece, Loop>> parts_;
};

}  // namespace rewrite::targets::text
