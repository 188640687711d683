use serde_json::{Value, json};

use crate::{data, generated, json, read_json, refusal, run, shared};

const RING: &[u8] = b"a b\nb c\nc d\nd e\ne f\nf g\ng h\nh a\n";

fn assert_counts(case: &Value, arguments: &[&str], input: &[u8]) {
    for (strategy, intercepted) in case["intercepted"].as_object().unwrap() {
        let result = json(&[arguments, &["--strategy", strategy]].concat(), input);
        assert_eq!(
            (&result["intercepted"], &result["pairs"]),
            (intercepted, &case["pairs"]),
            "{strategy} on {case}"
        );
        assert_eq!(
            result["proven"].as_bool(),
            (strategy.starts_with("optimal") || strategy.ends_with("nonuniform")).then_some(true)
        );
    }
}

#[test]
fn small_cases_match() {
    let files =
        ["small-cases.json", "cost-cases.json", "monitor-cases.json"].map(|name| read_json(&data(name)));
    for case in files.iter().flat_map(|cases| cases.as_array().unwrap()) {
        let nodes: Vec<Value> =
            (0..case["nodes"].as_u64().unwrap()).map(|node| json!({ "name": node.to_string() })).collect();
        let monitors = case["monitors"].as_array().cloned().unwrap_or_default();
        let scenario = json!({ "waylay": 2, "nodes": nodes, "links": case["links"], "colluders": case["colluders"], "monitors": monitors });
        assert_counts(case, &["analyze", "-"], scenario.to_string().as_bytes());
        if let Some(alarms) = case.get("black_hole_alarms") {
            let result = json(&["analyze", "-", "--strategy", "black-hole"], scenario.to_string().as_bytes());
            assert_eq!(&result["alarms"], alarms, "{}", case["name"]);
        }
    }
}

/// `--measures` follows each target's routes, and does not use the count's kernel.
#[test]
fn a_generated_case_matches_its_routes() {
    let file = generated(&["internet", "--nodes", "1500", "--links", "2900"]);
    for strategy in ["honest", "independent", "rho-star"] {
        let arguments =
            ["analyze", "-", "--colluders", "3,40,41,700,1400", "--measures", "--strategy", strategy];
        let result = json(&arguments, &file);
        assert_eq!(result["fraction"], result["measures"]["worst_case"], "{strategy}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_cases_on_real_networks_match() {
    for case in read_json(&shared("cases/large.json")).as_array().unwrap() {
        let file = shared(&format!("networks/{}", case["file"].as_str().unwrap()));
        let names: Vec<&str> =
            case["colluders"].as_array().unwrap().iter().map(|name| name.as_str().unwrap()).collect();
        assert_counts(case, &["analyze", file.to_str().unwrap(), "--colluders", &names.join(",")], b"");
    }
}

#[test]
fn the_default_is_rho_star_and_a_black_hole_is_inadmissible() {
    let default = json(&["analyze", "-", "--colluders", "a"], RING);
    assert_eq!(
        (&default["strategy"], &default["admissible"], &default["lost"]),
        (&json!("rho-star"), &json!(true), &json!(0))
    );
    assert_eq!(default["honest_pairs"], 42);
    let greedy =
        json(&["analyze", "-", "--colluders", "a", "--strategy", "black-hole", "--threads", "1"], RING);
    // Only for the opposite node do both of a's neighbours turn back, which traps the three of them.
    assert_eq!((&greedy["admissible"], &greedy["lost"]), (&json!(false), &json!(3)));
}

#[test]
fn the_table_is_readable() {
    let table =
        String::from_utf8(run(&["analyze", "-", "--colluders", "a", "--strategy", "honest"], RING).stdout)
            .unwrap();
    assert!(table.contains("intercepted       20 of 56 pairs (35.71 %)"), "{table}");
}

#[test]
fn names_may_hold_commas_and_spaces() {
    let file = b"Source,Target\n\"Pound, Ezra\",New York\nNew York,b\nb,c\n";
    let result = json(&["analyze", "-", "--colluders", "Pound, Ezra, New York,b c"], file);
    assert_eq!(result["colluders"], json!(["Pound, Ezra", "New York", "b", "c"]));
}

#[test]
fn mistakes_are_named() {
    let message = refusal(&["analyze", "-", "--colluders", "Olso"], b"Oslo Bergen\n");
    assert!(message.contains("no node is named \"Olso\" (nearest: \"Oslo\")"), "{message}");
    assert!(refusal(&["analyze", "-", "--strategy", "best"], RING).contains("choose from honest"));
    assert!(refusal(&["analyze", "no-such-file"], b"").contains("no-such-file"));
}

#[test]
fn a_search_out_of_budget_gives_an_interval_whatever_the_threads() {
    let file = concat!(env!("CARGO_MANIFEST_DIR"), "/www/src/gallery/arpanet-1972.json");
    let search = |more: &[&str]| {
        json(
            &[&["analyze", file, "--colluders", "UTAH,MIT,ETAC", "--strategy", "optimal-nonuniform"], more]
                .concat(),
            b"",
        )
    };
    let figure = |result: &Value, field: &str| result[field].as_u64().unwrap();
    let (early, full) = (search(&["--budget", "0"]), search(&[]));
    assert_eq!((&early["proven"], &full["proven"]), (&json!(false), &json!(true)));
    assert!(
        (figure(&early, "intercepted")..=figure(&early, "upper_bound"))
            .contains(&figure(&full, "intercepted"))
    );
    let [one, two] = ["1", "2"].map(|threads| search(&["--budget", "30000", "--threads", threads]));
    assert_eq!((&one["intercepted"], &one["upper_bound"]), (&two["intercepted"], &two["upper_bound"]));

    let just_beyond = (full["fraction"].as_f64().unwrap() + 1e-6).to_string();
    assert_eq!(search(&["--reach", "0.1"])["reaches"], "yes");
    assert_eq!(search(&["--reach", &just_beyond])["reaches"], "no");
    assert_eq!(search(&["--reach", &just_beyond, "--budget", "0"])["reaches"], "not yet known");
}
