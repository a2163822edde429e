"""The routes of the recording page."""

import shlex
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from voicekit.corpus.audio import load_audio
from voicekit.corpus.sound.source import HIGHEST_RATE, LOWEST_RATE
from voicekit.errors import OutputError, VoicekitError
from voicekit.files import StrPath
from voicekit.pages import asset, embedded, styled
from voicekit.plan import Settings
from voicekit.record.studio import Studio

if TYPE_CHECKING:
    from flask import Blueprint

MOST_SECONDS = 120
MOST_BYTES = 96 * 2**20
"""Enough for the longest take at 192 kHz."""
PLAYBACK_RATE = 48_000
_ALLOWED = "script-src 'self' 'unsafe-inline'; connect-src 'self'"


def record(
    folder: StrPath,
    settings: Settings | None = None,
    port: int = 0,
    on_start: Callable[[str], None] = print,
) -> None:
    """Serve the page that records `folder/utts.data`, until Ctrl-C. `on_start` gets its address."""
    from filelock import FileLock, Timeout

    from voicekit.pages.server import serve

    studio = Studio(Path(folder), settings or Settings())
    try:
        with FileLock(Path(folder, "takes", ".lock"), timeout=0):
            serve(routes(studio), MOST_BYTES, port, on_start)
    except Timeout:
        raise OutputError(f"{folder}: another `voicekit record` is using it; stop that") from None


def routes(studio: Studio) -> "Blueprint":
    from flask import Blueprint, Response, request

    from voicekit.pages.server import field

    app = Blueprint("record", __name__)

    def described(name: str) -> dict[str, Any]:
        takes = studio.described_takes(name)
        return {"takes": takes, "state": studio.states[name], "coverage": studio.coverage()}

    @app.get("/")
    def whole_page() -> str:
        labelling = ["voicekit", "relabel", str(studio.folder)]
        run = {
            "folder": studio.folder.resolve().name,
            "next": shlex.join([*labelling, "--accent", studio.accent]),
            "prompts": [(*each[:5], studio.states[each.id]) for each in studio.prompts.values()],
            "place": studio.resume_at(),
            "coverage": studio.coverage(),
            "mostSeconds": MOST_SECONDS,
            "playbackRate": PLAYBACK_RATE,
        }
        scripts = "".join(map(asset, ("parts.js", "record/microphone.js", "record/page.js")))
        data = f"<script>const RUN={embedded(run)}</script>"
        start = styled("record/page.html", "voicekit record", _ALLOWED)
        return f"{start}{data}\n<script>\n{scripts}</script>\n"

    @app.get("/capture.js")
    def worklet() -> Response:
        return Response(asset("record/capture.js"), mimetype="text/javascript")

    @app.get("/takes")
    def takes() -> dict[str, Any]:
        return described(request.args["id"])

    @app.get("/sound")
    def sound() -> Response:
        name = studio.prompt(request.args["id"]).id
        path = studio.takes.path(name, request.args.get("take", 0, int))
        samples = load_audio(path, PLAYBACK_RATE, end=MOST_SECONDS)
        return Response(samples.astype("<f4").tobytes(), mimetype="application/octet-stream")

    @app.post("/take")
    def take() -> dict[str, Any]:
        name, rate, data = request.args["id"], request.args.get("rate", 0, int), request.get_data()
        samples = np.frombuffer(data, "<f4", len(data) // 4)
        if not LOWEST_RATE <= rate <= HIGHEST_RATE:
            raise VoicekitError(f"a take's rate must be from {LOWEST_RATE} to {HIGHEST_RATE}")
        if not data or len(data) % 4 or not np.isfinite(samples).all():
            raise VoicekitError("a take must be 32-bit floating-point samples")
        return {"number": studio.add_take(name, samples, rate)} | described(name)

    @app.post("/keep")
    def keep() -> dict[str, Any]:
        studio.keep(field("id", str), field("take", int))
        return described(field("id", str))

    return app
