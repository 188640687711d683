//! `waylay lab`.

use std::fs;
use std::path::{Path, PathBuf};

use clap::Args;
use serde::Serialize;

use super::Result;
use super::files::{NewFile, write_all};
use super::input::{Collusion, Input, Monitoring, Target};
use super::terminal::{print, print_json, printable, warn, with_progress};
use crate::interception::Precision;
use crate::lab::{File, Lab, Router};

#[derive(Args)]
pub struct Arguments {
    /// The folder to write the lab to
    #[arg(long, short, value_name = "DIR")]
    output: PathBuf,
    #[command(flatten)]
    target: Target,
    #[command(flatten)]
    collusion: Collusion,
    #[command(flatten)]
    monitoring: Monitoring,
    #[command(flatten)]
    input: Input,
}

#[derive(Serialize)]
struct Written {
    output: String,
    routers: Vec<Router>,
    precision: Precision,
}

pub fn run(Arguments { output, target, collusion, monitoring, input }: Arguments, json: bool) -> Result<()> {
    let (mut scenario, _) = input.read()?;
    collusion.apply(&mut scenario)?;
    monitoring.apply(&mut scenario)?;
    if scenario.setup.attack.is_by_policy() {
        scenario.setup.view.target = Some(target.of(&scenario)?);
    } else if target.target.is_some() {
        return Err(
            "--target is for a lab of BGP routers; one of RIP routers has the routes to all targets".into()
        );
    }
    let lab = with_progress(async |progress| Lab::new(&scenario, progress).await)?;
    check_folder(&output, &lab.files)?;
    write(&output, &lab.files)?;
    if !lab.precision.is_exact() {
        warn(" the liars follow the best plan found, which is not proven optimal");
    }
    let written =
        Written { output: output.display().to_string(), routers: lab.routers, precision: lab.precision };
    if json {
        return print_json(&written);
    }
    let (count, folder) = (written.routers.len(), printable(&written.output));
    print(&format!("Wrote a lab of {count} routers to {folder}. Its README.md says how to run it.\n"))
}

/// Refuses to overwrite anything but an earlier lab's files. That lab must be down, since its `lab.sh down` needs them.
fn check_folder(folder: &Path, files: &[File]) -> Result<()> {
    let topology = fs::read_to_string(folder.join("topology.txt")).unwrap_or_default();
    let earlier = topology.strip_prefix("lab ").and_then(|rest| rest.split(' ').next());
    match earlier.filter(|id| id.starts_with("waylay-")) {
        Some(id) if Path::new("/run").join(id).exists() => {
            Err(format!("the lab in {} is up; take it down first", folder.display()).into())
        }
        Some(_) => Ok(()),
        None => match files.iter().map(|file| folder.join(&file.path)).find(|path| path.exists()) {
            Some(path) => {
                Err(format!("{} exists, and is no lab's; choose another folder", path.display()).into())
            }
            None => Ok(()),
        },
    }
}

fn write(folder: &Path, files: &[File]) -> Result<()> {
    let mut new_files = Vec::new();
    for File { path, text, is_executable } in files {
        let path = folder.join(path);
        let parent = path.parent().unwrap_or(folder);
        fs::create_dir_all(parent).map_err(|error| format!("{}: {error}", parent.display()))?;
        new_files.push(NewFile { path, text, is_executable: *is_executable });
    }
    write_all(&new_files)
}
