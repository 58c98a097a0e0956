#include "flat/shape.hpp"

#include "flat/linear.hpp"

namespace rewrite::flat {
namespace {

using Kind = Shape::Kind;

bool is_negative(Term number) { return number.is_integer() ? number.as_integer() < 0 : number.as_real() < 0; }

/// The holes for elements that no repeated part within a shape accounts for.
std::vector<Hole> free_elements(const Shape& shape) {
  std::vector<Hole> found;
  if (shape.is_hole() && shape.hole.array != Hole::scalar) found.push_back(shape.hole);
  if (shape.factor && shape.factor->array != Hole::scalar) found.push_back(*shape.factor);
  for (const Shape& part : shape.parts) {
    if (!part.is_repeated()) std::ranges::copy(free_elements(part), std::back_inserter(found));
  }
  return found;
}

/// It finds the elements of an array in no particular order, so another part should bind that array first.
bool gathers_array(const Shape& shape) {
  return shape.is_repeated() || std::ranges::any_of(shape.parts, gathers_array);
}

class ShapeCompiler {
 public:
  ShapeCompiler(Machine& machine, const Holes& holes, std::span<const Symbol> products)
      : machine_(machine), theory_(Theory::of(machine)), holes_(holes), products_(products) {}

  Shape compile(Term term) {
    if (!term.is_open()) return {Kind::value, term.symbol(), machine_.share(term)};
    if (const Hole* hole = hole_of(term)) return {Kind::hole, {}, {}, *hole};
    const Symbol head = term.symbol();
    if (head == theory_.negation->symbol && hole_of(term[0]) != nullptr)
      return {Kind::negated_hole, head, {}, *hole_of(term[0])};
    if (head == Symbol::list) return list(term);
    if (head == theory_.conjunction->symbol || head == theory_.disjunction->symbol) return junction(term);
    if (theory_.is_linear(term) || factor_in(term))
      return theory_.sort(term) == Sort::integer ? sum<Integer>(term) : sum<double>(term);
    if (is_comparison(term))
      return theory_.sort(term[0]) == Sort::integer ? comparison<Integer>(term) : comparison<double>(term);
    // A free local variable is no part of any other term.
    is_solvable &= !term.has(trait::opaque);
    Shape shape{Kind::application, head};
    if (!is_solvable) return shape;
    for (const Term operand : term.arguments()) shape.parts.push_back(compile(operand));
    return shape;
  }

  bool is_solvable = true;

 private:
  const Hole* hole_of(Term term) const {
    const auto found = holes_.find(term);
    return found == holes_.end() ? nullptr : &found->second;
  }

  /// The operand of a product that is a fixed variable.
  std::optional<size_t> factor_in(Term term) const {
    for (size_t i = 0; i < 2 && std::ranges::count(products_, term.symbol()) > 0; ++i) {
      if (const Hole* hole = hole_of(term[i]); hole != nullptr && hole->is_fixed) return i;
    }
    return {};
  }

  bool is_comparison(Term term) const {
    const Symbol head = term.symbol();
    if (theory_.sort(term) != Sort::boolean || term.size() != 2 || term[0].is_open() == term[1].is_open())
      return false;
    if (theory_.sort(term[0]) == Sort::real) return theory_.sort(term[1]) == Sort::real;
    return head == theory_.integers.at_most->symbol || is_symmetric(head);
  }

  bool is_symmetric(Symbol head) const {
    return head == theory_.integers.equal->symbol || head == theory_.reals.equal->symbol ||
           head == theory_.not_equal->symbol;
  }

  Shape list(Term term) {
    const Terms elements = term.elements();
    const Hole* first = hole_of(elements[0]);
    bool is_whole_array =
        first != nullptr && first->array != Hole::scalar && elements.size() == stand_in_length;
    for (std::uint32_t i = 0; i < elements.size() && is_whole_array; ++i) {
      const Hole* hole = hole_of(elements[i]);
      is_whole_array = hole != nullptr && hole->array == first->array && hole->position == i;
    }
    if (is_whole_array) return {Kind::hole, {}, {}, {first->array, first->is_fixed}};
    Shape shape{Kind::application, Symbol::list};
    for (const Term element : elements) shape.parts.push_back(compile(element));
    return shape;
  }

  /// Where there is a part for each element of an array, the first stands for all.
  void add_parts(Shape& whole, std::vector<Shape> parts) {
    const auto has_position = [](std::uint32_t position) {
      return [=](const Shape& part) {
        return std::ranges::count(free_elements(part), position, &Hole::position) > 0;
      };
    };
    const bool spans_array =
        std::ranges::any_of(parts, has_position(0)) && std::ranges::any_of(parts, has_position(1));
    for (Shape& part : parts) {
      if (std::vector<Hole> elements = free_elements(part); spans_array && !elements.empty()) {
        // Parts that relate several positions could be grouped in more than one way.
        is_solvable &=
            std::ranges::count(elements, elements[0].position, &Hole::position) == std::ssize(elements);
        if (elements[0].position > 0) continue;
        std::ranges::sort(elements, {}, &Hole::slot);
        const auto is_same = [](const Hole& a, const Hole& b) { return a.slot == b.slot; };
        elements.erase(std::unique(elements.begin(), elements.end(), is_same), elements.end());
        part.elements = std::move(elements);
      }
      whole.parts.push_back(std::move(part));
    }
    sort_parts(whole);
  }

  /// Terms are ordered by a hash, so parts are put in the order in which they are best matched.
  static void sort_parts(Shape& whole) {
    std::ranges::stable_sort(whole.parts, {}, [](const Shape& part) {
      std::vector<std::uint32_t> slots;
      for_each_hole(part, [&](const Hole& hole) {
        // The variable that is declared first has the highest slot.
        if (!hole.is_fixed) slots.push_back(~hole.slot);
      });
      return std::tuple(part.is_repeated(), part.is_hole() && !part.factor, gathers_array(part),
                        slots.empty(), slots);
    });
  }

  Shape junction(Term term) {
    Shape shape{Kind::junction, term.symbol()};
    std::vector<Shape> parts;
    for (const Term part : term.arguments()) parts.push_back(compile(part));
    add_parts(shape, std::move(parts));
    return shape;
  }

  template <typename T>
  Shape sum(Term term) {
    const Linear<T> linear(theory_, term);
    Shape shape{Kind::sum, theory_.arithmetic<T>().linear->symbol,
                Number<T>::to(machine_, linear.constant())};
    std::vector<Shape> parts;
    for (size_t i = 0; i < linear.size(); ++i) {
      const Term summand = linear.summand(i);
      const std::optional<size_t> factor = factor_in(summand);
      Shape& part = parts.emplace_back(compile(factor ? summand[1 - *factor] : summand));
      part.coefficient = Number<T>::to(machine_, linear.coefficient(i));
      if (factor) part.factor = *hole_of(summand[*factor]);
    }
    add_parts(shape, std::move(parts));
    return shape;
  }

  template <typename T>
  Shape comparison(Term term) {
    const auto difference = [&](T sign) {
      Collector<T> excess(machine_);
      excess.add(term[0], sign);
      excess.add(term[1], -sign);
      return sum<T>(machine_.share(excess.finish()));
    };
    Shape shape{Kind::comparison, term.symbol(), {}, {}, {difference(1)}, is_symmetric(term.symbol())};
    if (shape.is_symmetric && !shape.parts[0].parts.empty() &&
        is_negative(leading_part(shape.parts[0]).coefficient))
      shape.parts[0] = difference(-1);
    return shape;
  }

  /// The part of an equation that is read as its left side.
  static const Shape& leading_part(const Shape& sum) {
    const auto repeated = std::ranges::find_if(sum.parts, &Shape::is_repeated);
    return repeated != sum.parts.end() ? *repeated : sum.parts[0];
  }

  Machine& machine_;
  const Theory& theory_;
  const Holes& holes_;
  std::span<const Symbol> products_;
};

}  // namespace

std::optional<Shape> shape_of(Machine& machine, Term form, const Holes& holes,
                              std::span<const Symbol> products) {
  ShapeCompiler compiler(machine, holes, products);
  Shape shape = compiler.compile(form);
  if (!compiler.is_solvable || !free_elements(shape).empty()) return {};
  return shape;
}

bool is_exact(const Theory& theory, const Shape& shape) {
  if (shape.kind == Kind::application ||
      (shape.kind == Kind::sum && shape.head != theory.integers.linear->symbol))
    return false;
  return std::ranges::all_of(shape.parts, [&](const Shape& part) { return is_exact(theory, part); });
}

}  // namespace rewrite::flat
