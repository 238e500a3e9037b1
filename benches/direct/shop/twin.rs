//! The rules of `examples/shop`, written directly in Rust, on whole cents.

use serde::{Deserialize, Serialize};

#[derive(Deserialize)]
struct Item {
    sku: String,
    count: i64,
}

#[derive(Deserialize, PartialEq)]
#[serde(tag = "tag")]
enum Method {
    Standard,
    Express,
    Collect,
}

#[derive(Deserialize)]
pub struct Order {
    items: Vec<Item>,
    coupon: String,
    method: Method,
    name: String,
    email: String,
    country: String,
    postcode: String,
}

#[derive(Serialize)]
struct Problem {
    field: String,
    message: String,
}

#[derive(Serialize)]
struct Line {
    name: String,
    count: i64,
    amount: i64,
    saving: i64,
}

#[derive(Serialize)]
struct Quote {
    lines: Vec<Line>,
    goods: i64,
    discount: i64,
    delivery: i64,
    tax: i64,
    total: i64,
}

#[derive(Serialize)]
pub struct Review {
    quote: Option<Quote>,
    problems: Vec<Problem>,
}

enum Offer {
    None,
    OneFreeIn(i64),
    Bulk(i64, i64),
}

struct Product {
    sku: &'static str,
    name: &'static str,
    price: i64,
    grams: i64,
    stock: i64,
    is_book: bool,
    offer: Offer,
}

struct Country {
    code: &'static str,
    name: &'static str,
    postcode: &'static str,
    tax: i64,
    book_tax: i64,
    postage: i64,
    has_express: bool,
}

#[rustfmt::skip]
static PRODUCTS: [Product; 4] = [
    Product { sku: "notebook", name: "Linen notebook", price: 1450, grams: 320, stock: 40, is_book: false, offer: Offer::OneFreeIn(3) },
    Product { sku: "pen", name: "Brass fountain pen", price: 4800, grams: 60, stock: 5, is_book: false, offer: Offer::None },
    Product { sku: "ink", name: "Midnight ink, 50 ml", price: 890, grams: 180, stock: 120, is_book: false, offer: Offer::Bulk(4, 1500) },
    Product { sku: "book", name: "A Book of Letterforms", price: 2400, grams: 760, stock: 12, is_book: true, offer: Offer::None },
];

#[rustfmt::skip]
static COUNTRIES: [Country; 4] = [
    Country { code: "NL", name: "Netherlands", postcode: "1012 AB", tax: 2100, book_tax: 900, postage: 395, has_express: true },
    Country { code: "DE", name: "Germany", postcode: "10115", tax: 1900, book_tax: 700, postage: 595, has_express: true },
    Country { code: "FR", name: "France", postcode: "75001", tax: 2000, book_tax: 550, postage: 695, has_express: true },
    Country { code: "CH", name: "Switzerland", postcode: "8001", tax: 0, book_tax: 0, postage: 1450, has_express: false },
];

pub fn review(order: &Order) -> Review {
    let mut problems = Vec::new();
    let country = COUNTRIES.iter().find(|country| country.code == order.country);
    let quote = price(order, country, &mut problems);
    match order.name.trim().chars().count() {
        0 => problems.push(problem("name", "Tell us who the parcel is for.")),
        61.. => problems.push(problem("name", "A label has room for 60 characters.")),
        _ => {}
    }
    if !is_email(order.email.trim()) {
        problems.push(problem("email", "An address looks like name@example.com."));
    }
    if let Some(Country { postcode, .. }) = country
        && order.method != Method::Collect
        && !shape(&order.postcode).eq(shape(postcode))
    {
        problems.push(problem("postcode", format!("A postcode there looks like {postcode}.")));
    }
    Review { quote, problems }
}

fn problem(field: &str, message: impl Into<String>) -> Problem {
    Problem { field: field.into(), message: message.into() }
}

fn share(rate: i64, amount: i64) -> i64 {
    (amount * rate + 5000) / 10_000
}

fn is_email(text: &str) -> bool {
    text.split_once('@').is_some_and(|(user, domain)| {
        let has_labels = domain.contains('.') && !domain.split('.').any(str::is_empty);
        !user.is_empty() && has_labels && !domain.contains('@') && !text.contains(' ')
    })
}

fn shape(text: &str) -> impl Iterator<Item = char> {
    text.chars().flat_map(char::to_uppercase).filter(|&c| c != ' ').map(|c| match c {
        '0'..='9' => '9',
        'A'..='Z' => 'A',
        other => other,
    })
}

fn basket(items: &[Item], problems: &mut Vec<Problem>) -> Option<Vec<(&'static Product, i64)>> {
    if items.len() > 100 {
        problems.push(problem("items", "A basket holds 100 items at most."));
        return None;
    }
    let mut wanted = Vec::new();
    for &Item { ref sku, count } in items {
        match PRODUCTS.iter().find(|product| product.sku == sku) {
            None => problems.push(problem("items", format!("We don't sell {sku}."))),
            Some(_) if items.iter().filter(|item| item.sku == *sku).count() > 1 => {
                problems.push(problem(sku, "This is in the basket twice."));
            }
            Some(_) if count < 0 => problems.push(problem(sku, "A count can't be negative.")),
            Some(Product { stock, .. }) if count > *stock => {
                problems.push(problem(sku, format!("Only {stock} in stock.")));
            }
            Some(product) => wanted.extend((count > 0).then_some((product, count))),
        }
    }
    if problems.is_empty() && wanted.is_empty() {
        problems.push(problem("items", "Your basket is empty."));
    }
    problems.is_empty().then_some(wanted)
}

/// The discount, and whether delivery is free.
fn redeem(code: &str, goods: i64) -> Result<(i64, bool), String> {
    let (least, coupon) = match &*code.trim().to_uppercase() {
        "" => (0, (0, false)),
        "WELCOME10" => (0, (share(1000, goods), false)),
        "INKWELL" => (5000, (goods.min(750), false)),
        "POSTFREE" => (2500, (0, true)),
        _ => return Err("We don't know this code.".into()),
    };
    match least - goods {
        ..=0 => Ok(coupon),
        short => Err(format!("Add €{}.{:02} more to use this code.", short / 100, short % 100)),
    }
}

fn price(order: &Order, country: Option<&Country>, problems: &mut Vec<Problem>) -> Option<Quote> {
    let wanted = basket(&order.items, problems)?;
    let Some(country) = country else {
        problems.push(problem("country", "We don't deliver there."));
        return None;
    };
    if order.method == Method::Express && !country.has_express {
        let message = format!("There is no express delivery to {}.", country.name);
        problems.push(problem("method", message));
        return None;
    }
    let line = |&(product, count): &(&Product, i64)| {
        let amount = product.price * count;
        let saving = match product.offer {
            Offer::OneFreeIn(group) => count / group * product.price,
            Offer::Bulk(least, rate) if count >= least => share(rate, amount),
            _ => 0,
        };
        Line { name: product.name.into(), count, amount, saving }
    };
    let lines: Vec<_> = wanted.iter().map(line).collect();
    let goods = lines.iter().map(|line| line.amount - line.saving).sum();
    let (discount, is_free) = redeem(&order.coupon, goods).unwrap_or_else(|reason| {
        problems.push(problem("coupon", reason));
        (0, false)
    });
    let grams: i64 = wanted.iter().map(|(product, count)| product.grams * count).sum();
    let parcel = country.postage + ((grams - 1) / 1000 - 1).max(0) * 120;
    let delivery = match order.method {
        Method::Standard if !is_free && goods - discount < 12_000 => parcel,
        Method::Express if !is_free => parcel * 2 + 300,
        _ => 0,
    };
    let (mut tax, mut left, mut whole) = (share(country.tax, delivery), discount, goods);
    for (line, (product, _)) in lines.iter().zip(wanted) {
        let amount = line.amount - line.saving;
        let part = if whole == 0 { 0 } else { left * amount / whole };
        tax += share(if product.is_book { country.book_tax } else { country.tax }, amount - part);
        (left, whole) = (left - part, whole - amount);
    }
    Some(Quote { lines, goods, discount, delivery, tax, total: goods - discount + delivery + tax })
}
