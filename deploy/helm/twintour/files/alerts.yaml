# Prometheus alert rules. They expect the scrape jobs twintour (coordinators) and twintour-worker. The chart replaces
# the job matcher with one for its own release.
groups:
  - name: twintour
    rules:
      - alert: TwintourNoLeader
        expr: absent(twintour_leader{job=~"twintour(-worker)?"} == 1)
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: No coordinator leads, so no job advances.
          description: Check that the coordinators run, reach the broker and are scraped.

      - alert: TwintourTargetDown
        expr: up{job=~"twintour(-worker)?"} == 0
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: Prometheus cannot scrape {{ $labels.instance }}.
          description: Check the pod, the token and the network policy.

      - alert: TwintourBrokerUnreachable
        expr: twintour_ready{job=~"twintour(-worker)?"} == 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.instance }} cannot reach the broker or its store."
          description: The service's log names the cause.

      - alert: TwintourNoWorkers
        expr: twintour_workers{job=~"twintour(-worker)?"} < twintour_required_workers{job=~"twintour(-worker)?"} and twintour_waiting_jobs{job=~"twintour(-worker)?"} > 0
        for: 10m
        labels: { severity: critical }
        annotations:
          summary: A job needs more workers than are connected.
          description: Look for pending worker pods, and check the autoscaler and its maximum.

      - alert: TwintourJobsWaiting
        expr: twintour_waiting_jobs{job=~"twintour(-worker)?"} > 0
        for: 1h
        labels: { severity: warning }
        annotations:
          summary: Jobs have been waiting for an hour.
          description: "`twintour jobs show ID` says what a job is waiting for."

      - alert: TwintourStoreNearlyFull
        expr: twintour_store_bytes{job=~"twintour(-worker)?"} / (twintour_store_limit_bytes{job=~"twintour(-worker)?"} > 0) > 0.55
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: The store is {{ $value | humanizePercentage }} full.
          description: New jobs are refused from 70%. Remove finished jobs, or shorten the retention.

      - alert: TwintourWorkerThreadsCrashing
        # increase() extrapolates, so two crashes can count as slightly more than 2.
        expr: increase(twintour_worker_thread_failures_total{job=~"twintour(-worker)?"}[15m]) > 2.5
        labels: { severity: warning }
        annotations:
          summary: Solving threads keep crashing on {{ $labels.instance }}.
          description: The worker's log names the job and the cause.
