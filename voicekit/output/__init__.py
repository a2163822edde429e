"""Writing files so that none is half-written and none of the user's is lost."""

from voicekit.output.digests import digest, file_digest
from voicekit.output.folder import OutputFolder
from voicekit.output.whole import check_output, replacing, write_bytes, write_text

__all__ = [
    "OutputFolder",
    "check_output",
    "digest",
    "file_digest",
    "replacing",
    "write_bytes",
    "write_text",
]
