//! No output passes off an unproven optimum as exact.

use serde_json::{Value, json};

use crate::{generated, json, printed, words};

fn grid(side: &str) -> Vec<u8> {
    generated(&["grid", "--rows", side, "--columns", side])
}

#[test]
fn exports_mark_an_unproven_optimum() {
    let colluders: Vec<String> = (0..900).step_by(23).map(|node| node.to_string()).collect();
    let convert =
        format!("convert - --colluders {} --strategy optimal-nonuniform --to results", colluders.join(","));
    let result = json(&words(&convert), &grid("30"));
    assert_eq!(result["precision"], "unproven");
    assert_eq!(result["content"].as_str().unwrap().matches(",unproven\n").count(), 900);
}

#[test]
fn select_marks_a_lower_bound() {
    let result = json(&words("select - --count 14 --by coverage --strategy optimal-nonuniform"), &grid("20"));
    assert_eq!(result["precision"], "lower-bound");
    assert!(result["upper_bound"].as_u64() > result["intercepted"].as_u64());
}

#[test]
fn what_is_measured_on_an_unproven_plan_is_marked() {
    let mut scenario: Value =
        serde_json::from_str(include_str!("../../www/src/gallery/arpanet-1972.json")).unwrap();
    scenario["colluders"] = json!(["UTAH", "MIT", "ETAC"]);
    scenario["traffic"] = json!({ "weights": [["MIT", 5]] });
    scenario["base"] = json!("optimal-nonuniform");
    scenario["lies"] = json!([{ "colluder": "MIT", "target": "UCLA", "says": 1 }]);
    let file = scenario.to_string().into_bytes();
    for (flags, of_count, of_others) in [
        ("optimal-nonuniform --budget 0", "lower-bound", json!("unproven")),
        ("custom --budget 0", "unproven", json!("unproven")),
        ("optimal-nonuniform", "exact", Value::Null),
        ("custom", "exact", Value::Null),
    ] {
        let analyze = format!("analyze - --measures --strategy {flags}");
        let result = json(&words(&analyze), &file);
        assert_eq!(result["precision"], of_count, "{flags}");
        assert_eq!([&result["volume"]["precision"], &result["measures"]["precision"]], [&of_others; 2]);
        let table = printed(&analyze, &file);
        let volume = table.lines().find(|line| line.starts_with("by volume")).unwrap();
        assert_eq!(volume.contains("not proven"), of_count != "exact", "{table}");
    }
}
