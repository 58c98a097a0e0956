#include "workbench/check/instance.hpp"

#include <fmt/format.h>

#include <boost/algorithm/string/replace.hpp>
#include <numeric>

namespace rewrite::check {
namespace {

using flat::Sort;

constexpr size_t most_choices = 160;
/// Gecode has no larger one.
constexpr double largest_solver_integer = 2'147'483'646;
constexpr std::int64_t longest_array = 10;
/// A palette may run from zero to a constant up to this. A larger one is reached by domains with holes.
constexpr std::int64_t largest_small_constant = 200;

/// Floats are compared within a margin that suits only small ones.
bool has_floats(const Subject& subject) {
  const std::string text = boost::replace_all_copy(subject.text, "..", " ");
  return std::ranges::count(subject.parameters, Sort::real, &Parameter::sort) > 0 ||
         text.find('.') != std::string::npos || text.find("float") != std::string::npos;
}

/// The arguments of a global must agree in length, index set and range, or it means nothing or is false. So
/// an instance has one style, from which each parameter departs only now and then.
class Drawer {
 public:
  Drawer(const Subject& subject, const std::set<std::int64_t>& constants, Random& random)
      : subject_(subject), random_(random) {
    for (const std::int64_t constant : constants)
      (constant <= largest_small_constant ? constants_ : large_constants_).push_back(constant);
    instance_.is_large = random_.chance(large_constants_.empty() ? 12 : 40) && !has_floats(subject);
    if (instance_.is_large) instance_.largest_value = largest_solver_integer;
    negative_share_ = static_cast<int>(random_.one_of({0, 0, 40, 100}));
    length_ = draw_length();
    first_ = draw_first();
    palette_ = draw_palette();
    plain_share_ = static_cast<int>(random_.one_of({100, 75, instance_.is_large ? 100 : 40}));
  }

  Instance draw() {
    const auto shared = palette_;
    for (const Parameter& parameter : subject_.parameters) {
      palette_ = random_.chance(85) ? shared : draw_palette();
      name_ = parameter.name;
      instance_.bindings.push_back(parameter.dimensions == 0 ? Binding{parameter, {scalar(parameter)}}
                                                             : array(parameter));
    }
    while (instance_.choices() > most_choices) {
      // Among equals the choice is random, or the first parameters would always end up fixed.
      std::vector<Unknown*> widest;
      const size_t most = std::ranges::max(instance_.unknowns, {}, &Unknown::choices).choices();
      for (Unknown& unknown : instance_.unknowns) {
        if (unknown.choices() == most) widest.push_back(&unknown);
      }
      narrow(*random_.pick(widest));
    }
    return std::move(instance_);
  }

 private:
  std::int64_t draw_length() {
    if (random_.chance(90)) return random_.one_of({0, 1, 2, 2, 2, 3, 3, 3, 3, 3, 4, 4, 4, 5});
    return random_.between(5, longest_array);
  }
  std::int64_t draw_first() { return random_.one_of({1, 1, 1, 1, 1, 0, 0, -2, 3}); }

  flat::Interval<std::int64_t> draw_palette() {
    if (!constants_.empty() && random_.chance(25)) {
      const std::int64_t constant = random_.pick(constants_);
      return {random_.one_of({constant - 2, 0, -constant - 2}), constant + 2};
    }
    if (instance_.is_large && negative_share_ == 0) return {0, 3};
    const std::int64_t count = std::max<std::int64_t>(length_, 2);
    const flat::Interval<std::int64_t> indices{first_, first_ + count - 1};
    const std::vector<flat::Interval<std::int64_t>> palettes{
        {-3, 3}, {-3, 3}, {-2, 2}, {0, 3},  {0, 2},     {1, 3},  {1, 2}, {-4, 0},
        {-9, 9}, {0, 12}, indices, indices, {1, count}, {-6, 6}, {0, 5}, {first_ - 1, first_ + count}};
    return random_.pick(palettes);
  }

  void narrow(Unknown& unknown) {
    Values& values = unknown.values;
    // A model cannot declare an optional Boolean with one value.
    if (unknown.is_optional && (values.size() == 1 || unknown.sort == Sort::boolean)) {
      unknown.is_optional = false;
    } else if (instance_.is_large) {
      values.erase(values.begin() + random_.between(0, std::ssize(values) - 1));
    } else {
      values.erase(random_.chance(50) ? values.begin() : values.end() - 1);
    }
  }

  std::int64_t number() { return random_.between(palette_.low, palette_.high); }

  /// Near a constant of the rule or a simple multiple of one, or else of any size up to a few hundred
  /// thousand.
  std::int64_t large_number() {
    std::int64_t size = random_.between(100, 400) << random_.between(0, 9);
    if (!large_constants_.empty() && random_.chance(60))
      size = random_.pick(large_constants_) * random_.one_of({2, 2, 2, 1, 4}) / 2 + random_.between(-2, 2);
    return random_.chance(negative_share_) ? -size : size;
  }

  /// Adds a few runs of large numbers. The small ones stay, so that the bounds decide no comparison.
  Values with_large_values(Values values) {
    values.resize(std::min<size_t>(values.size(), 3));
    for (std::int64_t runs = random_.between(1, 4); runs > 0; --runs) {
      const std::int64_t start = large_number();
      for (std::int64_t i = random_.one_of({1, 2, 4, 8}); i > 0; --i) values.push_back(start + i - 1);
    }
    std::ranges::sort(values);
    values.erase(std::unique(values.begin(), values.end()), values.end());
    return values;
  }

  /// A range, or values with holes between them.
  Values some_values(std::int64_t count) {
    std::set<std::int64_t> values;
    count = std::min(count, palette_.high - palette_.low + 1);
    const std::int64_t start = random_.between(palette_.low, palette_.high - count + 1);
    const bool is_range = random_.chance(65);
    for (std::int64_t i = 0; i < count; ++i) values.insert(is_range ? start + i : number());
    return {values.begin(), values.end()};
  }

  std::string constant(Sort sort) {
    if (sort == Sort::boolean) return fmt::to_string(random_.chance(50));
    if (sort == Sort::set) return set_text(some_values(random_.one_of({0, 1, 2, 2, 3, 3, 4})));
    if (sort == Sort::integer)
      return fmt::to_string(instance_.is_large && random_.chance(35) ? large_number() : number());
    return fmt::format("{:#}", static_cast<double>(number()) / (random_.chance(60) ? 2 : 1));
  }

  std::string fresh_name() {
    const auto is_taken = [&](const std::string& name) {
      return std::ranges::count(instance_.unknowns, name, &Unknown::name) > 0 ||
             std::ranges::count(subject_.parameters, name, &Parameter::name) > 0;
    };
    for (int i = 1;; ++i) {
      if (std::string name = fmt::format("{}{}", name_, i); !is_taken(name)) return name;
    }
  }

  /// A new unknown, or now and then one that is there already.
  std::string variable(Sort sort, bool is_optional = false, bool is_whole_operand = false) {
    std::vector<std::string> known;
    for (const Unknown& unknown : instance_.unknowns) {
      if (unknown.sort == sort && !unknown.is_optional) known.push_back(unknown.name);
    }
    if (!known.empty() && random_.chance(7)) return random_.pick(known).append(Instance::tag);
    Values values = sort == Sort::boolean ? Values{0, 1}
                    : sort == Sort::set   ? some_values(random_.between(1, 3))
                                          : some_values(random_.one_of({2, 3, 3, 4, 4, 5, 7, 7, 19, 70}));
    if (sort == Sort::integer && instance_.is_large && random_.chance(80)) values = with_large_values(values);
    instance_.unknowns.push_back({is_whole_operand ? name_ : fresh_name(), sort, values, is_optional});
    return std::string(instance_.unknowns.back().name).append(Instance::tag);
  }

  /// Each `#` becomes a variable of the sort, each `?` a Boolean, `%` an integer, `$` a constant of the sort
  /// (an integer for a Boolean) and `*` gains a coefficient.
  std::string compound(Sort sort) {
    static const std::array<std::vector<std::string_view>, 4> forms{{
        {"not ?", "not ?", "% <= $", "% >= $", "% = $", "% != $", "? /\\ ?", "? \\/ ?", "? \\/ not ?",
         "? xor ?", "? <-> ?", "% <= %", "% = %"},
        {"# + $", "-#", "*#", "*# + $", "*# + $", "# - #", "# + #", "*# + *# + $", "bool2int(?)"},
        {"# + $", "-#", "*#", "*# + $", "# - #", "# + *#", "int2float(%)"},
        {"# union #", "# diff #", "# intersect $", "# union $"},
    }};
    std::string text;
    for (const char symbol : random_.pick(forms[static_cast<size_t>(sort)])) {
      if (symbol == '#' || symbol == '?' || symbol == '%') {
        text += variable(symbol == '#' ? sort : symbol == '?' ? Sort::boolean : Sort::integer);
      } else if (symbol == '$') {
        const std::string value = constant(sort == Sort::boolean ? Sort::integer : sort);
        text += sort == Sort::set ? "(" + value + ")" : value;
      } else if (symbol == '*') {
        text += fmt::format("{} * ",
                            sort == Sort::real ? random_.one_of({-2, 2, 4}) : random_.one_of({-3, -2, 2, 3}));
      } else {
        text += symbol;
      }
    }
    return boost::replace_all_copy(text, "+ -", "- ");
  }

  std::string scalar(const Parameter& parameter) {
    if (parameter.is_optional && random_.chance(parameter.is_var ? 4 : 25)) return "<>";
    if (!parameter.is_var) return constant(parameter.sort);
    if (random_.chance(plain_share_))
      return variable(parameter.sort, parameter.is_optional && random_.chance(75), parameter.dimensions == 0);
    return random_.chance(parameter.dimensions == 0 ? 20 : 45) ? constant(parameter.sort)
                                                               : compound(parameter.sort);
  }

  Binding array(Parameter parameter) {
    Binding binding{parameter, {}};
    std::int64_t count = 1;
    for (size_t left = parameter.dimensions; left > 0; --left) {
      const bool agrees = random_.chance(left == 1 ? 90 : 50);
      const std::int64_t length = agrees ? length_ : random_.between(0, 4);
      const std::int64_t first = random_.chance(92) ? first_ : draw_first();
      binding.index_sets.push_back({first, first + length - 1});
      count *= length;
    }
    if (subject_.parameters.size() > 1 && random_.chance(15)) parameter.is_var = false;
    binding.elements.resize(static_cast<size_t>(count));
    for (std::string& element : binding.elements) element = scalar(parameter);
    return binding;
  }

  const Subject& subject_;
  Values constants_;
  Values large_constants_;
  Random& random_;
  std::int64_t length_;
  std::int64_t first_;
  flat::Interval<std::int64_t> palette_{};
  /// The percentage of operands that are just a variable.
  int plain_share_;
  /// The percentage of large numbers that are negative.
  int negative_share_;
  /// Of the parameter under way.
  std::string name_;
  Instance instance_;
};

}  // namespace

std::string type_text(const Parameter& parameter, bool is_fixed) {
  const std::vector<std::string_view> indices(parameter.dimensions, "int");
  return fmt::format(
      "{}{}{}{}", indices.empty() ? "" : fmt::format("array[{}] of ", fmt::join(indices, ", ")),
      parameter.is_var && !is_fixed ? "var " : "", parameter.is_optional ? "opt " : "",
      parameter.sort == Sort::set ? "set of int" : flat::sort_names[static_cast<size_t>(parameter.sort)]);
}

size_t Unknown::choices() const {
  return (sort == Sort::set ? size_t{1} << values.size() : values.size()) + (is_optional ? 1 : 0);
}

std::string Binding::text() const {
  if (index_sets.empty()) return elements[0];
  std::string list = fmt::format("[{}]", fmt::join(elements, ", "));
  if (index_sets.size() == 1 && index_sets[0].low == 1) return list;
  std::string shape;
  for (const auto [first, last] : index_sets) shape += fmt::format("{}..{}, ", first, last);
  return fmt::format("array{}d({}{})", index_sets.size(), shape, list);
}

void Instance::prune() {
  std::string all;
  for (const Binding& binding : bindings) all += binding.text();
  std::erase_if(unknowns, [&](const Unknown& unknown) {
    return all.find(std::string(unknown.name).append(tag)) == std::string::npos;
  });
}

size_t Instance::choices() const {
  constexpr size_t plenty = size_t{1} << 32;
  return std::accumulate(unknowns.begin(), unknowns.end(), size_t{1}, [&](size_t count, const Unknown& next) {
    return std::min(plenty, count * next.choices());
  });
}

std::string Instance::around(const std::string& body, const std::string& suffix, bool is_fixed) const {
  std::string items;
  for (const Binding& binding : bindings) {
    const Parameter& parameter = binding.parameter;
    const std::string text = boost::replace_all_copy(binding.text(), tag, suffix);
    if (text == parameter.name) continue;
    items += fmt::format("  {}: {} = {};\n", type_text(parameter, is_fixed), parameter.name, text);
  }
  return items.empty() ? body : fmt::format("let {{\n{}}} in {}", items, body);
}

std::string set_text(const Values& values) {
  if (values.size() > 1 && values.back() - values.front() + 1 == std::ssize(values))
    return fmt::format("{}..{}", values.front(), values.back());
  return fmt::format("{{{}}}", fmt::join(values, ", "));
}

Instance draw_instance(const Subject& subject, const std::set<std::int64_t>& constants, Random& random) {
  return Drawer(subject, constants, random).draw();
}

}  // namespace rewrite::check
