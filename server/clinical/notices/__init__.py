"""Mail that tells a clinic's members of alerts. It holds a link, and no name or reading."""
