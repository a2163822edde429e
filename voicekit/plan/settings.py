"""What a run of `relabel` is asked to do."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from voicekit.align import Options
from voicekit.errors import SettingError

DEFAULT_ACCENT = "gla"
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

    channel: int | None = None
    tier: str | None = None

    prior_weight: float = Options.prior_weight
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
        if self.channel is not None and self.channel < 1:
            raise SettingError("--channel counts from 1, which is the left channel")
        if self.jobs is not None and not 1 <= self.jobs <= MAX_JOBS:
            raise SettingError(f"--jobs must be from 1 to {MAX_JOBS}")
        if self.jobs and self.scheduler:
            raise SettingError("a cluster has its own workers; give --jobs or --scheduler")
        self.options()

    def options(self) -> Options:
        """Those that concern training and alignment, which check themselves."""
        return Options(self.prior_weight, self.flat_start, self.model, self.scores)
