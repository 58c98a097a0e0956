#pragma once

#include "targets/text/layout.hpp"

namespace rewrite::targets::text {

/// Which parts of the file are written, and what a search has added to it.
struct Contents {
  bool has_objective = true;
  /// The sections `check` and `report`.
  bool has_question = true;
  /// Further constraints.
  std::span<const std::string> added{};
};

/// Fills a target's templates from a flat model. A method that returns text gives whole lines.
class Writer {
 public:
  explicit Writer(const Layout& layout);
  Writer(const Writer&) = delete;
  Writer& operator=(const Writer&) = delete;

  const Layout& layout() const { return layout_; }

  void write(OutputFile& file, const Contents& contents = {}) const;
  /// Of one of `Layout::lines`, by its place there.
  std::string line(size_t index) const;
  /// `Writing::check` or `Writing::report`.
  std::string question(const MaybeTemplate& text) const;

  /// That an observed variable is at least, or at most, a number. The target must have that template.
  std::string bound(std::uint32_t variable, const Item& limit, bool is_lower) const;
  /// That some reported variable differs from its value in `solution`; a float, by more than `tolerance`
  /// times its size. The target must have `exclude`.
  std::string exclusion(const flat::Solution& solution, double tolerance) const;

 private:
  void write_item(Buffer& text, const Item& item, bool shows_sign) const;
  void put_line(Buffer& text, const MaybeTemplate& form, std::span<const Field> fields) const;
  std::string text_of(const MaybeTemplate& form, std::span<const Field> fields) const;
  Item item_of(Term term) const;
  std::vector<Field> fields_of(std::uint32_t row) const;
  Field outputs() const;
  std::array<Field, 4> sum_fields(Item name, std::uint32_t variable) const;

  void write_section(OutputFile& file, Section section, const Contents& contents) const;
  void write_line(Buffer& text, size_t index) const;
  template <typename Number>
  void write_declaration(Buffer& text, std::uint32_t variable) const;
  void write_legend(OutputFile& file) const;

  const Layout& layout_;
  const flat::Model& model_;
  const Writing& writing_;
  ItemWriter write_item_;
};

}  // namespace rewrite::targets::text
