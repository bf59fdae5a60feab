# promtool's unit tests for the alert rules. Each alert is checked while it must be silent, and once it must fire.
rule_files: [../../deploy/helm/twintour/files/alerts.yaml]
evaluation_interval: 1m
tests:
  - name: a failover is silent, but a lasting lack of a leader fires, as does a lack of coordinators
    interval: 1m
    input_series:
      - { series: 'twintour_leader{job="twintour",instance="a"}', values: 1x4 0x15 stale }
      - { series: 'twintour_leader{job="twintour",instance="b"}', values: 0x5 1x4 0x9 stale }
    alert_rule_test:
      - { eval_time: 5m, alertname: TwintourNoLeader }
      - { eval_time: 12m, alertname: TwintourNoLeader }
      - eval_time: 14m
        alertname: TwintourNoLeader
        exp_alerts: &no-leader
          - exp_labels: { severity: critical }
            exp_annotations:
              summary: No coordinator leads, so no job advances.
              description: Check that the coordinators run, reach the broker and are scraped.
      - { eval_time: 30m, alertname: TwintourNoLeader, exp_alerts: *no-leader }

  - name: a target that is down fires, unless it belongs to another application
    interval: 1m
    input_series:
      - { series: 'up{job="twintour-worker",instance="a"}', values: 1 0x20 }
      - { series: 'up{job="other",instance="b"}', values: 0x20 }
    alert_rule_test:
      - { eval_time: 10m, alertname: TwintourTargetDown }
      - eval_time: 11m
        alertname: TwintourTargetDown
        exp_alerts:
          - exp_labels: { severity: warning, job: twintour-worker, instance: a }
            exp_annotations:
              summary: Prometheus cannot scrape a.
              description: Check the pod, the token and the network policy.

  - name: a broker's restart is silent, but a lasting outage fires
    interval: 1m
    input_series:
      - { series: 'twintour_ready{job="twintour",instance="a"}', values: 1 0 0 1 0x10 }
    alert_rule_test:
      - { eval_time: 8m, alertname: TwintourBrokerUnreachable }
      - eval_time: 9m
        alertname: TwintourBrokerUnreachable
        exp_alerts:
          - exp_labels: { severity: warning, job: twintour, instance: a }
            exp_annotations:
              summary: a cannot reach the broker or its store.
              description: The service's log names the cause.

  - name: zero workers are fine until a job waits for them
    interval: 1m
    input_series:
      - { series: 'twintour_workers{job="twintour"}', values: 0x100 }
      - { series: 'twintour_required_workers{job="twintour"}', values: 0x19 1x80 }
      - { series: 'twintour_waiting_jobs{job="twintour"}', values: 0x19 1x80 }
    alert_rule_test:
      - { eval_time: 29m, alertname: TwintourNoWorkers }
      - eval_time: 30m
        alertname: TwintourNoWorkers
        exp_alerts:
          - exp_labels: { severity: critical, job: twintour }
            exp_annotations:
              summary: A job needs more workers than are connected.
              description: Look for pending worker pods, and check the autoscaler and its maximum.
      - { eval_time: 79m, alertname: TwintourJobsWaiting }
      - eval_time: 80m
        alertname: TwintourJobsWaiting
        exp_alerts:
          - exp_labels: { severity: warning, job: twintour }
            exp_annotations:
              summary: Jobs have been waiting for an hour.
              description: "`twintour jobs show ID` says what a job is waiting for."

  - name: a store that fills up fires, but a standby's zeros do not
    interval: 1m
    input_series:
      - { series: 'twintour_store_bytes{job="twintour"}', values: 50x9 60x10 }
      - { series: 'twintour_store_limit_bytes{job="twintour"}', values: 100x20 }
      - { series: 'twintour_store_bytes{job="twintour",instance="standby"}', values: 0x20 }
      - { series: 'twintour_store_limit_bytes{job="twintour",instance="standby"}', values: 0x20 }
    alert_rule_test:
      - { eval_time: 14m, alertname: TwintourStoreNearlyFull }
      - eval_time: 15m
        alertname: TwintourStoreNearlyFull
        exp_alerts:
          - exp_labels: { severity: warning, job: twintour }
            exp_annotations:
              summary: The store is 60% full.
              description: New jobs are refused from 70%. Remove finished jobs, or shorten the retention.

  - name: two crashes are silent, but a third fires
    interval: 1m
    input_series:
      - { series: 'twintour_worker_thread_failures_total{job="twintour-worker",instance="a"}', values: 0x19 1 2 2 3x5 }
    alert_rule_test:
      - { eval_time: 22m, alertname: TwintourWorkerThreadsCrashing }
      - eval_time: 23m
        alertname: TwintourWorkerThreadsCrashing
        exp_alerts:
          - exp_labels: { severity: warning, job: twintour-worker, instance: a }
            exp_annotations:
              summary: Solving threads keep crashing on a.
              description: The worker's log names the job and the cause.
