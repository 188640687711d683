//! What a reader merged, dropped or ignored, gathered by kind.

use crate::formats::problem::grouped;

const MOST_EXAMPLES: usize = 5;

struct Kind {
    what: &'static str,
    count: u64,
    examples: Vec<String>,
}

/// Takes constant room however many rows are at fault.
#[derive(Default)]
pub struct Warnings {
    sentences: Vec<String>,
    kinds: Vec<Kind>,
}

impl Warnings {
    /// Says something once.
    pub fn say(&mut self, sentence: &str) {
        if !self.sentences.iter().any(|said| said == sentence) {
            self.sentences.push(sentence.to_owned());
        }
    }

    /// Counts one more of a kind, such as "Self-loops dropped", and keeps the first few examples.
    pub fn count(&mut self, what: &'static str, example: impl FnOnce() -> String) {
        let index = self.kinds.iter().position(|kind| kind.what == what).unwrap_or(self.kinds.len());
        if index == self.kinds.len() {
            self.kinds.push(Kind { what, count: 0, examples: Vec::new() });
        }
        let kind = &mut self.kinds[index];
        kind.count += 1;
        if kind.examples.len() < MOST_EXAMPLES {
            kind.examples.push(example());
        }
    }

    pub fn count_line(&mut self, what: &'static str, line: usize) {
        self.count(what, || format!("line {line}"));
    }

    pub fn into_sentences(self) -> Vec<String> {
        let counted = self.kinds.into_iter().map(|Kind { what, count, mut examples }| {
            let more = if count > examples.len() as u64 { ", …" } else { "" };
            examples.dedup();
            format!("{what}: {} ({}{more}).", grouped(count), examples.join(", "))
        });
        self.sentences.into_iter().chain(counted).collect()
    }
}
