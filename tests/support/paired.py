"""Paired nights with a known error, made without any analysis."""

from algorithms.assessment.rules import dipping_class


def figures(systolic, margin):
    def estimate(value):
        return {"value": value, "low": value - margin, "high": value + margin}

    dip = 130 - systolic  # so that every figure errs by the same amount
    return {
        **{
            "systolic": estimate(systolic),
            "diastolic": estimate(systolic - 50),
            "dip_percent": estimate(dip),
        },
        "dipping": dipping_class(dip).value,
        "nocturnal_hypertension": "yes" if systolic >= 120 else "no",
    }


def paired_night(error=0, *, cuff=110, status="undetermined", date="2026-03-03"):
    """The sensor's interval reaches 4 to each side, and the cuff's 3. The baseline always says 117."""
    scores = {
        "awake": {"reference": "home readings", "readings": 4, "systolic": 130, "diastolic": 80},
        **{"cuff": figures(cuff, 3), "sensor": figures(cuff + error, 4), "baseline": figures(117, 15)},
        "status": {"dipping": status, "nocturnal_hypertension": "undetermined"},
        "tracking": "unproven",
    }
    return {"date": date, "device": "shorts", "source": "night-cuff", "reasons": [], "scores": scores}
