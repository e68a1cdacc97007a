//! The shell examples of the manual and of `--help`.

use std::path::{Path, PathBuf};

use crate::*;

fn shell(folder: &Path, line: &str) -> Run {
    let path = format!(
        "{}:{}",
        Path::new(BINARY).parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    finish(
        Command::new("sh")
            .args(["-c", &format!("exec 2>&1\n{line}")])
            .current_dir(folder)
            .env("PATH", path),
        "",
    )
}

/// In a `console` block, a line that begins with `$ ` is run, and the lines after it are what it
/// prints. `...` stands for any lines and `[..]` for any text. A page's examples share a folder.
#[test]
fn console_blocks_print_what_they_show() {
    // `.ci/released` points this at the manual of a release.
    let root = PathBuf::from(std::env::var("EVARISTE_MANUAL").unwrap_or("..".into()));
    let pages = std::fs::read_dir(root.join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .chain([root.join("README.md")]);
    let mut count = 0;
    for page in pages.filter(|page| page.extension().is_some_and(|extension| extension == "md")) {
        let text = std::fs::read_to_string(&page).unwrap();
        let folder = tempfile::tempdir().unwrap();
        for block in text.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap())
        {
            for example in block.split("\n$ ").skip(1) {
                let (line, expected) = example.split_once('\n').unwrap_or((example, ""));
                let printed = String::from_utf8(shell(folder.path(), line).stdout).unwrap();
                snapbox::assert_data_eq!(printed.trim_end(), expected.trim_end());
                count += 1;
            }
        }
    }
    assert!(count > 20);
}

#[test]
fn every_command_has_an_example_that_runs() {
    let folder = tempfile::tempdir().unwrap();
    let shards = "for i in 0 1; do evariste simulate dvb --channel errors --at 9 --trials 200 --shard $i/2 --output shard-$i.csv; done";
    shell(folder.path(), shards).text();
    shell(folder.path(), "cp shard-0.csv bch.csv; cp shard-1.csv rs.csv").text();
    let overview = run(&["--help"], "");
    let listed = overview
        .text()
        .split("Commands:\n")
        .nth(1)
        .unwrap()
        .lines()
        .map_while(|line| line.split_whitespace().next());
    let helps: Vec<Run> = listed
        .filter(|&command| command != "help")
        .map(|command| run(&[command, "--help"], ""))
        .collect();
    assert_eq!(helps.len(), 17);
    for help in helps.iter().chain([&overview]) {
        let files = || folder.path().read_dir().unwrap().count();
        let before = files();
        let example = help
            .text()
            .split(
                "Example:
",
            )
            .nth(1)
            .unwrap();
        assert!(!shell(folder.path(), example).text().is_empty() || files() > before, "{example}");
    }
}

#[test]
fn bash_completes_commands_and_flags() {
    let complete = |words: &str, last: &str, before: &str| {
        let script = format!(
            "source <(evariste completions bash); COMP_WORDS=({words}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1)); _evariste evariste {last} {before}; echo ${{COMPREPLY[@]}}"
        );
        shell(Path::new("."), &format!("bash -c '{script}'")).text().trim().to_owned()
    };
    assert_eq!(complete("evariste si", "si", "evariste"), "simulate");
    assert_eq!(complete("evariste decode --decoder bu", "bu", "--decoder"), "burst");
}

#[test]
fn limits_page_names_every_limit() {
    let page = std::fs::read_to_string("../docs/limits.md").unwrap();
    for source in ["../algebra", "../codes", "../experiments"]
        .map(|folder| std::fs::read_to_string(format!("{folder}/src/limits.rs")).unwrap())
    {
        for definition in source.lines().filter_map(|line| Some(line.split_once(" const ")?.1)) {
            let name = definition.split(':').next().unwrap();
            let exponent = definition
                .split("1 << ")
                .nth(1)
                .unwrap()
                .trim_end_matches(';')
                .replace(") -", " −");
            assert!(
                page.lines().any(|row| row.contains(&format!("`{name}`"))
                    && row.contains(&format!("2^{exponent}"))),
                "{definition}"
            );
        }
    }
}
