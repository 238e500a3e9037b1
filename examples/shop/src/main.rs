//! The shop's server: `cargo run [PORT]` in this folder.
//!
//! It serves the checkout page, and reviews each order with the rules that the page itself runs.

use std::env;
use std::error::Error;
use std::net::Ipv4Addr;
use std::process::{Command, ExitCode, Stdio};

use axum::http::{StatusCode, header};
use axum::routing::{MethodRouter, get, post};
use axum::{Json, Router};
use tokio::net::TcpListener;

pub mod rules {
    lambdascript::include_lambdascript!("rules/shop.ls");
}

use rules::{Order, Review};

const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; \
    connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; \
    require-trusted-types-for 'script'";

fn main() -> ExitCode {
    let Err(error) = serve() else { return ExitCode::SUCCESS };
    eprintln!("error: {error}");
    ExitCode::FAILURE
}

fn serve() -> Result<(), Box<dyn Error>> {
    let port = env::args().nth(1).map_or(Ok(3000), |port| port.parse::<u16>());
    let port = port.map_err(|_| "the only argument is a port, from 0 (any free one) to 65535")?;
    let app = Router::new()
        .route("/api/review", post(review))
        .route("/api/orders", post(place))
        .route("/", file("text/html", include_str!("../page/index.html")))
        .route("/style.css", file("text/css", include_str!("../page/style.css")))
        .route("/pictures.svg", file("image/svg+xml", include_str!("../page/pictures.svg")))
        .route("/checkout.js", file("text/javascript", include_str!("../page/checkout.js")))
        .route("/rules.js", file("text/javascript", rules_in_javascript()?.leak()));

    tokio::runtime::Builder::new_current_thread().enable_io().build()?.block_on(async {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).await;
        let listener = listener.map_err(|error| format!("can't listen on port {port}: {error}"))?;
        println!("The shop is open at http://{}", listener.local_addr()?);
        Ok(axum::serve(listener, app).await?)
    })
}

async fn review(Json(order): Json<Order>) -> Json<Review> {
    Json(rules::review(&order))
}

/// The page sends no prices, so it has none to forge. A real shop would store the order here.
async fn place(Json(order): Json<Order>) -> (StatusCode, Json<Review>) {
    let review = rules::review(&order);
    let accepted = review.problems.is_empty();
    (if accepted { StatusCode::OK } else { StatusCode::UNPROCESSABLE_ENTITY }, Json(review))
}

fn file(media_type: &str, content: &'static str) -> MethodRouter {
    let headers = [
        (header::CONTENT_TYPE, format!("{media_type}; charset=utf-8")),
        (header::CONTENT_SECURITY_POLICY, POLICY.to_owned()),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff".to_owned()),
    ];
    get(async move || (headers, content))
}

/// Runs the `ls2js` that `LS2JS` names, or else this checkout's. A real shop would do this in its
/// build; doing it here lets one command start everything.
fn rules_in_javascript() -> Result<String, Box<dyn Error>> {
    let mut ls2js = env::var_os("LS2JS").map(Command::new).unwrap_or_else(|| {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["run", "--manifest-path", "../../Cargo.toml", "--bin", "ls2js", "--"]);
        cargo
    });
    ls2js.args(["rules/shop.ls", "--minify"]).current_dir(env!("CARGO_MANIFEST_DIR"));
    let output = ls2js.stderr(Stdio::inherit()).output();
    let output = output.map_err(|error| format!("can't run ls2js: {error}"))?;
    if !output.status.success() {
        return Err("ls2js could not compile the rules".into());
    }
    Ok(String::from_utf8(output.stdout)?)
}
