# shellcheck shell=bash
# Installs what the scripts need, and only what is missing. Source it from the repository's root.

wasm=wasm32-unknown-unknown

# Tools built here stay here, so that they never replace another project's versions.
tools_dir=$PWD/.tools
export PATH=$tools_dir/bin:$PWD/node_modules/.bin:$PATH

say() { printf '==> %s\n' "$*" >&2; }

die() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}

has() { command -v "$1" >/dev/null; }

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# Runs a command that downloads, up to three times.
retry() { "$@" || { sleep 5 && "$@"; } || { sleep 20 && "$@"; }; }

apt_install() {
  has apt-get || return 1
  local package missing=()
  for package; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  say "Installing system packages: ${missing[*]}"
  if [[ -z ${apt_updated:-} ]]; then
    as_root apt-get update -qq -o Acquire::Retries=3 || say "Could not refresh every package list"
    apt_updated=1
  fi
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends \
    -o Acquire::Retries=3 -o DPkg::Lock::Timeout=300 "${missing[@]}" >/dev/null
}

# Usage: cargo_install CRATE VERSION OPT_LEVEL [cargo install's flags]
# The tools run for seconds and build for minutes, so they are barely optimised.
cargo_install() {
  local crate=$1 version=$2 opt_level=$3
  shift 3
  say "Building $crate $version into $tools_dir (a few minutes)"
  retry env CARGO_PROFILE_RELEASE_OPT_LEVEL="$opt_level" CARGO_PROFILE_RELEASE_LTO=false \
    CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16 CARGO_PROFILE_RELEASE_DEBUG=false \
    cargo install --quiet --force --root "$tools_dir" --target-dir "$tools_dir/build" \
    "$crate" --version "$version" "$@" || return 1
  rm -rf "$tools_dir/build"
}

compiles_for_wasm() {
  rustc "$@" --target $wasm --crate-type lib --emit metadata=- - </dev/null >/dev/null 2>&1
}

# Debian packages a current compiler and its library's source, but no wasm32 build of that library.
install_debian_rust() {
  apt_install rustc-web cargo-web rust-web-src rust-web-llvm rust-web-clippy rustfmt-web ||
    die "could not get Rust's $wasm target from rustup or from Debian's packages"
  rustup toolchain link debian "$(/usr/bin/rustc --print sysroot)"
  apt_install "lld-$(rustc +debian -vV | sed -n 's/^LLVM version: \([0-9]*\).*/\1/p')"

  local libdir scratch
  libdir=$(rustc +debian --print target-libdir --target $wasm)
  say "Building Rust's standard library for $wasm into $libdir"
  scratch=$(mktemp -d)
  cargo +debian init --quiet --lib --vcs none --name scratch "$scratch"
  # Link-time optimisation needs the bitcode.
  (cd "$scratch" && retry env RUSTC_BOOTSTRAP=1 RUSTFLAGS=-Cembed-bitcode=yes cargo +debian build \
    --quiet --release --target $wasm --target-dir out -Zbuild-std=std,panic_abort,test)
  as_root mkdir -p "$libdir"
  as_root find "$scratch/out/$wasm/release/deps" -name 'lib*.r[lm]*' ! -name 'libscratch-*' \
    -exec cp -t "$libdir" {} +
  rm -r "$scratch"
}

need_wasm_rust() {
  has cargo || die "Rust is missing: install it from https://rustup.rs"
  compiles_for_wasm && return
  has rustup || die "this Rust has no $wasm target, and there is no rustup to add it"
  if ! compiles_for_wasm +debian; then
    say "Adding Rust's $wasm target"
    rustup target add $wasm && return
    say "rustup could not download it, so Debian's Rust is used, as the toolchain 'debian'"
    install_debian_rust
  fi
  export RUSTUP_TOOLCHAIN=debian
  compiles_for_wasm || die "Debian's Rust cannot compile for $wasm"
}

need_rust_linters() {
  cargo clippy --version >/dev/null 2>&1 && cargo fmt --version >/dev/null 2>&1 && return
  say "Adding Clippy and rustfmt"
  rustup component add clippy rustfmt
}

# The tool and the crate must be the same version.
need_wasm_bindgen() {
  local version
  version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
  [[ $(wasm-bindgen --version 2>/dev/null) == "wasm-bindgen $version"* ]] && has wasm-bindgen-test-runner && return
  cargo_install wasm-bindgen-cli "$version" 1
  hash -r
}

need_trunk() {
  has trunk || cargo_install trunk 0.21.14 0 --locked
}

need_shellcheck() {
  has shellcheck || apt_install shellcheck || die "ShellCheck is missing: see https://www.shellcheck.net"
}

need_node_packages() {
  has npm || die "Node.js 20 or later is missing: see https://nodejs.org"
  cmp -s package-lock.json node_modules/.installed-lock && return
  say "Installing the packages of package.json into node_modules"
  retry npm ci --no-audit --no-fund
  cp package-lock.json node_modules/.installed-lock
}

# The functions below fail where the program cannot be installed. Callers decide what that means.
need_chromium() {
  has chromedriver || apt_install chromium chromium-driver fonts-dejavu-core
}

need_firefox() {
  has firefox || has firefox-esr || apt_install firefox-esr fonts-dejavu-core || return 1
  has geckodriver || cargo_install geckodriver 0.37.1 0 --locked
}

# The tests of the browser's own search type into a real window.
need_keyboard() {
  { has xdotool && has Xvfb; } || apt_install xdotool xvfb
}

need_webkit() {
  { has WebKitWebDriver && has xvfb-run; } || apt_install webkit2gtk-driver xvfb xauth fonts-dejavu-core
}
