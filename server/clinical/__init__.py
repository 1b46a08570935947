"""What is concluded from the records: results, alerts and the worklist."""
