#include "targets/text/template.hpp"

#include <boost/algorithm/string/trim.hpp>
#include <charconv>
#include <utility>

#include "flat/numbers.hpp"
#include "rewrite/spelling.hpp"

namespace rewrite::targets::text {

class Template::Parser {
 public:
  Parser(Template& result, std::string_view text, std::span<const std::string> names)
      : result_(result), text_(text), names_(names) {}

  void run() {
    std::string literal;
    while (next_ < text_.size()) {
      const char c = text_[next_];
      const bool is_brace = c == '{' || c == '}';
      const bool is_doubled = is_brace && next_ + 1 < text_.size() && text_[next_ + 1] == c;
      if (!is_brace || is_doubled) {
        literal += c;
        next_ += is_doubled ? 2 : 1;
        continue;
      }
      if (!literal.empty()) add(std::exchange(literal, {}));
      read_braces();
    }
    if (!literal.empty()) add(literal);
    if (loop_) throw Error(loop_->at, "this loop has no `{end}`");
  }

 private:
  void add(Piece piece) {
    if (loop_) return pieces_->push_back(std::move(piece));
    result_.parts_.emplace_back(std::move(piece));
  }

  void read_braces() {
    here_ = {result_.at_.file, result_.at_.offset + static_cast<std::uint32_t>(next_)};
    const size_t end = text_.find_first_of("{}", next_ + 1);
    if (text_[next_] == '}' || end == std::string_view::npos || text_[end] == '{')
      throw Error(here_, "this brace has no partner; a brace in the text is written twice");
    const std::string inside = boost::trim_copy(std::string(text_.substr(next_ + 1, end - next_ - 1)));
    next_ = end + 1;
    if (inside.starts_with("for ")) return begin_loop(std::string_view(inside).substr(4));
    if (inside != "between" && inside != "else" && inside != "end") return add(read_place(inside));
    if (!loop_) throw Error(here_, fmt::format("`{{{}}}` belongs to a `{{for …}}`", inside));
    if (inside != "end") {
      pieces_ = inside == "else" ? &loop_->otherwise : &loop_->between;
      return;
    }
    result_.parts_.emplace_back(std::move(*loop_));
    loop_.reset();
  }

  void begin_loop(std::string_view list) {
    if (loop_) throw Error(here_, "a loop cannot stand inside another");
    Loop& loop = loop_.emplace(Loop{here_, {}});
    pieces_ = &loop.body;
    do {
      loop.fields.push_back(field_named(take_word(list)));
    } while (take(list, ","));
    expect_end(list);
  }

  Place read_place(std::string_view rest) const {
    Place place{here_, {}};
    for (bool is_subtracted = take(rest, "-");;) {
      place.summands.push_back(read_summand(rest, is_subtracted));
      is_subtracted = take(rest, "-");
      if (!is_subtracted && !take(rest, "+")) break;
    }
    place.shows_sign = take(rest, ":+");
    expect_end(rest);
    return place;
  }

  Summand read_summand(std::string_view& rest, bool is_subtracted) const {
    const std::string_view word = take_word(rest);
    std::int32_t constant = 0;
    if (const auto [end, fault] = std::from_chars(word.begin(), word.end(), constant);
        fault == std::errc() && end == word.end())
      return {Summand::Kind::constant, is_subtracted, constant};
    if (word != "count" || !take(rest, "("))
      return {Summand::Kind::field, is_subtracted, static_cast<std::int64_t>(field_named(word))};
    const size_t field = field_named(take_word(rest));
    if (!take(rest, ")")) throw Error(here_, "`count(` needs its `)`");
    return {Summand::Kind::count, is_subtracted, static_cast<std::int64_t>(field)};
  }

  static void skip_spaces(std::string_view& rest) {
    rest.remove_prefix(std::min(rest.find_first_not_of(' '), rest.size()));
  }

  static bool take(std::string_view& rest, std::string_view sign) {
    skip_spaces(rest);
    if (!rest.starts_with(sign)) return false;
    rest.remove_prefix(sign.size());
    return true;
  }

  std::string_view take_word(std::string_view& rest) const {
    skip_spaces(rest);
    const auto* end =
        std::ranges::find_if(rest, [](unsigned char c) { return std::isalnum(c) == 0 && c != '_'; });
    const std::string_view word(rest.begin(), end);
    if (word.empty()) throw Error(here_, "a name or a number is missing between these braces");
    rest.remove_prefix(word.size());
    return word;
  }

  void expect_end(std::string_view rest) const {
    skip_spaces(rest);
    if (!rest.empty()) throw Error(here_, fmt::format("unexpected `{}` between these braces", rest));
  }

  size_t field_named(std::string_view name) const {
    const auto found = std::ranges::find(names_, name);
    if (found != names_.end()) return static_cast<size_t>(found - names_.begin());
    Error error(here_, fmt::format("this template has no field `{}`", name));
    suggest(error, name, {names_.begin(), names_.end()});
    if (!names_.empty()) error.hints.push_back(fmt::format("the fields are {}", fmt::join(names_, ", ")));
    throw error;
  }

  Template& result_;
  std::string_view text_;
  std::span<const std::string> names_;
  size_t next_ = 0;
  Location here_;
  std::optional<Loop> loop_;
  /// The part of `loop_` that is being read.
  std::vector<Piece>* pieces_ = nullptr;
};

class Template::Renderer {
 public:
  Renderer(Buffer& text, std::span<const Field> fields, const ItemWriter& write)
      : text_(text), fields_(fields), write_(write) {}

  void operator()(const Piece& piece) { std::visit(*this, piece); }
  void operator()(const std::string& literal) { put(text_, literal); }

  void operator()(const Place& place) {
    const Summand first = place.summands[0];
    if (place.summands.size() > 1 || first.kind != Summand::Kind::field || first.is_subtracted)
      return write_(text_, total(place), place.shows_sign);
    const std::span<const Item> all = items(first);
    for (const Item& item : all) {
      if (&item != all.data()) text_.push_back(' ');
      write_(text_, item, place.shows_sign);
    }
  }

  void operator()(const Loop& loop) {
    const size_t length = fields_[loop.fields[0]].size();
    if (std::ranges::any_of(loop.fields, [&](size_t field) { return fields_[field].size() != length; }))
      throw Error(loop.at, "the arrays of this loop differ in length");
    if (length == 0) render(loop.otherwise);
    looped_ = loop.fields;
    for (turn_ = 0; turn_ < length; ++turn_) {
      if (turn_ > 0) render(loop.between);
      render(loop.body);
    }
    looped_ = {};
  }

 private:
  void render(const std::vector<Piece>& pieces) {
    for (const Piece& piece : pieces) (*this)(piece);
  }

  std::span<const Item> items(Summand summand) const {
    const auto index = static_cast<size_t>(summand.value);
    const std::span<const Item> all(fields_[index].data(), fields_[index].size());
    return std::ranges::count(looped_, index) > 0 ? all.subspan(turn_, 1) : all;
  }

  Item total(const Place& place) const {
    std::int64_t whole = 0;
    std::optional<double> real;
    for (const Summand summand : place.summands) {
      const std::int64_t sign = summand.is_subtracted ? -1 : 1;
      if (summand.kind != Summand::Kind::field) {
        const bool is_count = summand.kind == Summand::Kind::count;
        whole = flat::add(whole, sign * (is_count ? std::ssize(fields_[static_cast<size_t>(summand.value)])
                                                  : summand.value));
        continue;
      }
      const std::span<const Item> given = items(summand);
      const Item* item = given.size() == 1 ? given.data() : nullptr;
      if (const auto* integer = std::get_if<std::int64_t>(item)) {
        whole = flat::add(whole, sign * *integer);
      } else if (const auto* number = std::get_if<double>(item)) {
        real = real.value_or(0) + static_cast<double>(sign) * *number;
      } else {
        throw Error(place.at, "only fixed numbers can be added or negated in a template");
      }
    }
    return real ? Item(*real + static_cast<double>(whole)) : Item(whole);
  }

  Buffer& text_;
  std::span<const Field> fields_;
  const ItemWriter& write_;
  std::span<const size_t> looped_;
  size_t turn_ = 0;
};

Template::Template(std::string_view text, Location at, std::span<const std::string> names) : at_(at) {
  Parser(*this, text, names).run();
}

void Template::render(Buffer& text, std::span<const Field> fields, const ItemWriter& write) const {
  Renderer renderer(text, fields, write);
  for (const auto& part : parts_) std::visit(renderer, part);
}

int Template::mentions(size_t field) const {
  const auto in_piece = [&](const Piece& piece) {
    const auto is_field = [&](Summand summand) {
      return summand.kind == Summand::Kind::field && std::cmp_equal(summand.value, field);
    };
    const auto* place = std::get_if<Place>(&piece);
    return place != nullptr && std::ranges::any_of(place->summands, is_field) ? 1 : 0;
  };
  int count = 0;
  for (const auto& part : parts_) {
    const auto* loop = std::get_if<Loop>(&part);
    if (loop == nullptr) {
      count += in_piece(std::get<Piece>(part));
      continue;
    }
    const int weight = std::ranges::count(loop->fields, field) > 0 ? 1 : 2;
    for (const auto* pieces : {&loop->body, &loop->between, &loop->otherwise}) {
      for (const Piece& piece : *pieces) count += weight * in_piece(piece);
    }
  }
  return std::min(count, 2);
}

}  // namespace rewrite::targets::text
