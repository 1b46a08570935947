"""The responses that a repeated `Idempotency-Key` gets again."""
