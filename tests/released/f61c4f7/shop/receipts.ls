// Reviews a few orders with no server and no page: `lambdascript run receipts.ls`.
import Delivery <- "./delivery.ls"
import Shop <- "./shop.ls"

let item sku count <- { sku, count }

let usual <- {
  items: [item "notebook" 3, item "ink" 4, item "book" 1],
  coupon: "",
  method: Delivery.Standard,
  name: "A. Customer",
  email: "customer@example.com",
  country: "NL",
  postcode: "1012ab",
}

let receipt order <-
  bind { quote, problems } <- Shop.review order in
  bind total <- Option.map (fn quote [Shop.Quote] -> Shop.format_money quote.total) quote in
  (total, [problem.message | problem <- problems])

let main <-
  List.map receipt [
    usual,
    { ..usual, coupon: " welcome10 ", country: "FR", postcode: "75001" },
    { ..usual, items: [item "ink" 120, item "pen" 5], method: Delivery.Express },
    { ..usual, items: [item "ink" 1], coupon: "INKWELL", email: "customer@example" },
    { ..usual, items: [item "pen" 6, item "quill" 1], name: " " },
    { ..usual, country: "CH", method: Delivery.Express },
  ]
