// JSON has no sets, enums, tuples or matrices, so a value takes its form from the declared type.
#include "minizinc/check/json.hpp"

#include <algorithm>
#include <cmath>

#include "rewrite/error.hpp"

namespace rewrite::minizinc {
namespace {

using ast::Expression;
using ast::Kind;

Expression leaf(Kind kind, Location at) {
  Expression expression;
  expression.kind = kind;
  expression.at = at;
  return expression;
}

Expression call_of(const std::string& name, std::vector<Expression> operands, Location at) {
  Expression call = leaf(Kind::call, at);
  call.text = name;
  call.operands = std::move(operands);
  return call;
}

bool is_list(const Expression& value) { return value.kind == Kind::array || value.kind == Kind::integers; }

std::vector<Expression> items_of(const Expression& list) {
  if (list.kind != Kind::integers) return list.operands;
  std::vector<Expression> items(list.integers.size(), leaf(Kind::integer, list.at));
  for (size_t i = 0; i < items.size(); ++i) items[i].integer = list.integers[i];
  return items;
}

/// Gathers the rows that lie `depth` lists down. Fails if the lists at one depth differ in length.
void gather_rows(const Expression& list, size_t depth, std::vector<std::int64_t>& shape,
                 std::vector<const Expression*>& rows) {
  const auto length =
      static_cast<std::int64_t>(list.kind == Kind::integers ? list.integers.size() : list.operands.size());
  if (!is_list(list) || (shape[depth] >= 0 && shape[depth] != length))
    throw Error(list.at, "the rows of this array differ in length");
  shape[depth] = length;
  if (depth + 1 == shape.size()) return rows.push_back(&list);
  for (const Expression& row : list.operands) gather_rows(row, depth + 1, shape, rows);
}

/// Spreadsheets save 7 as 7.0. From 2^53 on, the number that was written may have been rounded in reading.
Expression as_integer(const Expression& number) {
  if (number.kind != Kind::real || number.real != std::trunc(number.real)) return number;
  if (std::abs(number.real) >= 0x1p53) {
    Error error(number.at, "this float is too large to be read as an exact integer");
    error.hints.emplace_back("write it without a point or an exponent");
    throw error;
  }
  Expression whole = leaf(Kind::integer, number.at);
  whole.integer = static_cast<std::int64_t>(number.real);
  return whole;
}

/// The argument of an enum constructor, in which a string is a member of another enum.
Expression as_members(Expression value) {
  if (value.kind == Kind::string) value.kind = Kind::identifier;
  for (Expression& operand : value.operands) operand = as_members(std::move(operand));
  return as_integer(value);
}

/// The reader takes an object with the keys `e`, `c` and `i` for an enum's member, but a record can have them
/// too.
Expression as_record(const Expression& value) {
  const auto as_text = [](Expression part) {
    if (part.kind == Kind::identifier) part.kind = Kind::string;
    return part;
  };
  Expression record = leaf(Kind::record, value.at);
  if (value.kind == Kind::identifier) {
    record.labels = {"e"};
    record.operands = {as_text(value)};
  } else if (value.kind == Kind::call && value.text == "to_enum") {
    record.labels = {"e", "i"};
    record.operands = {as_text(value.operands[0]), value.operands[1]};
  } else if (value.kind == Kind::call && value.operands.size() == 1) {
    record.labels = {"c", "e"};
    record.operands = {leaf(Kind::string, value.at), as_text(value.operands[0])};
    record.operands[0].text = value.text;
  } else {
    return value;
  }
  return record;
}

Expression record_from_json(Expression record, const Type& type) {
  if (record.kind != Kind::record) return record;
  const std::vector<std::string>& labels = type.parts->labels;
  for (size_t i = 0; i < record.operands.size(); ++i) {
    const auto label = std::ranges::find(labels, record.labels[i]);
    if (label != labels.end())
      record.operands[i] = from_json(record.operands[i], type.fields()[label - labels.begin()]);
  }
  for (size_t i = 0; i < labels.size(); ++i) {
    if (!type.fields()[i].is_optional || std::ranges::count(record.labels, labels[i]) > 0) continue;
    record.labels.push_back(labels[i]);
    record.operands.push_back(leaf(Kind::absent, record.at));
  }
  return record;
}

Expression member_from_json(const Expression& value, const Enumeration& enumeration) {
  if (value.kind == Kind::record && value.labels.size() == 2) {
    const size_t name = value.labels[0] == "e" ? 0 : 1;
    if (value.labels[name] == "e" && value.labels[1 - name] == "i")
      return as_members(call_of("to_enum", {value.operands[name], value.operands[1 - name]}, value.at));
  }
  Expression member = as_members(value);
  if (member.kind != Kind::integer) return member;
  Expression members = leaf(Kind::identifier, value.at);
  members.text = enumeration.name;
  return call_of("to_enum", {members, member}, value.at);
}

}  // namespace

Expression enum_from_json(const Expression& value) {
  const auto source = [](const Expression& members) { return from_json(as_members(members), int_set); };
  if (value.kind == Kind::record && value.labels == std::vector<std::string>{"i"})
    return call_of("_", {source(value.operands[0])}, value.at);
  if (value.kind == Kind::call && value.operands.size() == 1)
    return call_of(value.text, {source(value.operands[0])}, value.at);
  Expression result = value;
  if (value.kind != Kind::array && value.kind != Kind::set) return result;
  for (Expression& part : result.operands) part = enum_from_json(part);
  return result;
}

Expression from_json(const Expression& value, const Type& type) {
  const auto convert_all = [&](std::vector<Expression> items, const Type& element) {
    for (Expression& item : items) item = from_json(item, element);
    return items;
  };
  if (value.kind == Kind::absent)
    return type.is_var && !type.is_optional ? leaf(Kind::anonymous, value.at) : value;
  if (type.is_array() && is_list(value)) {
    std::vector<std::int64_t> shape(type.indices().size(), -1);
    std::vector<const Expression*> rows;
    if (shape.size() > 1 && (value.operands.empty() || !is_list(value.operands[0]))) {
      shape.assign(shape.size(), 1);
      shape[0] = std::ssize(items_of(value));
      rows = {&value};
    } else {
      gather_rows(value, 0, shape, rows);
    }
    const bool is_plain =
        type.element().is_plain(Base::integer) && type.element().enumeration == nullptr &&
        std::ranges::all_of(rows, [](const Expression* row) { return row->kind == Kind::integers; });
    Expression array = leaf(is_plain ? Kind::integers : Kind::matrix, value.at);
    for (const std::int64_t length : shape) array.shape.push_back(std::max<std::int64_t>(length, 0));
    for (const Expression* row : rows) {
      if (is_plain) {
        array.integers.insert(array.integers.end(), row->integers.begin(), row->integers.end());
      } else {
        std::ranges::move(convert_all(items_of(*row), type.element()), std::back_inserter(array.operands));
      }
    }
    return array;
  }
  if (type.is_set && (is_list(value) || value.kind == Kind::set)) {
    Expression set = leaf(Kind::set, value.at);
    std::vector<Expression> ranges;
    for (const Expression& item : items_of(value)) {
      if (is_list(item)) {
        ranges.push_back(call_of("..", convert_all(items_of(item), type.set(false)), item.at));
      } else {
        set.operands.push_back(from_json(item, type.set(false)));
      }
    }
    for (Expression& range : ranges) set = call_of("union", {std::move(set), std::move(range)}, value.at);
    return set;
  }
  if (type.is_set && value.kind == Kind::call && value.operands.size() == 2) {
    return call_of(value.text, convert_all(value.operands, type.set(value.text != "..")), value.at);
  }
  if (type.base == Base::tuple && is_list(value)) {
    Expression tuple = leaf(Kind::tuple, value.at);
    tuple.operands = items_of(value);
    for (size_t i = 0; i < tuple.operands.size() && i < type.fields().size(); ++i)
      tuple.operands[i] = from_json(tuple.operands[i], type.fields()[i]);
    return tuple;
  }
  if (type.base == Base::record) return record_from_json(as_record(value), type);
  if (type.enumeration != nullptr) return member_from_json(value, *type.enumeration);
  if (value.kind == Kind::call) return as_members(value);
  return type.base == Base::integer ? as_integer(value) : value;
}

}  // namespace rewrite::minizinc
