#pragma once

#include "minizinc/typed.hpp"

namespace rewrite::minizinc {

class Agenda;
class Annotations;
class Calls;
class Coercions;
class Collections;
class Erasure;
class Expansions;
class Identifiers;
class Lets;
class Literals;
class Scopes;
class Totality;

/// Hands each kind of expression to its pass, and itself checks conditionals, tuples and records.
class Expressions {
 public:
  Expressions(Scopes& scopes, Literals& literals, Agenda& agenda, Totality& totality, Expansions& expansions,
              Erasure& erasure, Coercions& coercions, Annotations& annotations, Calls& calls,
              Collections& collections, Identifiers& identifiers, Lets& lets)
      : scopes_(scopes),
        literals_(literals),
        agenda_(agenda),
        totality_(totality),
        expansions_(expansions),
        erasure_(erasure),
        coercions_(coercions),
        annotations_(annotations),
        calls_(calls),
        collections_(collections),
        identifiers_(identifiers),
        lets_(lets) {}

  Typed check(const ast::Expression& expression);

 private:
  Typed check_bare(const ast::Expression& expression);
  Typed conditional(const ast::Expression& expression);
  Typed join_branches(std::vector<Typed> parts, Location at);
  Typed structure(const ast::Expression& expression);

  Scopes& scopes_;
  Literals& literals_;
  Agenda& agenda_;
  Totality& totality_;
  Expansions& expansions_;
  Erasure& erasure_;
  Coercions& coercions_;
  Annotations& annotations_;
  Calls& calls_;
  Collections& collections_;
  Identifiers& identifiers_;
  Lets& lets_;
};

}  // namespace rewrite::minizinc
