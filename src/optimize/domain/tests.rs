//! Whatever is concluded from facts that hold for some numbers must hold for those numbers.

use fastrand::Rng;

use super::*;

const SYMBOLS: usize = 5;

/// Actual numbers, and some facts about them.
struct World {
    numbers: [i128; SYMBOLS],
    random: Rng,
}

impl World {
    fn new(seed: u64) -> World {
        let mut random = Rng::with_seed(seed);
        World { numbers: [(); SYMBOLS].map(|()| random.i128(-9..10)), random }
    }

    fn form(&mut self) -> Linear {
        (0..self.random.usize(1..4)).fold(Linear::number(self.random.i128(-3..4)), |sum, _| {
            let symbol = Symbol(self.random.u32(1..=SYMBOLS as u32));
            sum.combine(1, &symbol.into(), [1, -1, 1, -1, 2, -3][self.random.usize(..6)]).unwrap()
        })
    }

    fn value_of(&self, form: &Linear) -> i128 {
        let terms = form.terms().map(|(s, factor)| self.numbers[s.0 as usize - 1] * factor as i128);
        terms.sum::<i128>() + form.constant
    }

    fn facts(&mut self) -> Facts {
        let mut facts = Facts::default();
        for symbol in 1..=SYMBOLS as u32 {
            facts.bound(Symbol(symbol), Range::new(-50, 50), Cause::Given);
        }
        for _ in 0..self.random.usize(..14) {
            let form = self.form();
            match self.value_of(&form) {
                value if value != 0 && self.random.u8(..4) == 0 => {
                    facts.assume_nonzero(&form, Cause::Given)
                }
                value => facts.assume(&form.offset(-value - self.random.i128(0..2)), Cause::Check),
            }
        }
        assert!(!facts.unreachable);
        facts
    }

    fn verify(&mut self, facts: &Facts) -> usize {
        let form = self.form();
        let value = self.value_of(&form);
        assert!(facts.extent(&form).contains(value));
        let refined = facts.refine(&Value { form, range: Range::new(-999, 999) });
        assert!(refined.unwrap().range.contains(value));
        assert!(facts.upper_bounds(&form).iter().all(|bound| self.value_of(bound) >= value));
        assert!(facts.prove(&form.offset(1 - value)).is_none());
        assert!(value != 0 || facts.prove_nonzero(&form).is_none());
        usize::from(facts.prove(&form.offset(-value - 2)).is_some())
    }
}

#[test]
fn conclusions_are_true() {
    let mut proved = 0;
    for seed in 0..1500 {
        let mut world = World::new(seed);
        let facts = world.facts();
        let elsewhere = World::new(!seed).facts();
        proved += world.verify(&facts);
        world.verify(&facts.join(&elsewhere));
        world.verify(&elsewhere.join(&facts));
    }
    assert!(proved > 100, "only {proved} proofs");
}

#[test]
fn common_bounds_hold_on_both_sides() {
    let mut found = 0;
    for seed in 0..500 {
        let mut worlds = [World::new(seed), World::new(!seed)];
        let facts = worlds.each_mut().map(World::facts);
        let range = Range::new(-999, 999);
        let values = worlds.each_mut().map(|world| Value { form: world.form(), range });
        let sides = [0, 1].map(|at| Side { facts: &facts[at], value: &values[at] });
        let (symbol, scope) = (Symbol(99), facts[0].join(&facts[1]));
        for sign in [1, -1] {
            for bound in common_bounds(sides, &Value { form: symbol.into(), range }, sign, &scope) {
                for (world, value) in worlds.iter().zip(&values) {
                    let meaning = |s| Some(if s == symbol { value.form } else { Linear::from(s) });
                    assert!(world.value_of(&bound.substitute(meaning).unwrap()) <= 0);
                }
                found += 1;
            }
        }
    }
    assert!(found > 500, "only {found} bounds");
}

#[test]
fn copies_of_a_shared_vec_are_independent() {
    let mut original = SharedVec::default();
    (0..100).for_each(|index| *original.slot(index) = Some(index.into()));
    let mut copy = original.clone();
    *copy.slot(7) = Some(1000.into());
    *copy.slot(8) = None;
    *copy.slot(5000) = Some(1.into());
    let both = original.intersect(&copy, |a, b| (**a + **b).into());
    let items = |vec: &SharedVec<usize>| [6, 7, 8, 5000].map(|index| vec.get(index).copied());
    assert_eq!(items(&original), [Some(6), Some(7), Some(8), None]);
    assert_eq!(items(&copy), [Some(6), Some(1000), None, Some(1)]);
    assert_eq!(items(&both), [Some(6), Some(1007), None, None]);
}
