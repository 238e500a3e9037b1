//! What the `wasm-bindgen` command does, without that command's web server and test runner, which
//! take minutes to build. scripts/wasm-bindgen runs it, and gives its usage.

use std::path::Path;
use std::{env, fs};

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (module, folder, is_hosted) = match Vec::from_iter(env::args().skip(1)).as_slice() {
        [module, folder] => (module.clone(), folder.clone(), false),
        [module, folder, flag] if flag == "--hosted" => (module.clone(), folder.clone(), true),
        _ => return Err("usage: scripts/wasm-bindgen MODULE.wasm FOLDER [--hosted]".into()),
    };
    let mut bindgen = Bindgen::new();
    bindgen.input_path(&module).typescript(false);
    bindgen.remove_name_section(true).remove_producers_section(true);
    if !is_hosted {
        return Ok(bindgen.web(true)?.generate(&folder)?);
    }

    bindgen.no_modules(true)?.omit_default_module_path(true).generate(&folder)?;
    // The glue is a script for one instance that calls a global `host`. Inside a function, it gives
    // each caller an instance and a host of its own.
    let file = Path::new(&folder).join(format!("{}.js", bindgen.stem()?));
    let script = fs::read_to_string(&file)?;
    let glue =
        format!("export default function glue(host) {{\n{script}\nreturn wasm_bindgen;\n}}\n");
    Ok(fs::write(file, glue)?)
}
