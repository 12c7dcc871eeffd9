//! Loops, all of which end soon.

use crate::variables::{INTS, Int, Place, Type, UINT};
use crate::writer::Writer;

const MAX_DEPTH: usize = 4;

impl Writer<'_> {
    pub fn any_loop(&mut self) {
        if self.loop_depth() >= MAX_DEPTH {
            return self.assignment();
        }
        match self.random.below(16) {
            0..4 => self.counted(Self::loop_body),
            4..8 => self.counted(Self::kernel),
            8 => self.grid(),
            9 => self.near_a_limit(),
            10..13 => self.stepping(),
            13 => self.bisection(),
            _ => self.fuelled(),
        }
        if self.random.percent(50) {
            self.probe();
        }
    }

    /// A value that is small at run time, whatever the optimizer can tell.
    pub fn bounded(&self, array: &Place) -> String {
        let (random, count) = (self.random, self.count(array));
        if self.loop_depth() >= 2 {
            return format!("Min[{}, 4]", random.pick(&[count, self.term(), "n".into()]));
        }
        match random.below(12) {
            0..4 => self.near(&count),
            4 => format!("({} / 2)", self.near(&count)),
            5..8 => self.near("n"),
            8..10 => self.small().to_string(),
            10 => format!("Min[{}, {count}]", self.term()),
            _ => format!("({} & 7)", self.term()),
        }
    }

    fn counter(&mut self, ty: Int) -> String {
        let counter = self.declare("i", Type::Int(ty)).read_only();
        self.offer(&counter);
        counter.path
    }

    fn counter_type(&self) -> Int {
        self.random.pick(&[UINT, self.random.pick(&self.palette.ints)])
    }

    fn round(&mut self, may_continue: bool, write: impl FnOnce(&mut Self)) {
        self.loops.push(may_continue);
        self.indented(|this| this.region(write));
        self.loops.pop();
    }

    fn loop_body(&mut self) {
        self.block();
        if self.random.percent(50) {
            self.probe();
        }
    }

    pub fn counted(&mut self, write: impl FnOnce(&mut Self)) {
        let (random, array, ty) = (self.random, self.array(), self.counter_type());
        let start = match random.below(8) {
            0..4 => "0".into(),
            4 => "1".into(),
            5 if ty.low < 0 => "-2".into(),
            6 => format!("Max[{}, 0]", self.topic().0),
            _ => format!("({} & 3)", self.term()),
        };
        let mut end = self.bounded(&array);
        if let Some((outer, _)) = self.topics.last().filter(|_| random.percent(15)) {
            end = format!("Min[{}, {end}]", self.near(outer));
        }
        let counter = self.counter(ty);
        self.line(format!("for {counter}, {start}, {end};"));
        let like = self.variable(ty);
        let ordinal = match random.below(10) {
            0 => format!("({counter} + {like})"),
            1 => format!("({counter} * {} + {like})", self.small()),
            2 => format!("({like} - {counter})"),
            3 => format!("({counter} * {like})"),
            _ => counter,
        };
        self.topics.push((ordinal, array));
        self.round(true, write);
        self.line("efor;");
    }

    /// Straight-line work on arrays, as in a hot loop.
    fn kernel(&mut self) {
        for _ in 0..1 + self.random.below(3) {
            let (random, (sum, ty), item) = (self.random, self.target(), self.item());
            let mixes = ty.mixes_with(self.palette.item);
            match random.below(9) {
                0 if mixes => self.line(format!("{sum} += {} * {};", item.path, self.item().path)),
                1 | 2 if mixes => {
                    self.line(format!("{sum} {} {};", random.pick(&["+=", "+=", "-="]), item.path));
                }
                3 | 4 if item.is_writable => {
                    let value = self.expression(self.palette.item, random.below(2));
                    self.line(format!("{} = {value};", item.path));
                }
                5 => {
                    self.line(format!("if {}; {sum}++; eif;", self.condition()));
                    self.topics.push((sum, self.array()));
                }
                6 => self.array_command(),
                _ => self.assignment(),
            }
        }
    }

    /// Stores in one array while it reads others, which goes wrong if C is falsely told that they
    /// are apart. One item is read in every round, for the C compiler to keep in a register.
    pub fn stream(&mut self) {
        let is_given = |place: &Place| place.path.starts_with("given") && place.ty.item().is_some();
        let to = self.place(|place| place.is_writable && is_given(place));
        let Some(to) = to else { return };
        let [from, other] = [(); 2].map(|()| {
            let given = self.place(|place| is_given(place) && place.path != to.path);
            given.filter(|_| self.random.percent(60)).unwrap_or_else(|| self.array())
        });
        let (at, count) = (self.counter(UINT), self.count(&other));
        let end = format!("Min[{}, {}]", self.count(&to), self.count(&from));
        let (to, from, other) = (to.path, from.path, other.path);
        let sum = format!("Unchecked[{from}[{at} - 1] + {other}[1] + 1]");
        self.line(format!("if {count} > 1; for {at}, 1, {end}; {to}[{at}] = {sum}; efor; eif;"));
    }

    fn grid(&mut self) {
        let array = self.array();
        let sides = ["n".into(), "(n / 2)".into(), "3".into(), format!("({} & 3)", self.term())];
        let (height, width) = (self.random.pick(&sides), self.random.pick(&sides));
        let (row, column) = (self.counter(UINT), self.counter(UINT));
        let count = self.near(&self.count(&array));
        let guard = self.random.pick(&[format!("({height} * {width}) <= {count}"), "n < 9".into()]);
        self.line(format!("if {guard}; for {row}, 0, {};", self.near(&height)));
        self.round(true, |this| {
            this.line(format!("for {column}, 0, {};", this.near(&width)));
            this.topics.push((format!("({row} * {width} + {column})"), array));
            this.round(true, Self::kernel);
            this.line("efor;");
        });
        self.line("efor; eif;");
    }

    /// Counts across the limit of a narrower type, or up to that of its own.
    fn near_a_limit(&mut self) {
        let ty = self.random.pick(&INTS);
        let edge = self.edge(ty);
        let mut start = (edge - 3).max(ty.low).to_string();
        let mut end = edge.to_string();
        if self.loop_depth() == 0 && (0..300).contains(&edge) {
            start = "0".into();
        } else if self.random.percent(40) {
            start = self.variable(ty);
            end = format!("{start} + {}", self.small().min(4));
        }
        let counter = self.counter(ty);
        self.line(format!("for {counter}, {start}, {end};"));
        self.topics.push((counter, self.array()));
        self.outer_loops += 1;
        self.round(true, Self::kernel);
        self.outer_loops -= 1;
        self.line("efor;");
    }

    fn stepping(&mut self) {
        let (random, array, ty) = (self.random, self.array(), self.counter_type());
        let limit = self.bounded(&array);
        let varying = format!("({} & 3) + 1", self.variable(ty));
        let step = random.pick(&["1", "1", "2", "3", &varying]);
        let at = self.counter(ty);
        let (start, test, change) = if random.percent(65) {
            let test = format!("{} {} {limit}", self.near(&at), random.pick(&["<", "<", "<="]));
            (random.below(2).to_string(), test, format!("{at} += {step};"))
        } else {
            let test = format!("{at} {}", random.pick(&["> 0", "> 0", ">= 0", "> 1", ">= 2"]));
            (limit, test, format!("{at} -= {step};"))
        };
        self.line(format!("{at} = {start};"));
        self.line(format!("while {test};"));
        self.topics.push((at, array));
        let steps_first = random.percent(30);
        self.loops.push(steps_first);
        self.indented(|this| {
            if steps_first {
                this.line(&change);
            }
            this.region(Self::loop_body);
            if !steps_first {
                this.line(&change);
            }
        });
        self.loops.pop();
        self.line("ewhile;");
    }

    fn bisection(&mut self) {
        let (random, array, ty) = (self.random, self.array(), self.counter_type());
        let [low, high, middle] = [(); 3].map(|()| self.counter(ty));
        self.line(format!("{low} = 0; {high} = {};", self.near(&self.count(&array))));
        self.line(format!("while {low} {} {high};", random.pick(&["<", "<", "<=", "!="])));
        self.topics.push((middle.clone(), array));
        self.round(true, |this| {
            this.burn_fuel();
            let halves = [
                format!("({low} + {high}) / 2"),
                format!("({low} + {high} + 1) >> 1"),
                format!("{low} + (({high} - {low}) / 2)"),
            ];
            this.line(format!("{middle} = {};", random.pick(&halves)));
            this.probe();
            let (up, down) = (this.near(&format!("({middle} + 1)")), this.near(&middle));
            this.line(format!(
                "if {}; {low} = {up}; else; {high} = {down}; eif;",
                this.condition()
            ));
        });
        self.line("ewhile;");
    }

    /// Any condition on any variables. A `goto` may enter it.
    fn fuelled(&mut self) {
        let ((at, _), array) = (self.target(), self.array());
        let (opening, closing) = match self.random.below(4) {
            0 => ("loop;".into(), "eloop;"),
            1 => (format!("while {};", self.condition()), "ewhile;"),
            _ => (format!("while {};", self.guard(&at, &array)), "ewhile;"),
        };
        self.line(opening);
        self.topics.push((at.clone(), array));
        self.loops.push(true);
        self.indented(|this| {
            this.burn_fuel();
            this.loop_body();
            this.line(format!("{at} {} {};", this.random.pick(&["+=", "+=", "-="]), this.small()));
        });
        self.loops.pop();
        self.line(closing);
    }

    fn burn_fuel(&mut self) {
        let fuel = self.declare("fuel", Type::Int(UINT)).path;
        let limit = self.random.pick(&["n", "n", "8"]);
        self.line(format!("if {fuel} > {limit}; break; eif; {fuel}++;"));
    }
}
