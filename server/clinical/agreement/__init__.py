"""How the sensor agrees with the cuff, on the nights when a patient wore both."""
