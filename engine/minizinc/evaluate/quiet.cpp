#include "minizinc/evaluate/quiet.hpp"

#include <cmath>
#include <limits>

#include "minizinc/check/nodes.hpp"
#include "rewrite/threads.hpp"

namespace rewrite::minizinc {
namespace {

using Kind = Typed::Kind;

/// How large a result can be.
enum class Growth : std::uint8_t {
  truth,     ///< At most 1.
  first,     ///< As its first operand.
  largest,   ///< As its largest operand.
  count,     ///< The size of an array or a set.
  quotient,  ///< As its first operand, but infinity may be an error.
  sum,
  product,
};

std::optional<Growth> growth_of(const Typed& typed) {
  using enum Growth;
  static const std::map<std::string_view, Growth> operations{{"equal", truth},
                                                             {"not_equal", truth},
                                                             {"at_most", truth},
                                                             {"less", truth},
                                                             {"at_least", truth},
                                                             {"greater", truth},
                                                             {"and", truth},
                                                             {"or", truth},
                                                             {"not", truth},
                                                             {"implies", truth},
                                                             {"implied_by", truth},
                                                             {"member", truth},
                                                             {"subset", truth},
                                                             {"occurs", truth},
                                                             {"is_absent", truth},
                                                             {"field", first},
                                                             {"deopt", first},
                                                             {"to_integer", first},
                                                             {"to_real", first},
                                                             {"abs", first},
                                                             {"least", first},
                                                             {"greatest", first},
                                                             {"index_set_1", first},
                                                             {"array2set", first},
                                                             {"lesser", largest},
                                                             {"larger", largest},
                                                             {"range", largest},
                                                             {"tuple", largest},
                                                             {"union", largest},
                                                             {"intersect", largest},
                                                             {"diff", first},
                                                             {"card", count},
                                                             {"length", count},
                                                             {"div", quotient},
                                                             {"mod", quotient},
                                                             {"add", sum},
                                                             {"subtract", sum},
                                                             {"negate", sum},
                                                             {"real_add", sum},
                                                             {"real_subtract", sum},
                                                             {"real_negate", sum},
                                                             {"multiply", product},
                                                             {"real_multiply", product}};
  if (typed.kind == Kind::access) return first;
  if (typed.kind == Kind::conditional || typed.kind == Kind::list) return largest;
  const auto found = operations.find(typed.builtin);
  const bool is_operation = typed.kind == Kind::apply || typed.kind == Kind::primitive;
  return is_operation && found != operations.end() ? std::optional(found->second) : std::nullopt;
}

/// Whether it takes a part or the shape of its first operand, which may then be large or hold variables.
bool only_looks_into(const Typed& typed) {
  return typed.kind == Kind::access || typed.builtin == "field" || typed.builtin == "length" ||
         typed.builtin == "index_set_1";
}

bool is_leaf(const Typed& typed) { return typed.kind <= Kind::global; }

class Copier {
 public:
  explicit Copier(std::vector<std::uint32_t>& kept) : kept_(kept) {}

  /// `arguments` is null outside the body of a function.
  std::optional<Typed> copy(const Typed& typed, const std::vector<Typed>* arguments) {
    if (--budget_ < 0) return {};
    if (typed.kind == Kind::local && arguments != nullptr)
      return typed.slot < arguments->size() ? std::optional((*arguments)[typed.slot]) : std::nullopt;
    if (is_leaf(typed)) return typed;
    if (typed.kind == Kind::invariant) return copy_invariant(typed, arguments);
    if (typed.kind != Kind::call && !growth_of(typed)) return {};
    Typed result{typed.kind, typed.type, typed.at, {},           typed.value,
                 typed.slot, typed.head, nullptr,  typed.builtin};
    for (const Typed& part : typed.parts) {
      std::optional<Typed> own = is_fit_operand(typed, part) ? copy(part, arguments) : std::nullopt;
      if (!own) return {};
      result.parts.push_back(std::move(*own));
    }
    return typed.kind == Kind::call ? copy_body(*typed.instance, result.parts) : std::move(result);
  }

 private:
  static bool is_fit_operand(const Typed& typed, const Typed& part) {
    if (only_looks_into(typed) && &part == typed.parts.data()) return true;
    if (part.type.has_var()) return false;
    return !part.type.is_array() || typed.kind == Kind::call ||
           (typed.builtin == "array2set" && part.kind == Kind::list);
  }

  std::optional<Typed> copy_invariant(const Typed& typed, const std::vector<Typed>* arguments) {
    if (arguments != nullptr) return {};
    const size_t known = kept_.size();
    if (std::optional<Typed> inner = copy(typed.parts[0], nullptr)) return inner;
    kept_.resize(known);
    kept_.push_back(typed.slot);
    return slot_reference(typed.slot, typed.type, typed.at);
  }

  /// A call is undefined with any of its arguments, and a body is not. So the arguments must be names.
  std::optional<Typed> copy_body(const Instance& instance, const std::vector<Typed>& arguments) {
    const bool is_plain = instance.body && !instance.is_recursive && !instance.is_deferred &&
                          !instance.reified && !instance.result.has_var() &&
                          std::ranges::none_of(instance.parameters, &Type::has_var);
    if (!is_plain || !std::ranges::all_of(arguments, is_leaf)) return {};
    return copy(instance.body->value, &arguments);
  }

  std::vector<std::uint32_t>& kept_;
  /// Of nodes. It also bounds the depth of every recursion on a quiet form.
  int budget_ = 200;
};

bool is_arithmetic(Growth growth) { return growth >= Growth::quotient; }

constexpr double overflown = std::numeric_limits<double>::infinity();
/// Far enough within an integer's range that the rounding of a bound cannot matter.
constexpr double safe_magnitude = 0x1p60;

double bound_of(const Typed& quiet, const std::function<double(const Typed&)>& magnitude) {
  if (quiet.kind == Kind::constant) return magnitude_of(quiet.value);
  if (is_leaf(quiet)) return magnitude(quiet);
  const Growth growth = growth_of(quiet).value_or(Growth::product);
  double bound = growth == Growth::product || growth == Growth::truth ? 1 : 0;
  for (const Typed& part : quiet.parts) {
    const double own = std::max(1.0, bound_of(part, magnitude));
    if (own == overflown || (is_arithmetic(growth) && own >= safe_magnitude)) return overflown;
    if (growth == Growth::sum) bound += own;
    if (growth == Growth::product) bound *= own;
    if (growth == Growth::count) bound = 2 * own + 1;
    if (growth == Growth::largest) bound = std::max(bound, own);
    if ((growth == Growth::first || growth == Growth::quotient) && &part == quiet.parts.data()) bound = own;
  }
  if (quiet.builtin == "length") return std::numeric_limits<std::uint32_t>::max();
  return is_arithmetic(growth) && bound >= safe_magnitude ? overflown : bound;
}

}  // namespace

std::optional<Typed> quiet_form(const Typed& typed, std::vector<std::uint32_t>& kept) {
  if (typed.type.has_var()) return {};
  const size_t known = kept.size();
  std::optional<Typed> form = Copier(kept).copy(typed, nullptr);
  if (!form) kept.resize(known);
  return form;
}

bool reads_slot(const Typed& quiet, std::uint32_t slot) {
  return (quiet.kind == Kind::local && quiet.slot == slot) ||
         std::ranges::any_of(quiet.parts, [&](const Typed& part) { return reads_slot(part, slot); });
}

bool is_same(const Typed& first, const Typed& second) {
  return first.kind == second.kind && first.value == second.value && first.slot == second.slot &&
         first.builtin == second.builtin && std::ranges::equal(first.parts, second.parts, is_same);
}

void for_each_name(const Typed& quiet, const std::function<void(const Typed&)>& visit) {
  if (quiet.kind == Kind::local || quiet.kind == Kind::global) visit(quiet);
  for (const Typed& part : quiet.parts) for_each_name(part, visit);
}

void find_arithmetic(const Typed& quiet, std::vector<Typed>& found) {
  if (is_arithmetic(growth_of(quiet).value_or(Growth::truth))) return found.push_back(quiet);
  for (const Typed& part : quiet.parts) find_arithmetic(part, found);
}

double magnitude_of(Term value) {
  if (value.is_integer()) return std::abs(static_cast<double>(value.as_integer()));
  if (value.is_small_range()) return static_cast<double>(std::max(-value.range_low(), value.range_high()));
  if (value.is(Symbol::real)) return std::min(std::abs(value.as_real()), 4 * safe_magnitude);
  double largest = 1;
  if (!value.is(Symbol::list) && !value.is(Symbol::tuple) && !value.is(Symbol::set)) return largest;
  check_stack();
  for (const Term part : value.arguments()) largest = std::max(largest, magnitude_of(part));
  return largest;
}

bool may_overflow(const Typed& quiet, const std::function<double(const Typed&)>& magnitude) {
  return bound_of(quiet, magnitude) == overflown;
}

}  // namespace rewrite::minizinc
