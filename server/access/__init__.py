"""Who may come in: people's accounts, and the secrets of programs and phones."""
