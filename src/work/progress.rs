//! Progress reports, which double as the points where a job can be paused.

use std::future::poll_fn;
use std::pin::pin;
use std::sync::Arc;
use std::task::{Context, Poll, Waker};

/// One stretch of a job's progress bar.
#[derive(Clone)]
pub struct Progress {
    from: f64,
    to: f64,
    listener: Arc<dyn Fn(f64) + Send + Sync>,
}

impl Progress {
    /// A whole job, whose progress from 0 to 1 goes to `listener`.
    pub fn new(listener: impl Fn(f64) + Send + Sync + 'static) -> Self {
        Self { from: 0.0, to: 1.0, listener: Arc::new(listener) }
    }

    /// Work that can be paused but whose progress nobody watches.
    pub fn silent() -> Self {
        Self::new(|_| ())
    }

    /// The stretch between two fractions of this one.
    pub fn between(&self, from: f64, to: f64) -> Self {
        Self { from: self.at(from), to: self.at(to), listener: self.listener.clone() }
    }

    /// One of `count` equal stretches.
    pub fn part(&self, index: usize, count: usize) -> Self {
        self.between(index as f64 / count as f64, (index + 1) as f64 / count as f64)
    }

    /// Reports that `done` of `total` steps are over, and lets other work run.
    pub async fn report(&self, done: usize, total: usize) {
        (self.listener)(self.at(done as f64 / total.max(1) as f64));
        self.pause().await;
    }

    /// Lets other work run.
    pub async fn pause(&self) {
        let mut paused = false;
        poll_fn(|_| if std::mem::replace(&mut paused, true) { Poll::Ready(()) } else { Poll::Pending }).await;
    }

    fn at(&self, fraction: f64) -> f64 {
        self.from + (self.to - self.from) * fraction.min(1.0)
    }
}

/// Runs a job to its end without pausing.
pub fn block_on<T>(job: impl Future<Output = T>) -> T {
    let mut job = pin!(job);
    loop {
        if let Poll::Ready(result) = job.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            return result;
        }
    }
}
