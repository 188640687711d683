//! `waylay play`.

use serde_json::{Value, json};

use crate::{data, generated, json, printed, read_json, refusal, run, words};

/// t — a — b, with these further fields.
fn line(fields: Value) -> Vec<u8> {
    let mut line = json!({ "waylay": 3, "nodes": ["t", "a", "b"], "links": [["t", "a"], ["a", "b"]] });
    line.as_object_mut().unwrap().extend(fields.as_object().unwrap().clone());
    line.to_string().into_bytes()
}

fn failing() -> Value {
    json!([{ "settle": true }, { "link": ["t", "a"], "cost": null }, { "send": "b" }])
}

#[test]
fn every_case_has_its_exact_tables() {
    let cases = read_json(&data("message-cases.json"));
    assert_eq!(cases.as_array().unwrap().len(), 69);
    for case in cases.as_array().unwrap() {
        let nodes: Vec<u64> = (0..case["nodes"].as_u64().unwrap()).collect();
        let scenario = json!({ "waylay": 3, "nodes": nodes, "links": case["links"], "rules": case["rules"], "events": case["events"] });
        let mut expected = case["tables"].clone();
        let tables = expected.as_array_mut().unwrap().iter_mut().flat_map(|all| all.as_array_mut().unwrap());
        for route in
            tables.flat_map(|table| table.as_array_mut().unwrap()).filter(|route| route[1].is_number())
        {
            route[1] = route[1].to_string().into();
        }
        let played = json(&["play", "-"], scenario.to_string().as_bytes());
        assert_eq!(played["tables"], expected, "{}", case["name"]);
    }
}

#[test]
fn the_tables_mark_what_each_event_changed() {
    let mut events = failing();
    events.as_array_mut().unwrap().push(json!({ "send": "a", "lost": ["b"] }));
    assert_eq!(
        printed("play -", &line(json!({ "events": events }))),
        "No split horizon, route poisoning, no triggered updates. Infinity is 16, and routes expire after 6 rounds.
A row is a router's table, and * marks what the event changed.

1. The network settles:
   to t       to a       to b
t  0          1 via a *  2 via a *
a  1 via t *  0          1 via b *
b  2 via a *  1 via a *  0

2. The link t – a fails:
   to t     to a     to b
t  0        ∞ *      ∞ *
a  ∞ *      0        1 via b
b  2 via a  1 via a  0

3. b sends:
   to t       to a     to b
t  0          ∞        ∞
a  3 via b *  0        1 via b
b  2 via a    1 via a  0

4. a sends (lost: to b): no table changes.
"
    );
}

#[test]
fn flags_override_the_rules_and_a_plain_network_settles() {
    let a_to_t = |flags: &str| {
        json(&words(&format!("play -{flags}")), &line(json!({ "events": failing() })))["tables"][2][1][0]
            .take()
    };
    assert_eq!(a_to_t(""), json!([3, "b"]));
    for flags in [" --horizon split", " --triggered yes", " --infinity 3"] {
        assert_eq!(a_to_t(flags), Value::Null, "{flags}");
    }
    assert_eq!(json(&words("play -"), b"t a\na b\n")["tables"][0][2], json!([[2, "a"], [1, "a"], [0, null]]));
}

#[test]
fn a_seed_always_gives_the_same_order_and_losses() {
    let played = |seed: u32| {
        let mut grid: Value =
            serde_json::from_slice(&generated(&words("grid --rows 3 --columns 3"))).unwrap();
        (grid["seed"], grid["rules"]) = (json!(seed), json!({ "loss": 0.3 }));
        grid["events"] = json!([{ "round": true, "shuffled": true }, { "round": true, "shuffled": true }]);
        json(&words("play -"), grid.to_string().as_bytes())["tables"][1][0].to_string()
    };
    assert_eq!(played(7), r#"[[0,null],[1,"1"],null,[1,"3"],[2,"1"],[3,"1"],[2,"3"],[3,"3"],[4,"3"]]"#);
    assert_ne!(played(7), played(8));
}

#[test]
fn who_speaks_first_decides_whether_a_tie_loops() {
    let next_hop = |first: &str, second: &str| {
        let scenario = json!({
            "waylay": 3, "nodes": ["t", "a", "b", "x"], "links": [["t", "a"], ["a", "b"], ["b", "x"]], "colluders": ["x"],
            "events": [{ "send": "t" }, { "send": first }, { "send": second }, { "settle": true }],
        });
        let tables = json(&words("play -"), scenario.to_string().as_bytes())["tables"][3].take();
        assert_eq!(tables[3][0], json!([1, "b"]));
        tables[2][0].clone()
    };
    assert_eq!([next_hop("a", "x"), next_hop("x", "a")], [json!([2, "a"]), json!([2, "x"])]);
}

#[test]
fn events_are_saved_whole_as_version_3() {
    let events = json!([
        { "send": "a", "lost": ["b"] }, { "round": true, "shuffled": true, "lost": [["a", "t"]] }, { "settle": true },
        { "link": ["t", "b"], "cost": 4 }, { "link": ["b", "t"], "cost": null, "silent": true }, { "crash": "a" }, { "restart": "a" },
    ]);
    let rules = json!({ "horizon": "split", "triggered": true, "route_poisoning": false, "timeout": 3, "infinity": 9, "loss": 0.25 });
    let saved = json(&words("convert -"), &line(json!({ "waylay": 1, "events": events, "rules": rules })));
    assert_eq!([&saved["waylay"], &saved["events"], &saved["rules"]], [&json!(3), &events, &rules]);
    assert_eq!(json(&words("convert -"), &line(json!({ "events": [] })))["waylay"], 3);
    assert_eq!(json(&words("convert -"), &line(json!({})))["waylay"], 1);
}

#[test]
fn a_bad_event_is_refused_with_its_number() {
    for (event, cause) in [
        (json!({ "send": "q" }), "no router is named \"q\""),
        (json!({ "send": "a", "lost": ["q"] }), "no router is named \"q\""),
        (json!({ "round": true, "lost": ["a"] }), "\"lost\" must be a list of pairs"),
        (json!({ "crash": "q" }), "no router is named"),
        (json!({ "link": ["t", "b"], "cost": null }), "it fails a link that never was"),
        (json!({ "link": ["t", "t"], "cost": 1 }), "a link must join two different"),
        (json!({ "link": ["t", "a"], "cost": 0 }), "a change's cost (or null, for a failure) must be"),
        (json!({ "link": ["t", "a"] }), "a link needs a \"cost\""),
        (json!({ "link": ["t", "a"], "cost": 2, "silent": true }), "only a failure can be silent"),
        (json!({ "settle": false }), "\"settle\" must be true"),
        (json!({ "send": "a", "crash": "a" }), "\"crash\" does not go with \"send\""),
        (json!("settle"), "it must have one of the fields"),
    ] {
        let message = refusal(&words("play -"), &line(json!({ "events": [{ "settle": true }, event] })));
        assert!(message.contains(&format!("event 2: {cause}")), "{message}");
    }
}

#[test]
fn what_cannot_be_played_is_refused_with_the_cause() {
    let change = json!([{ "link": ["t", "a"], "cost": null }]);
    for (fields, cause) in [
        (json!({ "events": [], "changes": change }), "belong to rounds"),
        (json!({ "events": [], "infinity": 16 }), "belong to rounds"),
        (json!({ "rules": {}, "poison_reverse": true }), "belong to rounds"),
        (json!({ "changes": change }), "use waylay rounds"),
        (json!({ "events": {} }), "must be a list"),
        (json!({ "events": [], "rules": { "timeout": 0 } }), "the timeout, in rounds, must be"),
        (json!({ "events": [], "rules": { "loss": 2 } }), "from 0 to 1"),
        (json!({ "events": [], "rules": { "trigger": true } }), "trigger"),
        (
            json!({ "events": [{ "settle": true }, { "link": ["t", "a"], "cost": i32::MAX }] }),
            "after event 2 the links' costs",
        ),
    ] {
        let message = refusal(&words("play -"), &line(fields));
        assert!(message.contains(cause), "{message}");
    }
    assert!(
        refusal(&words("play -"), &generated(&words("ring --nodes 501"))).contains("at most 500 routers")
    );
}

#[test]
fn an_endless_count_stops_at_the_limit_and_says_so() {
    let events = json!([{ "settle": true }, { "link": ["t", "a"], "cost": null }, { "settle": true }]);
    let output = run(&words("play - --json --infinity 4000000000"), &line(json!({ "events": events })));
    let played: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!((&played["finished"], played["tables"].as_array().unwrap().len()), (&json!(false), 2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("limit on steps, in event 3"));
}
