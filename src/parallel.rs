//! Shares independent work among the CPU's cores.

use std::num::NonZero;
use std::sync::{LazyLock, Mutex, PoisonError, mpsc};
use std::{panic, thread};

/// Fewer items than this are not worth starting a thread for.
const BATCH: usize = 32;
/// Each one reserves a stack, which counts where the address space is limited.
const MOST_THREADS: usize = 4;
const STACK_BYTES: usize = 16 << 20;

static THREADS: LazyLock<usize> =
    LazyLock::new(|| thread::available_parallelism().map_or(1, NonZero::get).min(MOST_THREADS));

/// The results come in the order of the items.
pub fn map<T: Send, R: Send>(items: &mut [T], work: impl Fn(&mut T) -> R + Sync) -> Vec<R> {
    if items.len() < 2 * BATCH {
        return items.iter_mut().map(work).collect();
    }
    let batches = Mutex::new(items.chunks_mut(BATCH).enumerate());
    let next = || batches.lock().unwrap_or_else(PoisonError::into_inner).next();
    let take_part = || {
        let done = std::iter::from_fn(next).map(|(at, batch)| (at, batch.iter_mut().map(&work)));
        done.map(|(at, results)| (at, results.collect())).collect::<Vec<(usize, Vec<R>)>>()
    };
    let mut done = thread::scope(|scope| {
        // The work of a thread that cannot start falls to the others.
        let start =
            |_| thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, take_part);
        let others: Vec<_> = (1..*THREADS).flat_map(start).collect();
        let mut done = take_part();
        for other in others {
            done.extend(other.join().unwrap_or_else(|payload| panic::resume_unwind(payload)));
        }
        done
    });
    done.sort_by_key(|(at, _)| *at);
    done.into_iter().flat_map(|(_, results)| results).collect()
}

/// Applies a function to items on another thread, while the caller makes more of them.
pub struct Conveyor<T, R> {
    work: fn(T) -> R,
    waiting: Vec<T>,
    worker: Option<Worker<T, R>>,
}

type Worker<T, R> = (mpsc::SyncSender<Vec<T>>, thread::JoinHandle<Vec<R>>);

impl<T: Send + 'static, R: Send + 'static> Conveyor<T, R> {
    pub fn new(work: fn(T) -> R) -> Self {
        Conveyor { work, waiting: Vec::new(), worker: None }
    }

    pub fn push(&mut self, item: T) {
        self.waiting.push(item);
        if self.waiting.len() != BATCH {
            return;
        }
        if self.worker.is_none() {
            let (work, (sender, batches)) = (self.work, mpsc::sync_channel::<Vec<T>>(BATCH));
            let thread = thread::Builder::new().stack_size(STACK_BYTES);
            let started = thread.spawn(move || batches.iter().flatten().map(work).collect());
            self.worker = started.ok().map(|thread| (sender, thread));
        }
        if let Some((sender, _)) = &self.worker {
            // This fails only after a panic, which `take` passes on.
            let _ = sender.send(std::mem::replace(&mut self.waiting, Vec::with_capacity(BATCH)));
        }
    }

    /// The results for all that has been pushed since the last time, in order.
    pub fn take(&mut self) -> Vec<R> {
        let mut done = Vec::new();
        if let Some((sender, thread)) = self.worker.take() {
            drop(sender);
            done = thread.join().unwrap_or_else(|payload| panic::resume_unwind(payload));
        }
        done.extend(self.waiting.drain(..).map(self.work));
        done
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn results_keep_the_order_of_the_items() {
        for count in [0, 5, 1000] {
            let mut items: Vec<usize> = (0..count).collect();
            let doubled = super::map(&mut items, |item| *item * 2);
            assert_eq!(doubled, (0..count).map(|item| item * 2).collect::<Vec<_>>());

            let mut conveyor = super::Conveyor::new(|item| item * 2);
            items.into_iter().for_each(|item| conveyor.push(item));
            assert_eq!(conveyor.take(), doubled);
        }
    }
}
