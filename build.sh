#!/usr/bin/env bash
# Sets up whatever is missing, then builds, serves, tests or measures Waylay.
set -euo pipefail
invoked_in=$PWD
cd "$(dirname "$0")"

readonly WASM=wasm32-unknown-unknown
readonly PACKAGE=www/src/engine/pkg
readonly TOOLS=${XDG_CACHE_HOME:-$HOME/.cache}/waylay

usage() {
  cat <<'END'
./build.sh                  write the site to dist/
./build.sh serve            build it, and serve it on loopback (PORT picks the port)
./build.sh quick            write the site with a less optimised engine, for development
./build.sh test             run every check, with Chromium as the browser
./build.sh test-browsers    test the page in Firefox and WebKit
./build.sh screenshot       renew the README's picture
./build.sh bench [FILE...]  measure wasm, native code and igraph
END
}

step() { printf '\n== %s\n' "$*" >&2; }
fail() { printf 'error: %s\n' "$*" >&2; exit 1; }
has() { command -v "$1" >/dev/null; }
first_on_path() { for name; do command -v "$name" && return; done; }
is_root_on_debian() { [[ $(id -u) == 0 && -f /etc/debian_version ]]; }

# Installs Debian packages where that is ours to do; anywhere else, says what to run.
need_packages() {
  local purpose=$1
  shift
  is_root_on_debian || fail "$purpose is missing. On Debian, run: sudo apt-get install $*"
  step "Installing $*"
  [[ -n ${apt_is_fresh:-} ]] || apt-get update -qq
  apt_is_fresh=1
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >&2
}

set_up_wasm_target() {
  wasm_cargo=(cargo)
  wasm_flags=(--target "$WASM" --target-dir target/wasm)
  [[ -d $(rustc --print sysroot)/lib/rustlib/$WASM ]] && return
  if ! has_debian_rust; then
    has rustup && RUSTUP_MAX_RETRIES=0 rustup target add "$WASM" && return
    is_root_on_debian || fail "Rust's wasm target is missing. Run: rustup target add $WASM"
    need_packages "Debian's Rust" rustc-web cargo-web rust-web-src rust-web-llvm rust-web-clippy
    # rust-lld links to a versioned lld that none of those packages depends on.
    [[ -x /usr/bin/rust-lld ]] || need_packages "The linker" "$(basename "$(readlink /usr/bin/rust-lld)")"
  fi
  # Where rustup cannot download the target, Debian's compiler builds its own standard library.
  wasm_cargo=(env "PATH=/usr/bin:$PATH" RUSTC_BOOTSTRAP=1 cargo)
  wasm_flags+=("-Zbuild-std=std,panic_abort")
}

has_debian_rust() {
  [[ -x /usr/bin/cargo && -x /usr/bin/cargo-clippy && -x /usr/bin/rust-lld ]] &&
    [[ -f $(/usr/bin/rustc --print sysroot)/lib/rustlib/src/rust/library/Cargo.toml ]]
}

# Usage: cargo_wasm SUBCOMMAND [ARGUMENT...]
cargo_wasm() { "${wasm_cargo[@]}" "$1" --locked "${wasm_flags[@]}" "${@:2}"; }

set_up_bindgen() {
  local version root
  version=$(awk -F'"' '$0 ~ /^name = "wasm-bindgen"/ { getline; print $2 }' Cargo.lock)
  root=$TOOLS/wasm-bindgen-$version
  PATH=$root/bin:$PATH
  has wasm-bindgen-test-runner && [[ $(wasm-bindgen --version) == "wasm-bindgen $version"* ]] && return
  step "Building wasm-bindgen $version (a few minutes, once)"
  CARGO_PROFILE_RELEASE_OPT_LEVEL=1 cargo install wasm-bindgen-cli --version "$version" --root "$root" \
    --bin wasm-bindgen --bin wasm-bindgen-test-runner
}

# Usage: set_up_node_modules FOLDER
set_up_node_modules() {
  [[ $1/node_modules/.package-lock.json -nt $1/package-lock.json ]] || (cd "$1" && npm ci --no-audit --no-fund)
}

set_up() {
  has cargo || fail "Rust 1.95 or later is missing. Install it from https://rustup.rs"
  has npm || fail "Node.js 20.19 or later is missing. Install it from https://nodejs.org"
  set_up_node_modules www
  PATH=$PWD/www/node_modules/.bin:$PATH
  set_up_bindgen
  set_up_wasm_target
}

set_up_browser() {
  find_browser() {
    CHROMIUM=${CHROMIUM:-$(first_on_path chromium chromium-browser google-chrome || true)}
    CHROMEDRIVER=${CHROMEDRIVER:-$(first_on_path chromedriver || true)}
    [[ -n $CHROMIUM && -n $CHROMEDRIVER ]]
  }
  find_browser || { need_packages "Chromium or its driver" chromium chromium-driver && find_browser; }
  export CHROMIUM CHROMEDRIVER
}

# Where the routers cannot be installed, the lab's tests say that they were skipped.
set_up_routers() {
  if (PATH=$PATH:/usr/sbin:/sbin && has bird && has ip) || ! is_root_on_debian; then return; fi
  local had_bird
  had_bird=$(PATH=$PATH:/usr/sbin:/sbin command -v bird || true)
  need_packages "BIRD or iproute2" bird2 iproute2
  # The package starts a routing daemon on the host, which no lab needs.
  [[ -n $had_bird || ! -d /run/systemd/system ]] || systemctl disable --now bird
}

set_up_other_browsers() {
  find_browsers() {
    FIREFOX=${FIREFOX:-$(first_on_path firefox-esr firefox || true)}
    WEBKIT_DRIVER=${WEBKIT_DRIVER:-$(first_on_path WebKitWebDriver || true)}
    [[ -n $FIREFOX && -n $WEBKIT_DRIVER ]] && has xvfb-run && has xauth
  }
  find_browsers ||
    { need_packages "Firefox, WebKit's driver or Xvfb" firefox-esr webkit2gtk-driver xvfb xauth && find_browsers; }
  export FIREFOX WEBKIT_DRIVER
  set_up_node_modules www/other-browsers
}

# Usage: bind_engine NAME WASM_FILE
bind_engine() {
  wasm-bindgen --target web --omit-default-module-path --out-dir target/bindings --out-name "$1" "$2"
}

# Usage: install_engine NAME
install_engine() {
  mkdir -p "$PACKAGE"
  cp "target/bindings/$1"{.js,.d.ts,_bg.wasm} "$PACKAGE"
}

# Usage: build_engine NAME [RUSTC_FLAG...]
build_engine() {
  local name=$1 release=target/wasm/$WASM/release stamp=$PACKAGE/$1.release
  [[ -f $stamp && -z $(find src Cargo.* .cargo build.sh -newer "$stamp" -print -quit) ]] && return
  step "Building the engine ($name)"
  # Both builds write the same file, so cargo must not take one for the other.
  rm -f "$release"/deps/waylay*.wasm "$release/waylay.wasm"
  cargo_wasm rustc --release --lib --crate-type cdylib -- "${@:2}"
  bind_engine "$name" "$release/waylay.wasm"
  wasm-opt -O2 --strip-debug --enable-simd --enable-bulk-memory --enable-nontrapping-float-to-int \
    "target/bindings/${name}_bg.wasm" -o "target/bindings/${name}_bg.wasm"
  install_engine "$name"
  touch "$stamp"
}

build_site() {
  build_engine lean --cfg lean
  build_engine waylay
  step "Building the page"
  node www/scripts/write-catalogue.mjs
  (cd www && vite build --logLevel warn && vite build --logLevel warn --mode offline)
}

# One incremental build stands in for both the lean and the full engine.
build_site_quickly() {
  cargo_wasm rustc --profile quick --lib --crate-type cdylib
  for name in lean waylay; do
    rm -f "$PACKAGE/$name.release"
    bind_engine "$name" "target/wasm/$WASM/quick/waylay.wasm"
    install_engine "$name"
  done
  node www/scripts/write-catalogue.mjs
  (cd www && vite build --logLevel warn)
}

test_in_browser() {
  local sandbox=
  [[ $(id -u) != 0 ]] || sandbox=', "--no-sandbox"'
  cat >target/webdriver.json <<END
{ "goog:chromeOptions": { "binary": "$CHROMIUM", "args": [
  "--disable-gpu", "--disable-background-networking", "--disable-component-update", "--no-first-run"$sandbox ] } }
END
  WASM_BINDGEN_TEST_WEBDRIVER_JSON=$PWD/target/webdriver.json WASM_BINDGEN_TEST_TIMEOUT=120 cargo_wasm test --lib
}

run_checks() {
  step "Checking the Rust code"
  cargo fmt --check
  cargo clippy --locked --all-targets -- -D warnings
  cargo_wasm clippy --all-targets -- -D warnings
  step "Checking the page's code"
  (cd www && biome ci --error-on-warnings . && tsc)
  step "Testing the page's state"
  (cd www && vitest run)
  step "Testing natively"
  cargo test --locked
  step "Testing the engine in a browser"
  test_in_browser
  step "Testing the page"
  (cd www && playwright test)
}

test_other_browsers() {
  step "Testing the page in Firefox and WebKit"
  # Without -noreset, the display restarts each time a browser closes, and may refuse the next one.
  (cd www/other-browsers && tsc && xvfb-run -a -s "-screen 0 1920x1080x24 -noreset" vitest run)
}

run_benchmark() {
  [[ -x $TOOLS/igraph/bin/python ]] || python3 -m venv "$TOOLS/igraph"
  "$TOOLS/igraph/bin/python" -c 'import igraph' 2>/dev/null || "$TOOLS/igraph/bin/pip" install --quiet igraph
  cargo build --locked --release
  local files
  files=$(cd "$invoked_in" && for file; do realpath "$file"; done)
  (cd www && BENCH_FILES=$files BENCH_PYTHON=$TOOLS/igraph/bin/python playwright test --config bench/playwright.config.ts)
}

case ${1:-build} in
  build) set_up; build_site ;;
  quick) set_up; build_site_quickly ;;
  serve) set_up; build_site; cd www; exec vite preview --host 127.0.0.1 --port "${PORT:-4173}" ;;
  test) set_up; set_up_browser; set_up_routers; build_site; run_checks ;;
  test-browsers) set_up; set_up_other_browsers; build_site; test_other_browsers ;;
  screenshot) set_up; set_up_browser; build_site; node www/scripts/screenshot.mjs ;;
  bench) set_up; set_up_browser; build_site; run_benchmark "${@:2}" ;;
  -h | --help | help) usage ;;
  *) usage >&2; exit 2 ;;
esac
