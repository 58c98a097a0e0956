# Tells the backend how to read the output and the objective from the literals.
declare: |
  % `x` is `base` plus the weight of each true atom.
  predicate pb_spelled(var int: x, int: base, array[int] of int: ks, array[int] of var bool: atoms)
    :: flat("text spelled");
  predicate is_spelled(var int: x, bool: is_objective) :: private;

vars:
  x: var int
  a, r: var bool
  is_objective: bool

rules:
  # The literals are chosen when this is posted, since only then are the domains final.
  - name: observe-by-literals
    match: observed(x, is_objective)
    rewrite: is_spelled(x, is_objective)

  - name: spell-as-sum
    match: posted(is_spelled(x, is_objective))
    rewrite: >
      is_bounded(x) /\
      let { any: ks = sum_weights(x); any: ls = sum_literals(x) } in
      (not is_objective \/ forall(k in ks)(abs(k) <= largest_objective_weight) \/
       refuse("the objective needs the weight \(max(k in ks)(abs(k))), and this solver's limit is " ++
              "\(largest_objective_weight); declare smaller domains, or use --solver minisat+ or sat4j")) /\
      pb_spelled(x, sum_base(x) + negated_weight(ks, ls), atom_weights(ks, ls), row_atoms(ls))

  # A row mentions only atoms, so a negation that the output reads is tied to its operand here.
  - name: define-reported-negation
    match: defines(not a, r)
    when: not is_value(r)
    rewrite: pb_equal([1, 1], [a, r], 1)
