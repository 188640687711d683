#!/usr/bin/env bash
# Sets up whatever is missing, then builds, serves, tests or measures Waylay.
set -euo pipefail
invoked_in=$PWD
cd "$(dirname "$0")"

readonly WASM=wasm32-unknown-unknown
readonly PACKAGE=www/src/engine/pkg
readonly MAC_CHROME="/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"
readonly TOOLS=${XDG_CACHE_HOME:-$HOME/.cache}/waylay

usage() {
  cat <<'END'
./build.sh                  write the site to dist/
./build.sh serve            build it, and serve it on loopback (PORT picks the port)
./build.sh quick            write the site with a less optimised engine, for development
./build.sh test             run every check, with Chromium as the browser
./build.sh test-browsers    test the page in Firefox and WebKit
./build.sh screenshot       renew the README's picture
./build.sh bench [FILE...]  measure wasm, native code, igraph and BGPy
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

# Usage: build_tool NAME [CARGO_FLAG...]
build_tool() {
  nice cargo build --quiet --locked --manifest-path tools/Cargo.toml --target-dir "$TOOLS/tools" --bin "$@"
}

# Usage: set_up_node_modules FOLDER
set_up_node_modules() {
  [[ $1/node_modules/.package-lock.json -nt $1/package-lock.json ]] || (cd "$1" && npm ci --no-audit --no-fund)
}

# Vite's own range.
node_is_accepted() {
  node -e 'const [major, minor] = process.versions.node.split(".").map(Number);
    process.exit(major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19) ? 0 : 1)'
}

# The engine compiles while the tools are made, so those run in the background until `await_tools`.
set_up() {
  has cargo || fail "Rust 1.95 or later is missing. Install it from https://rustup.rs"
  has npm && node_is_accepted || fail "Node.js 20.19 or a later 20, or 22.12 or later, is needed. Install it from https://nodejs.org"
  PATH=$PWD/www/node_modules/.bin:$TOOLS/tools/debug:$PATH
  (set_up_node_modules www && build_tool write-bindings) &
  tools_job=$!
  set_up_wasm_target
}

await_tools() {
  [[ -z $tools_job ]] || wait "$tools_job"
  tools_job=
}

set_up_browser() {
  find_browser() {
    CHROMIUM=${CHROMIUM:-$(first_on_path chromium chromium-browser google-chrome "$MAC_CHROME" || true)}
    CHROMEDRIVER=${CHROMEDRIVER:-$(first_on_path chromedriver || true)}
    [[ -n $CHROMIUM && -n $CHROMEDRIVER ]]
  }
  find_browser || [[ $(uname) != Darwin ]] ||
    fail "Chrome or its driver is missing. Run: brew install --cask google-chrome chromedriver"
  find_browser || { need_packages "Chromium or its driver" chromium chromium-driver && find_browser; }
  export CHROMIUM CHROMEDRIVER
}

# Where the routers cannot be installed, the lab's tests are reported as ignored.
set_up_routers() {
  if (PATH=$PATH:/usr/sbin:/sbin && has bird && has ip) || ! is_root_on_debian; then return; fi
  local had_bird
  had_bird=$(PATH=$PATH:/usr/sbin:/sbin command -v bird || true)
  need_packages "BIRD or iproute2" bird2 iproute2
  # The package starts a routing daemon on the host, which no lab needs.
  [[ -n $had_bird || ! -d /run/systemd/system ]] || systemctl disable --now bird
}

set_up_other_browsers() {
  [[ $(uname) == Linux ]] || fail "These tests need Linux, for WebKitGTK."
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

# Usage: install_engine NAME WASM_FILE
install_engine() {
  await_tools
  write-bindings "$2" target/bindings "$1"
  mkdir -p "$PACKAGE"
  cp "target/bindings/$1"{.js,.d.ts,_bg.wasm} "$PACKAGE"
}

is_current() {
  [[ -f $PACKAGE/$1.release && -z $(find src Cargo.* .cargo build.sh -newer "$PACKAGE/$1.release" -print -quit) ]]
}

# Usage: compile_engine NAME [RUSTC_FLAG...]
compile_engine() {
  local release=target/wasm/$WASM/release
  step "Building the engine ($1)"
  # Both builds write the same file, so cargo must not take one for the other.
  rm -f "$release"/deps/waylay*.wasm "$release/waylay.wasm"
  cargo_wasm rustc --release --lib --crate-type cdylib -- "${@:2}"
  cp "$release/waylay.wasm" "target/wasm/$1.wasm"
}

build_engines() {
  # The lean engine is only used until the full one has arrived, so its size matters more than its speed.
  compile_engine lean --cfg lean -Copt-level=z
  # Several units let both cores work until the optimisation of the whole.
  compile_engine waylay -Ccodegen-units=8
  for name in lean waylay; do
    install_engine "$name" "target/wasm/$name.wasm"
    touch "$PACKAGE/$name.release"
  done
}

build_site() {
  if ! is_current lean || ! is_current waylay; then build_engines; fi
  await_tools
  step "Building the page"
  node www/scripts/write-catalogue.mjs
  (cd www && vite build --logLevel warn && vite build --logLevel warn --mode offline)
}

# One incremental build stands in for both the lean and the full engine.
build_site_quickly() {
  cargo_wasm rustc --profile quick --lib --crate-type cdylib
  for name in lean waylay; do
    rm -f "$PACKAGE/$name.release"
    install_engine "$name" "target/wasm/$WASM/quick/waylay.wasm"
  done
  node www/scripts/write-catalogue.mjs
  (cd www && vite build --logLevel warn)
}

test_in_browser() {
  local sandbox=
  build_tool wasm-bindgen-test-runner --features test-runner
  [[ $(id -u) != 0 ]] || sandbox=', "--no-sandbox"'
  cat >target/webdriver.json <<END
{ "goog:chromeOptions": { "binary": "$CHROMIUM", "args": [
  "--disable-gpu", "--disable-background-networking", "--disable-component-update", "--no-first-run"$sandbox ] } }
END
  WASM_BINDGEN_TEST_WEBDRIVER_JSON=$PWD/target/webdriver.json WASM_BINDGEN_TEST_TIMEOUT=120 cargo_wasm test --lib
}

can_run_labs() {
  local probe=waylay-probe-$$
  (PATH=$PATH:/usr/sbin:/sbin && has bird && ip netns add "$probe" && ip netns delete "$probe") 2>/dev/null
}

# Tests that need real networks or real routers are marked as ignored. They run here wherever they can.
test_natively() {
  local possible=()
  [[ ! -d ../shared ]] || possible+=(real_networks)
  ! can_run_labs || possible+=(real_routers)
  if ((${#possible[@]} == 2)) || [[ -n ${WAYLAY_SKIP_NOTHING:-} ]]; then
    cargo test --locked -- --include-ignored
  else
    cargo test --locked
    ((${#possible[@]} == 0)) || cargo test --locked --test cli -- --ignored "${possible[@]}"
  fi
}

run_checks() {
  step "Checking the Rust code"
  cargo fmt --check
  cargo fmt --check --manifest-path tools/Cargo.toml
  cargo clippy --locked --all-targets -- -D warnings
  cargo_wasm clippy --all-targets -- -D warnings
  step "Checking the page's code"
  (cd www && biome ci --error-on-warnings . && tsc)
  step "Testing the page's state"
  (cd www && vitest run)
  step "Testing natively"
  test_natively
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
  "$TOOLS/igraph/bin/python" -c 'import igraph, bgpy' 2>/dev/null ||
    "$TOOLS/igraph/bin/pip" install --quiet igraph 'bgpy_pkg==13.*'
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
