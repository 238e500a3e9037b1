//! `lambdascript check`.

use clap::Args;

use crate::files::Files;
use crate::input::Input;
use crate::output;
use crate::report::{Outcome, Reporter};

/// Print an expression's type, or the type of each definition
#[derive(Args, Debug)]
pub struct Check {
    #[command(flatten)]
    input: Input,
}

impl Check {
    pub fn run(&self, reporter: &Reporter) -> Outcome {
        let checked = self.input.check_with_signatures(&mut Files::default(), reporter)?;
        let lines = checked.signatures.iter().map(|signature| format!("{signature}\n"));
        output::print(&lines.collect::<String>())
    }
}
