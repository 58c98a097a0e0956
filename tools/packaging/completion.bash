# shellcheck shell=bash
# Completion for bash, and for zsh through bashcompinit. The flags come from the program's own help.
_rewrite() {
  local current=${COMP_WORDS[COMP_CWORD]} words="" subcommand=()
  case ${COMP_WORDS[1]} in
    compare | explain | decode | minizinc | reduce | tune) subcommand=("${COMP_WORDS[1]}") ;;
    rules) subcommand=("${COMP_WORDS[@]:1:2}") ;;
  esac
  case ${COMP_WORDS[COMP_CWORD - 1]} in
    --target) words=$("${COMP_WORDS[0]}" --help | grep -m1 -oE '([a-z0-9_]+, )+auto' | tr -d ,) ;;
    --solver) words=$("${COMP_WORDS[0]}" --solvers | awk '/^  / && $1 != "none;" && $1 != "any" { print $1 }') ;;
    --format) words="fzn json lp mps cnf wcnf wcnf-old opb smt2 table csv html" ;;
    --output-mode) words="item dzn json" ;;
    --stop-after) words="totalise normalise presolve lower" ;;
    rules) words="list check prove" ;;
    *)
      if [[ $current == -* ]]; then
        words=$("${COMP_WORDS[0]}" "${subcommand[@]}" --help | grep -oE -e '--[a-z][a-z-]+' | sort -u)
      elif ((COMP_CWORD == 1)); then
        words="compare explain decode minizinc reduce rules tune"
      fi
      ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -o default -F _rewrite rewrite
