"""Pictures of results. matplotlib is slow to load, so commands import these only when asked to draw."""
