"""The loop that trains either network."""

from collections.abc import Callable
from pathlib import Path

import torch
from torch import Tensor
from torch.nn.functional import cross_entropy
from tqdm import tqdm

from recipes.hearing.layers import CLASSES, Embedder, Layer
from voicekit.acoustic.network import STATES
from voicekit.output import replacing

_PULL = 0.01
"""Draws embeddings to their centres, so that a speaker's averages can stand in for those."""
_WHOLE_PHONES = 0.7
_SAVE_EVERY = 500

Step = Callable[[], tuple[Tensor, Tensor, Tensor, Tensor | float]]
"""Gives a batch's embeddings, each frame's wanted probabilities and clues, and any further loss."""


def _of_whole_phones(scores: Tensor, wanted: Tensor, prior: Tensor) -> Tensor:
    """The loss of choosing one sound for all the frames of a phone, as the search has to."""
    wanted = wanted.view(len(wanted), -1, STATES).sum(2)
    _, phones, lengths = wanted.argmax(1).unique_consecutive(
        return_inverse=True, return_counts=True
    )

    def summed(frames: Tensor) -> Tensor:
        return frames.new_zeros(len(lengths), frames.shape[1]).index_add(0, phones, frames)

    # The frames of a phone repeat each other, so its evidence grows more slowly than its length.
    evidence = summed(scores.view(len(scores), -1, STATES).logsumexp(2)) / lengths[:, None].sqrt()
    prior = summed(prior.view(len(prior), -1, STATES).logsumexp(2)) / lengths[:, None]
    return cross_entropy(0.5 * evidence + prior, summed(wanted) / lengths[:, None])


def fit(network: Embedder, step: Step, steps: int, checkpoint: Path, rate: float = 3e-3) -> None:
    """Train, or go on from `checkpoint`."""
    # Muon learns in fewer steps than Adam, but is only for the matrices of the hidden layers.
    hidden = [
        each.linear.weight for each in network.modules() if isinstance(each, Layer) and each.norm
    ]
    rest = [p for p in network.parameters() if all(p is not each for each in hidden)]
    optimisers = (
        torch.optim.Muon(hidden, weight_decay=0.1, adjust_lr_fn="match_rms_adamw"),
        torch.optim.AdamW(rest, betas=(0.9, 0.98), weight_decay=0.0, fused=True),
    )
    done, shares = 0, torch.full([CLASSES], 1 / CLASSES)
    if checkpoint.exists():
        done, shares, weights, moments = torch.load(checkpoint)
        network.load_state_dict(weights)
        for optimiser, own in zip(optimisers, moments, strict=True):
            optimiser.load_state_dict(own)
    network.train()
    for number in (bar := tqdm(range(done, steps), checkpoint.stem, mininterval=30)):
        for group in (group for each in optimisers for group in each.param_groups):
            group["lr"] = rate * min((number + 1) / 50, 1, 1.25 * (1 - number / steps))
        with torch.autocast("cpu", torch.bfloat16):
            embeddings, wanted, clues, further = step()
        embeddings, wanted = embeddings.flatten(0, 1).float(), wanted.flatten(0, 1)
        # With each class's share added here, the scores themselves are likelihoods.
        shares = shares.lerp(wanted.mean(0), max(1 / (number + 2), 0.002))
        scores = network.scores(embeddings)
        entropy = cross_entropy(scores + clues + shares.log(), wanted)
        further = further + _WHOLE_PHONES * _of_whole_phones(scores, wanted, clues + shares.log())
        distance = (embeddings - wanted @ network.centres).square().sum(1).mean()
        network.zero_grad()
        (entropy + _PULL * distance + further).backward()
        for optimiser in optimisers:
            optimiser.step()
        bar.set_postfix(entropy=entropy.item(), distance=distance.item(), refresh=False)
        if (number + 1) % _SAVE_EVERY == 0:
            with replacing(checkpoint) as partial:
                moments = [optimiser.state_dict() for optimiser in optimisers]
                torch.save((number + 1, shares, network.state_dict(), moments), partial)
    network.eval()
