//! Sends each built-in function to its rule.

use super::{Choice, Operation};
use crate::check::prelude::*;
use crate::check::tables::{FunctionRow, Rule};

impl<'a> Checker<'a> {
    /// `name` is where the function is named, and `span` covers its operands too.
    pub(super) fn intrinsic(
        &mut self,
        row: &FunctionRow,
        name: Span,
        operands: &'a [syntax::Expr],
        span: Span,
    ) -> Outcome<Value> {
        let synopsis = Synopsis {
            name: self.report.quote(name),
            arity: row.arity.clone(),
            is_function: true,
            parameters: &|| row.operands.into(),
        };
        self.report.count(synopsis, operands, span)?;
        let expr = match (row.rule, operands) {
            (Rule::Wrapping(wraps), [inner]) => return self.wrapping(wraps, inner),
            (Rule::Convert, [ty, value]) => {
                let (ty, value) = (self.value_type(ty), self.value(value));
                self.convert(value?, &ty?.ty, name)?
            }
            (Rule::Load, [ty, bytes, offset]) => self.load(ty, bytes, offset, name)?,
            (Rule::IsType, [reference, ty]) => self.any_test(reference, None, ty, name)?,
            (Rule::HasAttribute, [reference, attribute, ty]) => {
                self.any_test(reference, Some(attribute), ty, name)?
            }
            (Rule::Arithmetic(_), _) => {
                let chained_steps = self.context.chained_steps + operands.len().saturating_sub(2);
                if chained_steps > limits::CHAINED_STEPS {
                    return self
                        .report
                        .at(codes::TOO_LARGE, name, "this expression is too complex")
                        .label(format!("more than {} steps in a row", limits::CHAINED_STEPS))
                        .help("compute a part of it into a variable first")
                        .fail();
                }
                let context = Context { chained_steps, ..self.context };
                let values = self.within(context, |checker| checker.values(operands))?;
                return self.on_values(row.rule, values, name, span);
            }
            _ => {
                let values = self.values(operands)?;
                return self.on_values(row.rule, values, name, span);
            }
        };
        Ok(expr.into())
    }

    /// The functions whose operands are all plain values, and are as many as the row says.
    pub fn on_values(
        &self,
        rule: Rule,
        mut values: Vec<Value>,
        name: Span,
        span: Span,
    ) -> Outcome<Value> {
        let expr = match rule {
            Rule::Arithmetic(op) => return self.chain(op, values, name),
            Rule::Reversed(op) => {
                values.reverse();
                return self.step(Operation::Arithmetic(op), values, true, name);
            }
            Rule::AddProduct => return self.add_product(values, name),
            Rule::Clamp => {
                let high = values.split_off(2);
                let raised = self.chain(Op::Max, values, name)?;
                return self.chain(Op::Min, [raised].into_iter().chain(high).collect(), name);
            }
            Rule::Float(op) => return self.step(Operation::Float(op), values, false, name),
            Rule::Choose(is_true_first) => return self.choose(values, is_true_first, span),
            Rule::Null => return Ok(Value::new(Form::Null, span)),
            Rule::Array => return Ok(Value::new(Form::List(values), span)),
            Rule::Truth(truth) => Expr::int(truth.into(), IntType::BOOL, span),
            Rule::Compare(comparison) => self.compare(comparison, values, name)?,
            Rule::CompareZero(comparison) => {
                values.push(Value::integer(0, name));
                self.compare_numbers(comparison, values, name)?
            }
            Rule::CompareNull(comparison) => {
                values.push(Value::new(Form::Null, name));
                self.compare(comparison, values, name)?
            }
            Rule::CompareReferences(comparison) => self.compare_aims(comparison, values, name)?,
            Rule::CompareTargets(comparison) => self.compare_targets(comparison, values, name)?,
            Rule::AnyNull => self.any_null(values, name)?,
            Rule::NoneNull => self.negated(self.any_null(values, name)?),
            Rule::Logic(logic) | Rule::NotLogic(logic) => {
                let conditions = all(values.into_iter().map(|value| self.condition(value)))?;
                let joined = self.joined(logic, conditions, name);
                if rule == Rule::Logic(logic) { joined } else { self.negated(joined) }
            }
            Rule::Deref(times) => self.dereferenced(values.remove(0), times, span)?,
            Rule::Count => self.count(values.remove(0), name)?,
            Rule::Empty(comparison) => self.compare_count(comparison, values.remove(0), name)?,
            Rule::MaxCount => self.max_count(values.remove(0), name)?,
            Rule::Subset => self.subset(values, span)?,
            Rule::Omit => {
                return self
                    .report
                    .at(codes::MISPLACED_VALUE, span, "`Omit` is not a value")
                    .label("only for an argument whose parameter has a default")
                    .fail();
            }
            Rule::Wrapping(_) | Rule::Convert | Rule::Load | Rule::IsType | Rule::HasAttribute => {
                unreachable!("`intrinsic` handles the functions that take more than values")
            }
        };
        Ok(expr.into())
    }

    fn wrapping(&mut self, wraps: bool, inner: &'a syntax::Expr) -> Outcome<Value> {
        let context = Context { wraps, ..self.context };
        let value = self.within(context, |checker| checker.value(inner))?;
        if !wraps || !value.is_number() {
            return Ok(value);
        }
        let mut value = self.number(value)?;
        // The destination does not reach in here.
        if matches!(value.form, Form::Pending(_)) && !value.is_float() {
            value = self.integer(value, None)?.into();
        }
        Ok(Value { wraps, ..value })
    }

    fn choose(&self, mut values: Vec<Value>, is_true_first: bool, span: Span) -> Outcome<Value> {
        let condition = self.condition(values.remove(0))?;
        if !is_true_first {
            values.reverse();
        }
        let are_exact = values.iter().all(|value| matches!(value.form, Form::Integer(..)));
        if let Some(truth) = condition.as_int().filter(|_| are_exact) {
            return Ok(Value::new(values.remove(usize::from(truth == 0)).form, span));
        }
        // Only an `Unchecked` that is stored directly wraps into its destination.
        let branches = [(); 2].map(|()| Value { wraps: false, ..values.remove(0) });
        Ok(Value::new(Form::Choice(Box::new(Choice { condition, branches })), span))
    }
}
