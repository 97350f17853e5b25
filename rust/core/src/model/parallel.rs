//! Work for the pool that this thread belongs to. Outside a pool it stays on this thread, as a small
//! job ends before another thread has woken.

use rayon::prelude::*;

pub fn map<T: Send, U: Send>(items: Vec<T>, each: impl Fn(T) -> U + Send + Sync) -> Vec<U> {
    if rayon::current_thread_index().is_some() {
        items.into_par_iter().with_max_len(1).map(each).collect()
    } else {
        items.into_iter().map(each).collect()
    }
}

pub fn join<A: Send, B: Send>(
    one: impl FnOnce() -> A + Send,
    other: impl FnOnce() -> B + Send,
) -> (A, B) {
    if rayon::current_thread_index().is_some() {
        rayon::join(one, other)
    } else {
        (one(), other())
    }
}
