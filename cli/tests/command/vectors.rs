use crate::*;

fn bytes(hex: &Value) -> Option<Vec<u8>> {
    let hex = hex.as_str()?;
    Some(
        (0..hex.len())
            .step_by(2)
            .map(|index| u8::from_str_radix(&hex[index..index + 2], 16).unwrap())
            .collect(),
    )
}

/// Under emulation, a child process needs the emulator too.
fn command() -> Command {
    match std::env::var_os("EVARISTE_EMULATOR") {
        Some(emulator) => Command::new(emulator).arg(BINARY),
        None => Command::new(BINARY),
    }
}

fn check(case: &Value, tier: &str, place: &str) {
    let arguments =
        case["args"].as_array().unwrap().iter().map(|argument| argument.as_str().unwrap());
    let stdin =
        bytes(&case["stdin_hex"]).unwrap_or_else(|| case["stdin"].as_str().unwrap_or("").into());
    let run = finish(command().args(arguments).env("EVARISTE_SIMD", tier), stdin);
    assert_eq!(
        i64::from(run.status),
        case["status"].as_i64().unwrap_or(0),
        "{place}: {}",
        run.stderr
    );
    for word in case["stderr"].as_array().into_iter().flatten() {
        assert!(
            run.stderr.to_lowercase().contains(&word.as_str().unwrap().to_lowercase()),
            "{place}: {}",
            run.stderr
        );
    }
    if let Some(expected) =
        bytes(&case["stdout_hex"]).or_else(|| case["stdout"].as_str().map(Into::into))
    {
        assert!(run.stdout == expected, "{place}: {}", String::from_utf8_lossy(&run.stdout));
    }
    if let Some(expected) = case["json"].as_array() {
        assert_eq!(run.rows().len(), expected.len(), "{place}");
        for (row, expected) in run.rows().iter().zip(expected) {
            expected
                .as_object()
                .unwrap()
                .iter()
                .for_each(|(key, value)| assert_eq!(row[key], *value, "{place}: {key}"));
        }
    }
}

#[test]
fn every_vector_passes_on_every_tier() {
    let files = std::fs::read_dir("tests/vectors").unwrap().map(|entry| entry.unwrap().path());
    // A tier that the processor lacks would only repeat the one below it.
    let tiers: &[&str] = match evariste::algebra::simd_tier().unwrap() {
        "avx512" => &["portable", "avx2", "avx512"],
        "portable" => &["portable"],
        best => &["portable", best],
    };
    let mut count = 0;
    for file in files.filter(|file| file.extension().is_some_and(|extension| extension == "jsonl"))
    {
        for (line, case) in (1..).zip(std::fs::read_to_string(&file).unwrap().lines()) {
            for tier in tiers {
                check(
                    &serde_json::from_str(case).unwrap(),
                    tier,
                    &format!("{}:{line} on {tier}", file.display()),
                );
            }
            count += 1;
        }
    }
    assert_eq!(count, 760);
}
