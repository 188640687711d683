//! Jobs that read and write other tools' files, and links.

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::arrays::Uint8Array;
use super::documents::Doc;
use super::problem::Problem;
use super::{Engine, Job};
use crate::formats::{self, Export, ReadOptions, Remedy, Report, link};
use crate::lab::Lab;

#[derive(Deserialize, Tsify)]
pub struct OpenRequest {
    bytes: Uint8Array,
    options: ReadOptions,
}

#[derive(Serialize, Tsify)]
pub struct Opened {
    doc: Doc,
    report: Report<ImportWarning>,
}

#[derive(Serialize, Tsify)]
pub struct ImportWarning {
    text: String,
    remedy: Option<Remedy>,
}

#[derive(Deserialize, Tsify)]
pub struct SaveRequest {
    doc: Doc,
    format: Export,
}

#[wasm_bindgen]
impl Engine {
    /// Reads a file and lays it out.
    #[wasm_bindgen(unchecked_return_type = "JobOf<Opened>")]
    pub fn open(&self, request: Ts<OpenRequest>) -> Job {
        self.job(request, async |OpenRequest { bytes, options }, tools| {
            let (scenario, report) = formats::read(&bytes.0, &options)?;
            drop(bytes);
            let report = report.map_warnings(|warning| ImportWarning {
                text: warning.to_string(),
                remedy: warning.remedy(),
            });
            Ok(Opened { doc: Doc::laid_out(scenario, &tools.progress).await, report })
        })
    }

    /// The scenario as a file of this format.
    #[wasm_bindgen(unchecked_return_type = "JobOf<Uint8Array>")]
    pub fn save(&self, request: Ts<SaveRequest>) -> Job {
        self.job(request, async |SaveRequest { doc, format }, tools| {
            let exported = crate::export::export(&doc.into_scenario(), format, &tools.progress).await;
            Ok(Uint8Array(exported.map_err(|error| Problem::new(error.to_string()))?.text.into_bytes()))
        })
    }

    /// The scenario as a lab of real routers, zipped.
    #[wasm_bindgen(unchecked_return_type = "JobOf<Uint8Array>")]
    pub fn lab(&self, request: Ts<Doc>) -> Job {
        self.job(request, async |doc, tools| {
            let scenario = doc.into_scenario();
            let lab = Lab::new(&scenario, &tools.progress)
                .await
                .map_err(|error| Problem::new(error.to_string()))?;
            Ok(Uint8Array(lab.zipped().map_err(|error| Problem::new(error.to_string()))?))
        })
    }

    /// The scenario as it stands in a link.
    #[wasm_bindgen(unchecked_return_type = "JobOf<string>")]
    pub fn encode(&self, request: Ts<Doc>) -> Job {
        self.job(request, async |doc, _| Ok(link::encode(&doc.into_scenario())))
    }
}
