//! Work that the worker runs a few milliseconds at a time.

use std::cell::RefCell;
use std::pin::Pin;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::task::{Context, Poll, Waker};

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_wasm_bindgen::Serializer;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::Engine;
use super::problem::Problem;
use crate::graph::{Graph, Node};
use crate::routing::Protocol;
use crate::routing::policy::Check;
use crate::scenario::Attack;
use crate::work::Progress;

#[wasm_bindgen(typescript_custom_section)]
const TYPED_JOB: &str = r#"
export interface JobOf<Answer, Interim = never> extends Job {
    advance(milliseconds: number): Answer | undefined;
    takeInterim(): Interim | undefined;
}"#;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(thread_local_v2, js_name = performance)]
    static PERFORMANCE: web_sys::Performance;
}

/// Serde takes a struct with a flattened field for a map, and the page expects a plain object.
const TO_JS: Serializer = Serializer::new().serialize_maps_as_objects(true);

/// A job in progress. Freeing it cancels it.
#[wasm_bindgen]
pub struct Job {
    work: Pin<Box<dyn Future<Output = Result<JsValue, JsValue>>>>,
    fraction_done: Arc<AtomicU64>,
    interim: Rc<RefCell<JsValue>>,
}

/// What a job has to work with.
pub struct Tools {
    pub graph: Rc<Graph>,
    pub progress: Progress,
    interim: Rc<RefCell<JsValue>>,
}

impl Tools {
    /// The page gives an engine a hierarchy only if the network routes by policy.
    pub fn protocol(&self) -> Protocol {
        if self.graph.hierarchy().is_some() { Protocol::Policy } else { Protocol::DistanceVector }
    }

    /// What colluders are up against: monitors that they know, or under policy validators with this `check`.
    pub fn setting(&self, guards: &[Node], check: Option<Check>) -> Attack<Node> {
        Attack { protocol: self.protocol(), check: check.unwrap_or_default(), ..Attack::default() }
            .against(guards)
    }

    /// Offers a provisional answer.
    pub fn publish(&self, interim: &impl Serialize) {
        self.interim.replace(to_js(interim));
    }
}

#[wasm_bindgen]
impl Job {
    /// Works for about this long. Returns the answer once there is one, and throws a `Problem` on a refusal.
    pub fn advance(&mut self, milliseconds: f64) -> Result<JsValue, JsValue> {
        let deadline = now() + milliseconds;
        loop {
            match self.work.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
                Poll::Ready(answer) => return answer,
                Poll::Pending if now() >= deadline => return Ok(JsValue::UNDEFINED),
                Poll::Pending => {}
            }
        }
    }

    /// How much of the job is done, from 0 to 1.
    pub fn progress(&self) -> f64 {
        f64::from_bits(self.fraction_done.load(Ordering::Relaxed))
    }

    /// The latest provisional answer, if there is a new one.
    #[wasm_bindgen(js_name = takeInterim)]
    pub fn take_interim(&mut self) -> JsValue {
        self.interim.replace(JsValue::UNDEFINED)
    }
}

impl Engine {
    pub(super) fn job<R: Tsify<JsType: Clone> + DeserializeOwned + 'static, A: Serialize>(
        &self,
        request: Ts<R>,
        work: impl AsyncFnOnce(R, &Tools) -> Result<A, Problem> + 'static,
    ) -> Job {
        let (fraction_done, interim) =
            (Arc::new(AtomicU64::new(0)), Rc::new(RefCell::new(JsValue::UNDEFINED)));
        let reported = fraction_done.clone();
        let progress = Progress::new(move |done| reported.store(done.to_bits(), Ordering::Relaxed));
        let tools = Tools { graph: self.graph.clone(), progress, interim: interim.clone() };
        let work = Box::pin(async move {
            let request = request.to_rust().map_err(|error| to_js(&Problem::new(error.to_string())))?;
            let answer = work(request, &tools).await.map_err(|problem| to_js(&problem))?;
            // A file may hold a whole number that JavaScript cannot.
            answer.serialize(&TO_JS).map_err(|error| to_js(&Problem::new(error.to_string())))
        });
        Job { work, fraction_done, interim }
    }
}

/// The time in milliseconds.
pub fn now() -> f64 {
    PERFORMANCE.with(web_sys::Performance::now)
}

fn to_js(value: &impl Serialize) -> JsValue {
    value.serialize(&TO_JS).expect("problems and provisional answers hold only what JavaScript can represent")
}
