//! Each command as a statement, and what it does to the model.

use super::model::{Error, Model, Outcome, POOL_SIZE, Storage, range, require, subset};

/// `x`, `y` and `z` may be anything; `n` is a small count.
pub struct Arguments {
    pub x: i64,
    pub y: i64,
    pub z: i64,
    pub n: usize,
    pub source: Vec<u8>,
    pub value: u8,
}

/// In the statement, `$A` is the array, `$S` a source and `$V` a value.
pub type Command = (&'static str, fn(&mut Model, &Arguments) -> Outcome);

pub const FOR_ALL_ITEMS: &[Command] = &[
    ("MArray.Set $A, $S", |m, it| set(&mut m.a, it.source.clone())),
    ("MArray.Append $A, $S", |m, it| m.insert(end(m), &it.source)),
    ("MArray.AppendRepeated $A, $S, n", |m, it| m.insert(end(m), &it.source.repeat(it.n))),
    ("MArray.AppendItem $A, $V", |m, it| m.insert(end(m), &[it.value])),
    ("MArray.AppendItemRepeated $A, $V, n", |m, it| m.insert(end(m), &vec![it.value; it.n])),
    ("MArray.Insert $A, x, $S", |m, it| m.insert(it.x, &it.source)),
    ("MArray.InsertRepeated $A, x, $S, n", |m, it| m.insert(it.x, &it.source.repeat(it.n))),
    ("MArray.InsertItem $A, x, $V", |m, it| m.insert(it.x, &[it.value])),
    ("MArray.InsertItemAtStart $A, $V", |m, it| m.insert(0, &[it.value])),
    ("MArray.InsertItemRepeated $A, x, $V, n", |m, it| m.insert(it.x, &vec![it.value; it.n])),
    ("MArray.Replace $A, x, z, $S", |m, it| m.replace(it.x, it.z, &it.source).map(drop)),
    ("MArray.Remove $A, x, z", |m, it| m.replace(it.x, it.z, &[]).map(drop)),
    ("MArray.RemoveAndReuse $A, x, z", |m, it| m.replace(it.x, it.z, &[]).map(drop)),
    ("MArray.RemoveItem $A, x", |m, it| m.replace(it.x, 1, &[]).map(drop)),
    ("MArray.RemoveAll $A", |m, _| set(&mut m.a, vec![])),
    ("MArray.RemoveAllAndReuse $A", |m, _| set(&mut m.a, vec![])),
    ("MArray.RemoveContigDups $A, x, z, number", remove_duplicates),
    ("MArray.Truncate $A, n * 4", |m, it| set_count(m, m.a.len().min(it.n * 4))),
    ("MArray.TruncateAndReuse $A, n * 4", |m, it| set_count(m, m.a.len().min(it.n * 4))),
    ("MArray.SetCount $A, n * 3", |m, it| set_count(m, it.n * 3)),
    ("MArray.Preallocate $A, n * 9", |m, it| m.require_room(it.n * 9)),
    ("MArray.FreeUnusedMemory $A", |m, _| match m.storage {
        Storage::Appended => m.require_room(0),
        _ => Ok(()),
    }),
    ("MArray.SetItem $A, x, $V", |m, it| set(m.item(it.x)?, it.value)),
    ("MArray.SetItemRev $A, x, $V", |m, it| set(m.item(end(m) - 1 - it.x)?, it.value)),
    ("MArray.SetItemIfValid $A, x, $V", |m, it| {
        m.item(it.x).map_or(Ok(()), |item| set(item, it.value))
    }),
    ("MArray.SetItemRepeated $A, x, z, $V", |m, it| {
        range(&m.a, it.x, it.z).map(|range| m.a[range].fill(it.value))
    }),
    ("MArray.GetItem $A, x, item", |m, it| m.item(it.x).copied().map(|item| m.item = item)),
    ("MArray.GetItemRev $A, x, item", |m, it| {
        m.item(end(m) - 1 - it.x).copied().map(|item| m.item = item)
    }),
    ("MArray.GetItemOrZero $A, x, item", |m, it| {
        let item = m.item(it.x).map_or(0, |item| *item);
        set(&mut m.item, item)
    }),
    ("MArray.GetAndRemoveItem $A, x, item", |m, it| {
        m.replace(it.x, 1, &[]).map(|old| m.item = old[0])
    }),
    ("MArray.GetAndSetItem $A, x, $V, item", |m, it| {
        m.replace(it.x, 1, &[it.value]).map(|old| m.item = old[0])
    }),
    ("MArray.GetCount $A, number", |m, _| set(&mut m.number, m.a.len() as u32)),
    ("MArray.IsEmpty $A, flag; number = flag", |m, _| set(&mut m.number, m.a.is_empty().into())),
    ("MArray.IsNotEmpty $A, flag; number = flag", |m, _| {
        set(&mut m.number, (!m.a.is_empty()).into())
    }),
    ("MArray.IsValidOrdinal $A, x, flag; number = flag", |m, it| {
        set(&mut m.number, range(&m.a, it.x, 1).is_ok().into())
    }),
    ("MArray.FindItem $A, $V, number", |m, it| {
        m.find(it.value);
        Ok(())
    }),
    ("MArray.FindItemOrFail $A, $V, number", |m, it| {
        require(m.find(it.value).is_some(), Error::NotFound)
    }),
    ("MArray.FindAndRemoveItem $A, $V, number", |m, it| {
        m.find(it.value).map_or(Ok(()), |at| m.replace(at as i64, 1, &[]).map(drop))
    }),
    ("MArray.FindAndSetItem $A, $V, pool[n], number", |m, it| {
        m.find(it.value).map_or(Ok(()), |at| set(&mut m.a[at], it.n as u8))
    }),
    ("MArray.Contains $A, $V, flag; number = flag", |m, it| {
        set(&mut m.number, m.a.contains(&it.value).into())
    }),
    ("MArray.Move $A, x, y, z", |m, it| move_range(m, it.x, it.y, it.z)),
    ("MArray.MoveItem $A, x, y", |m, it| move_range(m, it.x, it.y, 1)),
    ("MArray.Swap $A, x, y, z", |m, it| swap(m, it.x, it.y, it.z)),
    ("MArray.SwapItem $A, x, y", |m, it| swap(m, it.x, it.y, 1)),
    ("MArray.IntraCopy $A, x, y, z", |m, it| copy(m, &m.a.clone(), it)),
    ("MArray.InterCopy $A, $S, x, y, z", |m, it| copy(m, &it.source, it)),
    ("box.other = $A", |m, _| {
        if m.storage == Storage::Consolidated && m.other.len() != m.a.len() {
            m.require_room(0)?;
        }
        set(&mut m.other, m.a.clone())
    }),
    ("twin #= null; if n == 0; twin #= box; eif", |m, it| set(&mut m.is_shared, it.n == 0)),
];

pub const PIN: Command =
    ("pin #= null; if n == 0; if NotEmpty[$A]; pin #= $A[0]; eif; eif", |m, it| {
        set(&mut m.is_pinned, it.n == 0 && !m.a.is_empty())
    });

pub const SORTS: &[Command] = &[
    ("MArray.SortAscending $A", |m, _| {
        m.a.sort();
        Ok(())
    }),
    ("MArray.SortDescending $A", |m, _| {
        m.a.sort_by(|a, b| b.cmp(a));
        Ok(())
    }),
];

/// Both attributes are sorted before these.
pub const MERGES: &[Command] = &[
    ("MArray.SortedUnion $S, box.other, $A, x", |m, it| merge(m, it, usize::max)),
    ("MArray.SortedIntersection $S, box.other, $A, x", |m, it| merge(m, it, usize::min)),
    ("MArray.SortedDifference $S, box.other, $A, x", |m, it| merge(m, it, usize::saturating_sub)),
];

fn set<T>(place: &mut T, value: T) -> Outcome {
    *place = value;
    Ok(())
}

fn end(model: &Model) -> i64 {
    model.a.len() as i64
}

fn set_count(model: &mut Model, count: usize) -> Outcome {
    model.a.resize(count, 0);
    Ok(())
}

fn remove_duplicates(model: &mut Model, it: &Arguments) -> Outcome {
    let mut kept = model.replace(it.x, it.z, &[])?;
    kept.dedup();
    model.number = it.z as u32 - kept.len() as u32;
    model.insert(it.x, &kept)
}

fn move_range(model: &mut Model, to: i64, from: i64, count: i64) -> Outcome {
    let moved = model.replace(from, count, &[])?;
    model.insert(to, &moved)
}

fn swap(model: &mut Model, a: i64, b: i64, count: i64) -> Outcome {
    let (first, second) = (range(&model.a, a, count)?, range(&model.a, b, count)?);
    require(a == b || !first.clone().any(|at| second.contains(&at)), Error::BadArgument)?;
    first.zip(second).for_each(|(a, b)| model.a.swap(a, b));
    Ok(())
}

fn copy(model: &mut Model, source: &[u8], it: &Arguments) -> Outcome {
    model.replace(it.x, it.z, &subset(source, it.y, it.z)?).map(drop)
}

fn merge(model: &mut Model, it: &Arguments, times: fn(usize, usize) -> usize) -> Outcome {
    let count = |items: &[u8], value| items.iter().filter(|&&item| item == value).count();
    let run = |value| vec![value; times(count(&it.source, value), count(&model.other, value))];
    let merged: Vec<_> = (0..POOL_SIZE).flat_map(run).collect();
    model.insert(it.x, &merged)
}
