//! The JavaScript back end: the IR in, one self-contained file out.
//!
//! | Part | Job |
//! | --- | --- |
//! | `module` | the top level: what is needed, under which name, in which order |
//! | `body` | the statements and expressions of one function |
//! | `shapes` | how data is laid out |
//! | `array_owners`, `array_rows` | which arrays may be written in place |
//! | `measuring` | which strings must know their length in scalar values |
//! | `calls`, `shallow`, `depth` | where recursion is, and how it outgrows the engine's stack |
//! | `boundary` | exports, externs, the values that cross, and their TypeScript types |
//! | `helpers` | the run-time code, copied in where used |
//! | `formats` | the frame round it all: `esm`, `cjs`, `iife`, `html` |
//! | `tree`, `print` | building swc's syntax tree, and laying out its text and source map |

mod array_owners;
mod array_rows;
mod body;
mod boundary;
mod calls;
mod depth;
mod formats;
mod helpers;
mod measuring;
mod module;
mod names;
mod options;
mod print;
mod shallow;
mod shapes;
mod tree;
mod variables;

pub use self::boundary::refusals;
use self::module::Module;
pub use self::options::{Format, Options, Output, SourceMapOptions};
use crate::diagnostic::Diagnostic;
use crate::ir;
use crate::source::Sources;

/// swc walks its trees by plain recursion. Ours are shallow next to the IR's, but not tiny.
const STACK_BYTES: usize = 256 << 20;

/// One self-contained JavaScript file, or the reasons why the program cannot be one.
pub fn generate(
    program: &ir::Program,
    sources: &Sources,
    options: &Options,
) -> Result<Output, Vec<Diagnostic>> {
    stacker::grow(STACK_BYTES, || {
        let (program, host_strings) = measuring::measure_strings(program);
        let program = array_owners::mark_shared(&program);
        let mut module = Module::new(&program, sources, options);
        module.host_strings = host_strings;
        let refusals = module.refusals();
        if !refusals.is_empty() {
            return Err(refusals);
        }
        let items = module.items();
        let printed = print::print(items, &module.marks, options.minify);
        let (code, source_map) = module.finish(printed);
        Ok(Output { code, dts: options.dts.then(|| module.declarations()), source_map })
    })
}
