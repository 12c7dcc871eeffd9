//! Refuses types that contain themselves, or that are too large or too deep to lay out.

use super::Progress;
use crate::check::prelude::*;

#[derive(Clone, Copy)]
struct Extent {
    bytes: u64,
    depth: usize,
    attributes: usize,
}

struct Measurer<'a> {
    program: &'a Program,
    report: &'a Reporter<'a>,
    /// By `StructureId`.
    structures: Vec<Progress<Extent>>,
    /// Structures and arrays that are being measured, one inside the other.
    open: usize,
}

impl Checker<'_> {
    pub fn check_sizes(&self) {
        let structures = self.program.structures.iter().map(|_| Progress::Waiting).collect();
        let mut measurer =
            Measurer { program: &self.program, report: self.report, structures, open: 0 };
        for id in (0..self.program.structures.len()).map(StructureId) {
            let _ = measurer.structure(id, self.program[id].span);
        }
        for (ty, span) in &self.unmeasured {
            let Some(Sequence { item, storage, .. }) = ty.sequence() else { continue };
            if let Ok(item) = measurer.measure(item, *span)
                && repeated(item, *storage).bytes > limits::TYPE_BYTES
            {
                let _ = measurer.too_large(&self.program.describe(ty), *span);
            }
        }
    }
}

impl Measurer<'_> {
    /// An array that is too large fails in silence: it is reported where it is written.
    fn measure(&mut self, ty: &Type, span: Span) -> Outcome<Extent> {
        let extent = match ty {
            Type::Tuple(id) => self.structure(*id, span)?,
            Type::Nullable(value) => self.measure(value, span)?,
            Type::Sequence(array) if array.storage.limit().is_some() => {
                repeated(self.inside(|this| this.measure(&array.item, span))?, array.storage)
            }
            _ => Extent { bytes: self.program.size_of(ty), depth: 0, attributes: 0 },
        };
        if extent.bytes > limits::TYPE_BYTES { Err(Reported) } else { Ok(extent) }
    }

    fn structure(&mut self, id: StructureId, used_at: Span) -> Outcome<Extent> {
        let name = self.program.describe(&Type::Tuple(id));
        match self.structures[id.0] {
            Progress::Done(extent) => return extent,
            Progress::Waiting => self.structures[id.0] = Progress::Started,
            Progress::Started => {
                return self
                    .report
                    .at(codes::CIRCULAR_DECLARATION, used_at, format!("`{name}` contains itself"))
                    .label("would have no end")
                    .help(format!("hold it as `RefN {name}` or in a `TArray[{name}]`"))
                    .fail();
            }
        }
        let extent = match self.open < limits::WAITING_DEPTH {
            true => self.inside(|this| this.sum_of_attributes(&this.program[id], &name)),
            false => too_deep(self.report, used_at),
        };
        self.structures[id.0] = Progress::Done(extent);
        extent
    }

    fn inside(&mut self, work: impl FnOnce(&mut Self) -> Outcome<Extent>) -> Outcome<Extent> {
        self.open += 1;
        let extent = limits::with_stack(|| work(self));
        self.open -= 1;
        extent
    }

    fn sum_of_attributes(&mut self, structure: &Structure, name: &str) -> Outcome<Extent> {
        let mut sum = Extent { bytes: 1, depth: 1, attributes: 0 };
        for attribute in &structure.attributes {
            let Extent { bytes, depth, attributes } =
                self.measure(&attribute.ty, attribute.span)?;
            sum = Extent {
                bytes: sum.bytes + bytes,
                depth: sum.depth.max(depth + 1),
                attributes: sum.attributes + attributes + 1,
            };
        }
        if sum.bytes > limits::TYPE_BYTES {
            return self.too_large(name, structure.span);
        }
        if sum.depth > limits::TYPE_NESTING {
            return too_deep(self.report, structure.span);
        }
        if sum.attributes > limits::TYPE_ATTRIBUTES {
            return self
                .report
                .at(codes::TOO_LARGE, structure.span, format!("`{name}` has too many attributes"))
                .label(format!("more than {}, with those of its tuples", limits::TYPE_ATTRIBUTES))
                .help("keep those of one type in an array")
                .fail();
        }
        Ok(sum)
    }

    fn too_large(&self, name: &str, span: Span) -> Outcome<Extent> {
        self.report
            .at(codes::TOO_LARGE, span, format!("`{name}` is too large"))
            .label(format!("over {} GiB in place", limits::TYPE_BYTES >> 30))
            .help("an array with no storage method keeps its items on the heap")
            .fail()
    }
}

pub(super) fn too_deep<T>(report: &Reporter, span: Span) -> Outcome<T> {
    report
        .at(codes::TOO_LARGE, span, "this type nests too deeply")
        .label(format!("more than {} levels", limits::TYPE_NESTING))
        .fail()
}

fn repeated(item: Extent, storage: Storage) -> Extent {
    let count = storage.limit().map_or(1, u64::from);
    Extent { bytes: item.bytes.saturating_mul(count), depth: item.depth + 1, ..item }
}
