"""Keeps the committed OpenAPI document current, and compatible with its earlier versions."""
