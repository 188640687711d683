use serde_json::{Value, json};
use tsify::{Ts, Tsify};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};

use super::{Engine, Job};

wasm_bindgen_test_configure!(run_in_dedicated_worker);

fn request<T: Tsify>(value: Value) -> Ts<T> {
    Ts::new_unchecked(js_sys::JSON::parse(&value.to_string()).unwrap())
}

fn answer(mut job: Job) -> Value {
    loop {
        let answer = job.advance(50.0).unwrap();
        if !answer.is_undefined() {
            return serde_json::from_str(&String::from(js_sys::JSON::stringify(&answer).unwrap())).unwrap();
        }
    }
}

fn intercepted(engine: &Engine, colluders: &Value, strategy: &str) -> u64 {
    let protocol = if engine.graph.hierarchy().is_some() { "policy" } else { "distance-vector" };
    let attack = json!({ "protocol": protocol, "colluders": colluders, "strategy": strategy });
    let count =
        answer(engine.count(request(json!({ "attack": attack, "share": { "index": 0, "count": 1 } }))));
    count["intercepted"].as_u64().unwrap()
}

#[wasm_bindgen_test]
fn small_cases_match() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("../../tests/data/small-cases.json")).unwrap();
    for case in cases {
        let links: Vec<[u32; 2]> = serde_json::from_value(case["links"].clone()).unwrap();
        let engine = Engine::new(case["nodes"].as_u64().unwrap() as usize, links.as_flattened(), None);
        for (strategy, expected) in case["intercepted"].as_object().unwrap() {
            assert_eq!(
                intercepted(&engine, &case["colluders"], strategy),
                *expected,
                "{strategy} on {}",
                case["name"]
            );
        }
    }
}

#[wasm_bindgen_test]
fn a_long_count_comes_in_slices() {
    let ring: Vec<u32> = (0..2000).flat_map(|node| [node, (node + 1) % 2000]).collect();
    let whole = json!({ "attack": { "colluders": [0] }, "share": { "index": 0, "count": 1 } });
    let mut job = Engine::new(2000, &ring, None).count(request(whole));
    assert!(job.advance(0.0).unwrap().is_undefined());
    assert!(job.progress() > 0.0 && job.progress() < 0.5);
    assert_eq!(answer(job)["pairs"], 2000 * 1999);
}

#[wasm_bindgen_test]
fn a_refusal_carries_its_line() {
    let open = js_sys::JSON::parse(r#"{ "options": {} }"#).unwrap();
    js_sys::Reflect::set(&open, &"bytes".into(), &js_sys::Uint8Array::from(&b"graph [\n node ["[..]))
        .unwrap();
    let problem =
        Engine::new(0, &[], None).open(Ts::new_unchecked(open.unchecked_into())).advance(50.0).unwrap_err();
    assert_eq!(js_sys::Reflect::get(&problem, &"line".into()).unwrap(), JsValue::from(2));
}

#[wasm_bindgen_test]
fn generators_make_what_they_do_natively() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("../../tests/data/generated.json")).unwrap();
    for case in cases {
        let recipe: crate::graph::Recipe = serde_json::from_value(case["recipe"].clone()).unwrap();
        let engine = Engine { graph: recipe.generate(7).unwrap().graph.into() };
        assert_eq!(engine.graph.link_count(), case["links"]);
        let strategy = if engine.graph.hierarchy().is_some() { "cut-path" } else { "rho-star" };
        assert_eq!(intercepted(&engine, &json!([0, 3]), strategy), case["intercepted"]);
    }
}
