"""Sionna's ordered statistics decoder, on one thread.

The arguments are the order, and the text files of a generator and of ratios. For each line of the
standard input it decodes all words, and prints the seconds and then their bits.
"""

import sys
import time

import numpy
import torch
from sionna.phy.fec.linear import OSDecoder


def main(order: int, generator_file: str, ratios_file: str) -> None:
    torch.set_num_threads(1)
    decoder = OSDecoder(numpy.loadtxt(generator_file), t=order)
    # Sionna's ratios are ln P(1)/P(0).
    logits = -torch.tensor(numpy.loadtxt(ratios_file), dtype=torch.float32)
    for _ in sys.stdin:
        start = time.perf_counter()
        with torch.no_grad():
            # Small batches keep its candidates in the cache.
            words = torch.cat([decoder(batch) for batch in logits.split(16)])
        seconds = time.perf_counter() - start
        print(seconds, "".join(str(int(bit)) for bit in words.flatten().tolist()), flush=True)


if __name__ == "__main__":
    main(int(sys.argv[1]), sys.argv[2], sys.argv[3])
