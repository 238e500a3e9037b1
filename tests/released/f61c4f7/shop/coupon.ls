// Discount codes.
import Money <- "./money.ls"

pub type Coupon = | NoCoupon | ShareOff Money.Rate | AmountOff Money.Cents | FreeDelivery

let from least goods coupon <-
  if goods >= least then Ok coupon
  else Err ("Add " ^ Money.format (least - goods) ^ " more to use this code.")

/// The coupon that a code gives on goods of this value, or why it gives none.
pub let redeem code goods <-
  switch code |> Str.trim |> Str.to_upper =>
  | "" -> Ok NoCoupon
  | "WELCOME10" -> Ok (ShareOff 1000)
  | "INKWELL" -> from 5000 goods (AmountOff 750)
  | "POSTFREE" -> from 2500 goods FreeDelivery
  | _ -> Err "We don't know this code."
  end

pub let discount coupon goods <-
  switch coupon =>
  | ShareOff rate -> Money.share rate goods
  | AmountOff amount -> min amount goods
  | NoCoupon | FreeDelivery -> 0
  end
