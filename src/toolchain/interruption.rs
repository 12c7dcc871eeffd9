//! Ends the children and removes the temporary files when a signal stops haxc.

use std::ffi::c_int;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::process::{self, Child, Command};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::{fs, thread};

use signal_hook::consts as signals;

/// What must not outlive haxc. No signal is acted on while this is held.
pub struct Leftovers {
    paths: Vec<PathBuf>,
    children: Vec<(u32, Reach)>,
}

/// Whom a signal to a child is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    /// It stays in haxc's process group, where it can use the terminal.
    Alone,
    /// It gets a group of its own, since a compiler does not pass signals on to its passes.
    Group,
}

static LEFTOVERS: Mutex<Leftovers> =
    Mutex::new(Leftovers { paths: Vec::new(), children: Vec::new() });
/// The signal that has arrived, or 0.
static SIGNAL: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

const PAUSE: Duration = Duration::from_millis(20);

#[cfg(unix)]
const STOPPING: &[c_int] = &[signals::SIGHUP, signals::SIGINT, signals::SIGQUIT, signals::SIGTERM];
#[cfg(not(unix))]
const STOPPING: &[c_int] = &[signals::SIGINT, signals::SIGTERM];

/// For the command alone: a build script's signals are its own.
pub fn watch_signals() {
    // Past `ulimit -f` a write then fails as on a full disk, and does not kill.
    #[cfg(unix)]
    let _ = signal_hook::flag::register(signals::SIGXFSZ, Arc::default());

    // The work may be stuck on a pipe, so it cannot be the one to notice.
    let watcher = thread::Builder::new().spawn(|| {
        loop {
            thread::sleep(PAUSE);
            stop_if_signalled();
        }
    });
    let ignored = ignored_signals();
    for &signal in STOPPING {
        if watcher.is_ok() && ignored >> (signal - 1) & 1 == 0 {
            let _ = signal_hook::flag::register_usize(signal, SIGNAL.clone(), signal as usize);
        }
    }
}

/// A bit for each signal that haxc was told to ignore, as by `nohup`. Where the system does not
/// say, that is taken to be SIGHUP unless the output is a terminal.
fn ignored_signals() -> u64 {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    let mask = mask.and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok());
    mask.map_or_else(|| u64::from(!io::stdout().is_terminal()), |mask| mask as u64)
}

pub fn stop_if_signalled() {
    drop(leftovers());
}

/// Does not return once a signal has arrived.
pub fn leftovers() -> MutexGuard<'static, Leftovers> {
    let leftovers = LEFTOVERS.lock().unwrap_or_else(PoisonError::into_inner);
    match SIGNAL.load(Ordering::SeqCst) {
        0 => leftovers,
        signal => leftovers.stop(signal as c_int),
    }
}

impl Leftovers {
    /// Makes a temporary file or folder, which removes itself if there is no signal.
    pub fn create<T: AsRef<Path>>(
        &mut self,
        make: impl FnOnce() -> io::Result<T>,
    ) -> io::Result<T> {
        make().inspect(|made| self.paths.push(made.as_ref().into()))
    }

    pub(super) fn spawn(&mut self, command: &mut Command, reach: Reach) -> io::Result<Child> {
        #[cfg(unix)]
        if reach == Reach::Group {
            std::os::unix::process::CommandExt::process_group(command, 0);
        }
        command.spawn().inspect(|child| self.children.push((child.id(), reach)))
    }

    pub(super) fn forget(&mut self, child: &Child) {
        self.children.retain(|(id, _)| *id != child.id());
    }

    fn stop(&self, signal: c_int) -> ! {
        #[cfg(unix)]
        for &(id, reach) in &self.children {
            end_child(id, reach, signal);
        }
        for path in &self.paths {
            // Another thread may just be adding a file to the folder.
            for _ in 0..10 {
                if fs::remove_file(path).or_else(|_| fs::remove_dir_all(path)).is_ok()
                    || !path.exists()
                {
                    break;
                }
                thread::sleep(PAUSE);
            }
        }
        // A shell ends its loop or script only if the command died of the signal.
        let _ = signal_hook::low_level::emulate_default_handler(signal);
        process::exit(128 + signal)
    }
}

/// Passes the signal on, and kills whatever has not obeyed it after a second.
#[cfg(unix)]
fn end_child(id: u32, reach: Reach, signal: c_int) {
    use rustix::process::{Pid, Signal, WaitOptions, kill_process, kill_process_group, waitpid};

    let Some(pid) = Pid::from_raw(id as i32) else { return };
    let is_running = || matches!(waitpid(Some(pid), WaitOptions::NOHANG), Ok(None));
    let send = |signal| match reach {
        Reach::Group => drop(kill_process_group(pid, signal)),
        Reach::Alone if is_running() => drop(kill_process(pid, signal)),
        Reach::Alone => {}
    };
    for signal in [Signal::from_named_raw(signal).unwrap_or(Signal::TERM), Signal::KILL] {
        send(signal);
        (0..50).take_while(|_| is_running()).for_each(|_| thread::sleep(PAUSE));
    }
}
