#include "rewrite/prefix_language.hpp"

#include <fmt/format.h>

#include <cctype>
#include <charconv>
#include <optional>

#include "rewrite/normaliser.hpp"
#include "rewrite/threads.hpp"

namespace rewrite {

struct PrefixLanguage::Syntax {
  Location at;
  /// A word, `[]` or `++`; empty for a `value`.
  std::string head;
  Term value;
  std::vector<Syntax> parts;
};

class PrefixLanguage::Reader {
 public:
  static Syntax read(const SourceFile& file) {
    Reader reader(file);
    Syntax syntax = reader.term();
    if (reader.here().offset < file.text.size()) throw Error(reader.here(), "expected the end of the term");
    return syntax;
  }

 private:
  explicit Reader(const SourceFile& file) : file_(file) {}

  Location here() {
    while (std::isspace(peek()) != 0) ++offset_;
    return {&file_, offset_};
  }
  unsigned char peek() const { return offset_ < file_.text.size() ? file_.text[offset_] : 0; }

  bool accept(std::string_view token) {
    if (file_.text.compare(here().offset, token.size(), token) != 0) return false;
    offset_ += static_cast<std::uint32_t>(token.size());
    return true;
  }

  Syntax term() {
    check_stack();
    Syntax front = atom();
    if (!accept("++")) return front;
    Syntax both{front.at, "++", {}, {}};
    both.parts.push_back(std::move(front));
    both.parts.push_back(term());
    return both;
  }

  Syntax atom() {
    const Location at = here();
    if (accept("[")) return {at, "[]", {}, terms_until("]")};
    while (std::isalnum(peek()) != 0 || peek() == '_' || peek() == '-') ++offset_;
    const std::string word = file_.text.substr(at.offset, offset_ - at.offset);
    if (word.empty()) throw Error(at, "expected a term");
    if (word == "true" || word == "false") return {at, "", Term::boolean(word == "true"), {}};
    std::int64_t number = 0;
    const auto [end, fault] = std::from_chars(word.data(), word.data() + word.size(), number);
    if (end != word.data() + word.size())
      return {at, word, {}, accept("(") ? terms_until(")") : std::vector<Syntax>()};
    if (fault != std::errc() || number >= Term::infinity || number <= -Term::infinity) {
      throw Error(at, "this integer is too large");
    }
    return {at, "", Term::integer(number), {}};
  }

  std::vector<Syntax> terms_until(std::string_view close) {
    std::vector<Syntax> terms;
    while (!accept(close)) {
      if (!terms.empty() && !accept(",")) throw Error(here(), fmt::format("expected `,` or `{}`", close));
      terms.push_back(term());
    }
    return terms;
  }

  const SourceFile& file_;
  std::uint32_t offset_ = 0;
};

namespace {

/// A slot, a constant, or an operator or list over `parts`.
class PrefixCode final : public Code {
 public:
  Term run(Machine& machine, Term* frame) const override {
    if (value) return value;
    if (slot) return frame[*slot];
    Term* arguments = REWRITE_FRAME(parts.size());
    for (size_t i = 0; i < parts.size(); ++i) arguments[i] = parts[i]->run(machine, frame);
    const Terms all(arguments, parts.size());
    return head != nullptr ? machine.apply(*head, all) : machine.list(all);
  }

  Term value;
  std::optional<std::uint32_t> slot;
  const Operator* head = nullptr;
  std::vector<CodePointer> parts;
};

Term concatenate(Machine& machine, Terms lists) {
  std::vector<Term> elements;
  for (const Term list : lists) {
    if (!list.is(Symbol::list)) throw Error({}, "`++` needs two lists");
    elements.insert(elements.end(), list.elements().begin(), list.elements().end());
  }
  return machine.list(elements);
}

Term less(Machine& machine, Terms pair) {
  if (pair[0].is_integer() && pair[1].is_integer())
    return Term::boolean(pair[0].as_integer() < pair[1].as_integer());
  return Term::boolean(precedes(machine.share(pair[0]), machine.share(pair[1])));
}

bool declares(const RuleText& rule, const std::string& name) {
  return std::ranges::count(rule.variables, name, &VariableText::name) > 0;
}

}  // namespace

PrefixLanguage::PrefixLanguage(Program& program) : program_(program) {
  operator_for("++", 2).construct = concatenate;
  operator_for("less", 2).construct = less;
  operator_for("equal", 2).construct = [](Machine&, Terms pair) {
    return Term::boolean(equal(pair[0], pair[1]));
  };
}

Operator& PrefixLanguage::operator_for(const std::string& name, size_t arity) {
  Operator*& known = operators_[{name, arity}];
  if (known == nullptr) known = &program_.declare(name);
  return *known;
}

void PrefixLanguage::add(const RuleFile& file) {
  commutative_.insert(file.commutative.begin(), file.commutative.end());
  for (const RuleText& text : file.rules) {
    if (text.implies)
      throw Error(text.at, "`implies` adds to the constraints of a model, and a bare term has none");
    if (!text.job.empty())
      throw Error(text.at, "a target's settings choose an `alternative`, and a bare term has no target");
    Rule rule;
    rule.name = text.name;
    rule.at = text.at;
    Slots slots;
    rule.pattern = compile_pattern(Reader::read(*text.match), text, slots);
    if (rule.pattern.kind != Pattern::Kind::application) {
      throw Error({text.match, 0}, "a pattern must start with an operator");
    }
    if (text.when != nullptr) rule.guard = compile_code(Reader::read(*text.when), text, slots);
    rule.result = compile_code(Reader::read(*text.rewrite), text, slots);
    rule.frame_size = static_cast<std::uint32_t>(slots.size());
    program_.add(std::move(rule));
  }
  program_.compile_rules();
}

Pattern PrefixLanguage::compile_pattern(const Syntax& syntax, const RuleText& rule, Slots& slots) {
  Pattern pattern;
  if (syntax.head == "_") return pattern;
  for (const Syntax& part : syntax.parts) pattern.parts.push_back(compile_pattern(part, rule, slots));
  if (syntax.value) {
    pattern.kind = Pattern::Kind::literal;
    pattern.value = syntax.value;
  } else if (syntax.head == "[]" || syntax.head == "++") {
    pattern.kind = syntax.head == "[]" ? Pattern::Kind::list : Pattern::Kind::concatenation;
  } else if (syntax.parts.empty() && declares(rule, syntax.head)) {
    pattern.kind = Pattern::Kind::variable;
    pattern.slot = slots.emplace(syntax.head, slots.size()).first->second;
  } else {
    pattern.kind = Pattern::Kind::application;
    pattern.head = operator_for(syntax.head, syntax.parts.size()).symbol;
    pattern.commutative = commutative_.contains(syntax.head);
  }
  return pattern;
}

CodePointer PrefixLanguage::compile_code(const Syntax& syntax, const RuleText& rule, const Slots& slots) {
  auto code = std::make_unique<PrefixCode>();
  code->value = syntax.value;
  for (const Syntax& part : syntax.parts) code->parts.push_back(compile_code(part, rule, slots));
  if (syntax.parts.empty() && declares(rule, syntax.head)) {
    const auto bound = slots.find(syntax.head);
    if (bound == slots.end())
      throw Error(syntax.at, fmt::format("the pattern does not bind `{}`", syntax.head));
    code->slot = bound->second;
  } else if (!syntax.value && syntax.head != "[]") {
    code->head = &operator_for(syntax.head, syntax.parts.size());
  }
  return code;
}

Term PrefixLanguage::read(const SourceFile& text) { return build(*program_.lease(), Reader::read(text)); }

Term PrefixLanguage::build(Machine& machine, const Syntax& syntax) {
  if (syntax.value) return syntax.value;
  check_stack();
  std::vector<Term> parts;
  parts.reserve(syntax.parts.size());
  for (const Syntax& part : syntax.parts) parts.push_back(build(machine, part));
  if (syntax.head == "[]") return machine.share(machine.list(parts));
  return machine.intern(operator_for(syntax.head, parts.size()).symbol, parts);
}

Term PrefixLanguage::reduce(Term term) {
  return Normaliser(program_, Normaliser::Scope::all).normalise(*program_.lease(), term);
}

std::string PrefixLanguage::show(Term term) const {
  // A stack of terms and punctuation, since a numeral such as s(s(…)) is as deep as it is large.
  std::string text;
  std::vector<std::pair<Term, const char*>> pending{{term, ""}};
  while (!pending.empty()) {
    const auto [next, before] = pending.back();
    pending.pop_back();
    text += before;
    if (!next) continue;
    if (!next.is_node()) {
      text += next.is_integer() ? std::to_string(next.as_integer()) : fmt::to_string(next.is_true());
      continue;
    }
    const bool is_list = next.is(Symbol::list);
    const Terms parts = is_list ? next.elements() : next.arguments();
    if (!is_list) text += program_.store.name(next.symbol());
    if (!is_list && parts.empty()) continue;
    text += is_list ? "[" : "(";
    pending.emplace_back(Term(), is_list ? "]" : ")");
    for (size_t i = parts.size(); i-- > 0;) pending.emplace_back(parts[i], i == 0 ? "" : ", ");
  }
  return text;
}

}  // namespace rewrite
