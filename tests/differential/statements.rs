//! Assignments, branches, jumps and handlers.

use crate::variables::{INTS, Int, Place, Type};
use crate::writer::{Region, Writer};

impl Writer<'_> {
    pub fn block(&mut self) {
        for _ in 0..1 + self.random.below(3) {
            self.statement();
        }
    }

    /// Writes statements that a `goto` may leave but not enter.
    pub fn region(&mut self, write: impl FnOnce(&mut Self)) {
        self.regions.push(Region::default());
        write(self);
        for label in self.regions.pop().unwrap_or_default().promised {
            self.line(format!("loc {label};"));
        }
    }

    pub fn attempt(&mut self, write: impl FnOnce(&mut Self)) {
        self.line("try;");
        self.indented(|this| this.region(write));
        let error = self.name("error");
        self.line(format!("catch @{error};"));
        self.indented(|this| {
            if !this.is_function {
                this.line(format!("Inputs.Report {error};"));
            }
            match this.random.below(12) {
                0..3 => this.probe(),
                3 => this.region(Self::statement),
                4 => this.line(format!("if {}; fail {error}; eif;", this.condition())),
                _ => {}
            }
        });
        self.line("etry;");
    }

    pub fn statement(&mut self) {
        self.maybe_location();
        if self.statements_left == 0 {
            return if self.random.percent(50) { self.probe() } else { self.assignment() };
        }
        self.statements_left -= 1;
        match self.random.below(43) {
            0..3 if self.palette.has_floats => self.float_assignment(),
            0..6 => self.assignment(),
            6..10 => self.probe(),
            10..15 => self.guarded(),
            15..18 => self.branches(),
            18 => self.switch(),
            19..27 => self.any_loop(),
            27..29 => self.attempt(Self::block),
            29..32 => self.jump(&self.condition()),
            32..35 => self.array_command(),
            35..38 => self.call(),
            38..41 => self.watch(Self::disturbance),
            _ => self.rebind(),
        }
    }

    fn disturbance(&mut self) {
        match self.random.below(8) {
            0..3 => self.array_command(),
            3 | 4 => self.assignment(),
            5 => self.rebind(),
            6 => self.attempt(Self::block),
            _ => self.any_loop(),
        }
    }

    pub fn assignment(&mut self) {
        let random = self.random;
        let (mut target, mut ty) = self.target();
        let item = self.item();
        if item.is_writable && random.percent(30) {
            (target, ty) = (item.path, self.palette.item);
        }
        self.line(match random.below(14) {
            0..2 => format!("{target}{};", random.pick(&["++", "++", "--"])),
            2..4 => format!("{target} {} {};", random.pick(&["+=", "-="]), self.small()),
            4..6 => format!("{target} += {};", self.expression(ty, random.below(2))),
            6 => format!("{target} = {};", self.small()),
            7 => format!("{target} = {};", self.edge(ty)),
            8..10 => format!("{target} = {};", self.near(&self.topic().0)),
            10 => format!("{target} = Unchecked[{}];", self.expression(ty, 1)),
            _ => format!("{target} = {};", self.expression(random.pick(&self.palette.ints), 2)),
        });
    }

    /// An operation that fails just beyond some bound, and so shows whether that was believed.
    pub fn probe(&mut self) {
        let random = self.random;
        let term = if random.percent(50) { self.topic().0 } else { self.term() };
        let mut ty = random.pick(&[INTS[0], INTS[2], INTS[2], INTS[4]]);
        let value = match random.below(12) {
            0..3 => {
                ty = self.palette.item;
                self.item().path
            }
            3..6 => format!("{} - {}", self.near(&term), self.term()),
            6 => format!("{} - {term}", self.near(&self.count(&self.array()))),
            7 => format!("{} - {}", self.count(&self.array()), self.small()),
            8 => format!("{term} - {}", self.small()),
            9 => format!("{term} + {}", ty.high - self.small() as i128),
            10 => format!("100 / {}", self.near(&term)),
            _ => {
                let like = random.pick(&self.palette.ints);
                ty = random.pick(&[ty, like]);
                self.expression(like, 2)
            }
        };
        self.try_to_store(&value, ty);
    }

    pub fn try_to_store(&mut self, value: &str, ty: Int) {
        let sink = self.declare("probe", Type::Int(ty)).path;
        self.line(if self.is_function {
            format!("try; {sink} = {value}; catch; return {}; etry;", self.small())
        } else {
            format!("try; {sink} = {value}; MCLI.Output {sink}; catch; MCLI.Output \"@\"; etry;")
        });
    }

    fn guarded(&mut self) {
        let (term, array) = (self.term(), self.array());
        let mut guard = self.guard(&term, &array);
        self.topics.push((term, array));
        // An answer that is kept may be out of date when it is used.
        if self.random.percent(20) {
            let answer = self.name("answer");
            self.line(format!("@{answer} = {guard};"));
            self.statement();
            guard = answer;
        }
        match self.random.below(8) {
            0 => self.line(format!("assert {guard};")),
            1 => self.jump(&format!("Not[{guard}]")),
            _ => {
                self.line(format!("if {guard};"));
                self.indented(|this| {
                    this.block();
                    this.probe();
                });
                return self.line("eif;");
            }
        }
        self.probe();
    }

    fn branches(&mut self) {
        self.topics.push((self.term(), self.array()));
        self.line(format!("if {};", self.condition()));
        self.indented(Self::block);
        for opening in [format!("elif {};", self.condition()), "else;".into()] {
            if self.random.percent(40) {
                self.line(opening);
                self.indented(Self::statement);
            }
        }
        self.line("eif;");
    }

    fn switch(&mut self) {
        let term = self.term();
        self.line(format!("switch {term};"));
        self.topics.push((term, self.array()));
        let mut value = self.random.below(2);
        for _ in 0..1 + self.random.below(3) {
            let last = value + self.random.below(4);
            self.line(if last == value {
                format!("case {value};")
            } else {
                format!("case {value}, {last};")
            });
            self.indented(Self::statement);
            value = last + 1;
        }
        if self.random.percent(60) {
            self.line("else;");
            self.indented(Self::statement);
        }
        self.line("eswitch;");
    }

    fn jump(&mut self, condition: &str) {
        let random = self.random;
        let earlier = random.among(self.regions.iter().flat_map(|region| region.placed.clone()));
        let action = match (random.below(10), self.loops.last(), earlier) {
            (0..3, Some(_), _) => "break;".into(),
            (3..5, Some(true), _) => "continue;".into(),
            (0..7, _, Some(label)) => {
                let fuel = self.declare("fuel", Type::Int(INTS[2])).path;
                format!("if {fuel} < 3; {fuel}++; goto {label}; eif;")
            }
            (7, ..) if self.is_function => format!("return {};", self.term()),
            (7, ..) => random.pick(&["return;", "fail 1000;"]).into(),
            _ => {
                let (label, region) = (self.name("ahead"), random.below(self.regions.len()));
                self.regions[region].promised.push(label.clone());
                format!("goto {label};")
            }
        };
        self.line(format!("if {condition}; {action} eif;"));
    }

    fn maybe_location(&mut self) {
        let (random, fresh) = (self.random, self.name("back"));
        let Some(region) = self.regions.last_mut() else { return };
        let promised = random.percent(35).then(|| region.promised.pop()).flatten();
        let Some(label) = promised.or(random.percent(4).then_some(fresh)) else { return };
        region.placed.push(label.clone());
        self.line(format!("loc {label};"));
    }

    /// Changes a whole tuple, or what a reference or a nullable holds.
    pub fn rebind(&mut self) {
        let is_special =
            |place: &Place| !matches!(place.ty, Type::Int(_) | Type::Float(_) | Type::Array(..));
        let Some(place) = self.place(|place| place.is_writable && is_special(place)) else {
            return self.assignment();
        };
        let same = |other: &Place| other.ty == place.ty;
        let (path, other) = (&place.path, self.place(same).unwrap_or(place.clone()).path);
        self.line(match (place.ty, self.random.below(6)) {
            (Type::Nullable(_), 0..3) => format!("{path} = null;"),
            (Type::Reference(_) | Type::Record, 0) => format!("{path} #= null;"),
            (Type::Reference(int), _) => self.aim(&place, Type::Int(int)),
            (Type::Record, 1) => format!("Create {path}, TNode;"),
            (Type::Record, 2) => format!("{path} #= {other}.next;"),
            // Only a new record is linked to, so that there is no cycle to leak.
            (Type::Record, 3) => format!("Create {path}.next, TNode;"),
            (Type::Record, _) => format!("{path} #= {other};"),
            _ => format!("{path} = {other};"),
        });
    }

    /// Only a local reference may point at what is not a module variable.
    pub fn aim(&self, reference: &Place, ty: Type) -> String {
        let outlives =
            |place: &Place| reference.path.starts_with("local") || place.path.starts_with("shared");
        let target = self.place(|place| place.ty == ty && place.is_writable && outlives(place));
        match target {
            Some(target) => format!("{} #= {};", reference.path, target.path),
            None => format!("Create {}, {};", reference.path, ty.name()),
        }
    }

    pub fn null_test(&self) -> Option<String> {
        let may_be_null = |place: &Place| {
            matches!(place.ty, Type::Nullable(_) | Type::Reference(_) | Type::Record)
        };
        let place = self.place(may_be_null)?;
        let tests = match place.ty {
            Type::Nullable(_) => ["EqualNull", "NotEqualNull"],
            _ => ["IsNullRef", "NotNullRef"],
        };
        Some(format!("{}[{}]", self.random.pick(&tests), place.path))
    }
}
