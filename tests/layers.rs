//! The crate's imports point one way, in its tests too.
#![cfg(not(target_arch = "wasm32"))]

use std::fs;
use std::path::{Path, PathBuf};

/// From the top down, as in `docs/architecture.md`. A module may import only from the rows below its own.
const LAYERS: &[&[&str]] = &[
    &["cli", "wasm", "api"],
    &["course", "lab", "optimise"],
    &["sweep", "simulate", "measure", "export", "construct"],
    &["solve", "formats"],
    &["scenario"],
    &["interception"],
    &["strategy"],
    &["routing"],
    &["graph"],
    &["work"],
];

fn layer_of(module: &str) -> usize {
    LAYERS.iter().position(|layer| layer.contains(&module)).unwrap_or_else(|| panic!("{module} has no layer"))
}

fn sources(path: PathBuf) -> Vec<PathBuf> {
    match fs::read_dir(&path) {
        Ok(entries) => entries.flat_map(|entry| sources(entry.unwrap().path())).collect(),
        Err(_) => vec![path],
    }
}

/// The modules that a file names after `crate::`, outside its comments.
fn imports(file: &Path) -> Vec<String> {
    let text = fs::read_to_string(file).unwrap();
    let code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
    let paths = code.flat_map(|line| line.split("crate::").skip(1));
    let roots = paths.flat_map(|path| match path.strip_prefix('{') {
        Some(list) => list.split(", ").collect(),
        None => vec![path],
    });
    roots.map(|path| path.chars().take_while(char::is_ascii_alphabetic).collect()).collect()
}

#[test]
fn imports_point_down_the_layers() {
    // `testing` holds the oracles that tests of every layer share.
    let is_layered = |module: &str| !["lib", "main", "testing"].contains(&module);
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("src")).unwrap() {
        let path = entry.unwrap().path();
        let module = path.file_stem().unwrap().to_str().unwrap().to_owned();
        for file in sources(path).into_iter().filter(|_| is_layered(&module)) {
            for import in imports(&file).iter().filter(|&import| is_layered(import) && *import != module) {
                assert!(layer_of(import) > layer_of(&module), "{} imports {import}", file.display());
            }
        }
    }
}
