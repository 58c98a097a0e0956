#include "minizinc/primitives/encodings.hpp"

#include <bit>
#include <map>
#include <set>

#include "flat/domains.hpp"
#include "flat/linear.hpp"
#include "minizinc/primitives/shapes.hpp"

namespace rewrite::minizinc {
namespace {

using flat::Intervals;
using flat::Ranges;

/// A set that would be built from more ranges than this is widened to its hull.
constexpr size_t most_ranges = size_t{1} << 14;

Term next_member(Machine& machine, Terms operands) {
  const Ranges members(operands[0]);
  const Integer wanted = operands[1].as_integer();
  size_t first = 0;
  for (size_t last = members.size(); first < last;) {
    const size_t middle = (first + last) / 2;
    if (members[middle].high < wanted) {
      first = middle + 1;
    } else {
      last = middle;
    }
  }
  if (first == members.size())
    return machine.undefined("no member of {} is at least {}", operands[0], operands[1]);
  return Term::integer(std::max(wanted, members[first].low));
}

Term image(Machine& machine, Terms operands) {
  const Integer scale = operands[1].as_integer();
  Intervals<Integer> images;
  const auto add = [&](flat::Interval<Integer> range) {
    const Integer low = flat::add(flat::multiply(range.low, scale), operands[2].as_integer());
    const Integer high = flat::add(flat::multiply(range.high, scale), operands[2].as_integer());
    images.push_back({std::min(low, high), std::max(low, high)});
  };
  if (std::abs(scale) <= 1) {
    for (const flat::Interval<Integer> range : Ranges(operands[0])) add(range);
  } else if (flat::cardinality(operands[0]) <= static_cast<Integer>(most_ranges)) {
    for_each_member(operands[0], [&](Integer member) { add({member, member}); });
  } else {
    add(Ranges(operands[0]).hull());
  }
  return flat::make_set(machine, std::move(images));
}

Term sumset(Machine& machine, Terms sets) {
  const Ranges left(sets[0]);
  const Ranges right(sets[1]);
  Intervals<Integer> sums;
  const auto add = [&](flat::Interval<Integer> a, flat::Interval<Integer> b) {
    sums.push_back({flat::add(a.low, b.low), flat::add(a.high, b.high)});
  };
  if (left.size() * right.size() > most_ranges) {
    add(left.hull(), right.hull());
  } else {
    for (const flat::Interval<Integer> a : left) {
      for (const flat::Interval<Integer> b : right) add(a, b);
    }
  }
  return flat::make_set(machine, std::move(sums));
}

Term positions_of(Machine& machine, Terms operands) {
  Intervals<Integer> found;
  Integer position = 0;
  for (const Term value : operands[0].elements()) {
    ++position;
    if (value == operands[1]) found.push_back({position, position});
  }
  return flat::make_set(machine, std::move(found));
}

/// Forwards to find the moves that can be reached, and then backwards to keep those that lead to acceptance.
Term live_moves(Machine& machine, Terms operands) {
  const Terms symbols = operands[0].elements();
  const Terms table = operands[1].elements();
  const Integer width = flat::cardinality(index_set_of(operands[1], 1));
  std::vector<std::map<std::pair<Integer, Integer>, Intervals<Integer>>> layers(symbols.size());
  std::set<Integer> states{operands[2].as_integer()};
  for (size_t i = 0; i < layers.size(); ++i) {
    for (const Integer from : std::exchange(states, {})) {
      for_each_member(symbols[i], [&](Integer symbol) {
        const auto place = static_cast<size_t>((from - 1) * width + symbol - 1);
        const Integer to =
            symbol >= 1 && symbol <= width && place < table.size() ? table[place].as_integer() : 0;
        if (to == 0) return;
        layers[i][{from, to}].push_back({symbol, symbol});
        states.insert(to);
      });
    }
  }
  std::erase_if(states, [&](Integer state) { return !Ranges(operands[3]).contains(state); });
  std::vector<Term> results(layers.size());
  for (size_t i = layers.size(); i-- > 0;) {
    const std::set<Integer> live = std::exchange(states, {});
    std::vector<Term> froms, tos, sets;
    for (auto& [ends, read] : layers[i]) {
      if (!live.contains(ends.second)) continue;
      states.insert(ends.first);
      froms.push_back(Term::integer(ends.first));
      tos.push_back(Term::integer(ends.second));
      sets.push_back(flat::make_set(machine, std::move(read)));
    }
    results[i] = machine.loose(Symbol::tuple, {machine.list(froms), machine.list(tos), machine.list(sets)});
  }
  return machine.list(results);
}

/// The values of a sum: at most `count` of them, in `low..high` and multiples of `step` apart.
struct Reach {
  double low = 0;
  double high = 0;
  double count = 1;
  Integer step = 0;

  double count_within(double width) const {
    return std::min(count,
                    std::floor(std::max(0.0, width) / static_cast<double>(std::max<Integer>(1, step))) + 1);
  }
  Reach operator+(const Reach& other) const {
    Reach sum{low + other.low, high + other.high, count * other.count, std::gcd(step, other.step)};
    sum.count = sum.count_within(sum.high - sum.low);
    return sum;
  }
};

Reach reach_of(Machine& machine, Term view) {
  const flat::Linear<Integer> sum(Runtime::of(machine), view);
  const auto [low, high] = flat::bounds<Integer>(machine, view);
  const Integer count = flat::cardinality(flat::domain(machine, sum.core(machine)));
  return {static_cast<double>(low), static_cast<double>(high), static_cast<double>(count),
          std::abs(sum.scale())};
}

/// A level has a node for each bound that the earlier summands can leave open for the later ones.
Term diagram_size(Machine& machine, Terms operands) {
  std::vector<Reach> summands;
  for (const Term view : operands[0].elements()) summands.push_back(reach_of(machine, view));
  std::vector<Reach> later(summands.size() + 1);
  for (size_t i = summands.size(); i-- > 0;) later[i] = summands[i] + later[i + 1];
  const auto bound = static_cast<double>(operands[1].as_integer());
  Reach earlier;
  double edges = 0;
  for (size_t i = 0; i + 1 < summands.size(); ++i) {
    const double width =
        std::min(bound - earlier.low, later[i].high) - std::max(bound - earlier.high, later[i].low);
    const double nodes = std::min(earlier.count_within(width), later[i].count_within(width));
    const double slack = std::min(bound - later[0].low, later[0].high - bound + 1);
    edges += nodes * std::min(summands[i].count_within(slack), later[i + 1].count_within(slack));
    earlier = earlier + summands[i];
  }
  return Term::integer(static_cast<Integer>(std::min(edges, 1e15)));
}

Term negated(Machine& machine, Terms operands) {
  const Symbol negation = Runtime::of(machine).negation->symbol;
  if (!operands[0].is_node()) return Term::boolean(!operands[0].is_true());
  return operands[0].is(negation) ? operands[0][0] : machine.loose(negation, operands);
}

std::uint64_t digits(Term number) { return static_cast<std::uint64_t>(number.as_integer()); }

Term has_bit(Machine& /*machine*/, Terms operands) {
  const std::uint64_t place = digits(operands[1]);
  return Term::boolean(place < 64 && (digits(operands[0]) >> place & 1) != 0);
}

constexpr NamedPrimitive encodings_table[] = {
    {"next_member", next_member},
    {"image", image},
    {"sumset", sumset},
    {"positions_of", positions_of},
    {"live_moves", live_moves},
    {"bit_length", [](Machine&, Terms x) { return Term::integer(std::bit_width(digits(x[0]))); }},
    {"bit_count", [](Machine&, Terms x) { return Term::integer(std::popcount(digits(x[0]))); }},
    {"has_bit", has_bit},
    {"diagram_size", diagram_size},
    {"negated", negated},
    {"interned", [](Machine& m, Terms x) { return m.share(x[0]); }},
};

}  // namespace

PrimitiveTable encoding_primitives() { return encodings_table; }

}  // namespace rewrite::minizinc
