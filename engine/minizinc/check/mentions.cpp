// The names that a piece of syntax mentions, in the order in which MiniZinc meets them.
#include "minizinc/check/mentions.hpp"

#include <algorithm>
#include <set>

#include "rewrite/threads.hpp"

namespace rewrite::minizinc {
namespace {

bool is_binary_operator(const ast::Expression& expression) {
  static const std::set<std::string_view> words{"div",      "mod",   "in",        "xor",  "subset",
                                                "superset", "union", "intersect", "diff", "symdiff"};
  return expression.kind == ast::Kind::call && expression.operands.size() == 2 &&
         (std::isalpha(static_cast<unsigned char>(expression.text[0])) == 0 ||
          words.contains(expression.text));
}

class Mentions {
 public:
  explicit Mentions(const Mention& report) : report_(report) {}

  void visit(const ast::Expression& expression) {
    check_stack();
    if (expression.kind == ast::Kind::call ||
        (expression.kind == ast::Kind::identifier && std::ranges::count(bound_, expression.text) == 0))
      report_(expression);
    const size_t outer = bound_.size();
    for (const ast::Declaration& local : expression.locals) visit(local);
    for (const ast::Generator& generator : expression.generators) {
      visit(generator.source);
      bound_.insert(bound_.end(), generator.names.begin(), generator.names.end());
      if (generator.condition) visit(*generator.condition);
    }
    const size_t count = expression.operands.size();
    for (size_t i = 0; i < count; ++i)
      visit(expression.operands[is_binary_operator(expression) ? count - 1 - i : i]);
    for (const ast::Expression& key : expression.keys) visit(key);
    bound_.resize(outer);
  }

  void visit(const ast::Declaration& declaration) {
    visit(declaration.type);
    if (declaration.value) visit(*declaration.value);
    bound_.push_back(declaration.name);
  }

  void visit(const ast::TypeInst& type) {
    const size_t outer = bound_.size();
    for (const ast::TypeInst& index : type.indices) visit(index);
    if (type.base == ast::Base::array) bound_.insert(bound_.end(), type.labels.begin(), type.labels.end());
    for (const ast::TypeInst& part : type.parts) visit(part);
    if (type.domain) visit(*type.domain);
    if (type.cardinality) visit(*type.cardinality);
    bound_.resize(outer);
  }

  void visit(const ast::Function& function) {
    for (const ast::Declaration& parameter : function.parameters) visit(parameter);
    bound_.push_back(function.captured_annotations);
    if (function.body) visit(*function.body);
  }

 private:
  const Mention& report_;
  std::vector<std::string_view> bound_;
};

}  // namespace

void for_each_mention(const ast::Expression& expression, const Mention& report) {
  Mentions(report).visit(expression);
}
void for_each_mention(const ast::Declaration& declaration, const Mention& report) {
  Mentions(report).visit(declaration);
}
void for_each_mention(const ast::Function& function, const Mention& report) {
  Mentions(report).visit(function);
}

}  // namespace rewrite::minizinc
