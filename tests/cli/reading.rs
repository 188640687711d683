use std::path::Path;

use crate::{data, json, refusal, shared};

/// Holds each file in a folder to its row of `expected.tsv`.
fn assert_expected(table: &Path) {
    let text = std::fs::read_to_string(table).unwrap();
    let rows: Vec<Vec<&str>> = text.lines().map(|line| line.split('\t').collect()).collect();
    for row in &rows[1..] {
        if [".json", ".graphml", ".dot", ".net", ".gexf", ".mtx", ".zip", ".bz2", "sndlib"]
            .iter()
            .any(|kind| row[0].contains(kind))
        {
            continue;
        }
        let file = table.with_file_name(row[0]);
        let arguments = ["analyze", file.to_str().unwrap()];
        if row[1] == "refuse" {
            refusal(&arguments, b"");
            continue;
        }
        let result = json(&arguments, b"");
        for (field, expected) in rows[0].iter().zip(row).skip(1).filter(|(field, _)| **field != "note") {
            assert_eq!(result[field].to_string(), *expected, "{field} of {}", row[0]);
        }
    }
}

#[test]
fn typed_files_have_their_sizes() {
    assert_expected(&data("typed/expected.tsv"));
}

#[test]
fn real_networks_have_their_sizes() {
    if let Some(table) = shared("networks/expected.tsv") {
        assert_expected(&table);
    }
}
