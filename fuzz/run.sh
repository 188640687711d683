#!/usr/bin/env bash
# Fuzzes the readers and the link decoder for this many seconds (600 by default), starting from the tests' files.
set -euo pipefail
cd "$(dirname "$0")/.."

corpus=fuzz/corpus/read
mkdir -p "$corpus"
awk -v corpus="$corpus" '/^=== / { close(file); file = corpus "/case-" NR; next } file { print > file }' tests/data/{files,costs,labs}.txt
cp -r tests/data/{typed,coursework,other-tools} tests/data/*.graphml www/tests/fixtures "$corpus"
gzip -c tests/data/typed/fan.dot > "$corpus/fan.gz"
bzip2 -c tests/data/typed/fan.dot > "$corpus/fan.bz2"
python3 -m zipfile -c "$corpus/two.zip" tests/data/typed/fan.dot tests/data/typed/matrix.txt

# The crate has no unsafe code, so it needs no sanitizer, and stable Rust will do.
cargo fuzz run --sanitizer none --codegen-units 16 read -- -max_total_time="${1:-600}" -max_len=4096 -timeout=60
