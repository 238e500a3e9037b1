//! `lambdascript check`.

use clap::Args;
use transpile::testing;

use crate::back_end::{BackEnd, refusals};
use crate::files::Files;
use crate::input::Input;
use crate::output;
use crate::report::{Outcome, Reporter};

/// Print an expression's type, or the type of each definition
#[derive(Args, Debug)]
pub struct Check {
    #[command(flatten)]
    input: Input,

    /// Also report what this back end would refuse in a `pub` signature; `js,rust` names both
    #[arg(long, value_delimiter = ',')]
    target: Vec<BackEnd>,
}

impl Check {
    pub fn run(&self, reporter: &Reporter) -> Outcome {
        let checked = self.input.check_thoroughly(&mut Files::default(), reporter)?;
        let back_ends =
            Vec::from_iter(BackEnd::ALL.into_iter().filter(|it| self.target.contains(it)));
        let mut errors = testing::refusals(&checked.program, &checked.sources);
        errors.extend(refusals(&checked.program, &back_ends).into_iter().map(|(_, error)| error));
        if !errors.is_empty() {
            return Err(reporter.reject(&errors, &checked.sources));
        }
        let lines = checked.signatures.iter().map(|signature| format!("{signature}\n"));
        output::print(&lines.collect::<String>())
    }
}
