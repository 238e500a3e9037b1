//! Times compiled and direct Rust. `numbers.mjs` puts the compiled modules and the inputs beside it.
//!
//! Each line of output is the least seconds of the compiled version, and then of the direct one.

use std::fs::read_to_string;
use std::hint::black_box;
use std::time::Instant;

use rust_decimal::{Decimal, RoundingStrategy};

mod functions;
mod invoice;

const ROUNDS: usize = 200;

fn compare<A, B>(compiled: impl Fn() -> A, direct: impl Fn() -> B) {
    let tasks: [&dyn Fn(); 2] = [&|| drop(black_box(compiled())), &|| drop(black_box(direct()))];
    let mut least = [f64::INFINITY; 2];
    for _ in 0..ROUNDS {
        for (least, task) in least.iter_mut().zip(tasks) {
            let start = Instant::now();
            task();
            *least = least.min(start.elapsed().as_secs_f64());
        }
    }
    println!("{} {}", least[0], least[1]);
}

struct Line {
    price: Decimal,
    quantity: Decimal,
    discount: Decimal,
    days: i64,
    vat: Decimal,
}

struct Draft {
    lines: Vec<Line>,
    month_days: i64,
    exchange_rate: Decimal,
}

fn to_cents(amount: Decimal) -> Decimal {
    amount.round_dp_with_strategy(2, RoundingStrategy::MidpointAwayFromZero)
}

fn net_of(month_days: i64, line: &Line) -> Decimal {
    let hundred = Decimal::ONE_HUNDRED;
    let full = line.price * line.quantity * (hundred - line.discount) / hundred;
    if line.days == month_days {
        return to_cents(full);
    }
    to_cents(full * Decimal::from(line.days) / Decimal::from(month_days))
}

/// The nets, and then the net, the VAT, the total and that in the other currency.
fn issue(draft: &Draft) -> (Vec<Decimal>, [Decimal; 4]) {
    let nets = Vec::from_iter(draft.lines.iter().map(|line| net_of(draft.month_days, line)));
    let net: Decimal = nets.iter().sum();
    let vat: Decimal =
        draft.lines.iter().zip(&nets).map(|(line, net)| (net * line.vat).round_dp(2)).sum();
    let postage = if net < Decimal::from(50) { Decimal::new(495, 2) } else { Decimal::ZERO };
    let total = net + vat + postage;
    (nets, [net, vat, total, to_cents(total / draft.exchange_rate)])
}

fn compare_invoices() {
    let ours: Vec<invoice::Draft> =
        serde_json::from_str(&read_to_string("drafts.json").unwrap()).unwrap();
    let convert = |number: lambdascript::Decimal| Decimal::try_from(number).unwrap();
    let line = |line: &invoice::Line| Line {
        price: convert(line.price),
        quantity: convert(line.quantity),
        discount: convert(line.discount),
        days: line.days,
        vat: convert(line.vat),
    };
    let theirs = Vec::from_iter(ours.iter().map(|draft| Draft {
        lines: draft.lines.iter().map(line).collect(),
        month_days: draft.month_days,
        exchange_rate: convert(draft.exchange_rate),
    }));
    for (made, draft) in ours.iter().map(invoice::issue).zip(&theirs) {
        let sums = [made.net, made.vat, made.total, made.foreign].map(convert);
        let nets = made.nets.into_iter().map(convert).collect();
        assert!((nets, sums) == issue(draft), "the two versions disagree");
    }
    compare(
        || ours.iter().for_each(|draft| drop(black_box(invoice::issue(draft)))),
        || theirs.iter().for_each(|draft| drop(black_box(issue(draft)))),
    );
}

/// The sum over `count` points that are scattered over a range, as `functions.ls` computes it.
fn sum(host: impl Fn(f64) -> f64, start: f64, width: f64, count: i64) -> f64 {
    (0..count).fold(0.0, |total, n| total + host(start + width * ((n * 6311) & 16383) as f64))
}

macro_rules! compare_function {
    ($name:ident, $host:expr, $start:expr, $width:expr, $count:expr) => {
        let compiled = || functions::$name($start, $width, black_box($count));
        let direct = || sum($host, $start, $width, black_box($count));
        assert!((compiled() / direct() - 1.0).abs() < 1e-9, "the two versions disagree");
        compare(compiled, direct);
    };
}

fn main() {
    compare_invoices();
    include!("comparisons.rs");
}
