// Discount codes.
import Money <- "./money.ls"

pub type Coupon = | NoCoupon | PercentOff decimal | AmountOff decimal | FreeDelivery

let from least goods coupon <-
  if goods >= least then Ok coupon
  else Err $"Add {Money.format (least - goods)} more to use this code."

/// The coupon that a code gives on goods of this value, or why it gives none.
pub let redeem code goods <-
  switch code |> Str.trim |> Str.to_upper =>
  | "" -> Ok NoCoupon
  | "WELCOME10" -> Ok (PercentOff 10d)
  | "INKWELL" -> from 50d goods (AmountOff 7.50d)
  | "POSTFREE" -> from 25d goods FreeDelivery
  | _ -> Err "We don't know this code."
  end

pub let discount coupon goods <-
  switch coupon =>
  | PercentOff percent -> Money.share percent goods
  | AmountOff amount -> min amount goods
  | NoCoupon | FreeDelivery -> 0d
  end

#[test]
let a_code_says_how_much_is_missing <-
  redeem " inkwell" 14.50d == Err "Add €35.50 more to use this code."
