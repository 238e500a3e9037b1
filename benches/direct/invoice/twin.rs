//! The invoice in plain Rust, on whole cents.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Deserialize, Serialize)]
pub struct Day {
    year: i64,
    month: i64,
    day: i64,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(tag = "tag")]
enum Vat {
    Standard,
    Reduced,
    Exempt,
}

#[derive(Deserialize)]
struct Charge {
    description: String,
    unit_price: i64,
    quantity: i64,
    vat: Vat,
    since: Option<Day>,
}

#[derive(Deserialize)]
pub struct Draft {
    issued: Day,
    days_to_pay: i64,
    instalments: i64,
    discount_percent: i64,
    charges: Vec<Charge>,
}

#[derive(Serialize)]
struct Line {
    description: String,
    net: i64,
}

#[derive(Serialize)]
struct Tax {
    percent: i64,
    net: i64,
    amount: i64,
}

#[derive(Serialize)]
struct Payment {
    due: Day,
    amount: i64,
}

#[derive(Serialize)]
pub struct Invoice {
    lines: Vec<Line>,
    taxes: Vec<Tax>,
    total: i64,
    payments: Vec<Payment>,
}

impl Day {
    fn days_in_month(self) -> i64 {
        match self.month {
            2 if self.year % 4 == 0 && (self.year % 100 != 0 || self.year % 400 == 0) => 29,
            2 => 28,
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        }
    }

    fn add_months(self, count: i64) -> Day {
        let months = self.year * 12 + self.month - 1 + count;
        let later = Day { year: months / 12, month: months % 12 + 1, ..self };
        Day { day: self.day.min(later.days_in_month()), ..later }
    }

    fn add_days(mut self, count: i64) -> Day {
        self.day += count;
        while self.day > self.days_in_month() {
            self.day -= self.days_in_month();
            (self.year, self.month) = (self.year + self.month / 12, self.month % 12 + 1);
        }
        self
    }

    fn next_working_day(self) -> Day {
        let (y, m) = (self.year - i64::from(self.month < 3), (self.month + 9) % 12);
        let weekday = (y + y / 4 - y / 100 + y / 400 + (153 * m + 2) / 5 + self.day + 1) % 7 + 1;
        if weekday >= 6 { self.add_days(8 - weekday) } else { self }
    }
}

fn rounded(dividend: i64, divisor: i64) -> i64 {
    (2 * dividend + divisor) / (2 * divisor)
}

pub fn issue(draft: &Draft) -> Result<Invoice, String> {
    let &Draft { instalments, discount_percent, .. } = draft;
    if !(1..=36).contains(&instalments) {
        return Err(format!("There can be 1 to 36 instalments, not {instalments}."));
    }
    if !(0..=100).contains(&discount_percent) {
        return Err(format!("A discount can't be {discount_percent}%."));
    }
    let mut nets = [0; 3];
    let line = |charge: &Charge| {
        let whole = charge.since.map_or(1, Day::days_in_month);
        let days = charge.since.map_or(1, |since| whole - since.day + 1);
        let share = days * (100 - discount_percent);
        let net = rounded(charge.unit_price * charge.quantity * share, whole * 10_000);
        nets[charge.vat as usize] += net;
        Line { description: charge.description.clone(), net }
    };
    let lines = draft.charges.iter().map(line).collect();
    let tax = |(net, percent)| Tax { percent, net, amount: rounded(net * percent, 100) };
    let taxes = nets.into_iter().zip([21, 9, 0]).filter(|&(net, _)| net != 0).map(tax);
    let taxes = Vec::from_iter(taxes);
    let total: i64 = taxes.iter().map(|tax| tax.net + tax.amount).sum();
    let first = draft.issued.add_days(draft.days_to_pay);
    let payment = |month| Payment {
        due: first.add_months(month).next_working_day(),
        amount: total / instalments + i64::from(month < total % instalments),
    };
    Ok(Invoice { lines, taxes, total, payments: (0..instalments).map(payment).collect() })
}
