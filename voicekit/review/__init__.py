"""Correcting a labelled corpus in a browser."""

from voicekit.review.app import review
from voicekit.review.queue import review_queue

__all__ = ["review", "review_queue"]
