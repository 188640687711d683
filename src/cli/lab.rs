//! `waylay lab`.

use std::fs;
use std::path::{Path, PathBuf};

use clap::Args;
use serde::Serialize;

use super::Result;
use super::input::{Collusion, Input, Monitoring};
use super::terminal::{print, print_json, printable, with_progress};
use crate::interception::Precision;
use crate::lab::{File, Lab, Router};

#[derive(Args)]
pub struct Arguments {
    /// The folder to write the lab to
    #[arg(long, short, value_name = "DIR")]
    output: PathBuf,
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

pub fn run(Arguments { output, collusion, monitoring, input }: Arguments, json: bool) -> Result<()> {
    let (mut scenario, _) = input.read()?;
    collusion.apply(&mut scenario)?;
    monitoring.apply(&mut scenario)?;
    let lab = with_progress(async |progress| Lab::new(&scenario, progress).await)?;
    let files = lab.files();
    check_folder(&output, &files)?;
    for file in &files {
        let path = output.join(&file.path);
        write(&path, file).map_err(|error| format!("{}: {error}", path.display()))?;
    }
    if !lab.precision.is_exact() {
        eprintln!("warning: the liars follow the best plan found, which is not proven optimal");
    }
    let written =
        Written { output: output.display().to_string(), routers: lab.routers(), precision: lab.precision };
    if json {
        return print_json(&written);
    }
    let (count, folder) = (written.routers.len(), printable(&written.output));
    print(&format!("Wrote a lab of {count} routers to {folder}. Its README.md says how to run it.\n"))
}

/// Only an earlier lab may be overwritten, and only once it is down, or nothing could take it down.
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

fn write(path: &Path, file: &File) -> std::io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    fs::write(path, &file.text)?;
    #[cfg(unix)]
    if file.is_executable {
        fs::set_permissions(path, std::os::unix::fs::PermissionsExt::from_mode(0o755))?;
    }
    Ok(())
}
