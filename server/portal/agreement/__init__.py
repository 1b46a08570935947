"""How the sensors agree with the cuff in this clinic."""
