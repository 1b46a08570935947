"""The page that shows the whole clinic."""
