# shellcheck shell=bash
# Shared by the scripts that build the project. Everything here writes to standard error only.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

build_packages=(
  g++ cmake ninja-build pkg-config
  libboost-dev libtbb-dev libyaml-cpp-dev libcli11-dev libfmt-dev nlohmann-json3-dev libmimalloc-dev
  libxxhash-dev flatzinc coinor-libcbc-dev libcadical-dev
  # CBC's package does not bring zlib, which it links. Fortran's archives let it be linked statically.
  zlib1g-dev gfortran
)
test_packages=(catch2 python3 coinor-cbc glpk-utils cadical z3 cvc5 clasp minisat+ chromium dpkg-dev file git bsdutils)

# Installs those of the given Debian packages that are missing. Other systems must bring their own.
install_packages() {
  command -v dpkg-query >/dev/null || return 0
  local installed package missing=() as_root=()
  installed=$(dpkg-query --show --showformat='${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
  for package in "$@"; do
    [[ $'\n'$installed$'\n' == *$'\n'"installed $package"$'\n'* ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  ((EUID == 0)) || as_root=(sudo)
  echo "Installing ${missing[*]}"
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
} >&2 </dev/null

install_for_build() { install_packages "${build_packages[@]}"; }
install_for_tests() {
  install_packages "${build_packages[@]}" "${test_packages[@]}"
  # Node.js may have come from elsewhere, with an npm that Debian's would conflict with.
  command -v npm >/dev/null || install_packages nodejs npm
}

# One job for each core, if there is memory for it: a unit of the grammar can take over a gigabyte.
job_count() {
  local kilobytes limit jobs cores
  kilobytes=$(awk '/^MemAvailable:/ { print $2 }' /proc/meminfo)
  limit=$(cat /sys/fs/cgroup/memory.max 2>/dev/null || true)
  if [[ $limit =~ ^[0-9]+$ ]] && ((limit / 1024 < kilobytes)); then kilobytes=$((limit / 1024)); fi
  jobs=$((kilobytes / 1500000))
  cores=$(nproc)
  echo $((jobs < 1 ? 1 : jobs < cores ? jobs : cores))
}

# build FOLDER TARGET [CMAKE_VARIABLE=VALUE...]: silent if the target is up to date.
build() {
  local folder=$root/$1 target=$2 option
  shift 2
  mkdir -p "$folder"
  (
    # Two commands started together must not build in one folder at once.
    flock 9
    local configured=true
    [[ -f $folder/build.ninja || -f $folder/Makefile ]] || configured=false
    for option in "$@"; do
      grep -qsx "${option%%=*}:[A-Z]*=${option#*=}" "$folder/CMakeCache.txt" || configured=false
    done
    $configured || CMAKE_GENERATOR=Ninja cmake -S "$root" -B "$folder" "${@/#/-D}"
    cmake --build "$folder" --target "$target" --parallel "$(job_count)" |
      sed -u '/Re-checking globbed directories/d; /^ninja: no work to do/d'
  ) 9>"$folder/.lock"
} >&2 </dev/null
