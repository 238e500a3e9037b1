//! The macro inside a Rust program: `cargo run --example loan`.

use lambdascript::{catch, lambdascript};

lambdascript! {
    /// Amounts are in cents, and the rate is in hundredths of a percent a year.
    pub type Loan = { amount: int, rate: int, payment: int }
    pub type Month = { interest: int, left: int }

    /// Every month until the loan is paid off.
    pub let schedule loan <-
      bind rec from debt <-
        bind interest <- (debt * loan.rate + 60_000) / 120_000 in
        bind left <- max 0 (debt + interest - loan.payment) in
        if debt == 0 then []
        else if left >= debt then fail "the payment does not cover the interest"
        else { interest, left } :: from left
      in
      from loan.amount
}

fn main() {
    let euros = lambdascript!(fn cents ->
        show (cents / 100) ^ "." ^ Str.pad_start 2 "0" (show (cents % 100))
    );
    for payment in [50_000, 20_000, 4_000] {
        print!("10000.00 at 6%, paying {:>6} a month: ", euros(payment));
        match catch(|| schedule(&Loan { amount: 1_000_000, rate: 600, payment })) {
            Ok(months) => {
                let interest = months.iter().map(|month| month.interest).sum();
                println!("{} months, {} in interest", months.len(), euros(interest));
            }
            Err(failure) => println!("{failure}"),
        }
    }
}
