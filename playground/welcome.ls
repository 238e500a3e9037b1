// One rule, for a page and for a server. Change it: the result,
// the tests, the JavaScript and the Rust all follow.

pub type Offer = | Plain | PercentOff decimal | ThreeForTwo

/// What `count` items cost, to the cent.
pub let price offer unit count <-
  bind cost <- fn items -> unit * Decimal.from_int items in
  bind exact <-
    switch offer =>
    | Plain -> cost count
    | PercentOff percent -> cost count * (1d - percent / 100d)
    | ThreeForTwo -> cost (count - count / 3)
    end
  in
  Decimal.round 2 Decimal.HalfUp exact

#[test]
let the_third_is_free <- price ThreeForTwo 2.5d 3 == 5d

// A test with a parameter is tried on many values.
#[test]
let never_dearer n <- n < 0 || price ThreeForTwo 2.5d n <= price Plain 2.5d n

let main <- $"Three cost {price (PercentOff 15d) 19.99d 3}"
