"""report.html, which works from a folder with no server.

A page opened from disk may load scripts, but may neither fetch a file nor look at a sound's
samples. So each utterance's sound and labels are scripts in `report/`, loaded when it is chosen.
"""

FOLDER = "report"
DOUBTFUL = 0.9
"""A choice with less confidence than this is shown as doubtful."""


def script(name: str, payload: str) -> str:
    """A script that hands the page `payload`, which is JSON, under the script's own name."""
    return f'receive("{name}",{payload})\n'
