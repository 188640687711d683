//! `waylay rounds`.

use serde_json::{Value, json};

use crate::{data, json, printed, read_json, refusal, run, words};

fn scenario(case: &Value) -> Value {
    let name = |node: &Value| node.to_string();
    let nodes: Vec<String> = (0..case["nodes"].as_u64().unwrap()).map(|node| node.to_string()).collect();
    let each = |field: &str| case[field].as_array().unwrap().iter();
    json!({
        "waylay": 2,
        "nodes": nodes,
        "links": each("links").map(|link| json!([name(&link[0]), name(&link[1]), link[2]])).collect::<Value>(),
        "changes": each("changes")
            .map(|change| json!({ "link": [name(&change[0]), name(&change[1])], "cost": change[2] }))
            .collect::<Value>(),
        "target": name(&case["target"]),
        "infinity": case["infinity"],
        "poison_reverse": case["poison_reverse"],
    })
}

fn with(mut scenario: Value, fields: Value) -> Vec<u8> {
    scenario.as_object_mut().unwrap().extend(fields.as_object().unwrap().clone());
    scenario.to_string().into_bytes()
}

/// t — a — b, whose first link fails.
fn line(fields: Value) -> Vec<u8> {
    let line = json!({
        "waylay": 2, "nodes": ["t", "a", "b"], "links": [["t", "a"], ["a", "b"]],
        "changes": [{ "link": ["a", "t"], "cost": null }],
    });
    with(line, fields)
}

#[test]
fn every_case_has_its_exact_rounds() {
    let cases = read_json(&data("change-cases.json"));
    assert_eq!(cases.as_array().unwrap().len(), 38);
    for case in cases.as_array().unwrap() {
        let played = json(&["rounds", "-"], scenario(case).to_string().as_bytes());
        assert_eq!(played["phases"], case["phases"], "{}", case["name"]);
    }
}

#[test]
fn infinity_is_the_least_power_of_two_above_every_settled_belief() {
    for (cost, infinity) in [(14, 16), (15, 32), (1000, 1024)] {
        let changes = json!({ "changes": [{ "link": ["t", "a"], "cost": cost }, { "link": ["t", "a"] }] });
        assert_eq!(json(&words("rounds - --target t"), &line(changes))["infinity"], infinity);
    }
}

#[test]
fn a_liar_keeps_its_announcement_and_a_truthful_colluder_does_not() {
    let phases = |flags: &str| {
        json(&words(&format!("rounds - --target t {flags}")), &line(json!({})))["phases"].take()
    };
    assert_eq!(phases("--colluders b --strategy black-hole"), json!([[[0, 1, 1]], [[0, 2, 1]]]));
    assert_eq!(phases("--colluders b --strategy honest"), phases("--infinity 16"));
    assert_eq!(phases("--colluders b,t"), phases("--infinity 16"));
    assert_eq!(phases("--poison-reverse")[1], json!([[0, null, 2], [0, null, null]]));
}

#[test]
fn the_table_has_a_row_for_each_round() {
    assert_eq!(
        printed("rounds - --target t --infinity 4", &line(json!({}))),
        "Beliefs about t. Infinity is 4.

From the start:
round  t  a        b
1      0  1 via t  ∞
2      0  1 via t  2 via a

The link a – t fails:
round  t  a        b
1      0  3 via b  2 via a
2      0  3 via b  ∞
3      0  ∞        ∞
"
    );
}

#[test]
fn next_hops_list_ties_and_follow_a_liar_through_a_failure() {
    let square =
        json!({ "nodes": ["t", "a", "b", "c"], "links": [["t", "a"], ["t", "b"], ["a", "c"], ["b", "c"]] });
    let next_hops = |flags: &str| {
        json(&words(&format!("rounds - --target t{flags}")), &line(square.clone()))["next_hops"].take()
    };
    assert_eq!(next_hops("")[0], json!([[[], ["t"], ["t"], []], [[], ["t"], ["t"], ["a", "b"]]]));
    let lying = next_hops(" --colluders a --strategy black-hole");
    assert_eq!((&lying[0][0][1], &lying[0][1][3]), (&json!(["t"]), &json!(["a", "b"])));
    // Nobody else notices the failure, so the liar's new next hop shows only with the next change.
    let changes = json!([{ "link": ["a", "t"], "cost": null }, { "link": ["b", "c"], "cost": 2 }]);
    let file = with(serde_json::from_slice(&line(square)).unwrap(), json!({ "changes": changes }));
    let played = json(&words("rounds - --target t --colluders a --strategy black-hole"), &file);
    assert_eq!(played["next_hops"][2], json!([[[], ["c"], ["t"], ["a"]]]));
}

/// The example in `docs/optimum.md`, where the best exit is not the nearest.
#[test]
fn the_rounds_play_the_plan_that_was_counted() {
    let links = "t a\na b\nb v\nv u\nv x\nx y\ny w\nw e\ne d\nd c\nc t\n";
    for (strategy, x_and_y) in [("exit-node", [2, 1]), ("optimal", [1, 3])] {
        let played = json(
            &words(&format!("rounds - --target t --colluders x,y --strategy {strategy}")),
            links.as_bytes(),
        );
        assert_eq!(played["phases"][0][0].as_array().unwrap()[5..7], x_and_y, "{strategy}");
    }
}

#[test]
fn changes_keep_to_the_limit_on_total_cost() {
    let changed = |costs: &[(&str, &str, Option<u32>)]| {
        let changes = costs.iter().map(|(a, b, cost)| json!({ "link": [a, b], "cost": cost }));
        line(json!({ "target": "t", "changes": changes.collect::<Value>() }))
    };
    let most = i32::MAX as u32;
    let too_dear = changed(&[("a", "b", Some(most - 1)), ("b", "a", Some(most - 2)), ("t", "b", Some(2))]);
    let message = refusal(&words("rounds -"), &too_dear);
    assert!(message.contains("after change 3 the links' costs add up to 2,147,483,648"), "{message}");
    // Such a file was always accepted, so it still opens.
    assert_eq!(json(&words("analyze -"), &too_dear)["pairs"], 6);

    let played = json(&words("rounds -"), &changed(&[("a", "b", None), ("t", "b", Some(most - 1))]));
    assert_eq!((&played["settled"], &played["phases"][2]), (&json!(true), &json!([[0, 1, most - 1]])));
}

#[test]
fn an_endless_count_stops_at_the_limit_and_says_so() {
    let output = run(&words("rounds - --target t --json --infinity 4000000000"), &line(json!({})));
    let played: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!((&played["settled"], played["phases"][1].as_array().unwrap().len()), (&json!(false), 100_000));
    assert!(String::from_utf8_lossy(&output.stderr).contains("stopped at the limit"));
}

#[test]
fn changes_are_saved_as_version_2() {
    let saved = json(&words("convert -"), &line(json!({ "waylay": 1, "infinity": 9 })));
    assert_eq!((&saved["waylay"], &saved["infinity"]), (&json!(2), &json!(9)));
    assert_eq!(saved["changes"], json!([{ "link": ["a", "t"], "cost": null }]));
    assert_eq!(json(&words("convert -"), &line(json!({ "changes": [] })))["waylay"], 1);
}

#[test]
fn bad_changes_and_targets_are_refused_with_the_cause() {
    for (fields, cause) in [
        (json!({ "changes": [{ "link": ["a", "q"] }] }), "\"q\""),
        (json!({ "changes": [{ "link": ["a", "a"] }] }), "two different nodes"),
        (json!({ "changes": [{ "link": ["a", "b"], "cost": 0 }] }), "cost (or null, for a failure) must be"),
        (json!({ "changes": [{ "link": ["a", "b"], "cost": 1.5 }] }), "whole number"),
        (json!({ "changes": [{ "link": ["a", "b"], "costs": 5 }] }), "costs"),
        (json!({ "infinity": -1 }), "infinity must be"),
        (json!({}), "name one with --target"),
    ] {
        let message = refusal(&words("rounds -"), &line(fields));
        assert!(message.contains(cause), "{message}");
    }
    assert!(refusal(&words("rounds - --target q"), &line(json!({}))).contains("no node is named \"q\""));
}
