# Sat4j, whose weights have any size.
extends: pb
solver: sat4j
settings:
  largest_row_total: 1000000000000000000
  largest_objective_weight: 1000000000000000000
  sat4j_jar: /usr/share/java/org.sat4j.pb.jar
run:
  command: [java, -jar, "{sat4j_jar}", "{flags}", "{file}"]
  hint: on Debian, it is in the package `sat4j`; if its jar is elsewhere, pass --set sat4j_jar=FILE
