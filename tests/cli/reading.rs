use std::path::Path;

use crate::{data, json, refusal, run, shared};

/// Holds each file in a folder to its row of `expected.tsv`.
fn assert_expected(table: &Path) {
    let text = std::fs::read_to_string(table).unwrap();
    let rows: Vec<Vec<&str>> = text.lines().map(|line| line.split('\t').collect()).collect();
    for row in &rows[1..] {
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

#[test]
fn flags_settle_an_ambiguous_table() {
    let table = b"cable,here,there\nc1,a,b\nc2,b,c\n";
    assert!(refusal(&["analyze", "-"], table).contains("--columns 2,3"));
    for flags in
        [&["--columns", "Here,there"][..], &["--columns", "2,3", "--header", "yes", "--separator", ","]]
    {
        assert_eq!(json(&[&["analyze", "-"], flags].concat(), table)["nodes"], 3);
    }
    assert_eq!(json(&["analyze", "-", "--rows", "neighbours"], b"0 1 2 3\n1 2\n2 3\n")["links"], 5);
}

#[test]
fn what_was_dropped_is_said() {
    let warnings = |name: &str| json(&["analyze", data(name).to_str().unwrap()], b"")["warnings"].to_string();
    for (name, words) in [
        ("typed/missing-end.csv", "line 3"),
        ("typed/excel-semicolon.csv", "Cost"),
        ("typed/excel-semicolon.csv", "Windows-1252"),
        ("typed/no-namespace.graphml", "Undeclared"),
        ("typed/no-namespace.graphml", "Direction"),
        ("typed/no-labels.gml.txt", "merged: 1"),
    ] {
        assert!(warnings(name).contains(words), "{name}: {}", warnings(name));
    }
}

#[test]
fn lookalike_names_stay_apart_with_a_warning() {
    for (one, other) in
        [("Bern", "BERN"), ("bern", "Bern"), ("Zürich", "Zu\u{308}rich"), ("St Gall", "St\u{a0}Gall")]
    {
        let result = json(&["analyze", "-"], format!("from,to\n{one},x\n{other},x\n").as_bytes());
        assert_eq!(result["nodes"], 3);
        assert!(result["warnings"][1].as_str().unwrap().contains(&format!("1 (\"{one}\" and \"{other}\")")));
    }
    let distinct = json(&["analyze", "-"], "from,to\nZürich,Zurich\n".as_bytes());
    assert!(!distinct["warnings"].to_string().contains("kept apart"));
}

#[test]
fn an_exported_edge_list_survives_a_spreadsheet() {
    let exported = run(&["convert", "-", "--to", "edge-list"], b"from,to\nNew York,b\nb,c\nc,d\n").stdout;
    let exported = String::from_utf8(exported).unwrap();
    let (mark, links) = exported.split_once('\n').unwrap();
    for (top, separator) in [(format!("{mark};"), ";"), (mark.to_owned(), ","), (format!("\"{mark}\","), ",")]
    {
        let result = json(&["analyze", "-"], format!("{top}\n{}", links.replace('\t', separator)).as_bytes());
        assert_eq!((&result["nodes"], &result["links"]), (&4.into(), &3.into()), "{top}");
    }
}

#[test]
fn a_comment_above_json_is_named_as_the_cause() {
    let message = refusal(&["analyze", "-"], b"// ours\n{\"nodes\": [],\n\"links\": []}\n");
    assert!(message.contains("line 2") && message.contains("no comments"), "{message}");
}

#[test]
fn convert_keeps_colluders_and_guards_spreadsheets() {
    let line = b"source,target\n=1+1,b\nb,c\n";
    let converted = |format: &str| run(&["convert", "-", "--colluders", "b", "--to", format], line).stdout;
    for format in ["scenario", "graphml", "gml", "dot"] {
        assert_eq!(json(&["analyze", "-"], &converted(format))["intercepted"], 6, "{format}");
    }
    assert!(String::from_utf8(converted("results")).unwrap().contains("\n'=1+1,false,1,2,1.0,1.0\n"));
}
