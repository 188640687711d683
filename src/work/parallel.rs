//! Independent items of work, on all threads natively and one by one in wasm.

use super::Progress;

/// Runs `work` on the items `0..count` and returns the state of each thread, of which there is at least one.
///
/// Which thread takes which item is not fixed, so merge the states in a way that ignores order.
pub async fn fold_in_parallel<S: Send>(
    progress: &Progress,
    count: usize,
    new_state: impl Fn() -> S + Sync,
    work: impl AsyncFn(&mut S, usize) + Sync,
) -> Vec<S> {
    #[cfg(not(target_arch = "wasm32"))]
    if count > 1 && rayon::current_thread_index().is_none() && rayon::current_num_threads() > 1 {
        return on_all_threads(progress, count, new_state, work);
    }
    let mut state = new_state();
    for item in 0..count {
        work(&mut state, item).await;
        progress.report(item + 1, count).await;
    }
    vec![state]
}

#[cfg(not(target_arch = "wasm32"))]
fn on_all_threads<S: Send>(
    progress: &Progress,
    count: usize,
    new_state: impl Fn() -> S + Sync,
    work: impl AsyncFn(&mut S, usize) + Sync,
) -> Vec<S> {
    use std::sync::atomic::{AtomicUsize, Ordering};

    let next = AtomicUsize::new(0);
    rayon::broadcast(|_| {
        let mut state = new_state();
        super::block_on(async {
            while let item = next.fetch_add(1, Ordering::Relaxed)
                && item < count
            {
                work(&mut state, item).await;
                progress.report(item + 1, count).await;
            }
        });
        state
    })
}
