//! wasm-bindgen's two programs, built from Cargo.lock so that they match the bindings and nothing is downloaded.

use std::{env, process::ExitCode};
use wasm_bindgen_cli::{wasm_bindgen, wasm_bindgen_test_runner};

fn main() -> ExitCode {
    // The task's name takes the place of the program's name in the arguments passed on.
    let arguments = env::args_os().skip(1);
    let result = match env::args().nth(1).as_deref() {
        Some("bindgen") => wasm_bindgen::run_cli_with_args(arguments),
        Some("test-runner") => wasm_bindgen_test_runner::run_cli_with_args(arguments),
        _ => {
            eprintln!("usage: xtask bindgen|test-runner ARGUMENT...");
            return ExitCode::from(2);
        }
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:?}");
            ExitCode::FAILURE
        }
    }
}
