"""The guards of the local server, on a review of the example corpus."""

import http.client
import json
import socket
from urllib.parse import urlsplit

import pytest

from tests.labelled_runs import Output


def test_only_its_own_page_is_answered(serve, labelled):
    out = labelled / "relabelled"
    before = Output(out).files()
    address = urlsplit(serve("review", out).address)

    def ask(route, body=None, home=address.path, **headers):
        connection = http.client.HTTPConnection(address.netloc)
        headers = {"Content-Type": "application/json"} | {
            k.replace("_", "-"): v for k, v in headers.items()
        }
        connection.request("GET" if body is None else "POST", home + route, body, headers)
        response = connection.getresponse()
        return response.status, response.read().decode()

    reject = json.dumps({"key": "demo_01", "decision": "reject"})
    assert ask("")[0] == ask("", Host=f"localhost:{address.port}")[0] == 200
    for home in ("/", "/wrong/", address.path[:-2] + "/", "/%C3%A9/"):
        assert ask("", home=home)[0] == ask("decision", reject, home)[0] == 403
    assert ask("", Host=f"other.invalid:{address.port}")[0] == 403
    for origin in ("http://other.invalid", "null", "http://127.0.0.1"):
        assert ask("decision", reject, Origin=origin)[0] == 403
    assert ask("decision", reject, Content_Type="text/plain")[0] == 415
    assert ask("text", "", Content_Length=str(2**23))[0] == 413
    assert ask("../utts.data")[0] == ask("run.json")[0] == 404
    for route in ("labels?key=../../utts", "sound?key=../wav/demo_01", "word?key=demo_01&word=99"):
        assert ask(route)[0] == 400
    for body in ("[]", "{", '{"key": 1}', '{"key": "demo_01", "decision": "burn"}'):
        assert ask("decision", body)[0] == 400
    stale = json.dumps({"key": "demo_01", "stamp": "old", "phone": 0, "time": 0.1})
    assert "another program has changed" in ask("boundary", stale)[1]
    assert Output(out).files() == before
    assert ask("decision", reject, Origin=f"http://{address.netloc}")[0] == 200
    assert "demo_01" in (out / "review.toml").read_text()


def test_it_listens_on_loopback_alone(monkeypatch):
    from flask import Blueprint

    from voicekit.errors import VoicekitError
    from voicekit.pages.server import serve

    opened, create = [], socket.create_server
    monkeypatch.setattr(socket, "create_server", lambda at: opened.append(create(at)) or opened[-1])

    def on_start(address):
        host, port = opened[0].getsockname()
        assert host == "127.0.0.1" and address.startswith(f"http://{host}:{port}/")
        with pytest.raises(VoicekitError, match="choose another --port"):
            serve(Blueprint("second", __name__), 1, port, print)
        raise KeyboardInterrupt

    serve(Blueprint("first", __name__), 1, 0, on_start)
    assert len(opened) == 1
