#include "minizinc/syntax/extent.hpp"

#include <algorithm>

#include "minizinc/syntax/scanner.hpp"
#include "rewrite/error.hpp"

namespace rewrite::minizinc {
namespace {

using namespace syntax;

bool is_among(Tag token, std::initializer_list<Tag> tags) { return std::ranges::count(tags, token) > 0; }
bool opens(Tag token) { return is_among(token, {"("_tag, "["_tag, "{"_tag, "[|"_tag, "if"_tag}); }
bool closes(Tag token) { return is_among(token, {")"_tag, "]"_tag, "}"_tag, "|]"_tag, "endif"_tag}); }
bool is_atom(Tag token) {
  return (token >= tag::name && token != tag::end && token != tag::back_quoted_name) ||
         is_among(token, {"true"_tag, "false"_tag, "infinity"_tag, "<>"_tag, "_"_tag});
}

/// The tokens of the item that holds a place. A string is one token, with all that it interpolates.
class Item {
 public:
  explicit Item(Location at) : at_(at), scanner_(whole(*at.file)) {
    const char* wanted = at.file->text.data() + at.offset;
    try {
      int depth = 0;
      for (Iterator place = scanner_.begin(); place != scanner_.end();) {
        const Token token = read(place);
        if (token.begin <= wanted) here = std::ssize(tokens_);
        tokens_.push_back(token);
        depth += static_cast<int>(opens(token.tag)) - static_cast<int>(closes(token.tag));
        if (token.tag == ";"_tag && depth <= 0) {
          if (token.end > wanted) break;
          tokens_.clear();
        }
        place = token.next;
      }
    } catch (const Error&) {
      // The tokens before a lexical fault are enough.
    }
    is_found = here < std::ssize(tokens_) && tokens_[static_cast<size_t>(here)].begin == wanted;
  }

  Tag operator[](std::ptrdiff_t i) const {
    return i < 0 || i >= std::ssize(tokens_) ? Tag{tag::end} : tokens_[static_cast<size_t>(i)].tag;
  }

  /// The other end of the brackets that token `i` opens or closes; `i` for any other token.
  std::ptrdiff_t partner(std::ptrdiff_t i) const {
    const int step = opens((*this)[i]) ? 1 : -1;
    int depth = 0;
    for (std::ptrdiff_t j = i; (*this)[j] != tag::end; j += step) {
      depth += static_cast<int>(opens((*this)[j])) - static_cast<int>(closes((*this)[j]));
      if (depth == 0) return j;
    }
    return i;
  }

  /// The farthest token from `i`, in the direction of `step`, of an operand of an operator of this level.
  std::ptrdiff_t reach(std::ptrdiff_t i, int step, Level level) const {
    for (;;) {
      const Tag next = (*this)[i + step];
      const bool is_operand = is_atom(next) || (step > 0 ? opens(next) : closes(next));
      // Operators associate to the left.
      const bool is_inside =
          level_of(next) > level || (step < 0 && level_of(next) == level && !is_non_associative(level));
      if (!is_operand && !is_inside && next != "not"_tag && next != "."_tag) return i;
      i = partner(i + step);
    }
  }

  Extent extent(std::ptrdiff_t first, std::ptrdiff_t last) const {
    if (!is_found || last < first) return {at_, at_};
    return {scanner_.locate(tokens_[static_cast<size_t>(first)].begin),
            scanner_.locate(tokens_[static_cast<size_t>(last)].end - 1)};
  }

  std::ptrdiff_t here = 0;
  bool is_found = false;

 private:
  Token read(Iterator place) {
    Token token = scanner_.peek(place);
    if (token.tag != tag::string) return token;
    std::string text;
    for (token.end = scanner_.read_string_part(place, place + 1, text); *token.end != '"';) {
      // At `\(`.
      Token inner = scanner_.peek(token.end + 1);
      for (int depth = 1; depth > 0 && inner.tag != tag::end;) {
        inner = read(inner.next);
        depth += static_cast<int>(inner.tag == "("_tag) - static_cast<int>(inner.tag == ")"_tag);
      }
      token.end = scanner_.read_string_part(place, inner.end, text);
    }
    token.next = scanner_.skip(++token.end);
    return token;
  }

  Location at_;
  Scanner scanner_;
  std::vector<Token> tokens_;
};

bool is_minizinc(Location at) {
  return at && !at.file->embedded_at && extension_of(at.file->name) != ".json" &&
         extension_of(at.file->name) != ".yaml" && at.offset < at.file->text.size();
}

template <typename Find>
Extent find_extent(Location at, const Find& find) {
  try {
    return is_minizinc(at) ? find(Item(at)) : Extent{at, at};
  } catch (const Error&) {
    return {at, at};
  }
}

}  // namespace

Extent token_extent(Location at) {
  return find_extent(at, [](const Item& item) { return item.extent(item.here, item.here); });
}

Extent expression_extent(Location at) {
  return find_extent(at, [](const Item& item) {
    const Level level = level_of(item[item.here]);
    const Tag before = item[item.here - 1];
    if (level != Level::none && (is_atom(before) || closes(before)))
      return item.extent(item.reach(item.here, -1, level), item.reach(item.here, 1, level));
    if (level != Level::none || item[item.here] == "not"_tag)
      return item.extent(item.here, item.reach(item.here, 1, Level::negation));
    std::ptrdiff_t last = opens(item[item.here]) ? item.partner(item.here) : item.here;
    while (is_among(item[last + 1], {"("_tag, "["_tag})) last = item.partner(last + 1);
    return item.extent(item.here, last);
  });
}

Extent argument_extent(Location at) {
  return find_extent(at, [&](const Item& item) {
    if (item[item.here + 1] != "("_tag) return expression_extent(at);
    std::ptrdiff_t last = item.here + 1;
    while (!is_among(item[last + 1], {","_tag, ")"_tag, tag::end}))
      last = opens(item[last + 1]) ? item.partner(last + 1) : last + 1;
    return item.extent(item.here + 2, last);
  });
}

std::string token_kind(Location at) {
  if (!at || at.offset >= at.file->text.size()) return "end of file";
  try {
    const Token token =
        Scanner({at.file, at.offset, whole(*at.file).end}).peek(at.file->text.data() + at.offset);
    if (token.tag == "true"_tag || token.tag == "false"_tag) return "bool literal";
    if (token.tag == tag::integer) return "integer literal";
    if (token.tag == tag::real) return "float literal";
    if (token.tag == tag::string) return "string literal";
    if (token.tag == tag::name) return "identifier";
    return token.is_reserved_word() ? std::string(token.text()) : "'" + std::string(token.text()) + "'";
  } catch (const Error&) {
    return "invalid token";
  }
}

}  // namespace rewrite::minizinc
