#include "minizinc/primitives/shapes.hpp"
#include "targets/cp/identifiers.hpp"
#include "targets/linear/writers.hpp"

namespace rewrite::targets::linear {
namespace {

using flat::Sort;

/// A column is read as an integer, a float or a Boolean. The sorts that it lacks are further variables.
/// Names are as for the cp target: `q_3` is the third element of `q`.
class Printer {
 public:
  explicit Printer(const Matrix& matrix)
      : matrix_(matrix),
        model_(matrix.model),
        mip_(matrix.mip),
        identifiers_(model_),
        boolean_stem_(identifiers_.fresh_stem("b")),
        real_stem_(identifiers_.fresh_stem("f")),
        sorts_(mip_.columns.size()) {
    for (const Row& row : mip_.rows) {
      if (row.is_integer) continue;
      for (const Entry entry : mip_.entries_of(row)) sorts_[entry.column] |= bit(Sort::real);
    }
    for (const flat::Output& output : model_.outputs) {
      for (const Term element : elements_of(output)) {
        if (const auto [value, variable] = model_.resolve(element); !value)
          sorts_[matrix.column_of[variable]] |= bit(output.sort);
      }
    }
    name_columns();
  }

  void variable(Buffer& buffer, size_t index) const {
    const Column column = mip_.columns[index];
    put(buffer, "var ");
    if (is_bounded(column)) {
      number(buffer, column.low, column.is_integer);
      put(buffer, "..");
      number(buffer, column.high, column.is_integer);
    } else {
      put(buffer, column.is_integer ? "int" : "float");
    }
    put(buffer, ": ");
    put(buffer, name(index));
    put(buffer, is_output_[index] ? " :: output_var;\n" : ";\n");
    if (has_view(index, Sort::boolean)) put(buffer, fmt::format("var bool: {}{};\n", boolean_stem_, index));
    if (has_view(index, Sort::real)) put(buffer, fmt::format("var float: {}{};\n", real_stem_, index));
  }

  void output(Buffer& buffer, size_t index) const {
    const flat::Output& output = model_.outputs[index];
    const std::string& own = identifiers_.output(index);
    const char* type = flat::sort_names[static_cast<size_t>(output.sort)];
    const bool is_array = output.value.is(Symbol::list);
    if (is_array) {
      put(buffer, fmt::format("array [1..{}] of var {}: {} :: output_array([{}]) = [",
                              elements_of(output).size(), type, own, index_sets(output.value)));
    } else {
      const auto [value, variable] = model_.resolve(output.value);
      if (!value && name(matrix_.column_of[variable]) == own) return;
      put(buffer, fmt::format("var {}: {} :: output_var = ", type, own));
    }
    const char* separator = "";
    for (const Term element : elements_of(output)) {
      put(buffer, std::exchange(separator, ","));
      operand(buffer, model_.resolve(element), output.sort);
    }
    put(buffer, is_array ? "];\n" : ";\n");
  }

  /// What a declaration cannot say: a single bound, and the ties to the other sorts.
  void restrictions(Buffer& buffer, size_t index) const {
    const Column column = mip_.columns[index];
    if (has_view(index, Sort::boolean))
      put(buffer, fmt::format("constraint bool2int({}{},{});\n", boolean_stem_, index, name(index)));
    if (has_view(index, Sort::real))
      put(buffer, fmt::format("constraint int2float({},{}{});\n", name(index), real_stem_, index));
    if (is_bounded(column) || (column.low == -unbounded && column.high == unbounded)) return;
    const Entry entry{static_cast<std::uint32_t>(index), column.high == unbounded ? -1.0 : 1.0};
    const double limit = column.high == unbounded ? -column.low : column.high;
    constraint(buffer, {.limit = limit, .is_integer = column.is_integer}, {&entry, 1});
  }

  void constraint(Buffer& buffer, const Row& row, std::span<const Entry> entries) const {
    put(buffer, row.is_integer ? "constraint int_lin_" : "constraint float_lin_");
    put(buffer, row.relation == Relation::equal ? "eq(" : "le(");
    char separator = '[';
    for (const Entry entry : entries) {
      buffer.push_back(std::exchange(separator, ','));
      number(buffer, entry.coefficient, row.is_integer);
    }
    put(buffer, "],");
    separator = '[';
    for (const Entry entry : entries) {
      buffer.push_back(std::exchange(separator, ','));
      view(buffer, entry.column, row.is_integer ? Sort::integer : Sort::real);
    }
    put(buffer, "],");
    number(buffer, row.limit, row.is_integer);
    put(buffer, ");\n");
  }

  std::string solve_item() const {
    if (mip_.goal == flat::Goal::satisfy) return "solve satisfy;\n";
    return fmt::format("solve {} {};\n", mip_.goal == flat::Goal::minimize ? "minimize" : "maximize",
                       name(mip_.objective));
  }

 private:
  static std::uint8_t bit(Sort sort) { return static_cast<std::uint8_t>(1U << static_cast<unsigned>(sort)); }
  static bool is_bounded(Column column) { return column.low != -unbounded && column.high != unbounded; }
  static Terms elements_of(const flat::Output& output) {
    return output.value.is(Symbol::list) ? output.value.elements() : Terms(&output.value, 1);
  }

  static std::string index_sets(Term array) {
    std::vector<std::string> sets;
    for (size_t i = 0; i < minizinc::rank_of(array); ++i) {
      const auto [low, high] = flat::Ranges(minizinc::index_set_of(array, i)).hull();
      sets.push_back(fmt::format("{}..{}", low, high));
    }
    return fmt::to_string(fmt::join(sets, ","));
  }

  static void number(Buffer& buffer, double value, bool is_integer) {
    const size_t start = buffer.size();
    put_number(buffer, value);
    const std::string_view text(buffer.data() + start, buffer.size() - start);
    if (!is_integer && text.find_first_of(".e") == std::string_view::npos) put(buffer, ".0");
  }

  /// A scalar keeps its name, unless that belongs to an output which is not just this column.
  void name_columns() {
    std::unordered_map<std::string_view, const flat::Output*> outputs;
    for (const flat::Output& output : model_.outputs) outputs.emplace(output.name, &output);
    is_output_.resize(mip_.columns.size());
    for (size_t i = 0; i < mip_.columns.size(); ++i) {
      const std::uint32_t variable = matrix_.variable_of[i];
      if (variable == Matrix::none || model_.variables[variable].is_introduced) {
        put(names_, identifiers_.introduced_stem());
        put(names_, static_cast<std::int64_t>(i));
      } else {
        const auto [declared, position] =
            flat::declaration_of(model_.declared, model_.variables[variable].term);
        const bool may_keep_name = declared->is_scalar && cp::is_legal(declared->name);
        const auto output = may_keep_name ? outputs.find(declared->name) : outputs.end();
        is_output_[i] = output != outputs.end() && is_column(*output->second, i);
        const bool keeps_name = may_keep_name && (output == outputs.end() || is_output_[i]);
        put(names_, keeps_name ? declared->name : identifiers_.stem(*declared));
        if (!keeps_name) put(names_, std::int64_t{position} + 1);
      }
      name_ends_.push_back(names_.size());
    }
  }

  bool is_column(const flat::Output& output, size_t column) const {
    if (output.value.is(Symbol::list)) return false;
    const auto [value, variable] = model_.resolve(output.value);
    return !value && matrix_.column_of[variable] == column &&
           output.sort == (mip_.columns[column].is_integer ? Sort::integer : Sort::real);
  }

  std::string_view name(size_t column) const {
    return {names_.data() + name_ends_[column], name_ends_[column + 1] - name_ends_[column]};
  }

  bool has_view(size_t column, Sort sort) const {
    return sort != Sort::integer && mip_.columns[column].is_integer && (sorts_[column] & bit(sort)) != 0;
  }

  void view(Buffer& buffer, std::uint32_t column, Sort sort) const {
    if (!has_view(column, sort)) return put(buffer, name(column));
    put(buffer, sort == Sort::boolean ? boolean_stem_ : real_stem_);
    put(buffer, std::int64_t{column});
  }

  void operand(Buffer& buffer, flat::Model::Operand operand, Sort sort) const {
    if (!operand.value) return view(buffer, matrix_.column_of[operand.variable], sort);
    if (sort == Sort::boolean) return put(buffer, operand.value.is_true() ? "true" : "false");
    number(buffer, number_of(operand.value), sort == Sort::integer);
  }

  const Matrix& matrix_;
  const flat::Model& model_;
  const Mip& mip_;
  cp::Identifiers identifiers_;
  std::string boolean_stem_;
  std::string real_stem_;
  /// A `bit` for each sort that a column is read as.
  std::vector<std::uint8_t> sorts_;
  std::vector<bool> is_output_;
  Buffer names_;
  std::vector<size_t> name_ends_{0};
};

}  // namespace

void write_flatzinc(const Matrix& matrix, OutputFile& file) {
  const Printer printer(matrix);
  const Mip& mip = matrix.mip;
  file.write_each(mip.columns.size(), [&](Buffer& buffer, size_t i) { printer.variable(buffer, i); });
  file.write_each(matrix.model.outputs.size(), [&](Buffer& buffer, size_t i) { printer.output(buffer, i); });
  file.write_each(mip.columns.size(), [&](Buffer& buffer, size_t i) { printer.restrictions(buffer, i); });
  file.write_each(mip.rows.size(), [&](Buffer& buffer, size_t i) {
    printer.constraint(buffer, mip.rows[i], mip.entries_of(mip.rows[i]));
  });
  file.write(printer.solve_item());
}

}  // namespace rewrite::targets::linear
