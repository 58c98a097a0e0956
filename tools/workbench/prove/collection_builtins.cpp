// Arrays, tuples and sets.
#include <algorithm>

#include "workbench/prove/builtins.hpp"

namespace rewrite::prove {
namespace {

Formula integer(size_t value) { return Formula::integer(static_cast<std::int64_t>(value)); }

Value empty_set() { return Value(set_of({})); }

size_t known_index(const Value& value) {
  if (!value.scalar().is_constant()) throw Unsupported("a dimension or a field in it is not a constant");
  return static_cast<size_t>(value.scalar().constant());
}

}  // namespace

/// Over the elements of the first operand that are there.
Value Evaluator::Builtins::fold(Value start, const std::function<Value(const Value&, const Value&)>& step) {
  for (size_t i = 0; i < list(0).elements.size(); ++i) {
    const Assuming is_there(evaluator_, list(0).guard(i));
    start = choose(world_, list(0).guard(i), step(start, list(0).elements[i]), start);
  }
  return start;
}

/// Of a set or an array. The first of equal elements counts.
Value Evaluator::Builtins::extreme(bool is_greatest, bool wants_index) {
  if (set(0)) {
    const Guarded end = is_greatest ? sets_.greatest(set(0)) : sets_.least(set(0));
    evaluator_.require(end.guard);
    return Value(end.number);
  }
  const List all = wants_index ? settled_list(0) : list(0);
  if (all.elements.empty()) evaluator_.give_up();
  Value best = all.elements[0];
  Formula place = zero;
  Formula is_found = all.guard(0);
  for (size_t i = 1; i < all.elements.size(); ++i) {
    const Value& next = all.elements[i];
    const Formula is_better =
        all.guard(i) & implies(is_found, !(is_greatest ? is_at_most(next, best) : is_at_most(best, next)));
    best = choose(world_, is_better, next, best);
    place = choose(is_better, integer(i), place);
    is_found = is_found | all.guard(i);
  }
  evaluator_.require(is_found);
  return wants_index ? Value(all.shape()[0].first + place) : best;
}

/// By exchanges of neighbours, which keeps equal keys in order.
Value Evaluator::Builtins::sort_by() {
  Values values = settled_list(0).elements;
  Values keys = settled_list(1).elements;
  evaluator_.fail_if(Formula::truth(values.size() != keys.size()));
  for (size_t end = 1; end < keys.size(); ++end) {
    for (size_t i = end; i > 0; --i) {
      const Formula is_ordered = is_at_most(keys[i - 1], keys[i]);
      for (Values* row : {&values, &keys}) {
        const Value left = (*row)[i - 1];
        (*row)[i - 1] = choose(world_, is_ordered, left, (*row)[i]);
        (*row)[i] = choose(world_, is_ordered, (*row)[i], left);
      }
    }
  }
  return Value(List{std::move(values)});
}

Value Evaluator::Builtins::reshape() {
  List shaped{settled_list(operands_.size() - 1).elements};
  size_t size = 1;
  for (size_t i = 0; i + 1 < operands_.size(); ++i)
    size *= shaped.dimensions.emplace_back(evaluator_.dimension_for(set(i))).length;
  evaluator_.fail_if(Formula::truth(size != shaped.elements.size()));
  return Value(std::move(shaped));
}

Value Evaluator::Builtins::concatenate() {
  List joined;
  for (const Value& operand : operands_) {
    if (operand.list->dimensions.size() > 1) throw Unsupported("it joins arrays of several dimensions");
    for (size_t i = 0; i < operand.list->elements.size(); ++i) {
      joined.elements.push_back(operand.list->elements[i]);
      joined.guards.push_back(operand.list->guard(i));
    }
  }
  return Value(std::move(joined));
}

Value Evaluator::Builtins::slice() {
  List part;
  std::vector<Values> places{{}};
  const std::vector<Dimension> whole = settled_list(0).shape();
  for (size_t i = 1; i < operands_.size(); ++i) {
    evaluator_.require(set(i) ? sets_.is_subset(set(i), whole[i - 1].indices())
                              : whole[i - 1].indices()->contains(number(i)));
    const Dimension taken = set(i) ? part.dimensions.emplace_back(evaluator_.dimension_for(set(i)))
                                   : Dimension{number(i).value, 1};
    std::vector<Values> longer;
    for (const Values& place : places) {
      for (size_t k = 0; k < taken.length; ++k)
        longer.emplace_back(place).emplace_back(taken.first + integer(k));
    }
    places = std::move(longer);
  }
  for (const Values& place : places) part.elements.push_back(evaluator_.access(operands_[0], place));
  return Value(std::move(part));
}

Value Evaluator::Builtins::index_set(size_t dimension) {
  const std::vector<Dimension> shape = settled_list(0).shape();
  return dimension < shape.size() ? Value(shape[dimension].indices()) : empty_set();
}

/// The members of a set whose Booleans hold.
Value Evaluator::Builtins::select() {
  const List members = settled(world_, evaluator_.members_of(set(0)));
  const List flags = settled_list(1);
  evaluator_.duties_.push_back(implies(evaluator_.reach(&Formula::is_fixed),
                                       Formula::truth(members.elements.size() == flags.elements.size())));
  std::vector<Guarded> chosen;
  for (size_t i = 0; i < std::min(members.elements.size(), flags.elements.size()); ++i)
    chosen.push_back({flags.elements[i].truth, members.elements[i].number});
  return Value(set_of(chosen));
}

const Evaluator::Builtins::Table& Evaluator::Builtins::on_arrays() {
  using In = const Value&;
  static const Table table{
      {"forall",
       [](Builtins& b) { return b.fold(Value(yes), [](In x, In y) { return Value(x.truth & y.truth); }); }},
      {"exists",
       [](Builtins& b) { return b.fold(Value(no), [](In x, In y) { return Value(x.truth | y.truth); }); }},
      {"parity",
       [](Builtins& b) {
         return b.fold(Value(no), [](In x, In y) { return Value(!equal(x.truth, y.truth)); });
       }},
      {"sum",
       [](Builtins& b) {
         Number total;
         for (size_t i = 0; i < b.list(0).elements.size(); ++i)
           total = b.add(total, choose(b.list(0).guard(i), b.list(0).elements[i].number, Number()));
         return Value(total);
       }},
      {"product",
       [](Builtins& b) { return b.fold(Value(one), [](In x, In y) { return Value(x.number * y.number); }); }},
      {"length",
       [](Builtins& b) {
         Formula count = zero;
         for (size_t i = 0; i < b.list(0).elements.size(); ++i)
           count = count + as_integer(b.list(0).guard(i));
         return Value(count.is_constant() ? count : integer(b.settled_list(0).elements.size()));
       }},
      {"least", [](Builtins& b) { return b.extreme(false, false); }},
      {"greatest", [](Builtins& b) { return b.extreme(true, false); }},
      {"arg_least", [](Builtins& b) { return b.extreme(false, true); }},
      {"arg_greatest", [](Builtins& b) { return b.extreme(true, true); }},
      {"nth",
       [](Builtins& b) {
         return b.evaluator_.access(Value(List{b.settled_list(0).elements}),
                                    std::span(b.operands_).subspan(1));
       }},
      {"flatten",
       [](Builtins& b) {
         return Value(List{b.list(0).elements, {}, b.list(0).guards});
       }},
      {"reshape", [](Builtins& b) { return b.reshape(); }},
      {"array_like",
       [](Builtins& b) {
         const List like = b.settled_list(0);
         const List content = b.settled_list(1);
         b.evaluator_.fail_if(Formula::truth(like.elements.size() != content.elements.size()));
         return Value(List{content.elements, like.dimensions});
       }},
      {"array_concatenate", [](Builtins& b) { return b.concatenate(); }},
      {"reverse",
       [](Builtins& b) {
         List turned = b.settled_list(0);
         std::ranges::reverse(turned.elements);
         return Value(std::move(turned));
       }},
      {"sort_by", [](Builtins& b) { return b.sort_by(); }},
      {"slice", [](Builtins& b) { return b.slice(); }},
      {"index_set_1", [](Builtins& b) { return b.index_set(0); }},
      {"index_set_2", [](Builtins& b) { return b.index_set(1); }},
      {"index_set_3", [](Builtins& b) { return b.index_set(2); }},
      {"dimension", [](Builtins& b) { return b.index_set(known_index(b.operands_[1]) - 1); }},
      {"first_index",
       [](Builtins& b) { return Value(b.sets_.least(b.index_set(known_index(b.operands_[1])).set).number); }},
      {"last_index",
       [](Builtins& b) {
         return Value(b.sets_.greatest(b.index_set(known_index(b.operands_[1])).set).number);
       }},
      {"same_shape",
       [](Builtins& b) {
         const auto blank = [&](size_t index) {
           List shape = b.settled_list(index);
           std::ranges::fill(shape.elements, Value());
           return Value(std::move(shape));
         };
         return Value(b.are_equal(blank(0), blank(1)));
       }},
      {"tuple", [](Builtins& b) { return Value(List{b.operands_}, Value::Kind::tuple); }},
      {"field",
       [](Builtins& b) {
         if (!b.operands_[0].occurs.is_true()) throw Unsupported("it has an optional tuple");
         return b.list(0).elements[known_index(b.operands_[1])];
       }},
  };
  return table;
}

const Evaluator::Builtins::Table& Evaluator::Builtins::on_sets() {
  using In = const Value&;
  static const Table table{
      {"range", [](Builtins& b) { return Value(range(b.number(0), b.number(1))); }},
      {"member", [](Builtins& b) { return Value(b.sets_.contains(b.set(1), b.number(0))); }},
      {"subset", [](Builtins& b) { return Value(b.sets_.is_subset(b.set(0), b.set(1))); }},
      {"overlaps", [](Builtins& b) { return Value(b.sets_.has_members(intersect(b.set(0), b.set(1)))); }},
      {"union", [](Builtins& b) { return Value(unite(b.set(0), b.set(1))); }},
      {"intersect", [](Builtins& b) { return Value(intersect(b.set(0), b.set(1))); }},
      {"diff", [](Builtins& b) { return Value(subtract(b.set(0), b.set(1))); }},
      {"symdiff",
       [](Builtins& b) { return Value(unite(subtract(b.set(0), b.set(1)), subtract(b.set(1), b.set(0)))); }},
      {"unite_all",
       [](Builtins& b) {
         return b.fold(empty_set(), [](In x, In y) { return Value(unite(x.set, y.set)); });
       }},
      {"intersect_all",
       [](Builtins& b) {
         if (b.settled_list(0).elements.empty()) return empty_set();
         return b.fold(Value(range(lowest, highest)),
                       [](In x, In y) { return Value(intersect(x.set, y.set)); });
       }},
      {"card", [](Builtins& b) { return Value(b.sets_.cardinality(b.set(0))); }},
      {"is_range", [](Builtins& b) { return Value(b.sets_.is_range(b.set(0))); }},
      {"set2array", [](Builtins& b) { return Value(b.evaluator_.members_of(b.set(0))); }},
      {"array2set",
       [](Builtins& b) {
         std::vector<Guarded> members;
         for (size_t i = 0; const Value& element : b.list(0).elements)
           members.push_back({b.list(0).guard(i++) & element.occurs, element.as_number()});
         return Value(set_of(members));
       }},
      {"select", [](Builtins& b) { return b.select(); }},
      {"preimage",
       [](Builtins& b) {
         b.evaluator_.require(!b.number(1).is_zero());
         return Value(b.sets_.preimage(b.set(0), b.finite(1), b.finite(2)));
       }},
  };
  return table;
}

}  // namespace rewrite::prove
