#!/usr/bin/env bash
# check_packages.sh BUILD: an installation and a .deb work where they are put, and other projects can link the libraries.
set -euo pipefail
build=$1
source=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

cmake --install "$build" --prefix first >/dev/null
mv first "moved here"
cpack --config "$build/CPackConfig.cmake" -B package >/dev/null
dpkg-deb --extract package/*.deb unpacked

echo 'include "globals.mzn"; var 1..2: x; constraint all_different([x, 1]);' >model.mzn
for prefix in "$work/moved here" "$work/unpacked/usr"; do
  # A rule that only this copy has shows which rules the program reads.
  sed -i 's/name: not-not/name: installed-copy/' "$prefix/share/rewrite/rules/core/negation.yaml"
  for target in cp linear sat; do
    solution=$("$prefix/bin/rewrite" --target $target --disable-rule installed-copy --solve model.mzn)
    [[ $solution == $'x = 2;\n----------' ]]
  done
  [[ $(PATH=$prefix/lib/rewrite/driver:$PATH minizinc --disable-rule installed-copy model.mzn) == "$solution" ]]
  [[ ! -e $prefix/bin/minizinc ]]
  # shellcheck source=tools/packaging/completion.bash
  source "$prefix/share/bash-completion/completions/rewrite"
  COMP_WORDS=("$prefix/bin/rewrite" --json-s) COMP_CWORD=1
  _rewrite
  [[ ${COMPREPLY[*]} == --json-stream ]]
  [[ -f $prefix/share/man/man1/rewrite.1 ]]
done

examples=$source/docs/examples/library
cmake -S "$examples" -B found -G Ninja -DCMAKE_PREFIX_PATH="$work/moved here" >/dev/null
cmake --build found
ctest --test-dir found --output-on-failure

# The working tree as a repository. Only the engine is built from it, since the compiler takes minutes.
git init -q -b main origin
cp -r "$source"/{CMakeLists.txt,engine,targets,tools} origin
git -C origin add .
git -C origin -c user.name=test -c user.email=test@example.org commit -qm copy
cmake -S "$examples" -B fetched -G Ninja -DREWRITE_URL="file://$work/origin" >/dev/null
cmake --build fetched --target reduce_term
ctest --test-dir fetched --output-on-failure -R reduce_term
