//! The command line: the only code that knows of files and terminals.

mod analyze;
mod convert;
mod defend;
mod exercise;
mod files;
mod generate;
mod input;
mod lab;
mod mark;
mod output;
mod path_rounds;
mod play;
mod policy;
mod random_costs;
mod rounds;
mod routes;
mod select;
mod sweep;
mod terminal;

use std::num::NonZeroUsize;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

const MAX_THREADS: usize = 512;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Exact traffic interception by lying routers in distance-vector networks.
#[derive(Parser)]
#[command(name = "waylay", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Print one JSON object on standard output
    #[arg(long, global = true)]
    json: bool,
    /// How many threads to use [default: one for each core]
    #[arg(long, global = true, value_name = "N")]
    threads: Option<NonZeroUsize>,
}

#[derive(Subcommand)]
enum Command {
    /// Count the pairs that colluders intercept
    Analyze(analyze::Arguments),
    /// Choose the colluders that intercept the most
    Select(select::Arguments),
    /// Measure interception against the number of colluders
    Sweep(sweep::Arguments),
    /// Place monitors, or under policy validators, so that colluders intercept the least
    Defend(defend::Arguments),
    /// List the beliefs about one target round by round, through the scenario's changes
    Rounds(rounds::Arguments),
    /// Play the scenario's events one message at a time, as RIP would, and list the tables after each
    Play(play::Arguments),
    /// List each source's way to one target, with no lies and with them
    Routes(routes::Arguments),
    /// Write the scenario as a lab of real RIP or BGP routers
    Lab(lab::Arguments),
    /// Print a question for a class, and its key
    Exercise(exercise::Arguments),
    /// Mark the hand-ins for an assignment, and write the gradebook
    Mark(mark::Arguments),
    /// Make a network from a seed
    Generate(generate::Arguments),
    /// Write a network in another format
    Convert(convert::Arguments),
}

/// Runs the command that the process was started with.
pub fn run() -> ExitCode {
    match execute(Arguments::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            terminal::note(&format!("error: {error}"));
            ExitCode::FAILURE
        }
    }
}

fn execute(Arguments { command, json, threads }: Arguments) -> Result<()> {
    files::survive_size_limit()?;
    rayon::ThreadPoolBuilder::new()
        .num_threads(threads.map_or(0, |threads| threads.get().min(MAX_THREADS)))
        .build_global()?;
    match command {
        Command::Analyze(arguments) => analyze::run(arguments, json),
        Command::Select(arguments) => select::run(arguments, json),
        Command::Sweep(arguments) => sweep::run(arguments, json),
        Command::Defend(arguments) => defend::run(arguments, json),
        Command::Rounds(arguments) => rounds::run(arguments, json),
        Command::Play(arguments) => play::run(arguments, json),
        Command::Routes(arguments) => routes::run(arguments, json),
        Command::Lab(arguments) => lab::run(arguments, json),
        Command::Exercise(arguments) => exercise::run(arguments, json),
        Command::Mark(arguments) => mark::run(arguments, json),
        Command::Generate(arguments) => generate::run(arguments, json),
        Command::Convert(arguments) => convert::run(arguments, json),
    }
}
