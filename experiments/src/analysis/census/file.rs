//! Tallies as CSV, a row for each.
//!
//! A proof rests on every cell, so each row ends with a hash of the others. Numbers that a
//! spreadsheet would round are written in hexadecimal or in brackets, which it leaves as text.

use std::fmt::Display;
use std::str::FromStr;

use evariste_algebra::{RandomSource, SplitMix64};
use evariste_codes::invariant::{Count, Proof, Question};

use super::tally::{Operators, Run, Tallies, Tally};
use crate::error::Error;
use crate::results::spreadsheet::{Header, real, whole};

const FORMAT: &str = "1";

const COLUMNS: [&str; 26] = [
    "tally_format",
    "label",
    "question",
    "weight",
    "of",
    "q",
    "n",
    "k",
    "designed_distance",
    "fingerprint",
    "seed",
    "memory",
    "shard",
    "shards",
    "plan",
    "next",
    "finished",
    "of_dual",
    "counts",
    "lower",
    "upper",
    "joint_bound",
    "subject",
    "witness",
    "words",
    "hash",
];

pub(super) fn question_name(question: Question) -> (&'static str, usize) {
    match question {
        Question::AtLeast(distance) => ("at_least", distance),
        Question::Words(weight) => ("words", weight),
        Question::Weights(weight) => ("weights", weight),
        _ => unreachable!("a census asks no other question"),
    }
}

const OPERATORS: [(Operators, &str); 6] = [
    (Operators::Codewords, "codewords"),
    (Operators::Stabilizer, "stabilizer"),
    (Operators::Normalizer, "normalizer"),
    (Operators::Logical, "logical operators"),
    (Operators::LogicalX, "logical X"),
    (Operators::LogicalZ, "logical Z"),
];

pub(super) fn name_of(operators: Operators) -> &'static str {
    OPERATORS.iter().find(|(other, _)| *other == operators).expect("each has a name").1
}

fn list<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    format!("[{}]", items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(" "))
}

fn read_list<T: FromStr>(text: &str) -> Option<Vec<T>> {
    text.trim_matches(['[', ']']).split_whitespace().map(|item| item.parse().ok()).collect()
}

fn hash(cells: &[impl AsRef<str>]) -> String {
    let bytes = cells.iter().flat_map(|cell| cell.as_ref().bytes().chain([0]));
    format!("{:#x}", bytes.fold(0, |hash, byte| SplitMix64::new(hash ^ u64::from(byte)).next_u64()))
}

fn cells(Tally { label, run, shard, count }: &Tally) -> Vec<String> {
    let (question, weight) = question_name(run.question);
    let yes_or_no = |truth| if truth { "yes" } else { "no" };
    let mut cells = [
        &FORMAT as &dyn Display,
        // In brackets, a label can't be taken for a formula.
        &format_args!("[{label}]"),
        &question,
        &weight,
        &name_of(run.operators),
        &list([&run.q]),
        &run.length,
        &run.dimension,
        &list(run.designed),
        &format_args!("{:#x}", run.fingerprint),
        &list([run.seed]),
        &list([run.memory]),
        shard,
        &run.shards,
        &format_args!("{:#x}", count.plan),
        &list(count.next),
        &yes_or_no(count.is_finished),
        &yes_or_no(count.is_of_dual),
        &list(&count.counts),
        &count.proof.lower,
        &count.proof.upper,
        &count.joint_bound,
        &count.proof.subject,
        &list(&count.proof.witness),
        &count.words.iter().map(list).collect::<String>(),
    ]
    .map(ToString::to_string)
    .to_vec();
    cells.push(hash(&cells));
    cells
}

fn read_tally(cells: &[&str]) -> Option<Tally> {
    let cell = |name: &str| {
        cells[COLUMNS.iter().position(|&column| column == name).expect("there is such a column")]
    };
    let number = |name: &str| cell(name).parse::<usize>().ok();
    let hexadecimal = |name: &str| u64::from_str_radix(cell(name).strip_prefix("0x")?, 16).ok();
    let question = [Question::AtLeast, Question::Weights, Question::Words]
        .map(|ask| number("weight").map(ask));
    let run = Run {
        question: question
            .into_iter()
            .flatten()
            .find(|&question| question_name(question).0 == cell("question"))?,
        operators: OPERATORS.iter().find(|(_, name)| *name == cell("of"))?.0,
        q: read_list(cell("q"))?.pop()?,
        length: number("n")?,
        dimension: number("k")?,
        designed: read_list(cell("designed_distance"))?.pop(),
        fingerprint: hexadecimal("fingerprint")?,
        seed: read_list(cell("seed"))?.pop()?,
        memory: read_list(cell("memory"))?.pop()?,
        shards: number("shards")? as u64,
    };
    let mut proof = Proof::default();
    (proof.lower, proof.upper, proof.subject) =
        (number("lower")?, number("upper")?, number("subject")?);
    proof.witness = read_list(cell("witness"))?;
    let count = Count {
        plan: hexadecimal("plan")?,
        next: read_list(cell("next"))?.try_into().ok()?,
        is_finished: cell("finished") == "yes",
        counts: read_list(cell("counts"))?,
        is_of_dual: cell("of_dual") == "yes",
        words: cell("words").split_terminator(']').map(read_list).collect::<Option<_>>()?,
        proof,
        joint_bound: number("joint_bound")?,
    };
    let label = cell("label").strip_prefix('[')?.strip_suffix(']')?.into();
    Some(Tally { label, run, shard: number("shard")? as u64, count })
}

/// A whole number in plain digits, however a spreadsheet has shown it. The hash tells if that was
/// wrong.
fn as_written(cell: &str) -> String {
    let number = whole::<u64>("", cell).ok().or_else(|| Some(real("", cell).ok()? as u64));
    number.map_or_else(|| cell.into(), |number| number.to_string())
}

impl Tallies {
    /// Whether a text has the header of a file of tallies.
    pub fn is_csv(text: &str) -> bool {
        Header::find(text, COLUMNS[0]).is_some()
    }

    /// The text of the command's file.
    pub fn to_csv(&self) -> String {
        let mut writer = csv::Writer::from_writer(Vec::new());
        let rows = [COLUMNS.map(String::from).to_vec()].into_iter().chain(self.0.iter().map(cells));
        rows.for_each(|row| writer.write_record(row).expect("the rows have one length"));
        String::from_utf8(writer.into_inner().expect("memory takes it"))
            .expect("the cells are text")
    }

    /// Reads that text, also after a spreadsheet has saved it.
    ///
    /// # Errors
    ///
    /// If it is no such file, or a row is not as it was written.
    pub fn from_csv(text: &str) -> Result<Self, Error> {
        let refusal = |reason: String| Error::Results(reason);
        let Header { text, separator, .. } = Header::find(text, COLUMNS[0])
            .ok_or_else(|| refusal("it is no file of `weights` or `distance`".into()))?;
        let mut builder = csv::ReaderBuilder::new();
        let mut reader = builder
            .delimiter(separator)
            .flexible(true)
            .trim(csv::Trim::All)
            .from_reader(text.as_bytes());
        let header = reader.headers().map_err(|error| refusal(error.to_string()))?;
        let place = |column: &&str| {
            let place = header.iter().position(|name| name.eq_ignore_ascii_case(column));
            place.ok_or_else(|| refusal(format!("the header has no column `{column}`")))
        };
        let places = COLUMNS.iter().map(place).collect::<Result<Vec<_>, _>>()?;
        let mut tallies = Vec::new();
        for (row, record) in (1..).zip(reader.into_records()) {
            let record = record.map_err(|error| refusal(error.to_string()))?;
            let cells: Vec<_> =
                places.iter().map_while(|&place| record.get(place)).map(as_written).collect();
            let cells: Vec<&str> = cells.iter().map(String::as_str).collect();
            if record.iter().all(str::is_empty) {
                continue;
            }
            let is_whole = cells.len() == COLUMNS.len()
                && cells.split_last().is_some_and(|(last, rest)| hash(rest) == *last);
            if is_whole && cells[0] != FORMAT {
                return Err(refusal(format!("row {row} has a format of a later release")));
            }
            let changed =
                || refusal(format!("row {row} is cut short or was changed, so it proves nothing"));
            tallies.push(is_whole.then(|| read_tally(&cells)).flatten().ok_or_else(changed)?);
        }
        if tallies.is_empty() { Err(refusal("it has no row".into())) } else { Ok(Self(tallies)) }
    }
}
