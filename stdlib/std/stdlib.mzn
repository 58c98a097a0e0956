% Clients look for MiniZinc's library under this name. Here it is in ../builtins, which every model sees, and the
% global constraints are in ../globals. A model may include "stdlib.mzn", and that changes nothing.
