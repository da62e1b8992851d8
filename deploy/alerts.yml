# Example rules for Prometheus. They expect the job that scrapes /metrics to be named brightspark.
groups:
  - name: brightspark
    rules:
      - alert: SparksNodeDown
        expr: up{job="brightspark"} == 0
        for: 1m
        annotations: { summary: A node does not answer its scrape. }
      - alert: SparksDatabaseAway
        expr: sparks_database_up == 0
        for: 30s
        annotations: { summary: A node cannot reach PostgreSQL. }
      - alert: SparksInternalErrors
        expr: increase(sparks_refusals_total{code="internal_error"}[5m]) > 0
        annotations: { summary: A request failed with a 500. Its log line has the cause. }
      - alert: SparksOverloaded
        expr: sum(rate(sparks_refusals_total{code="unavailable"}[5m])) > 1
        for: 5m
        annotations: { summary: Callers are being told to retry. }
      - alert: SparksCommitsSlow
        expr: histogram_quantile(0.99, sum by (le) (rate(sparks_commit_seconds_bucket[5m]))) > 0.5
        for: 10m
        annotations: { summary: Commits are slow. Look at the disk and at locks. }
      - alert: SparksWritesQueueing
        expr: min_over_time(sparks_queue_depth[5m]) > 500
        annotations: { summary: Writes arrive faster than they are committed. }
      - alert: SparksPoolExhausted
        expr: min_over_time(sparks_pool_waiting[5m]) > 0
        annotations: { summary: Queries keep waiting for a connection. }
      - alert: SparksJobsStuck
        expr: max(sparks_jobs_oldest_due_seconds) > 120
        for: 5m
        annotations: { summary: Jobs are not being run. Sign-in codes may not be going out. }
      - alert: SparksClockSkew
        expr: abs(sparks_clock_skew_seconds) > 10
        for: 5m
        annotations: { summary: "A node's clock disagrees with the database's. Check NTP on both machines." }
      - alert: SparksFraudScanBehind
        expr: max(sparks_alert_scan_lag_seconds) > 120
        for: 5m
        annotations: { summary: Transactions are not being scanned for fraud. }
      - alert: SparksBudgetRefusals
        expr: sum(increase(sparks_refusals_total{code="budget_exceeded"}[15m])) > 0
        annotations: { summary: A partner has run out of budget. }
      - alert: SparksTextsRunningOut
        expr: max(sparks_sms_segments_used) > 0.8 * max(sparks_sms_segments_limit - sparks_sms_segments_reserve)
        annotations: { summary: The day's texts are running out. Till codes will stop before signing in does. }
      - alert: SparksMessagesFailing
        expr: max(sparks_messages_failing) >= 5
        for: 5m
        annotations: { summary: Texts or e-mails are failing. The console's Messages page says why. }
