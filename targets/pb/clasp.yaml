# clasp. Its weights have 32 bits, as the target's settings assume.
extends: pb
solver: clasp
run:
  command: [clasp, --quiet=0, "{flags}", "{file}"]
  optimises: each
  seed_flags: ["--seed={seed}"]
  listing_flags: [--parse-ext, --project, --models=0]
  listed_status: 30
  hint: on Debian, it is in the package `clasp`
