"""Full-context labels and questions, for HTS, Merlin and nnmnkwii."""

from voicekit.export.hts.folder import export_hts

__all__ = ["export_hts"]
