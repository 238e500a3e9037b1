//! `lambdascript steps`.

use std::ops::ControlFlow;

use clap::Args;
use transpile::dialects::Language;
use transpile::dialects::jam::Mode;
use transpile::dialects::jam::steps::{Ending, Line, steps};

use crate::files::Files;
use crate::input::{Input, Source};
use crate::output;
use crate::report::{Outcome, Reporter, Stop};
use crate::system::Stream;

/// Print a Core Jam program's reduction, one line a step
#[derive(Args, Debug)]
pub struct Steps {
    #[command(flatten)]
    input: Input,

    /// Stop after this many steps
    #[arg(long, value_name = "STEPS", default_value_t = 1000)]
    limit: usize,
}

impl Steps {
    pub fn run(&self, reporter: &Reporter) -> Outcome {
        let jam = Language::Jam { by_name: false, lazy_cons: false };
        let Source { sources, root, language } = self.input.read(&mut Files::default(), jam)?;
        let Language::Jam { by_name, lazy_cons } = language else {
            let advice = "use a `.jam` file or `--lang jam`; for LambdaScript there is `explain`";
            return Err(Stop::Usage(format!("`steps` is for Core Jam: {advice}")));
        };
        let colour = reporter.has_colour(Stream::Output);
        let mut written = Ok(());
        let ending = steps(&sources, root, Mode { by_name, lazy_cons }, self.limit, &mut |line| {
            written = output::print(&render(line, colour));
            if written.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        written?;
        match ending.map_err(|errors| reporter.reject(&errors, &sources))? {
            Ending::Value => Ok(()),
            Ending::Failure(failure) => Err(reporter.failure(&failure, &sources)),
            Ending::Unfinished => {
                reporter
                    .note(&format!("no value within `--limit {}`; raise it to go on", self.limit));
                Ok(())
            }
        }
    }
}

fn render(Line { text, redex }: &Line, colour: bool) -> String {
    match redex.clone().filter(|_| colour) {
        Some(redex) => {
            let (before, after) = (&text[..redex.start], &text[redex.end..]);
            format!("{before}\x1b[1;4;36m{}\x1b[0m{after}\n", &text[redex])
        }
        None => format!("{text}\n"),
    }
}
