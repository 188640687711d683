//! Monitors in each command, and `waylay defend`.

use serde_json::{Value, json};

use crate::{generated, json, printed, refusal, run, shared, words};

/// Two ways from s to t: a short one through u, and a long one through the colluders x, y and z.
const LOOP: &[u8] = b"s x\nx a\na y\ny b\nb z\nz t\nt k\nk w\nw v\nv u\nu s\n";

fn on_loop(command: &str) -> Value {
    json(&words(command), LOOP)
}

#[test]
fn known_monitors_hold_lies_back_and_hidden_ones_raise_alarms() {
    let analyzed = |flags: &str| on_loop(format!("analyze - --colluders x,y,z {flags}").trim());
    let (bold, known, hidden) = (analyzed(""), analyzed("--monitors u"), analyzed("--monitors u --hidden"));
    assert!(known["intercepted"].as_u64() < bold["intercepted"].as_u64());
    assert_eq!((&known["alarms"], &known["monitors"]), (&json!(0), &json!(["u"])));
    assert!(hidden["intercepted"] == bold["intercepted"] && hidden["alarms"].as_u64() > Some(0));
    assert_eq!(analyzed("--monitors x")["intercepted"], bold["intercepted"]);
}

#[test]
fn select_and_sweep_count_with_the_monitors() {
    let chosen = on_loop("select - --count 2 --monitors u,a");
    let names: Vec<String> = serde_json::from_value(chosen["colluders"].clone()).unwrap();
    let counted = on_loop(&format!("analyze - --monitors u,a --colluders {}", names.join(",")));
    assert_eq!(chosen["intercepted"], counted["intercepted"]);
    let mean = |flags: &str| on_loop(&format!("sweep - --sizes 1 {flags}"))["points"][0]["mean"].as_f64();
    assert!(mean("--monitors u,a,t") < mean("--seed 1"));
    assert_eq!(mean("--monitors u,a,t --hidden"), mean("--seed 1"));
    let ranked = on_loop("select - --rank --monitors u,a")["ranking"][0].take();
    let alone =
        on_loop(&format!("analyze - --monitors u,a --colluders {}", ranked["name"].as_str().unwrap()));
    assert_eq!(ranked["alone"], alone["fraction"]);
}

#[test]
fn monitors_survive_every_export_that_has_room() {
    for format in ["scenario", "graphml", "gml", "dot"] {
        for hidden in ["", " --hidden"] {
            let flags = format!("- --colluders x,y,z --monitors u,a{hidden}");
            let file = run(&words(&format!("convert {flags} --to {format}")), LOOP).stdout;
            let (back, direct) = (json(&words("analyze -"), &file), on_loop(&format!("analyze {flags}")));
            for field in ["monitors", "intercepted", "alarms"] {
                assert_eq!(back[field], direct[field], "{field} in {format}{hidden}");
            }
        }
    }
    assert_eq!(on_loop("convert - --monitors u")["waylay"], 2);
    let table = printed("convert - --monitors s --to results", LOOP);
    assert!(table.contains("name,colluder,monitor,") && table.contains("\ns,false,true,"), "{table}");
}

#[test]
fn defend_names_monitors_that_do_what_it_says() {
    let found = on_loop("defend - --colluders x,y,z --count 1");
    let counted = on_loop(&format!(
        "analyze - --colluders x,y,z --monitors {}",
        found["monitors"][0].as_str().unwrap()
    ));
    assert_eq!((&found["intercepted"], &found["proven"]), (&counted["intercepted"], &json!(true)));
    assert!(found["intercepted"].as_u64() < found["without_monitors"].as_u64());
    assert!(printed("defend - --random 2 --sizes 0,1", LOOP).starts_with("monitors  hubs"));
}

#[test]
fn bad_monitors_are_refused_with_the_cause() {
    for command in ["analyze -", "select - --count 1", "sweep - --sizes 1", "convert -"] {
        assert!(
            refusal(&words(&format!("{command} --monitors u,nobody")), LOOP)
                .contains("no node is named \"nobody\"")
        );
    }
    assert!(refusal(&words("defend - --count 1"), LOOP).contains("--random"));
    assert!(refusal(&words("defend - --count 11 --colluders x"), LOOP).contains("10 honest nodes"));
}

#[test]
fn a_large_network_with_monitors_is_counted_exactly() {
    // `--measures` follows each target's routes, and does not use the count's kernel.
    let network = generated(&words("internet --nodes 1000 --links 1900"));
    let result = json(&words("analyze - --colluders 3,40,41,700 --monitors 0,1,2 --measures"), &network);
    assert_eq!(result["fraction"], result["measures"]["worst_case"]);
}

#[test]
#[ignore = "needs ../shared"]
fn real_networks_with_monitors_are_counted_exactly() {
    let cases = shared("cases/us-as-costs.jsonl");
    let case: Value =
        serde_json::from_str(std::fs::read_to_string(cases).unwrap().lines().nth(1).unwrap()).unwrap();
    let [colluders, monitors] = ["colluders", "monitors"]
        .map(|field| serde_json::from_value::<Vec<String>>(case[field].clone()).unwrap().join(","));
    let network = std::fs::read(shared("networks/us-as-2006.txt")).unwrap();
    let result = json(&["analyze", "-", "--colluders", &colluders, "--monitors", &monitors], &network);
    assert_eq!((&result["intercepted"], &result["alarms"]), (&case["rho-star"], &json!(0)));
}
