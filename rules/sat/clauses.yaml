# What every encoding is written in. A literal is any Boolean term or `negated` of one; it gets a variable
# when a clause mentions it, and clauses for just the directions that its occurrences need.
declare: |
  % Constants among the literals are evaluated.
  predicate add_clause(array[int] of var bool: literals) :: flat("sat clause") :: clause;
  % No clause, but `x` gets its definition.
  predicate needs(var int: x) :: flat("sat needs");

  % The clauses for `r -> a` and for `r -> not a`, where `r` is a literal.
  predicate holds_if(var bool: r, var bool: a);
  predicate fails_if(var bool: r, var bool: a);

  % The literal of a formula. Rules give a formula and its opposite one variable.
  predicate literal(var bool: a) = a;

  predicate add_implication(var bool: a, var bool: b) = add_clause([negated(a), b]);

  % Whether a sum can have an encoding of this size. The sums of a model share one budget, by their lengths.
  test is_affordable(int: clauses, var int: s) :: private =
    clauses <= 32 * summand_count(s) \/
    (clauses <= largest_diagram /\ clauses div summand_count(s) <= clause_budget div max(1, summand_total()));

  test within_limit(int: clauses, string: encoding) =
    clauses <= most_clauses \/
    refuse("the \(encoding) encoding of this needs about \(clauses) clauses, and the limit is \(most_clauses); " ++
           "choose another with --encoding, or raise the limit with --set most_clauses=N");

vars:
  count: int

rules:
  # `within_limit` judges one encoding by an estimate. This catches many small ones, before they fill the memory.
  - name: limit-all-clauses
    match: emitted(count)
    rewrite: >
      count <= most_clauses \/
      refuse("with this constraint the model needs more than the limit of \(most_clauses) clauses; " ++
             "choose other encodings with --encoding, or raise the limit with --set most_clauses=N")
