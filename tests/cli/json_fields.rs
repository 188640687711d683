//! What `--json` prints, held to `docs/cli.md`.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::{generated, json, printed, read_json, words};

/// The paths of all fields, such as `volume.total` or `points[].mean`.
fn collect_fields(value: &Value, path: &str, found: &mut BTreeSet<String>) {
    match value {
        Value::Object(fields) => {
            for (name, field) in fields {
                let path = if path.is_empty() { name.clone() } else { format!("{path}.{name}") };
                collect_fields(field, &path, found);
            }
        }
        Value::Array(items) if items.iter().any(Value::is_object) => {
            items.iter().for_each(|item| collect_fields(item, &format!("{path}[]"), found));
        }
        _ => drop(found.insert(path.to_owned())),
    }
}

/// The names in the first column of the section's table of fields.
fn documented(section: &str) -> BTreeSet<String> {
    let page = include_str!("../../docs/cli.md");
    let text = page.split("\n## ").find(|text| text.starts_with(section)).unwrap();
    let rows =
        text.lines().skip_while(|line| !line.starts_with("| field")).take_while(|line| line.starts_with('|'));
    rows.flat_map(|row| row.split('|').nth(1).unwrap().split('`').skip(1).step_by(2))
        .map(str::to_owned)
        .collect()
}

#[test]
fn the_printed_fields_are_the_documented_ones() {
    let mut scenario: Value =
        serde_json::from_str(include_str!("../../www/src/gallery/arpanet-1972.json")).unwrap();
    scenario["colluders"] = json!(["UTAH", "MIT", "ETAC"]);
    scenario["traffic"] = json!({ "weights": [] });
    let folder = tempfile::tempdir().unwrap();
    let output = folder.path().join("out.gml");
    let analyze =
        "analyze - --costs --strategy optimal-nonuniform --budget 0 --reach 0.5 --measures --monitors RAND";
    let select =
        ["select - --count 1 --strategy optimal", "select - --count 1 --by coverage", "select - --rank"];
    let defend = ["defend - --count 1", "defend - --count 1 --policy", "defend - --sizes 1 --policy"];
    for (section, commands) in [
        ("analyze", vec![words(analyze), words("analyze - --policy")]),
        ("select", select.into_iter().chain(["select - --count 1 --policy"]).map(words).collect()),
        ("defend", defend.map(words).to_vec()),
        ("rounds", vec![words("rounds - --target SRI"), words("rounds - --target SRI --policy")]),
        ("routes", vec![words("routes - --target SRI")]),
        ("play", vec![words("play -")]),
        ("lab", vec![vec!["lab", "-", "-o", folder.path().to_str().unwrap()]]),
        ("sweep", vec![words("sweep - --paper --trials 1"), words("sweep - --sizes 1 --policy")]),
        (
            "generate and convert",
            vec![words("convert - --to dot"), vec!["generate", "ring", "-o", output.to_str().unwrap()]],
        ),
    ] {
        let mut fields = BTreeSet::new();
        for command in commands {
            collect_fields(&json(&command, scenario.to_string().as_bytes()), "", &mut fields);
        }
        assert_eq!(fields, documented(section), "{section}");
    }
}

#[test]
fn generate_and_convert_print_json_when_asked() {
    let ring = generated(&["ring"]);
    assert_eq!(printed("generate ring --json", b"").as_bytes(), ring);
    assert_eq!(printed("convert - --json", &ring).as_bytes(), ring);
    assert_eq!(json(&words("convert - --to gml"), &ring)["content"], printed("convert - --to gml", &ring));

    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("ring.json");
    let summary = json(&["generate", "ring", "-o", file.to_str().unwrap()], b"");
    assert_eq!([&summary["nodes"], &summary["links"], &summary["bytes"]], [20, 20, ring.len()]);
    assert_eq!(read_json(&file)["waylay"], 1);
}
