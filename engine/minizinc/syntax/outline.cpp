// Finds the items of a file by matching brackets, quotes and comments only.

#include "minizinc/syntax/parser.hpp"
#include "minizinc/syntax/scanner.hpp"

namespace rewrite::minizinc {
namespace {

using namespace syntax;

struct ItemExtent {
  /// The item's semicolon, or the end of the file.
  Iterator end = nullptr;
  /// The first lone `:` outside brackets, which ends the type of a declaration.
  Iterator colon = nullptr;
  bool is_balanced = true;
};

constexpr auto is_significant = [] {
  std::array<bool, 256> table{};
  for (const unsigned char c : std::string_view("()[]{}\"'%/:;")) table[c] = true;
  return table;
}();

class Splitter {
 public:
  explicit Splitter(Scanner& scanner) : scanner_(scanner) {}

  ItemExtent measure(Iterator place) {
    ItemExtent extent;
    open_.clear();
    while (place != scanner_.end() && (*place != ';' || !open_.empty())) {
      place = is_significant[static_cast<unsigned char>(*place)] ? pass(place, extent) : place + 1;
    }
    extent.end = place;
    extent.is_balanced &= open_.empty();
    return extent;
  }

 private:
  Iterator pass(Iterator place, ItemExtent& extent) {
    switch (*place) {
      case '(':
      case '[':
      case '{':
        open_.push_back(place);
        break;
      case ')':
      case ']':
      case '}':
        return pass_closer(place, extent);
      case '"':
        return pass_string(place, place + 1);
      case '\'':
        return scanner_.peek(place).next;
      case '%':
      case '/':
        return std::max(scanner_.skip(place), place + 1);
      case ':':
        if (scanner_.at(place + 1) == ':') return place + 2;
        if (open_.empty() && extent.colon == nullptr) extent.colon = place;
        break;
    }
    return place + 1;
  }

  Iterator pass_closer(Iterator place, ItemExtent& extent) {
    if (open_.empty()) {
      extent.is_balanced = false;
      return place + 1;
    }
    const Iterator opening = open_.back();
    open_.pop_back();
    return *opening == '"' ? pass_string(opening, place + 1) : place + 1;
  }

  /// An interpolation is a bracket like any other, after which its string goes on.
  Iterator pass_string(Iterator quote, Iterator place) {
    std::string ignored;
    place = scanner_.read_string_part(quote, place, ignored);
    if (*place == '"') return place + 1;
    open_.push_back(quote);
    return place + 2;
  }

  Scanner& scanner_;
  std::vector<Iterator> open_;
};

std::string declared_function(Scanner& scanner, Iterator begin, Iterator colon) {
  const Token first = scanner.peek(begin);
  const bool has_no_type =
      first.tag == "predicate"_tag || first.tag == "test"_tag || first.tag == "annotation"_tag;
  if (!has_no_type && colon == nullptr) return {};
  const Token name = scanner.peek(has_no_type ? first.next : scanner.skip(colon + 1));
  if (name.tag != tag::name) return {};
  const Tag after = scanner.peek(name.next).tag;
  if (after == "^-1"_tag) return std::string(name.name()) + "⁻¹";
  return has_no_type || first.tag == "function"_tag || after == "("_tag ? std::string(name.name()) : "";
}

}  // namespace

std::vector<Outline> outline(const SourceFile& file) {
  Scanner scanner(whole(file));
  Splitter splitter(scanner);
  std::vector<Outline> items;
  for (Iterator begin = scanner.begin(); begin != scanner.end();) {
    const ItemExtent extent = splitter.measure(begin);
    const Iterator end = extent.end == scanner.end() ? extent.end : extent.end + 1;
    const Span text{&file, scanner.locate(begin).offset, scanner.locate(end).offset};
    // An unclosed bracket would hide every later item, so the parser is made to report it now.
    if (!extent.is_balanced) parse_items(text);
    items.push_back({declared_function(scanner, begin, extent.colon), text});
    begin = scanner.skip(end);
  }
  return items;
}

}  // namespace rewrite::minizinc
