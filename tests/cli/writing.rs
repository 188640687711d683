//! Output that cannot be written.
#![cfg(unix)]

use std::collections::BTreeMap;
use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use crate::generated;

/// Runs a shell script in `folder`, in which `waylay` is the command.
fn shell(folder: &Path, script: &str) -> Output {
    let script = format!(r#"waylay() {{ "$WAYLAY" "$@"; }}; {script}"#);
    let mut shell = Command::new("sh");
    shell
        .args(["-c", &script])
        .env("WAYLAY", env!("CARGO_BIN_EXE_waylay"))
        .current_dir(folder)
        .output()
        .unwrap()
}

fn contents(folder: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let files = |path: PathBuf| {
        if path.is_dir() { contents(&path) } else { [(path.clone(), fs::read(path).unwrap())].into() }
    };
    fs::read_dir(folder).unwrap().flat_map(|entry| files(entry.unwrap().path())).collect()
}

#[test]
fn a_write_that_fails_leaves_every_file_as_it_was() {
    let folder = tempfile::tempdir().unwrap();
    let prepare = "waylay generate ring --nodes 5000 -o big.txt && waylay generate ring -o small.json && \
        waylay generate grid -o grid.json && waylay lab small.json -o lab";
    assert!(shell(folder.path(), prepare).status.success());
    let before = contents(folder.path());
    for command in [
        "generate ring --nodes 6000 -o big.txt",
        "convert big.txt big.txt",
        "convert big.txt new.gml",
        "lab grid.json -o lab",
    ] {
        let output = shell(folder.path(), &format!("ulimit -f 8; waylay {command}"));
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.code() == Some(1) && message.contains("too large"), "{command}: {message}");
        assert!(contents(folder.path()) == before, "{command}");
    }
}

#[test]
fn a_replaced_file_keeps_its_permissions_and_the_links_to_it() {
    let folder = tempfile::tempdir().unwrap();
    let script = "umask 022; echo old >own.json && chmod 640 own.json && ln -s own.json link.json && \
        waylay generate ring -o link.json && waylay generate ring -o new.json";
    assert!(shell(folder.path(), script).status.success());
    let [own, link, new] = ["own.json", "link.json", "new.json"].map(|name| folder.path().join(name));
    assert_eq!(fs::read(&own).unwrap(), generated(&["ring"]));
    assert_eq!([own, new].map(|path| path.metadata().unwrap().permissions().mode() & 0o777), [0o640, 0o644]);
    assert!(link.is_symlink());
}

#[test]
fn a_stream_is_written_and_not_replaced() {
    let folder = tempfile::tempdir().unwrap();
    for script in [
        "waylay generate ring -o /dev/stdout",
        "mkfifo pipe; cat pipe & waylay generate ring -o pipe; wait; test -p pipe",
        "{ waylay generate ring -o /dev/stdout; cat <&3 >&4; } 4>&1 >file 3<file",
    ] {
        let output = shell(folder.path(), script);
        assert!(output.status.success() && output.stdout == generated(&["ring"]), "{script}");
    }
}

#[test]
fn a_closed_standard_error_changes_no_outcome() {
    let folder = tempfile::tempdir().unwrap();
    // The repeated link earns a warning.
    fs::write(folder.path().join("line.txt"), "a b\nb c\na b\nc c\n").unwrap();
    for (arguments, status) in
        [("analyze line.txt", 0), ("convert line.txt", 0), ("analyze missing.txt", 1), ("nonsense", 2)]
    {
        let run = || {
            let mut command = Command::new(env!("CARGO_BIN_EXE_waylay"));
            command.args(arguments.split(' ')).current_dir(folder.path());
            command
        };
        assert!(!run().output().unwrap().stderr.is_empty(), "{arguments}");
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = run().stderr(writer).output().unwrap();
        assert_eq!(
            (output.status.code(), output.stdout.is_empty()),
            (Some(status), status != 0),
            "{arguments}"
        );
    }
}
