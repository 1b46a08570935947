"""When a sleeper turns over or fidgets."""

from numpy.random import Generator

from algorithms.simulation.course import POSES, Movement

TURNS_AN_HOUR = 1.6
LATE_TURN_BIAS = 1.43  # the power law that puts 63% of turns in the second half of sleep, as in the paper
POSE_WEIGHTS = {"supine": 0.38, "left": 0.26, "right": 0.29, "prone": 0.07}  # the paper gives 7% for prone
FIDGETS_AN_HOUR_ASLEEP = 2.0
FIDGETS_AN_HOUR_AWAKE = 20.0
TURN_S = (6.0, 14.0)
FIDGET_S = (1.5, 4.0)
SHORTEST_REST_S = 5.0


def draw_movements(asleep_s: float, awake_s: float, seconds: float, rng: Generator) -> tuple[Movement, ...]:
    """The sleeper lies supine until asleep, and turns back on waking."""
    sleep_s = awake_s - asleep_s
    shares = rng.power(LATE_TURN_BIAS, rng.poisson(TURNS_AN_HOUR * sleep_s / 3600))
    turns_s = [*(asleep_s + (sleep_s - TURN_S[1] - SHORTEST_REST_S) * shares), awake_s]
    fidgets_s = [
        *_scatter(0, asleep_s, FIDGETS_AN_HOUR_AWAKE, rng),
        *_scatter(asleep_s, awake_s - FIDGET_S[1] - SHORTEST_REST_S, FIDGETS_AN_HOUR_ASLEEP, rng),
        *_scatter(awake_s, seconds - FIDGET_S[1], FIDGETS_AN_HOUR_AWAKE, rng),
    ]
    movements: list[Movement] = []
    pose, rested_s = "supine", 0.0
    for start_s in sorted([*turns_s, *fidgets_s]):
        if start_s < rested_s:
            continue
        turns = start_s in turns_s
        if turns:
            pose = "supine" if start_s == awake_s else _another_pose(pose, rng)
        movements.append(Movement(float(start_s), rng.uniform(*(TURN_S if turns else FIDGET_S)), pose))
        rested_s = movements[-1].end_s + SHORTEST_REST_S
    return tuple(movements)


def _scatter(from_s: float, to_s: float, an_hour: float, rng: Generator) -> list[float]:
    return list(rng.uniform(from_s, to_s, rng.poisson(an_hour * (to_s - from_s) / 3600)))


def _another_pose(pose: str, rng: Generator) -> str:
    others = [other for other in POSES if other != pose]
    total = sum(POSE_WEIGHTS[other] for other in others)
    return others[rng.choice(len(others), p=[POSE_WEIGHTS[other] / total for other in others])]
