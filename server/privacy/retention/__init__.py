"""Deletes original recordings after the period that their clinic sets."""
