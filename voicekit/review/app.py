"""The routes of the review page."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from voicekit.errors import VoicekitError
from voicekit.files import StrPath
from voicekit.labelled.aligner import RATE
from voicekit.pages.report import page
from voicekit.pages.report.sound import CHUNK_SAMPLES
from voicekit.review import view
from voicekit.review.editor import Editor, sound_of

if TYPE_CHECKING:
    from flask import Blueprint

MOST_BYTES = 4 * 2**20
"""Of a request, which is at most one transcript."""


def review(folder: StrPath, port: int = 0, on_start: Callable[[str], None] = print) -> None:
    """Serve the page for a folder that `relabel` wrote, until Ctrl-C.

    `on_start` is given its address. Port 0 is any free one.
    """
    from voicekit.pages.server import serve

    serve(routes(Editor(Path(folder))), MOST_BYTES, port, on_start)


def routes(editor: Editor) -> "Blueprint":
    from flask import Blueprint, Response, request

    from voicekit.pages.server import field

    app = Blueprint("review", __name__)
    view.rows(editor.results())  # so that a damaged file is named at the start
    editor.warm_up()
    edits: dict[str, Callable[[str], None]] = {
        "boundary": lambda key: editor.move_boundary(
            key, field("phone", int), field("time", float)
        ),
        "variant": lambda key: editor.choose_variant(key, field("word", int), field("option", int)),
        "text": lambda key: editor.retype(key, field("text", str)),
        "pronunciation": lambda key: editor.pronounce(key, field("word", int), field("text", str)),
        "proposal": lambda key: editor.accept_proposal(key, field("word", str)),
        "decision": lambda key: editor.decide(key, field("decision", str)),
    }

    def progress(key: str = "") -> dict[str, Any]:
        done, undone = editor.history.done, editor.history.undone
        return {
            "key": key,
            "waiting": len(editor.waiting),
            "undo": done[-1].title if done else "",
            "redo": undone[-1].title if undone else "",
        }

    @app.get("/")
    def whole_page() -> str:
        results = editor.results()
        facts = view.facts(results) | {"progress": progress()}
        return page.for_review(view.rows(results), facts)

    @app.get("/rows")
    def rows() -> dict[str, Any]:
        results = editor.results()
        return {"rows": view.rows(results), "guesses": view.guesses(results)}

    @app.get("/labels")
    def labels() -> dict[str, Any]:
        return view.labels(editor.labelling(request.args["key"]))

    @app.get("/word")
    def word() -> dict[str, Any]:
        return view.word(editor.labelling(request.args["key"]), request.args.get("word", -1, int))

    @app.get("/sound")
    def sound() -> Response:
        stretch, seconds = editor.results().stretch(request.args["key"]), CHUNK_SAMPLES / RATE
        start = stretch.start + seconds * min(max(request.args.get("chunk", 0, int), 0), 10**6)
        samples = sound_of(stretch, start, min(start + seconds, stretch.end))
        level = samples / abs(samples).max(initial=1e-20)
        return Response(level.astype("<f4").tobytes(), mimetype="application/octet-stream")

    @app.post(f"/<any({','.join(edits)}):kind>")
    def edit(kind: str) -> dict[str, Any]:
        key = field("key", str)
        if kind != "decision" and field("stamp", str) != editor.labelling(key).stamp:
            raise VoicekitError("another program has changed these labels; here they are now")
        edits[kind](key)
        return progress(key) | {"stamp": kind != "decision" and editor.labelling(key).stamp}

    @app.post("/<any(undo,redo):way>")
    def reverse(way: str) -> dict[str, Any]:
        return progress(editor.undo() if way == "undo" else editor.redo())

    @app.post("/catch-up")
    def catch_up() -> dict[str, Any]:
        return {"faults": editor.catch_up()} | progress()

    return app
