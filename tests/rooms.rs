//! Imports between the folders of a crate point one way.

use std::path::{Path, PathBuf};

fn sources(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] }).collect()
}

/// `rooms` lists the folders from the lowest up. A path belongs to the first that it lies in.
fn assert_one_way(source: &str, rooms: &[&str]) {
    let level = |path: &str| rooms.iter().position(|room| path.starts_with(&format!("{room}/")));
    for file in sources(Path::new(source)) {
        let path = file.strip_prefix(source).unwrap().to_str().unwrap().replace('\\', "/");
        let Some(own) = level(&path) else {
            assert!(!path.contains('/'), "{path} is in no room");
            continue;
        };
        let text = std::fs::read_to_string(&file).unwrap();
        for line in text.lines().filter(|line| !line.trim_start().starts_with("//")) {
            assert!(!line.contains("super::super"), "{path} hides an import");
            for import in line.split("crate::").skip(1) {
                assert!(level(&import.replace("::", "/")) <= Some(own), "{path} looks up: {line}");
            }
        }
    }
}

#[test]
fn the_rooms_of_the_algebra_import_one_way() {
    let rooms = [
        "number",
        "arch",
        "kernel",
        "field",
        "transform",
        "bulk",
        "polynomial",
        "matrix",
        "builtin",
        "galois",
        "foreign",
    ];
    assert_one_way("algebra/src", &rooms);
}

#[test]
fn the_rooms_of_the_codes_import_one_way() {
    let rooms = [
        "trace",
        "invariant",
        "decode/algebraic",
        "decode/general",
        "code",
        "classification",
        "construction",
        "decode",
        "wire",
        "family",
        "standard",
        "quantum",
    ];
    assert_one_way("codes/src", &rooms);
}

#[test]
fn the_index_of_theorems_names_files_that_exist() {
    let page = std::fs::read_to_string("docs/glossary.md").unwrap();
    let paths: Vec<_> = page.split('`').filter(|text| text.ends_with(".rs")).collect();
    assert!(paths.len() > 20);
    for path in paths {
        assert!(Path::new(path).is_file(), "{path}");
    }
}
