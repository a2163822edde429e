"""What a run of `relabel` is asked to do."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from voicekit.align import ACCURATE, BUILT_IN, Options
from voicekit.corpus.speakers import SpeakerRule
from voicekit.errors import SettingError

DEFAULT_ACCENT = "gla"
AUTO = "auto"
"""In place of an accent: the one that fits the speaker best."""
DEFAULT_OUTPUT = "relabelled"
MAX_JOBS = 1024


@dataclass(frozen=True, kw_only=True)
class Settings:
    """Each field is the command's option of that name. None leaves it to voicekit.toml."""

    accent: str | Path | None = None
    lexicon: Path | None = None
    exceptions: Path | None = None
    addenda: Sequence[Path] = ()
    abbreviations: Sequence[Path] = ()

    channel: int | Sequence[int] | None = None
    """One for all speakers, or one for each of `tier`."""
    tier: str | Sequence[str] | None = None
    speaker_from: str | None = None

    prior_weight: float = Options.prior_weight
    accurate: bool = False
    pretrained: Path | None = None
    flat_start: bool = False
    model: Path | None = None
    hand_labels: Path | None = None

    output: Path | None = None
    scores: int = 0
    force: bool = False
    dry_run: bool = False

    jobs: int | None = None
    scheduler: str | None = None

    def __post_init__(self) -> None:
        if any(channel < 1 for channel in self.channels):
            raise SettingError("--channel counts from 1, which is the left channel")
        if len(self.channels) not in (0, 1, len(self.tiers)):
            raise SettingError("give --channel once, or once for each --tier in the same order")
        if self.speaker_from is not None:
            SpeakerRule.parse(self.speaker_from)
        if self.jobs is not None and not 1 <= self.jobs <= MAX_JOBS:
            raise SettingError(f"--jobs must be from 1 to {MAX_JOBS}")
        if self.jobs and self.scheduler:
            raise SettingError("a cluster has its own workers; give --jobs or --scheduler")
        self.options()

    @property
    def tiers(self) -> tuple[str, ...]:
        return tuple(filter(None, [self.tier] if isinstance(self.tier, str) else self.tier or ()))

    @property
    def channels(self) -> tuple[int, ...]:
        return (self.channel,) if isinstance(self.channel, int) else tuple(self.channel or ())

    def options(self) -> Options:
        """Those that concern training and alignment, which check themselves."""
        hearing = ACCURATE if self.accurate else BUILT_IN
        if self.pretrained:
            hearing = ACCURATE._replace(pretrained=str(Path(self.pretrained).resolve()))
        return Options(self.prior_weight, self.flat_start, self.model, self.scores, hearing)
