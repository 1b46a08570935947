"""Seeded, simulated patients with a known truth. Nothing here imports extraction or calibration.

`study.simulate` draws a patient's nights and cuff readings; `files.write_patient` also renders them as files.
"The paper" is Carek and Holz, "Naptics", 2018, whose shorts are the first device that Nightpulse supports.
"""
