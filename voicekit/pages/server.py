"""A web server for one person on this machine. `review` and `record` add their routes to it."""

import logging
import secrets
import socket
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar

from flask import Blueprint, Flask, Response, abort, request
from werkzeug.exceptions import HTTPException
from werkzeug.serving import make_server

from voicekit.errors import VoicekitError

HOST = "127.0.0.1"
_HEADERS = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": "frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}
T = TypeVar("T")


def make_app(routes: Blueprint, token: str, most_bytes: int) -> Flask:
    """The routes under `/TOKEN/`, answered one at a time."""
    app = Flask(__name__, static_folder=None)
    app.config["MAX_CONTENT_LENGTH"] = most_bytes
    app.register_blueprint(routes, url_prefix=f"/{token}")
    one_at_a_time = threading.Lock()

    @app.before_request
    def answer() -> Any:
        _check_request(token)
        request.get_data()  # before the lock, which a stalled upload would otherwise hold
        with one_at_a_time:
            return app.dispatch_request()

    @app.after_request
    def add_headers(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response

    @app.errorhandler(VoicekitError)
    @app.errorhandler(OSError)
    def explain(error: Exception) -> tuple[dict[str, str], int]:
        return {"error": str(error)}, 400

    @app.errorhandler(HTTPException)
    def refuse(error: HTTPException) -> tuple[dict[str, Any], int] | HTTPException:
        code = error.code or 500
        too_large = f"That is more than the limit of {most_bytes >> 20} MiB."
        return {"error": too_large if code == 413 else error.description}, code

    return app


def _check_request(token: str) -> None:
    """Any web page that the person has open can send requests here, under a name of its own too."""
    hosts = [f"{name}:{request.environ['SERVER_PORT']}" for name in (HOST, "localhost")]
    if request.headers.get("Host") not in hosts:
        abort(403, f"This server answers only as {hosts[0]}.")
    own = f"http://{request.headers['Host']}"
    if request.headers.get("Origin", own) != own:
        abort(403, "This server answers only its own page.")
    given = request.path.split("/")[1]
    if not secrets.compare_digest(given.encode("utf-8", "replace"), token.encode()):
        abort(403, "Open the whole address that voicekit printed. It is new at each start.")


def field(name: str, kind: type[T]) -> T:
    """A value of the request's JSON object."""
    body = request.get_json()
    value = body.get(name) if isinstance(body, dict) else None
    if kind is float and type(value) is int:
        value = float(value)
    if not isinstance(value, kind):
        abort(400, f"'{name}' must be of type {kind.__name__}.")
    if isinstance(value, str) and value != value.encode("utf-8", "replace").decode():
        abort(400, f"'{name}' holds half of a character.")
    return value


def serve(routes: Blueprint, most_bytes: int, port: int, on_start: Callable[[str], None]) -> None:
    """Until Ctrl-C. `on_start` is given the address. Port 0 is any free one."""
    token = secrets.token_urlsafe(24)
    logging.getLogger("werkzeug").setLevel(logging.ERROR)  # its log of requests has the token
    try:
        listener = socket.create_server((HOST, port))
    except OSError as error:
        raise VoicekitError(f"port {port}: {error.strerror}; choose another --port") from None
    with listener:
        port = listener.getsockname()[1]
        app = make_app(routes, token, most_bytes)
        server = make_server(HOST, port, app, threaded=True, fd=listener.fileno())
        with suppress(KeyboardInterrupt):
            on_start(f"http://{HOST}:{port}/{token}/")
            server.serve_forever()
