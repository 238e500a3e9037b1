//! The macro inside a Rust program: `cargo run --example loan`.

use lambdascript::{Decimal, catch, lambdascript};

lambdascript! {
    /// The rate is in percent a year.
    pub type Loan = { amount: decimal, rate: decimal, payment: decimal }
    pub type Month = { interest: decimal, left: decimal }

    /// Every month until the loan is paid off.
    pub let schedule loan <-
      bind rec from debt <-
        bind interest <- Decimal.round 2 Decimal.HalfUp (debt * loan.rate / 1200d) in
        bind left <- max 0d (debt + interest - loan.payment) in
        if debt == 0d then []
        else if left >= debt then fail "the payment does not cover the interest"
        else { interest, left } :: from left
      in
      from loan.amount

    pub let summary months <-
      bind interest <- Decimal.sum (List.map (.interest) months) in
      $"{List.length months} months, {Decimal.to_fixed 2 interest} in interest"
}

fn main() {
    for payment in [500, 200, 40] {
        print!("10000 at 6%, paying {payment:>3} a month: ");
        let [amount, rate, payment] = [10_000, 6, payment].map(Decimal::from);
        match catch(|| schedule(&Loan { amount, rate, payment })) {
            Ok(months) => println!("{}", summary(&months)),
            Err(failure) => println!("{failure}"),
        }
    }
}
