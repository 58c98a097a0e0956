#include "targets/text/writer.hpp"

#include "flat/origin_text.hpp"
#include "targets/text/values.hpp"

namespace rewrite::targets::text {
namespace {

using flat::Integer;
using Role = Layout::Role;

void end_line(Buffer& text, size_t start) {
  if (text.size() > start && text[text.size() - 1] != '\n') text.push_back('\n');
}

template <typename Number>
void spread(const Sum<Number>& sum, Field& weights, Field& operands) {
  weights.clear();
  operands.clear();
  for (const auto& [weight, variable] : sum.terms) {
    weights.emplace_back(weight);
    operands.emplace_back(VariableIndex{variable});
  }
}

template <typename Number>
void collect_fields(const flat::Model& model, flat::Constraint row, const Comparison& comparison,
                    Number limit, std::vector<Field>& fields) {
  const Sum<Number> sum =
      collect<Number>(model, row[comparison.weights].elements, row[comparison.operands].elements);
  spread(sum, fields[comparison.weights], fields[comparison.operands]);
  fields[comparison.limit] = {flat::add(limit, -sum.base)};
}

}  // namespace

Writer::Writer(const Layout& layout)
    : layout_(layout),
      model_(layout.model()),
      writing_(layout.writing()),
      write_item_(
          [this](Buffer& text, const Item& item, bool shows_sign) { write_item(text, item, shows_sign); }) {}

void Writer::write_item(Buffer& text, const Item& item, bool shows_sign) const {
  const auto* variable = std::get_if<VariableIndex>(&item);
  if (variable == nullptr) return write_value(writing_, text, item, shows_sign);
  if (layout_.role(variable->index) != Role::inlined) return put(text, layout_.name(variable->index));
  const std::uint32_t row = layout_.definition(variable->index);
  layout_.form(row).text.render(text, fields_of(row), write_item_);
}

void Writer::put_line(Buffer& text, const MaybeTemplate& form, std::span<const Field> fields) const {
  const size_t start = text.size();
  if (form) form->render(text, fields, write_item_);
  end_line(text, start);
}

std::string Writer::text_of(const MaybeTemplate& form, std::span<const Field> fields) const {
  Buffer text;
  put_line(text, form, fields);
  return fmt::to_string(text);
}

Item Writer::item_of(Term term) const {
  if (term.is_open() && model_.theory->sort(term) != flat::Sort::other) {
    const flat::Model::Operand operand = model_.resolve(term);
    if (!operand.value) return VariableIndex{operand.variable};
    term = operand.value;
  }
  if (term.is_integer()) return term.as_integer();
  if (term.is_boolean()) return term.is_true();
  if (term.is(Symbol::real)) return term.as_real();
  if (term.is(Symbol::text)) return cleaned(term.as_text(), writing_.safe_characters.value_or(""));
  throw Error({}, "a template can write only Booleans, numbers, strings and arrays of them", Fault::limit);
}

std::vector<Field> Writer::fields_of(std::uint32_t row) const {
  const Form& form = layout_.form(row);
  const flat::Constraint constraint = model_.rows[row].constraint;
  const std::optional<Comparison>& comparison = form.comparison;
  std::vector<Field> fields(form.parameter_count + 1);
  size_t place = 0;
  for (const flat::Argument argument : constraint) {
    const bool is_collected = comparison && (place == comparison->weights || place == comparison->operands);
    for (const Term element : is_collected ? Terms() : argument.elements)
      fields[place].push_back(item_of(element));
    ++place;
  }
  if (!comparison) return fields;
  const Field& limits = fields[comparison->limit];
  const Item* limit = limits.size() == 1 ? limits.data() : nullptr;
  if (const auto* whole = std::get_if<Integer>(limit)) {
    collect_fields(model_, constraint, *comparison, *whole, fields);
  } else if (const auto* real = std::get_if<double>(limit)) {
    collect_fields(model_, constraint, *comparison, *real, fields);
  } else {
    throw Error(form.text.at(), "the limit in `means` must be a fixed number");
  }
  return fields;
}

void Writer::write_line(Buffer& text, size_t index) const {
  const std::uint32_t row = layout_.lines()[index];
  const Form& form = layout_.form(row);
  try {
    std::vector<Field> fields = fields_of(row);
    if (!form.is_expression) {
      fields.back() = {static_cast<std::int64_t>(index + 1)};
      const size_t start = text.size();
      form.text.render(text, fields, write_item_);
      return end_line(text, start);
    }
    Buffer value;
    form.text.render(value, fields, write_item_);
    const std::optional<std::uint32_t> defined = layout_.defined_by(row);
    const MaybeTemplate& frame =
        defined ? writing_.definitions[static_cast<size_t>(model_.variables[*defined].sort)]
                : writing_.equation;
    put_line(text, frame, std::array{fields.back(), Field{fmt::to_string(value)}});
  } catch (Error& error) {
    flat::blame(error, model_, model_.rows[row].origin);
    throw;
  }
}

std::string Writer::line(size_t index) const {
  Buffer text;
  write_line(text, index);
  return fmt::to_string(text);
}

template <typename Number>
void Writer::write_declaration(Buffer& text, std::uint32_t variable) const {
  const flat::Variable& own = model_.variables[variable];
  const MaybeTemplate& declaration = writing_.declarations[static_cast<size_t>(own.sort)];
  const flat::Ranges<Number> domain(own.domain);
  auto [low, high] = domain.hull();
  if constexpr (std::is_floating_point_v<Number>) {
    low = rounded_outwards(low, true);
    high = rounded_outwards(high, false);
  }
  const bool has_low = declaration && declaration->mentions(1) > 0;
  const bool has_high = declaration && declaration->mentions(2) > 0;
  if ((has_low && !flat::is_finite(low)) || (has_high && !flat::is_finite(high)))
    throw Error(model_.origin_of(own.term), "this lacks a bound, which the target needs; declare a domain",
                Fault::limit);
  const Field name{VariableIndex{variable}};
  put_line(text, declaration, std::array{name, Field{low}, Field{high}});
  if (own.sort == flat::Sort::boolean) return;
  if (!has_low && flat::is_finite(low)) put(text, bound(variable, low, true));
  if (!has_high && flat::is_finite(high)) put(text, bound(variable, high, false));
  if (domain.size() > 1 && !writing_.gap)
    throw Error(model_.origin_of(own.term), "this has holes in its domain, and the target has no `gap`",
                Fault::limit);
  for (size_t i = 1; i < domain.size(); ++i)
    put_line(text, writing_.gap, std::array{name, Field{domain[i - 1].high}, Field{domain[i].low}});
}

Field Writer::outputs() const {
  Field all;
  for (const std::uint32_t variable : layout_.reported()) all.emplace_back(VariableIndex{variable});
  return all;
}

std::array<Field, 4> Writer::sum_fields(Item name, std::uint32_t variable) const {
  const Sum<Integer> sum = layout_.spelling(variable);
  std::array<Field, 4> fields{Field{std::move(name)}, Field{sum.base}};
  spread(sum, fields[2], fields[3]);
  return fields;
}

std::string Writer::bound(std::uint32_t variable, const Item& limit, bool is_lower) const {
  const MaybeTemplate& form = is_lower ? writing_.at_least : writing_.at_most;
  if (!form) {
    throw Error(
        model_.origin_of(model_.variables[variable].term),
        fmt::format("this needs a bound, and the target has no `{}`", is_lower ? "at_least" : "at_most"),
        Fault::limit);
  }
  std::array<Field, 4> fields = sum_fields(VariableIndex{variable}, variable);
  const auto* whole = std::get_if<Integer>(&limit);
  fields[1] = {whole == nullptr ? limit : Item(flat::add(*whole, -std::get<Integer>(fields[1][0])))};
  return text_of(form, fields);
}

std::string Writer::exclusion(const flat::Solution& solution, double tolerance) const {
  std::array<Field, 7> fields;
  auto& [trues, falses, integers, values, floats, lows, highs] = fields;
  for (const std::uint32_t variable : layout_.reported()) {
    const Term value = solution[variable];
    (value.is_true()      ? trues
     : value.is_false()   ? falses
     : value.is_integer() ? integers
                          : floats)
        .emplace_back(VariableIndex{variable});
    if (value.is_integer()) values.emplace_back(value.as_integer());
    if (!value.is(Symbol::real)) continue;
    const double margin = std::max(tolerance * std::abs(value.as_real()), std::numeric_limits<double>::min());
    lows.emplace_back(value.as_real() - margin);
    highs.emplace_back(value.as_real() + margin);
  }
  return text_of(writing_.exclude, fields);
}

std::string Writer::question(const MaybeTemplate& text) const { return text_of(text, std::array{outputs()}); }

void Writer::write_legend(OutputFile& file) const {
  for (const flat::Output& output :
       writing_.legend ? std::span(model_.outputs) : std::span<const flat::Output>()) {
    const Terms scalars = scalars_of(output);
    const bool is_array = output.value.is(Symbol::list);
    const flat::Declared declared{output.name, is_array ? output.value.shape() : Term(), 0, 0, !is_array};
    file.write_each(scalars.size(), [&](Buffer& text, size_t i) {
      const flat::Model::Operand operand = model_.resolve(scalars[i]);
      if (operand.value) return;
      const std::string name = flat::element_name(declared, static_cast<std::uint32_t>(i));
      put_line(text, writing_.legend,
               sum_fields(cleaned(name, writing_.safe_characters.value_or("")), operand.variable));
    });
  }
}

void Writer::write_section(OutputFile& file, Section section, const Contents& contents) const {
  switch (section) {
    case Section::variables:
      return file.write_each(layout_.named().size(), [&](Buffer& text, size_t i) {
        const std::uint32_t variable = layout_.named()[i];
        if (layout_.role(variable) != Role::declared) return;
        model_.variables[variable].sort == flat::Sort::real ? write_declaration<double>(text, variable)
                                                            : write_declaration<Integer>(text, variable);
      });
    case Section::constraints:
      return file.write_each(layout_.lines().size() + contents.added.size(), [&](Buffer& text, size_t i) {
        i < layout_.lines().size() ? write_line(text, i)
                                   : put(text, contents.added[i - layout_.lines().size()]);
      });
    case Section::objective:
      if (const std::optional<std::uint32_t> objective = layout_.objective();
          objective && contents.has_objective) {
        file.write(text_of(model_.goal == flat::Goal::minimize ? writing_.minimize : writing_.maximize,
                           sum_fields(VariableIndex{*objective}, *objective)));
      }
      return;
    case Section::legend:
      return write_legend(file);
    case Section::check:
    case Section::report:
      if (contents.has_question)
        file.write(question(section == Section::check ? writing_.check : writing_.report));
  }
}

void Writer::write(OutputFile& file, const Contents& contents) const {
  const std::array<Field, 3> fields{Field{std::ssize(layout_.named())},
                                    Field{std::ssize(layout_.lines()) + std::ssize(contents.added)},
                                    outputs()};
  for (const auto& part : writing_.file) {
    if (const auto* section = std::get_if<Section>(&part)) {
      write_section(file, *section, contents);
      continue;
    }
    Buffer text;
    std::get<Template>(part).render(text, fields, write_item_);
    end_line(text, 0);
    file.write({text.data(), text.size()});
  }
}

}  // namespace rewrite::targets::text
