//! The `waylay` command, run as a user runs it.
#![cfg(not(target_arch = "wasm32"))]

mod analyze;
mod costs;
mod homework;
mod json_fields;
mod lab;
mod monitors;
mod play;
mod policy;
mod precision;
mod reading;
mod rounds;
mod studies;
mod writing;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use serde_json::Value;

fn run(arguments: &[&str], input: &[u8]) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_waylay"));
    let mut child = command
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A command that refuses its arguments never reads.
    let _ = child.stdin.take().unwrap().write_all(input);
    child.wait_with_output().unwrap()
}

fn json(arguments: &[&str], input: &[u8]) -> Value {
    let output = run(&[arguments, &["--json"]].concat(), input);
    assert!(output.status.success(), "{arguments:?}: {}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

fn generated(arguments: &[&str]) -> Vec<u8> {
    run(&[&["generate"], arguments].concat(), b"").stdout
}

/// What a command prints. Its arguments are apart by spaces.
fn printed(command: &str, input: &[u8]) -> String {
    String::from_utf8(run(&words(command), input).stdout).unwrap()
}

fn words(command: &str) -> Vec<&str> {
    command.split(' ').collect()
}

fn refusal(arguments: &[&str], input: &[u8]) -> String {
    let output = run(arguments, input);
    assert!(
        matches!(output.status.code(), Some(1 | 2)),
        "{arguments:?} on {:?}",
        String::from_utf8_lossy(input)
    );
    assert!(output.stdout.is_empty());
    String::from_utf8(output.stderr).unwrap()
}

fn data(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data").join(name)
}

/// A file of the real networks, which may not be redistributed, and so lie beside the checkout. A test that reads one
/// has `real_networks` in its name and is marked `#[ignore]`; `build.sh` runs those wherever the folder exists.
fn shared(name: &str) -> PathBuf {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared").join(name);
    assert!(path.exists(), "../shared/{name} is not here");
    path
}

fn read_json(path: &Path) -> Value {
    serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
}
