//! The flags of the commands that analyse codes and simulate them.

use std::path::PathBuf;

use clap::Args;
use evariste::codes::invariant::Group;
use evariste_spec::{DecoderChoice, jobs};

use super::decoders::Decoders;
use super::{Format, Sweep};

#[derive(Debug, Args)]
pub(crate) struct DistanceArguments {
    #[command(flatten)]
    pub(crate) sweep: Sweep,
    /// Stop each code's search after this long, with the bounds so far
    #[arg(long, value_name = "SECONDS")]
    pub(crate) time_limit: Option<f64>,
    /// Count only the codewords outside this subcode
    #[arg(long, value_name = "SUBCODE")]
    pub(crate) outside: Option<String>,
    /// Count only the logical operators of X alone, or of Z alone, of a CSS code
    #[arg(long, value_parser = ["x", "z"], ignore_case = true)]
    pub(crate) side: Option<String>,
    /// hamming, or 'rank(q=2)' for the least rank of a codeword over that subfield
    #[arg(long)]
    pub(crate) metric: Option<String>,
    /// Stop once a distance of D is proved, or refuted, which gives the status 1
    #[arg(long, value_name = "D")]
    pub(crate) at_least: Option<usize>,
    #[command(flatten)]
    pub(crate) effort: Effort,
    #[command(flatten)]
    pub(crate) long_run: LongRun,
}

#[derive(Debug, Args)]
pub(crate) struct LongRun {
    /// Take only slice I of N, counting from 0; `merge` joins their files
    #[arg(long, value_name = "I/N")]
    pub(crate) shard: Option<String>,
    /// Keep what is done in this CSV file, as the run goes on
    #[arg(long, value_name = "FILE.csv")]
    pub(crate) output: Option<PathBuf>,
    /// Go on from what that file holds
    #[arg(long, requires = "output")]
    pub(crate) resume: bool,
    /// Let it replace a file that holds another run, or anything else
    #[arg(long, requires = "output")]
    pub(crate) force: bool,
}

#[derive(Debug, Args)]
pub(crate) struct Effort {
    /// The seed of the random search for light words
    #[arg(long, default_value_t = 0)]
    pub(crate) seed: u64,
    /// The number of threads; by default one for each core
    #[arg(long)]
    pub(crate) threads: Option<usize>,
    /// The memory for the tables of one search, on all threads together; 512 by default
    #[arg(long, value_name = "MiB")]
    pub(crate) memory: Option<usize>,
}

#[derive(Debug, Args)]
pub(crate) struct SearchArguments {
    #[command(flatten)]
    pub(crate) sweep: Sweep,
    /// Print each member with a proved distance of D or more
    #[arg(long, value_name = "D")]
    pub(crate) at_least: usize,
    /// Take only members with these values of the keys of `code --properties`, such as 'k=12,
    /// lcd=true'
    #[arg(long = "where", value_name = "CONDITIONS")]
    pub(crate) conditions: Vec<String>,
    /// Print only the first find of each class of equivalent codes
    #[arg(long)]
    pub(crate) distinct: bool,
    /// The maps between those: permutation, monomial or, by default, semilinear
    #[arg(long, value_parser = jobs::group, requires = "distinct")]
    pub(crate) group: Option<Group>,
    /// Stop after N finds; by default after 1 if `quasi_cyclic` has no seed, and its blocks are
    /// sought
    #[arg(long, value_name = "N")]
    pub(crate) finds: Option<u64>,
    /// Stop the whole search after this long, with the finds so far
    #[arg(long, value_name = "SECONDS")]
    pub(crate) time_limit: Option<f64>,
    /// Try only slice I of N, counting from 0
    #[arg(long, value_name = "I/N")]
    pub(crate) shard: Option<String>,
    #[command(flatten)]
    pub(crate) effort: Effort,
}

/// How codes are compared.
#[derive(Clone, Copy, Debug, Args)]
pub(crate) struct Comparison {
    /// The maps: permutation, monomial or, by default, semilinear. Quantum codes have only
    /// permutations
    #[arg(long, value_parser = jobs::group)]
    pub(crate) group: Option<Group>,
    /// Give up on a canonical form, or on a classification, after this long
    #[arg(long, value_name = "SECONDS")]
    time_limit: Option<f64>,
    /// The number of threads for the light words; by default one for each core
    #[arg(long)]
    threads: Option<usize>,
}

impl Comparison {
    pub(crate) fn effort(self) -> jobs::Effort {
        jobs::Effort {
            threads: self.threads,
            time_limit: self.time_limit,
            ..jobs::Effort::default()
        }
    }
}

#[derive(Debug, Args)]
pub(crate) struct AutomorphismsArguments {
    #[command(flatten)]
    pub(crate) sweep: Sweep,
    #[command(flatten)]
    pub(crate) comparison: Comparison,
}

#[derive(Debug, Args)]
pub(crate) struct EquivalentArguments {
    /// The code that the map starts from
    pub(crate) first: String,
    /// The code that it leads to
    pub(crate) second: String,
    #[command(flatten)]
    pub(crate) comparison: Comparison,
    #[command(flatten)]
    pub(crate) format: Format,
}

#[derive(Debug, Args)]
pub(crate) struct ClassifyArguments {
    /// The order of the field
    #[arg(long)]
    pub(crate) q: String,
    /// The length
    #[arg(long)]
    pub(crate) n: usize,
    /// The dimension
    #[arg(long)]
    pub(crate) k: usize,
    /// Take only the codes with a distance of D or more
    #[arg(long, value_name = "D", default_value_t = 1)]
    pub(crate) at_least: usize,
    /// Take only the codes that lie in their duals, for q = 2 or 3
    #[arg(long)]
    pub(crate) self_orthogonal: bool,
    /// Print only the numbers of classes and of codes
    #[arg(long)]
    pub(crate) count: bool,
    /// Take only slice I of N, counting from 0; the rows or counts of all slices add up
    #[arg(long, value_name = "I/N")]
    pub(crate) shard: Option<String>,
    #[command(flatten)]
    pub(crate) comparison: Comparison,
    #[command(flatten)]
    pub(crate) format: Format,
}

#[derive(Debug, Args)]
pub(crate) struct WeightsArguments {
    #[command(flatten)]
    pub(crate) sweep: Sweep,
    /// Add the probability of an undetected error, at this symbol error probability
    #[arg(long, value_name = "P")]
    pub(crate) undetected_at: Option<f64>,
    /// Count only the words of weight at most W, without going through the others
    #[arg(long, value_name = "W")]
    pub(crate) up_to: Option<usize>,
    /// Add the words whose first nonzero symbol is 1
    #[arg(long)]
    pub(crate) list: bool,
    /// Stop each code's count after this long; --output keeps what is done
    #[arg(long, value_name = "SECONDS")]
    pub(crate) time_limit: Option<f64>,
    #[command(flatten)]
    pub(crate) effort: Effort,
    #[command(flatten)]
    pub(crate) long_run: LongRun,
}

#[derive(Debug, Args)]
pub(crate) struct BoundsArguments {
    /// Codes or families whose q, n and k are meant, in place of the three flags
    #[arg(value_name = "CODE", conflicts_with_all = ["q", "n", "k"])]
    pub(crate) codes: Vec<String>,
    /// The order of the field, such as 256 or 2^8
    #[arg(long, required_unless_present = "codes")]
    pub(crate) q: Option<String>,
    /// The length, or several, such as 15,31 or 20:24
    #[arg(long, required_unless_present = "codes")]
    pub(crate) n: Option<String>,
    /// The dimension, or several
    #[arg(long, required_unless_present = "codes")]
    pub(crate) k: Option<String>,
    #[command(flatten)]
    pub(crate) format: Format,
}

#[derive(Debug, Args)]
pub(crate) struct Keep {
    /// Write the results to this CSV file
    #[arg(long, value_name = "FILE.csv")]
    pub(crate) output: Option<PathBuf>,
    /// Draw the error rates in this SVG file
    #[arg(long, value_name = "FILE.svg")]
    pub(crate) plot: Option<PathBuf>,
    /// Let these replace files that hold other results, or anything else
    #[arg(long)]
    pub(crate) force: bool,
    #[command(flatten)]
    pub(crate) drawn: Drawn,
}

#[derive(Clone, Copy, Debug, Args)]
pub(crate) struct Drawn {
    /// Draw the bit error rate in place of the word error rate
    #[arg(long)]
    pub(crate) bit_error_rate: bool,
    /// Draw the bit error rate of BPSK without a code
    #[arg(long)]
    pub(crate) uncoded: bool,
    /// Draw each code's union bound on maximum likelihood
    #[arg(long)]
    pub(crate) union_bound: bool,
}

#[derive(Debug, Args)]
pub(crate) struct SimulateArguments {
    #[command(flatten)]
    pub(crate) sweep: Sweep,
    /// symmetric, erasure, errors, burst, 'rank(q=2)', awgn, rayleigh, or
    /// 'gilbert_elliott(to_bad=P, to_good=P, good=P)'
    #[arg(long)]
    pub(crate) channel: String,
    /// The channel's parameter: numbers and ranges, such as 0.01,0.02 or 9:18. It is a probability,
    /// a count, a length, a rank, Eb/N0 in dB, or the error probability of the bad state
    #[arg(long, value_name = "VALUES", allow_hyphen_values = true)]
    pub(crate) at: String,
    /// The decoders to compare on the same noise, such as 'best, osd(order=1:2), ml'
    #[arg(long, default_value = "best", value_parser = Decoders(DecoderChoice::list))]
    pub(crate) decoder: Vec<Vec<DecoderChoice>>,
    /// The radius of the list decoder
    #[arg(long)]
    pub(crate) radius: Option<usize>,
    /// The number of words at each point, over all shards, such as 100000 or 1e7
    #[arg(long, default_value = "100000")]
    pub(crate) trials: String,
    /// Stop a point early, once this many words have gone wrong
    #[arg(long, value_name = "COUNT")]
    pub(crate) stop_after_errors: Option<u64>,
    /// Reach rare errors on the symmetric channel, by sampling each number of errors
    #[arg(long)]
    pub(crate) stratified: bool,
    /// The seed; it gives the same counts on any number of threads or shards
    #[arg(long, default_value_t = 0)]
    pub(crate) seed: u64,
    /// The number of threads; by default one for each core
    #[arg(long)]
    pub(crate) threads: Option<usize>,
    /// Run only slice I of N, counting from 0
    #[arg(long, value_name = "I/N")]
    pub(crate) shard: Option<String>,
    /// Go on from the points that an interrupted run with the same arguments has finished
    #[arg(long, requires = "output")]
    pub(crate) resume: bool,
    #[command(flatten)]
    pub(crate) keep: Keep,
}

#[derive(Debug, Args)]
pub(crate) struct MergeArguments {
    /// The result file of each shard, or with --pool of each run
    #[arg(required = true, value_name = "FILE")]
    pub(crate) files: Vec<PathBuf>,
    /// Join runs with other seeds, trials or points; no trial counts twice
    #[arg(long)]
    pub(crate) pool: bool,
    #[command(flatten)]
    pub(crate) keep: Keep,
    #[command(flatten)]
    pub(crate) format: Format,
}

#[derive(Debug, Args)]
pub(crate) struct PlotArguments {
    /// Result files, finished or not, as `simulate --output` writes them
    #[arg(required = true, value_name = "FILE")]
    pub(crate) files: Vec<PathBuf>,
    /// The file to draw; standard output by default
    #[arg(long, value_name = "FILE.svg")]
    pub(crate) output: Option<PathBuf>,
    /// Let it replace a file that is no plot
    #[arg(long, requires = "output")]
    pub(crate) force: bool,
    /// The title
    #[arg(long)]
    pub(crate) title: Option<String>,
    #[command(flatten)]
    pub(crate) drawn: Drawn,
}
