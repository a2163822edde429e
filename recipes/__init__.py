"""Recipes that build voices and labels, and that make the data which ships with voicekit."""
