"""What a patient says of each night, after the Naptics paper's sleep diary."""
