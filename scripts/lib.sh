# Shared by the scripts in this folder. Source it; it changes to the project's root.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
# Tools that scripts/setup installs go here, so that they replace none of the user's own.
TOOLS="$PWD/.tools"
export PATH="$TOOLS/bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"

WASM_TARGET=wasm32-unknown-unknown

have() { command -v "$1" >/dev/null 2>&1; }

as_root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi; }

# apt_install WHY PACKAGE...
apt_install() {
  local why=$1
  shift
  if ! have apt-get; then
    echo "$why Install it, then run this again." >&2
    return 1
  fi
  echo "$why Installing these system packages: $*" >&2
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
}

# has_wasm_std RUSTC
has_wasm_std() {
  compgen -G "$("$1" --print sysroot 2>/dev/null)/lib/rustlib/$WASM_TARGET/lib/libstd-*.rlib" >/dev/null
}

rust_lld() { echo "$(rustc --print target-libdir)/../bin/rust-lld"; }

wasm_target_dir() { if has_wasm_std rustc; then echo "${CARGO_TARGET_DIR:-target}"; else echo "$PWD/target/debian"; fi; }

# Runs a command with a compiler that can build wasm: the usual one, or else Debian's.
with_wasm_compiler() {
  if has_wasm_std rustc; then
    "$@"
  else
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER="$(rust_lld)" CARGO_TARGET_DIR="$(wasm_target_dir)" \
      PATH="/usr/bin:$PATH" "$@"
  fi
}
