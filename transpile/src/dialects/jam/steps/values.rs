//! Comparing and printing values. Both force the parts of lazy lists, with no step shown.

use super::machine::{Halt, Table};
use super::term::{Form, Term};
use crate::deep::deep;
use crate::dialects::jam::PRINTED_ELEMENTS;
use crate::dialects::jam::tree::Constant;

/// The rest of a cons, as an expression that is stuck unless it gives a list.
pub fn tail(cons: &Term) -> Term {
    Term::new(Form::Tail, vec![cons.parts[1].clone()], cons.span)
}

pub fn same(left: &Term, right: &Term, table: &mut Table) -> Result<bool, Halt> {
    Ok(match (&left.form, &right.form) {
        (Form::Constant(left), Form::Constant(right)) => left == right,
        (Form::Primitive(left), Form::Primitive(right)) => left == right,
        (Form::Map { tag: left, .. }, Form::Map { tag: right, .. }) => left == right,
        (Form::Cons, Form::Cons) => {
            let mut both =
                |left, right| deep(|| same(&table.force(left)?, &table.force(right)?, table));
            let tails = (tail(left), tail(right));
            both(&left.parts[0], &right.parts[0])? && both(&tails.0, &tails.1)?
        }
        _ => false,
    })
}

/// A value in a message.
pub fn describe(value: &Term) -> String {
    match value.form {
        Form::Constant(Constant::Int(number)) => number.to_string(),
        Form::Constant(Constant::Bool(truth)) => truth.to_string(),
        Form::Constant(Constant::Empty) => "the empty list".into(),
        Form::Primitive(primitive) => format!("the primitive `{}`", primitive.name()),
        Form::Map { .. } => "a map".into(),
        _ => "a cons".into(),
    }
}

/// A value as a program's result.
pub fn printed(value: &Term, table: &mut Table) -> Result<String, Halt> {
    let mut text = String::new();
    write(value, table, &mut text)?;
    Ok(text)
}

fn write(value: &Term, table: &mut Table, text: &mut String) -> Result<(), Halt> {
    match value.form {
        Form::Primitive(primitive) => text.push_str(&primitive.name()),
        Form::Map { .. } => text.push_str("<function>"),
        _ if value.is_list() => deep(|| write_list(value.clone(), table, text))?,
        _ => text.push_str(&describe(value)),
    }
    Ok(())
}

fn write_list(mut list: Term, table: &mut Table, text: &mut String) -> Result<(), Halt> {
    text.push('(');
    let mut count = 0;
    while let Form::Cons = list.form {
        text.push_str(if count == 0 { "" } else { " " });
        if table.mode.lazy_cons && count == PRINTED_ELEMENTS {
            text.push_str("...");
            break;
        }
        write(&table.force(&list.parts[0])?, table, text)?;
        list = table.force(&tail(&list))?;
        count += 1;
    }
    text.push(')');
    Ok(())
}
