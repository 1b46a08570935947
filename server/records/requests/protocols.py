"""What each kind of calibration asks of the patient, in their words.

The slope is learnt from how far the pressure moves, so each has readings at rest, at the peak and after.
"""

from dataclasses import dataclass

from server.records.requests.models import CalibrationRequest

NIGHT_CUFF_NIGHTS = 3


@dataclass(frozen=True)
class Step:
    at_s: int
    text: str
    reading: bool = False


@dataclass(frozen=True)
class Protocol:
    title: str
    instructions: str
    caution: str
    steps: tuple[Step, ...] = ()
    seconds: int | None = None


_STOP = (
    "Do not begin if you feel unwell, and do not go on if a reading at rest is 180 or more, or its lower "
    "number is 110 or more. Stop at once if you have chest pain, feel faint or are very short of breath, and "
    "call the emergency number if that does not pass."
)
_PREPARE = "Put on the sensor and the cuff, and start a new recording."
_AT_REST = (
    Step(0, "Sit still, with the sensor recording and your arm resting on a table."),
    Step(180, "Take a reading.", reading=True),
    Step(300, "Take a second reading.", reading=True),
)
_STAY_SEATED = "Stay seated, and take a reading."
_LAST = "Take the last reading. Keep the sensor recording until the timer ends."

PROTOCOLS: dict[str, Protocol] = {
    CalibrationRequest.Kind.EXERCISE: Protocol(
        title="Calibrate your sensor with a little exercise",
        instructions=f"You need room to step on the spot, or an exercise bicycle. {_PREPARE}",
        caution=_STOP,
        steps=(
            *_AT_REST,
            Step(360, "Step briskly on the spot, or cycle, for 4 minutes. You should still be able to talk."),
            Step(600, "Sit down as you sat before, and keep still."),
            Step(630, "Take a reading.", reading=True),
            *(Step(at_s, _STAY_SEATED, reading=True) for at_s in (720, 810, 900, 1020)),
            Step(1140, _LAST, reading=True),
        ),
        seconds=1230,
    ),
    CalibrationRequest.Kind.HANDGRIP: Protocol(
        title="Calibrate your sensor with a handgrip",
        instructions=f"You need a soft ball or a rolled towel to squeeze. {_PREPARE}",
        caution=f"Do not hold your breath while you squeeze. {_STOP}",
        steps=(
            *_AT_REST,
            Step(360, "With the arm that has no cuff, squeeze steadily at about a third of your strength."),
            Step(420, "Keep squeezing and breathing, and take a reading.", reading=True),
            Step(510, "Keep squeezing, and take another reading.", reading=True),
            Step(570, "Let go, and sit still."),
            *(Step(at_s, _STAY_SEATED, reading=True) for at_s in (630, 750)),
            Step(870, _LAST, reading=True),
        ),
        seconds=960,
    ),
    CalibrationRequest.Kind.COLD_WATER: Protocol(
        title="Calibrate your sensor with cold water",
        instructions=f"You need a bowl of cold water with a few ice cubes, and a towel. {_PREPARE}",
        caution="Leave this out, and tell your clinic, if cold gives you chest pain or white fingers. Keep "
        f"the sensor and the cuff dry, and come out of the water if it hurts too much. {_STOP}",
        steps=(
            *_AT_REST,
            Step(360, "Put the hand that has no cuff in the water. If the sensor is on it, use a foot."),
            Step(390, "Stay in the water, and take a reading.", reading=True),
            Step(450, "Stay in the water, and take another reading.", reading=True),
            Step(510, "Come out of the water, dry yourself, and sit still."),
            *(Step(at_s, _STAY_SEATED, reading=True) for at_s in (570, 690)),
            Step(810, _LAST, reading=True),
        ),
        seconds=900,
    ),
    CalibrationRequest.Kind.NIGHT_CUFF: Protocol(
        title="Sleep with both the cuff and the sensor on",
        instructions=f"On {NIGHT_CUFF_NIGHTS} nights, set your cuff to measure at least three times while "
        "you sleep, and wear the sensor as usual. Take your bedtime and morning readings too. Then send the "
        "recording and the cuff's readings. If your clinic lent you a 24-hour cuff, one night is enough.",
        caution="Take the cuff off if your arm hurts, swells or goes numb.",
    ),
}
