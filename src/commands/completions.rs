//! `lambdascript completions` and `ls2js --completions`.

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use super::Lambdascript;
use crate::output;
use crate::report::Outcome;

/// Print the script that completes this command in a shell
#[derive(Args, Debug)]
pub struct Completions {
    shell: Shell,
}

impl Completions {
    pub fn run(&self) -> Outcome {
        print::<Lambdascript>(self.shell)
    }
}

pub fn print<Arguments: CommandFactory>(shell: Shell) -> Outcome {
    let (mut command, mut script) = (Arguments::command(), Vec::new());
    let name = command.get_name().to_owned();
    clap_complete::generate(shell, &mut command, name, &mut script);
    output::print(&String::from_utf8_lossy(&script))
}
