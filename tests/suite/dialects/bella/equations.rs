//! An interpreter that copies the memory at every call, as Bella's equations do.

use std::collections::HashMap;
use std::fmt::{self, Display};
use std::rc::Rc;

use super::{Expr, Name, Statement, joined};

/// The output and words of the failure, unless the program takes too long.
pub(super) fn run(program: &[Statement]) -> Option<(String, Option<&'static str>)> {
    let mut machine = Machine { output: String::new(), fuel: 400 };
    let mut memory = Memory::from([
        ("sqrt", (Value::Sqrt, Declarer::BuiltIn)),
        ("pi", (Value::Number(std::f64::consts::PI), Declarer::Replaceable)),
    ]);
    let failure = machine.run(program, &mut memory).err();
    (failure != Some(OUT_OF_FUEL)).then_some((machine.output, failure))
}

#[derive(Clone)]
enum Value {
    Number(f64),
    Bool(bool),
    Array(Vec<Value>),
    Function(Rc<(Vec<Name>, Expr)>),
    Sqrt,
}

impl Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Value::Number(number) if number.is_infinite() || *number == 0.0 => {
                write!(out, "{}", (number + 0.0).to_string().replace("inf", "Infinity"))
            }
            Value::Number(number) if number.abs() < 1e-6 => write!(out, "{number:e}"),
            Value::Number(number) if number.abs() >= 1e21 => {
                write!(out, "{}", format!("{number:e}").replace('e', "e+"))
            }
            Value::Number(number) => write!(out, "{number}"),
            Value::Bool(truth) => write!(out, "{truth}"),
            Value::Array(elements) => write!(out, "[{}]", joined(elements, ", ")),
            Value::Function(_) | Value::Sqrt => write!(out, "<function>"),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Declarer {
    BuiltIn,
    Replaceable,
    Let(*const Statement),
    Function(*const Statement),
}

type Memory = HashMap<Name, (Value, Declarer)>;
type Outcome<T> = Result<T, &'static str>;

const OUT_OF_FUEL: &str = "out of fuel";

struct Machine {
    output: String,
    fuel: u32,
}

impl Machine {
    fn run(&mut self, statements: &[Statement], memory: &mut Memory) -> Outcome<()> {
        for statement in statements {
            match statement {
                Statement::Let(name, value) => {
                    let value = self.value(value, memory)?;
                    declare(memory, name, value, Declarer::Let(statement))?;
                }
                Statement::Function(name, function) => {
                    declare(
                        memory,
                        name,
                        Value::Function(function.clone()),
                        Declarer::Function(statement),
                    )?;
                }
                Statement::Assign(name, value) => {
                    let value = self.value(value, memory)?;
                    match memory.get_mut(name).ok_or("is not declared")? {
                        (held, Declarer::Let(_)) => *held = value,
                        _ => return Err("is read-only"),
                    }
                }
                Statement::Print(value) => {
                    let value = self.value(value, memory)?;
                    self.output += &format!("{value}\n");
                }
                Statement::While(test, body) => {
                    while self.test(test, memory)? {
                        self.run(body, memory)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn test(&mut self, test: &Expr, memory: &Memory) -> Outcome<bool> {
        match self.value(test, memory)? {
            Value::Bool(truth) => Ok(truth),
            Value::Number(number) => Ok(number != 0.0),
            _ => Err("needs a boolean or a number"),
        }
    }

    fn values(&mut self, exprs: &[Expr], memory: &Memory) -> Outcome<Vec<Value>> {
        exprs.iter().map(|expr| self.value(expr, memory)).collect()
    }

    fn value(&mut self, expr: &Expr, memory: &Memory) -> Outcome<Value> {
        self.fuel = self.fuel.checked_sub(1).ok_or(OUT_OF_FUEL)?;
        let look_up =
            |name| memory.get(name).map(|(value, _)| value.clone()).ok_or("is not declared");
        match expr {
            Expr::Number(number) => Ok(Value::Number(*number)),
            Expr::Name(name) => look_up(name),
            Expr::Array(elements) => self.values(elements, memory).map(Value::Array),
            Expr::Call(name, arguments) => {
                match (look_up(name)?, &self.values(arguments, memory)?[..]) {
                    (Value::Sqrt, [Value::Number(number)]) => Ok(Value::Number(number.sqrt())),
                    (Value::Sqrt, [_]) => Err("needs a number"),
                    (Value::Function(function), arguments)
                        if function.0.len() == arguments.len() =>
                    {
                        let mut inner = memory.clone();
                        let entries =
                            arguments.iter().map(|value| (value.clone(), Declarer::BuiltIn));
                        inner.extend(function.0.iter().copied().zip(entries));
                        self.value(&function.1, &inner)
                    }
                    (Value::Sqrt | Value::Function(_), _) => Err(" takes "),
                    _ => Err("needs a function"),
                }
            }
            Expr::Subscript(parts) => match &self.values(&**parts, memory)?[..] {
                [Value::Array(elements), Value::Number(index)] if index.fract() == 0.0 => {
                    elements.get(*index as usize).cloned().ok_or("out of range")
                }
                _ => Err("out of range"),
            },
            Expr::Binary(operator @ ("&&" | "||"), parts) => match self.value(&parts[0], memory)? {
                Value::Bool(truth) if truth == (*operator == "||") => Ok(Value::Bool(truth)),
                Value::Bool(_) => self.value(&parts[1], memory),
                _ => Err("needs a boolean"),
            },
            Expr::Binary(operator, parts) => binary(operator, &self.values(&**parts, memory)?),
            Expr::Conditional(parts) => {
                let branch = if self.test(&parts[0], memory)? { 1 } else { 2 };
                self.value(&parts[branch], memory)
            }
        }
    }
}

fn declare(memory: &mut Memory, name: Name, value: Value, declarer: Declarer) -> Outcome<()> {
    match memory.insert(name, (value, declarer)) {
        Some((_, earlier)) if ![declarer, Declarer::Replaceable].contains(&earlier) => {
            Err("is already declared")
        }
        _ => Ok(()),
    }
}

fn binary(operator: &str, operands: &[Value]) -> Outcome<Value> {
    Ok(match (operator, operands) {
        ("==" | "!=", [left, right]) => Value::Bool(equal(left, right)? == (operator == "==")),
        (_, &[Value::Number(left), Value::Number(right)]) => match operator {
            "<" => Value::Bool(left < right),
            ">=" => Value::Bool(left >= right),
            "+" => Value::Number(left + right),
            "-" => Value::Number(left - right),
            "*" => Value::Number(left * right),
            "/" => Value::Number(left / right),
            _ => Value::Number(left % right),
        },
        _ => return Err("needs numbers"),
    })
}

fn equal(left: &Value, right: &Value) -> Outcome<bool> {
    match (left, right) {
        (Value::Number(left), Value::Number(right)) => Ok(left == right),
        (Value::Bool(left), Value::Bool(right)) => Ok(left == right),
        (Value::Array(lefts), Value::Array(rights)) => {
            let mut pairs = lefts.iter().zip(rights);
            pairs.try_fold(lefts.len() == rights.len(), |so_far, (left, right)| {
                Ok(so_far && equal(left, right)?)
            })
        }
        _ => Err("compare"),
    }
}
