include "experimental/assume.mzn";
include "experimental/on_restart.mzn";
