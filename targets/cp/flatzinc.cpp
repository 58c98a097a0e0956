#include "targets/cp/flatzinc.hpp"

#include "flat/origin_text.hpp"
#include "minizinc/primitives/shapes.hpp"
#include "targets/cp/predicates.hpp"

namespace rewrite::targets::cp {
namespace {

using flat::Sort;

class Printer {
 public:
  Printer(const Layout& layout, Buffer& buffer) : layout_(layout), model_(layout.model), buffer_(buffer) {}

  void variable(std::uint32_t index) {
    const Sort sort = model_.variables[index].sort;
    const auto [form, set] = layout_.domain(index);
    put(buffer_, sort == Sort::set ? "var set of " : "var ");
    if (form == Layout::Domain::Form::none) {
      if (sort == Sort::set)
        throw Error({}, fmt::format("the set variable `{}` needs a finite domain", layout_.name(index)),
                    Fault::limit);
      put(buffer_, type_name(sort));
    } else if (sort == Sort::real) {
      range(layout_.real_range(index));
    } else if (form == Layout::Domain::Form::range) {
      range(flat::Ranges(set).hull());
    } else {
      members(set);
    }
    put(buffer_, ": ");
    put(buffer_, layout_.name(index));
    if (layout_.is_output(index)) put(buffer_, " :: output_var");
    if (layout_.is_introduced(index)) put(buffer_, " :: var_is_introduced");
    if (layout_.is_defined(index)) put(buffer_, " :: is_defined_var");
    annotations(model_.annotations.of_variable(index));
    put(buffer_, ";\n");
  }

  void shared_array(Term array) {
    const std::string_view type = type_name(layout_.sort_of(array.elements()));
    put(buffer_,
        fmt::format("array [1..{}] of {}{}: {}{} = ", array.elements().size(), array.is_open() ? "var " : "",
                    type, layout_.shared_name(array), array.is_open() ? " :: var_is_introduced" : ""));
    elements(array.elements());
    put(buffer_, ";\n");
  }

  void output(const Layout::Output& output) {
    const std::string_view type = type_name(output.sort);
    if (output.value.is(Symbol::list)) {
      put(buffer_, fmt::format("array [1..{}] of var {}: {} :: output_array([",
                               output.value.elements().size(), type, output.name));
      for (size_t i = 0; i < minizinc::rank_of(output.value); ++i) {
        if (i > 0) put(buffer_, ",");
        range(flat::Ranges(minizinc::index_set_of(output.value, i)).hull());
      }
      put(buffer_, "])");
      annotations(model_.annotations.of_array(output.value));
      put(buffer_, " = ");
    } else {
      put(buffer_, "var ");
      const Term constant = model_.resolve(output.value).value;
      if (const auto ends = layout_.alias_range(output)) {
        range(*ends);
      } else if (constant && output.sort == Sort::real) {
        range(flat::Interval<double>{constant.as_real(), constant.as_real()});
      } else {
        put(buffer_, type);
      }
      put(buffer_, fmt::format(": {} :: output_var", output.name));
      if (output.name == layout_.objective && output.sort != Sort::boolean) return put(buffer_, ";\n");
      put(buffer_, " = ");
    }
    term(output.value);
    put(buffer_, ";\n");
  }

  void row(size_t index) {
    const flat::Row& row = model_.rows[index];
    const auto [name, annotation] = split_annotation(model_.theory->store.name(row.constraint.head()));
    put(buffer_, "constraint ");
    put(buffer_, name);
    // With `1 * 0` as one more summand, Gecode reads an ordinary sum, which it adds in 64 bits.
    const bool is_padded = layout_.largest_constant != flat::infinity &&
                           may_overflow_as_booleans(model_, row, layout_.largest_constant);
    char separator = '(';
    for (const flat::Argument argument : row.constraint) {
      const bool is_first = separator == '(';
      buffer_.push_back(std::exchange(separator, ','));
      if (!argument.is_array) {
        term(argument.term);
      } else if (is_padded) {
        elements(argument.elements, '[', ',');
        put(buffer_, is_first ? "1]" : "0]");
      } else if (const std::string shared = argument.term ? layout_.shared_name(argument.term) : "";
                 !shared.empty()) {
        put(buffer_, shared);
      } else {
        elements(argument.elements);
      }
    }
    put(buffer_, separator == '(' ? "()" : ")");
    if (!annotation.empty()) {
      put(buffer_, " :: ");
      put(buffer_, annotation);
    }
    annotations(model_.annotations.of_row(index), annotation);
    if (const std::string& own = model_.notes[row.origin].name; !own.empty()) {
      put(buffer_, " :: mzn_constraint_name(");
      string(own);
      buffer_.push_back(')');
    }
    if (row.defines != flat::Row::nothing && layout_.is_defined(row.defines)) {
      put(buffer_, " :: defines_var(");
      put(buffer_, layout_.name(row.defines));
      buffer_.push_back(')');
    }
    put(buffer_, ";\n");
  }

  void solve(const Amendment& amendment) {
    put(buffer_, "solve");
    put(buffer_, amendment.search);
    if (model_.search && amendment.keeps_search) annotations(model_.search.elements());
    put(buffer_, model_.goal == flat::Goal::satisfy    ? " satisfy"
                 : model_.goal == flat::Goal::minimize ? " minimize "
                                                       : " maximize ");
    put(buffer_, layout_.objective);
    put(buffer_, ";\n");
  }

 private:
  /// All but one whose name has been `written` already.
  void annotations(Terms all, std::string_view written = "") {
    for (const Term annotation : all) {
      if (!written.empty() && model_.theory->store.name(annotation.symbol()) == written) continue;
      put(buffer_, " :: ");
      term(annotation);
    }
  }

  void term(Term subject) {
    if (subject.is_integer()) return number(subject.as_integer());
    if (subject.is_open() && model_.theory->sort(subject) != Sort::other) {
      const auto [value, variable] = model_.resolve(subject);
      return value ? term(value) : put(buffer_, layout_.name(variable));
    }
    switch (subject.symbol()) {
      case Symbol::boolean:
        return put(buffer_, subject.is_true() ? "true" : "false");
      case Symbol::real:
        return number(subject.as_real());
      case Symbol::set:
        if (flat::is_real_set(subject)) return range(flat::Ranges<double>(subject).hull());
        return flat::Ranges(subject).size() == 1 ? range(flat::Ranges(subject).hull()) : members(subject);
      case Symbol::text:
        return string(subject.as_text());
      case Symbol::list:
        return elements(subject.elements());
      case Symbol::absent:
      case Symbol::tuple:
        throw Error({}, "FlatZinc has no tuples, records or absent values", Fault::limit);
      default:
        put(buffer_, legal_spelling(model_.theory->store.name(subject.symbol())));
        if (subject.size() > 0) elements(subject.arguments(), '(', ')');
    }
  }

  /// Gecode ends a string at any quote, even an escaped one.
  void string(std::string_view text) {
    buffer_.push_back('"');
    for (const char c : text) {
      const bool is_plain = static_cast<unsigned char>(c) >= ' ' && c != '"' && c != '\\';
      is_plain ? buffer_.push_back(c) : put(buffer_, fmt::format("\\x{:02x}", static_cast<int>(c)));
    }
    buffer_.push_back('"');
  }

  void elements(Terms all, char open = '[', char close = ']') {
    buffer_.push_back(open);
    for (const Term& element : all) {
      if (&element != all.data()) buffer_.push_back(',');
      term(element);
    }
    buffer_.push_back(close);
  }

  void number(flat::Integer value) {
    if (!flat::is_finite(value) || std::abs(value) > layout_.largest_constant) {
      throw Error({},
                  flat::is_finite(value) ? fmt::format("{} is beyond the solver's integers", value)
                                         : "FlatZinc has no infinity",
                  Fault::limit);
    }
    put(buffer_, value);
  }

  void number(double value) {
    if (!flat::is_finite(value)) throw Error({}, "FlatZinc has no infinity", Fault::limit);
    const std::string text = fmt::to_string(value);
    put(buffer_, text);
    if (text.find_first_of(".e") == std::string::npos) put(buffer_, ".0");
  }

  template <typename T>
  void range(flat::Interval<T> ends) {
    number(ends.low);
    put(buffer_, "..");
    number(ends.high);
  }

  void members(Term set) {
    char separator = '{';
    minizinc::for_each_member(set, [&](flat::Integer member) {
      buffer_.push_back(std::exchange(separator, ','));
      number(member);
    });
    put(buffer_, separator == '{' ? "{}" : "}");
  }

  const Layout& layout_;
  const flat::Model& model_;
  Buffer& buffer_;
};

}  // namespace

void write_flatzinc(const Layout& layout, OutputFile& file, const Amendment& amendment) {
  const flat::Model& model = layout.model;
  const auto write_items = [&](size_t count, const auto& print, const auto& origin) {
    file.write_each(count, [&](Buffer& buffer, size_t i) {
      try {
        print(Printer(layout, buffer), i);
      } catch (Error& error) {
        error.passed(origin(i), "");
        throw;
      }
    });
  };
  const auto write_arrays = [&](bool of_variables) {
    write_items(
        layout.shared.size(),
        [&](Printer printer, size_t i) {
          if (layout.shared[i].is_open() == of_variables) printer.shared_array(layout.shared[i]);
        },
        [&](size_t i) { return model.origin_of(layout.shared[i]); });
  };
  file.write(predicate_declarations(model));
  write_arrays(false);
  write_items(
      model.variables.size(),
      [](Printer printer, size_t i) { printer.variable(static_cast<std::uint32_t>(i)); },
      [&](size_t i) { return model.origin_of(model.variables[i].term); });
  write_items(
      layout.outputs.size(),
      [&](Printer printer, size_t i) {
        if (!layout.outputs[i].is_variable) printer.output(layout.outputs[i]);
      },
      [&](size_t i) {
        if (i >= model.outputs.size()) return model.origins[0];
        const auto declared = std::ranges::find(model.declared, model.outputs[i].name, &flat::Declared::name);
        return declared == model.declared.end() ? Location() : model.origins[declared->origin];
      });
  write_arrays(true);
  file.write(amendment.declarations);
  if (layout.has_empty_domain) file.write("constraint bool_eq(false,true);\n");
  file.write_each(model.rows.size(), [&](Buffer& buffer, size_t i) {
    try {
      Printer(layout, buffer).row(i);
    } catch (Error& error) {
      flat::blame(error, model, model.rows[i].origin);
      throw;
    }
  });
  file.write(amendment.constraints);
  file.write_each(1, [&](Buffer& buffer, size_t) { Printer(layout, buffer).solve(amendment); });
}

}  // namespace rewrite::targets::cp
