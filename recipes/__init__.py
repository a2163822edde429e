"""Recipes that make the data which ships with voicekit."""
