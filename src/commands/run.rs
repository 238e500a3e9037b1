//! `lambdascript run`.

use std::env::consts::EXE_SUFFIX;
use std::ffi::OsStr;
use std::sync::atomic::{AtomicBool, Ordering};

use clap::{Args, ValueEnum};
use transpile::eval::{self, Stream};
use transpile::js;

use crate::files::Files;
use crate::input::Input;
use crate::output::{self, Output, temporary_folder};
use crate::report::{Outcome, Reporter, Stop, reason, write_line};
use crate::system::{self, Exit};

/// Run a program and print its value
#[derive(Args, Debug)]
pub struct Run {
    #[command(flatten)]
    input: Input,

    /// What runs it
    #[arg(long, default_value = "eval")]
    target: Target,
}

#[derive(ValueEnum, Clone, Copy, Debug)]
enum Target {
    /// The built-in evaluator, which starts at once
    Eval,
    /// Node
    Js,
    /// A native executable, built by Cargo
    Rust,
}

/// `console.log` ignores a failed write.
const REPORT_LOST_OUTPUT: &str = r#"globalThis.process.stdout.on("error", (error) => {
  if (error.code === "EPIPE") return;
  console.error(`cannot write to standard output: ${error.message}`);
  globalThis.process.exit(1);
});
"#;

impl Run {
    pub fn run(&self, reporter: &Reporter) -> Outcome {
        match self.target {
            Target::Eval => self.evaluate(reporter),
            Target::Js => self.run_in_node(reporter),
            Target::Rust => {
                let folder = temporary_folder()?;
                let executable = folder.path().join(format!("program{EXE_SUFFIX}"));
                super::build::build(&self.input, &executable, reporter)?;
                run_to_the_end(executable.as_os_str(), &[])
            }
        }
    }

    fn evaluate(&self, reporter: &Reporter) -> Outcome {
        let checked = self.input.check_program(&mut Files::default(), reporter)?;
        let (output_is_lost, mut printed) = (AtomicBool::new(false), Ok(()));
        let mut write = |stream, line: &str| match stream {
            Stream::Trace => write_line(line),
            Stream::Output if printed.is_ok() => {
                printed = output::print(&format!("{line}\n"));
                output_is_lost.store(printed.is_err(), Ordering::Relaxed);
            }
            Stream::Output => {}
        };
        let options = eval::Options { interrupt: Some(&output_is_lost), observer: None };
        let result = eval::run(&checked.program, &mut write, options);
        printed?;
        result.map_err(|failure| reporter.failure(&failure, &checked.sources))
    }

    fn run_in_node(&self, reporter: &Reporter) -> Outcome {
        let mut files = Files::default();
        let checked = self.input.check_program(&mut files, reporter)?;
        let mut program = self.input.compile(&checked, reporter)?;
        // Nothing imports this module, so it need not suit the boundary's rules.
        program.exports.clear();
        program.exported_types.clear();
        let generated = js::generate(&program, &checked.sources, &js::Options::default())
            .map_err(|errors| reporter.reject(&errors, &checked.sources))?;
        let folder = temporary_folder()?;
        let module = folder.path().join("program.mjs");
        let code = format!("{REPORT_LOST_OUTPUT}{}", generated.code);
        output::replace(&[Output::text(&module, &code)], &files)?;
        run_to_the_end(OsStr::new("node"), &[module.as_os_str()])
    }
}

fn run_to_the_end(program: &OsStr, arguments: &[&OsStr]) -> Outcome {
    match system::run_attached(program, arguments) {
        Ok(Exit::Status(0)) => Ok(()),
        // The program has said why: it could not write.
        Ok(Exit::Status(1)) => Err(Stop::Rejected),
        Ok(Exit::Status(_)) => Err(Stop::Failed),
        Ok(Exit::Stopped(signal)) => {
            write_line(&format!("the program was stopped by {signal}"));
            Err(Stop::Failed)
        }
        Err(error) => {
            Err(Stop::Problem(format!("cannot start `{}`: {}", program.display(), reason(&error))))
        }
    }
}
