//! The deepest that the stack can grow, from the C compiler's frames and the program's calls.

use rustc_hash::FxHashMap;

use super::measure::source_name;
use crate::c::FunctionSummary;

pub struct Stack<'a> {
    /// A function that is not here was inlined, so its variables are in its callers' frames.
    frames: FxHashMap<&'a str, Depth>,
    callees: FxHashMap<&'a str, Vec<&'a str>>,
    depths: FxHashMap<&'a str, Depth>,
}

/// Ordered from best to worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Depth {
    Bytes(u64),
    /// A frame whose size is settled at run time.
    Unknown,
    Recursive,
}

/// This calls destructors through a pointer. Others only store their addresses.
const SWEEPER: &str = "hx_sweep";
/// The runtime's only other calls through a pointer: `hx_apply_f64` and so on call an operation.
const APPLIER: &str = "hx_apply_";

impl<'a> Stack<'a> {
    /// `report` is what `-fstack-usage` writes: `file:line:column:name`, bytes and a kind.
    pub fn new(report: &'a str, functions: &'a [FunctionSummary]) -> Self {
        let mut frames = FxHashMap::default();
        for line in report.lines() {
            let [place, bytes, kind] = line.split('\t').collect::<Vec<_>>()[..] else { continue };
            let name = source_name(place.rsplit(':').next().unwrap_or(place));
            let bytes = bytes.parse().ok().filter(|_| kind != "dynamic");
            // The parts of a split function may call each other.
            let frame = frames.entry(name).or_insert(Depth::Bytes(0));
            *frame = frame.plus(bytes.map_or(Depth::Unknown, Depth::Bytes));
        }
        let names = || functions.iter().map(|function| function.name.as_str());
        let calls = |caller: &'a FunctionSummary| {
            let mentioned = caller.callees.iter().map(String::as_str);
            let callees = match caller.name.as_str() {
                SWEEPER => names().filter(|name| is_destructor(name)).collect(),
                name if name.starts_with(APPLIER) => {
                    mentioned.chain(names().filter(|name| is_float_operation(name))).collect()
                }
                name if is_destructor(name) => mentioned.collect(),
                _ => mentioned.filter(|name| !is_destructor(name)).collect(),
            };
            (caller.name.as_str(), callees)
        };
        let callees = functions.iter().map(calls).collect();
        Stack { frames, callees, depths: FxHashMap::default() }
    }

    pub fn frame(&self, function: &str) -> Option<Depth> {
        self.frames.get(function).copied()
    }

    /// With all that it calls.
    pub fn depth(&mut self, function: &'a str) -> Depth {
        if let Some(&depth) = self.depths.get(function) {
            return depth;
        }
        // Whoever finds this mark was called from here.
        self.depths.insert(function, Depth::Recursive);
        let callees = self.callees.get(function).cloned().unwrap_or_default();
        let deepest = callees.into_iter().map(|callee| self.depth(callee)).max();
        let frame = self.frame(function).unwrap_or(Depth::Bytes(0));
        let depth = frame.plus(deepest.unwrap_or(Depth::Bytes(0)));
        self.depths.insert(function, depth);
        depth
    }
}

impl Depth {
    fn plus(self, other: Depth) -> Depth {
        match (self, other) {
            (Depth::Bytes(own), Depth::Bytes(further)) => Depth::Bytes(own + further),
            _ => self.max(other),
        }
    }
}

fn is_float_operation(name: &str) -> bool {
    name.starts_with("hx_binary_") || name.starts_with("hx_decimal_")
}

fn is_destructor(name: &str) -> bool {
    ["hx_free_object", "hx_free_buffer"].contains(&name)
        || name.starts_with("hx_") && name.trim_end_matches("_buffer").ends_with("_destroy")
}
