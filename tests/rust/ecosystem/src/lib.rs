//! `RULES` names the Rust that `lambdascript rust` has written for `rules.ls`.

#![cfg(test)]

mod formats;
mod stacks;

mod rules {
    include!(env!("RULES"));
}
