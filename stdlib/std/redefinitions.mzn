% Clients look for MiniZinc's default redefinitions under this name. Here the flat constraints that a solver lacks are
% replaced by rules, those of rules/cp/solver-library.yaml. A model may include this file, and that changes nothing.
