"""Lexicons and labels for Festival and HTK."""
