"""Charts as self-contained SVG, which the portal and the report share."""
