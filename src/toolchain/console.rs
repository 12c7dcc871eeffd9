//! Standard error, as the tools' messages and the progress line share it.

use std::cell::RefCell;
use std::io::{self, Write};
use std::sync::{LazyLock, mpsc};
use std::thread;
use std::time::Duration;

use indicatif::{MultiProgress, ProgressBar, ProgressDrawTarget, ProgressStyle};

/// Quicker work shows no progress line.
const PATIENCE: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(200);

/// It draws nothing unless standard error is a terminal.
static SCREEN: LazyLock<MultiProgress> =
    LazyLock::new(|| MultiProgress::with_draw_target(ProgressDrawTarget::stderr()));

thread_local! {
    static COLLECTED: RefCell<Option<Vec<u8>>> = const { RefCell::new(None) };
}

/// A line that says what is under way, until it is dropped.
pub struct Progress {
    bar: ProgressBar,
    ticker: Option<(mpsc::Sender<()>, thread::JoinHandle<()>)>,
}

impl Progress {
    pub fn new(activity: String) -> Self {
        let style = ProgressStyle::with_template("[{elapsed}] {wide_msg}");
        let style = style.unwrap_or_else(|_| ProgressStyle::default_spinner());
        let bar = ProgressBar::hidden().with_style(style).with_message(activity);
        let (stop, stopped) = mpsc::channel();
        let shown = bar.clone();
        let tick = move || {
            let waits = |time| stopped.recv_timeout(time) == Err(mpsc::RecvTimeoutError::Timeout);
            if waits(PATIENCE) {
                let shown = SCREEN.add(shown);
                shown.tick();
                while waits(TICK) {
                    shown.tick();
                }
                shown.finish_and_clear();
            }
        };
        let ticker = (!SCREEN.is_hidden()).then(|| thread::Builder::new().spawn(tick).ok());
        Progress { bar, ticker: ticker.flatten().map(|thread| (stop, thread)) }
    }

    pub fn set(&self, activity: String) {
        self.bar.set_message(activity);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((stop, thread)) = self.ticker.take() {
            drop(stop);
            let _ = thread.join();
        }
    }
}

/// Takes the progress line away while something else is written.
pub fn aside<T>(write: impl FnOnce() -> T) -> T {
    SCREEN.suspend(write)
}

pub fn say(bytes: &[u8]) {
    // If standard error is closed there is nowhere left to say so.
    let _ = aside(|| io::stderr().write_all(bytes));
}

/// Says what a tool printed, unless this thread is collecting it.
pub(super) fn pass_on(messages: &[u8]) {
    COLLECTED.with_borrow_mut(|collected| match collected {
        Some(collected) => collected.extend_from_slice(messages),
        None => say(messages),
    });
}

/// Also gives all that the tools printed meanwhile.
pub fn collect<T>(work: impl FnOnce() -> T) -> (T, Vec<u8>) {
    COLLECTED.set(Some(Vec::new()));
    (work(), COLLECTED.take().unwrap_or_default())
}
