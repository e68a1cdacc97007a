//! The flags of the commands that analyse codes and simulate them.

use std::path::PathBuf;

use clap::Args;
use evariste_spec::DecoderChoice;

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
    /// Stop the whole search after this long, with the finds so far
    #[arg(long, value_name = "SECONDS")]
    pub(crate) time_limit: Option<f64>,
    /// Try only slice I of N, counting from 0
    #[arg(long, value_name = "I/N")]
    pub(crate) shard: Option<String>,
    #[command(flatten)]
    pub(crate) effort: Effort,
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
    /// symmetric, erasure, errors, burst, awgn, rayleigh, or 'gilbert_elliott(to_bad=P, to_good=P, good=P)'
    #[arg(long)]
    pub(crate) channel: String,
    /// The channel's parameter: numbers and ranges, such as 0.01,0.02 or 9:18. It is a
    /// probability, a count, a length, Eb/N0 in dB, or the error probability of the bad state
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
