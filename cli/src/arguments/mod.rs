//! The commands and their flags.

mod decoders;
mod experiments;

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use evariste::algebra;
use evariste_spec::{DecoderChoice, FirstRow, Reading, forms_for_help};

use self::decoders::Decoders;
pub(crate) use self::experiments::*;

const ON_SPECS: &str = "\
Every key is written key=value, and a code with q takes poly.
A range or a list, such as d=3:2:21 or q=[2,3,4], makes a family, and so does
cyclic or constacyclic without g or h. The specs from `stabilizer` on are quantum codes.

Example:
  echo 7 4 5 | evariste encode 'rs(q=8, n=7, k=3)'";

/// Finite fields and algebraic codes: describe, encode, decode, verify and measure them.
#[derive(Debug, Parser)]
#[command(name = "evariste", version, after_help = format!("Specs:\n{}\n{ON_SPECS}", forms_for_help()))]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[command(flatten)]
    pub(crate) input: Input,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Input")]
pub(crate) struct Input {
    /// Read the symbols in files of words and matrices as hexadecimal, and print words so
    #[arg(long, global = true)]
    hex: bool,
    /// The first row of each table is a header, and each column that it names is data
    #[arg(long, global = true)]
    header: bool,
    /// The first row of each table is data
    #[arg(long, global = true, conflicts_with_all = ["header", "index"])]
    no_header: bool,
    /// The first row of each table is a header, and its first column an index
    #[arg(long, global = true)]
    index: bool,
    /// A comma inside a ratio is its decimal mark
    #[arg(long, global = true)]
    decimal_comma: bool,
}

impl From<Input> for Reading {
    fn from(Input { hex, header, no_header, index, decimal_comma }: Input) -> Self {
        let first_row = match (index, header, no_header) {
            (true, ..) => FirstRow::HeaderWithIndex,
            (_, true, _) => FirstRow::Header,
            (.., true) => FirstRow::Data,
            _ => FirstRow::Unknown,
        };
        Self { is_hexadecimal: hex, first_row, has_decimal_comma: decimal_comma }
    }
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// Describe a field, or print one of its tables
    #[command(after_help = "Example:\n  evariste field 'gf(q=8)' --table elements")]
    Field(FieldArguments),
    /// Factor a polynomial
    #[command(after_help = "Example:\n  evariste factor 'gf(q=2)' 'x^7-1'")]
    Factor(FactorArguments),
    /// Describe codes
    #[command(after_help = "Example:\n  evariste code 'hamming(q=2, r=3)' --matrices")]
    Code(CodeArguments),
    /// Turn messages into codewords
    #[command(after_help = "Example:\n  echo 7 4 5 | evariste encode 'rs(q=8, n=7, k=3)'")]
    Encode(Stream),
    /// Correct received words; `?` marks an erasure
    #[command(
        after_help = "Example:\n  echo 0 6 4 3 5 2 | evariste decode 'rs(q=7, n=6, k=2)' --decoder pgz --explain"
    )]
    Decode(DecodeArguments),
    /// Test the laws of fields, or the theorems of codes
    #[command(after_help = "Example:\n  evariste verify 'gf(q=9)' 'rs(q=8, n=7, k=3)'")]
    Verify(VerifyArguments),
    /// Find minimum distances
    #[command(after_help = "Example:\n  evariste distance 'bch(q=2, n=63, d=3:2:21)'")]
    Distance(DistanceArguments),
    /// Find the members of families that have a distance
    #[command(
        after_help = "Example:\n  evariste search 'quasi_cyclic(q=2, m=12, index=2, seed=0:999)' --at-least 8"
    )]
    Search(SearchArguments),
    /// Find the groups of the maps that take codes to themselves
    #[command(after_help = "Example:\n  evariste automorphisms 'extend(golay(q=2))'")]
    Automorphisms(AutomorphismsArguments),
    /// Find a map from one code to another; the status is 1 if there is none
    #[command(
        after_help = "Example:\n  evariste equivalent 'hamming(q=2, r=3)' 'quadratic_residue(q=2, n=7)'"
    )]
    Equivalent(EquivalentArguments),
    /// List one code of each class
    #[command(after_help = "Example:\n  evariste classify --q 2 --n 12 --k 6 --self-orthogonal")]
    Classify(ClassifyArguments),
    /// Count the codewords of each weight
    #[command(after_help = "Example:\n  evariste weights 'golay(q=2)' --undetected-at 0.01")]
    Weights(WeightsArguments),
    /// Bound the distance of the best linear code
    #[command(after_help = "Example:\n  evariste bounds --q 2 --n 23 --k 10:12")]
    Bounds(BoundsArguments),
    /// Estimate error rates on a channel
    #[command(
        after_help = "Example:\n  evariste simulate 'rs(q=16, n=15, k=9)' --channel symmetric --at 0.05:0.05:0.2 --trials 10000"
    )]
    Simulate(SimulateArguments),
    /// Add up the result files of shards, or pool those of several runs
    #[command(
        after_help = "Example:\n  evariste merge shard-0.csv shard-1.csv --output all.csv --plot all.svg"
    )]
    Merge(MergeArguments),
    /// Draw result files in one plot
    #[command(
        after_help = "Example:\n  evariste plot bch.csv rs.csv --title 'BCH against RS' --output both.svg"
    )]
    Plot(PlotArguments),
    /// Print a shell's completion script
    #[command(after_help = "Example:\n  evariste completions bash")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Clone, Copy, Debug, Default, Args)]
#[group(multiple = false)]
pub(crate) struct Format {
    /// Print one JSON object a line
    #[arg(long)]
    pub(crate) json: bool,
    /// Print CSV
    #[arg(long)]
    pub(crate) csv: bool,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum Notation {
    /// 6
    Integer,
    /// α^4
    Power,
    /// x^2+x
    Polynomial,
    /// [0, 1, 1]
    Vector,
}

impl From<Notation> for algebra::Notation {
    fn from(notation: Notation) -> Self {
        match notation {
            Notation::Integer => Self::Integer,
            Notation::Power => Self::Power,
            Notation::Polynomial => Self::Polynomial,
            Notation::Vector => Self::Vector,
        }
    }
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum FieldTable {
    /// Each element in its four forms, with its order
    Elements,
    /// Sums
    Add,
    /// Products
    Multiply,
    /// Conjugacy classes, with their minimal polynomials
    Classes,
}

#[derive(Debug, Args)]
pub(crate) struct FieldArguments {
    /// The field, such as 'gf(q=256, poly=0x11b)'
    pub(crate) field: String,
    /// Print this table
    #[arg(long)]
    pub(crate) table: Option<FieldTable>,
    /// How the tables of sums and products write elements
    #[arg(long, default_value = "integer")]
    pub(crate) notation: Notation,
    #[command(flatten)]
    pub(crate) format: Format,
}

#[derive(Debug, Args)]
pub(crate) struct FactorArguments {
    /// The field, such as 'gf(q=2)'
    pub(crate) field: String,
    /// The polynomial, such as '3x^2+x+1' or 0x11d
    #[arg(allow_hyphen_values = true)]
    pub(crate) polynomial: String,
    /// Print one JSON object
    #[arg(long)]
    pub(crate) json: bool,
}

/// Codes, and how to print a row for each.
#[derive(Debug, Args)]
pub(crate) struct Sweep {
    /// Codes or families, such as 'bch(q=2, n=63, d=3:2:21)'; `evariste --help` lists the specs
    #[arg(required = true, value_name = "CODE")]
    pub(crate) codes: Vec<String>,
    #[command(flatten)]
    pub(crate) format: Format,
}

#[derive(Debug, Args)]
pub(crate) struct CodeArguments {
    #[command(flatten)]
    pub(crate) sweep: Sweep,
    /// Add the generator and check matrices, and the points and multipliers of a GRS code
    #[arg(long)]
    pub(crate) matrices: bool,
    /// Add the covering radius, for codes of small redundancy
    #[arg(long)]
    pub(crate) covering_radius: bool,
    /// Add the hulls and the Schur square, and whether the code is self-orthogonal, self-dual, LCD
    /// or a GRS code
    #[arg(long)]
    pub(crate) properties: bool,
    /// Add the one generator matrix of the code's whole class
    #[arg(long)]
    pub(crate) canonical: bool,
    #[command(flatten)]
    pub(crate) comparison: Comparison,
}

#[derive(Debug, Args)]
pub(crate) struct Stream {
    /// The code, such as 'rs(q=8, n=7, k=3)'; `evariste --help` lists the specs
    pub(crate) code: String,
    /// The input, one word a line; standard input by default
    pub(crate) file: Option<PathBuf>,
    /// Protect any file, or mend a protected one; for a systematic code with q = 2, 4, 16, 256 or
    /// 2^16
    #[arg(long, conflicts_with = "json")]
    pub(crate) bytes: bool,
    /// Stream the bare blocks of libfec and the standards, which have no check for wiped, lost or
    /// moved blocks
    #[arg(long, conflicts_with_all = ["json", "bytes"])]
    pub(crate) raw: bool,
    /// Write to this file, whole or not at all, in place of standard output
    #[arg(long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    /// Print one JSON object for each word
    #[arg(long)]
    pub(crate) json: bool,
}

#[derive(Debug, Args)]
pub(crate) struct DecodeArguments {
    #[command(flatten)]
    pub(crate) stream: Stream,
    /// The decoder
    #[arg(long, default_value = "best", value_parser = Decoders(DecoderChoice::single))]
    pub(crate) decoder: DecoderChoice,
    /// Read a log-likelihood ratio ln P(0)/P(1) for each bit, a symbol's most significant first
    #[arg(long, conflicts_with_all = ["bytes", "raw"])]
    pub(crate) soft: bool,
    /// The radius of the list decoder; by default the largest that works
    #[arg(long)]
    pub(crate) radius: Option<usize>,
    /// Print the messages instead of the codewords, or the original instead of the protected file
    #[arg(long)]
    pub(crate) message: bool,
    /// Print the steps as a worked example
    #[arg(long, conflicts_with_all = ["json", "bytes", "raw"])]
    pub(crate) explain: bool,
    /// How the steps write elements [default: integer]
    #[arg(long, requires = "explain")]
    pub(crate) notation: Option<Notation>,
}

impl DecodeArguments {
    pub(crate) fn choice(&self) -> evariste_spec::Result<DecoderChoice> {
        let mut choices = [self.decoder];
        DecoderChoice::set_radius(&mut choices, self.radius)?;
        Ok(choices[0])
    }
}

#[derive(Debug, Args)]
pub(crate) struct VerifyArguments {
    /// Fields, codes or families
    #[arg(required = true, value_name = "SPEC")]
    pub(crate) specs: Vec<String>,
    /// Test only this law, even where it isn't expected to hold
    #[arg(long, value_name = "NAME")]
    pub(crate) theorem: Option<String>,
    /// Test this decoder's laws instead of the code's theorems
    #[arg(long, value_parser = Decoders(DecoderChoice::single))]
    pub(crate) decoder: Option<DecoderChoice>,
    /// The radius of the list decoder
    #[arg(long)]
    pub(crate) radius: Option<usize>,
    /// The seed of the samples
    #[arg(long, default_value_t = 0)]
    pub(crate) seed: u64,
    /// The most cases to sample where not all can be tried
    #[arg(long, default_value_t = 256, value_parser = clap::value_parser!(u32).range(1..))]
    pub(crate) samples: u32,
    /// Print one JSON object for each law that was tested
    #[arg(long)]
    pub(crate) json: bool,
}
