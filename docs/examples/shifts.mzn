include "all_different.mzn";

enum Nurse = {Ann, Ben, Cho, Dev};
array[Nurse] of var 1..4: day;

constraint :: "one nurse a day" all_different(day);
constraint :: "early in the week"
  forall(n in {Ann, Ben, Dev})(day[n] <= 3);
constraint :: "training" day[Cho] != 4 /\ day[Ben] != 1;
constraint :: "handover" day[Ann] < day[Ben];
