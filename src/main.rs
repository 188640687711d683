//! The `waylay` command.

#[cfg(not(target_arch = "wasm32"))]
fn main() -> std::process::ExitCode {
    waylay::cli::run()
}

#[cfg(target_arch = "wasm32")]
fn main() {}
