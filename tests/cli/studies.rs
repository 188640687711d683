use serde_json::{Value, json};

use crate::{data, generated, json, read_json, refusal, shared, words};

/// The browser's tests hold wasm to the same file, and links store seeds, so these never change.
#[test]
fn generators_repeat() {
    for case in read_json(&data("generated.json")).as_array().unwrap() {
        let (model, parameters) = case["recipe"].as_object().unwrap().iter().next().unwrap();
        let flags: Vec<String> =
            parameters.as_object().unwrap().iter().map(|(name, value)| format!("--{name}={value}")).collect();
        let arguments: Vec<&str> =
            [model.as_str(), "--seed=7"].into_iter().chain(flags.iter().map(String::as_str)).collect();
        let result = json(&["analyze", "-", "--colluders", "0,3"], &generated(&arguments));
        assert_eq!(
            (&result["links"], &result["intercepted"]),
            (&case["links"], &case["intercepted"]),
            "{model}"
        );
    }
}

#[test]
fn the_internet_like_graph_has_the_papers_size_and_says_that_it_is_synthetic() {
    let file = generated(&["internet"]);
    let result = json(&["analyze", "-"], &file);
    assert_eq!([&result["nodes"], &result["links"], &result["components"]], [9296, 17544, 1]);
    assert!(String::from_utf8(file).unwrap().contains("synthetic"));
}

#[test]
fn impossible_requests_are_named() {
    let ring = generated(&["ring"]);
    for (arguments, words) in [
        ("generate watts-strogatz --k 3", "k must be even"),
        ("generate erdos-renyi --nodes 900000 --p 0.5", "limit"),
        ("generate grid --rows 0", "at least 1 node"),
        ("sweep - --sizes 21", "from 20 nodes"),
        ("sweep - --sizes 2 --trials 0", "trials"),
        ("select - --count 21", "from 20 nodes"),
    ] {
        assert!(refusal(&arguments.split(' ').collect::<Vec<_>>(), &ring).contains(words), "{arguments}");
    }
}

#[test]
fn a_sweep_is_the_same_on_any_threads_and_with_any_other_strategies() {
    let file = generated(&["barabasi-albert"]);
    let sweep = |more: &str| {
        json(&format!("sweep - --sizes 1,5 --trials 30 {more}").split(' ').collect::<Vec<_>>(), &file)["points"].take()
    };
    let both = sweep("--strategy honest,rho-star --threads 1");
    assert_eq!(both, sweep("--strategy honest,rho-star --threads 2"));
    assert_eq!(both[3], sweep("--pick random")[1]);
    assert_ne!(both[3], sweep("--seed 2")[1]);
}

/// The mean fraction that 18 random colluders intercept.
fn mean_of_eighteen(file: &[u8]) -> f64 {
    json(&words("sweep - --pick random --sizes 18 --trials 1000 --seed 1"), file)["points"][0]["mean"]
        .as_f64()
        .unwrap()
}

#[test]
#[ignore = "needs ../shared"]
fn on_real_networks_eighteen_random_routers_see_a_tenth() {
    let mean = mean_of_eighteen(&std::fs::read(shared("networks/us-as-2006.txt")).unwrap());
    assert!((mean - 0.103).abs() <= 0.006, "{mean}");
}

#[test]
fn the_synthetic_internet_comes_near_that_tenth() {
    let mean = mean_of_eighteen(&generated(&["internet"]));
    assert!((mean - 0.103).abs() <= 0.01, "{mean}");
}

#[test]
fn select_finds_both_hubs() {
    let file = generated(&["bipartite", "--m", "8", "--n", "2"]);
    for aim in [&["--count", "2"][..], &["--reach", "1"], &["--count", "2", "--by", "coverage"]] {
        let result = json(&[&["select", "-"], aim].concat(), &file);
        assert_eq!(
            (&result["colluders"], &result["intercepted"], &result["pairs"]),
            (&json!(["8", "9"]), &json!(90), &json!(90))
        );
    }
    assert_eq!(json(&["select", "-", "--rank"], &file)["ranking"][0]["alone"], 0.2);
}

#[test]
fn traffic_and_measures_are_reported() {
    let folder = tempfile::tempdir().unwrap();
    let table = folder.path().join("traffic.csv");
    std::fs::write(&table, "from;to;Gb/s\n0;2;1,5\n2;3;4,5\n").unwrap();
    let arguments = ["analyze", "-", "--colluders", "1", "--measures", "--traffic", table.to_str().unwrap()];
    let result: Value = json(&arguments, &generated(&["line", "--nodes", "4"]));
    assert_eq!(result["volume"], json!({ "total": 6.0, "intercepted": 1.5, "fraction": 0.25 }));
    assert_eq!(result["measures"]["both_ways"], 5.0 / 6.0);
    assert!(
        refusal(&arguments, &generated(&["line", "--nodes", "3"])).contains("line 3: no node is named \"3\"")
    );
}

#[test]
fn generate_and_convert_draw_the_same_costs_from_a_seed() {
    let plain = generated(&["ring", "--nodes", "4"]);
    let drawn = json(&words("generate ring --nodes 4 --random-costs 10"), &[]);
    assert_eq!(drawn["waylay"], 2);
    assert_eq!(drawn["links"], json!([["0", "1", 8], ["0", "3", 2], ["1", "2", 9], ["2", "3", 9]]));
    assert_eq!(json(&words("convert - --random-costs 10"), &plain)["links"], drawn["links"]);
    assert_ne!(json(&words("convert - --random-costs 10 --seed 2"), &plain)["links"], drawn["links"]);
    assert_eq!(json(&words("convert - --random-costs 1"), &plain)["waylay"], 1);
    let too_high = refusal(&words("generate ring --random-costs 4000000000"), &[]);
    assert!(too_high.contains("the limit is 2,147,483,647"), "{too_high}");
}
