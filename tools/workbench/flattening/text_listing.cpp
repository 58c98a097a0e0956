#include "workbench/flattening/text_listing.hpp"

#include "targets/text/writer.hpp"

namespace rewrite::workbench {
namespace {

using targets::text::Layout;

class TextListing final : public Listing {
 public:
  explicit TextListing(const Flattening& flattening)
      : model_(flattening.model()),
        layout_(model_, flattening.variant().manifest.text->write),
        writer_(layout_) {
    for (const std::uint32_t i : layout_.named())
      variables.push_back({i, flat::sort_names[static_cast<size_t>(model_.variables[i].sort)]});
    for (const std::uint32_t row : layout_.lines())
      constraints.push_back(
          {row, model_.theory->store.name(model_.rows[row].constraint.head()), entries_of(row)});
  }

  std::string variable_name(size_t index) const override { return layout_.name(variables[index].source); }

  std::string constraint_text(size_t index) const override {
    std::string text = writer_.line(index);
    if (text.ends_with('\n')) text.pop_back();
    return text;
  }

 private:
  size_t entries_of(std::uint32_t row) const {
    size_t entries = 0;
    for (size_t place = 0; place < layout_.form(row).parameter_count; ++place) {
      for (const Term element : model_.rows[row].constraint[place].elements) {
        if (!element.is_open() || model_.theory->sort(element) == flat::Sort::other) continue;
        const auto [value, variable] = model_.resolve(element);
        if (value) continue;
        const bool is_inlined =
            layout_.role(variable) == Layout::Role::inlined && layout_.form(row).text.mentions(place) > 0;
        entries += is_inlined ? entries_of(layout_.definition(variable)) : 1;
      }
    }
    return entries;
  }

  const flat::Model& model_;
  Layout layout_;
  targets::text::Writer writer_;
};

}  // namespace

std::unique_ptr<Listing> make_text_listing(const Flattening& flattening) {
  return std::make_unique<TextListing>(flattening);
}

}  // namespace rewrite::workbench
