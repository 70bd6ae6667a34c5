# Alert rules for Prometheus. Every member of a cluster gives the same figures, hence the max.
groups:
  - name: circuit-pce
    rules:
      - alert: CircuitPceBlockedLsps
        expr: max by (job) (circuit_pce_blocked_lsps) > 0
        labels:
          severity: critical
        annotations:
          summary: "{{ $value }} LSPs are broken and may not be moved"
          description: Only an operator can act. See pce:violations in the shell.
      - alert: CircuitPceDown
        expr: absent(circuit_pce_up == 1)
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: No PCE is running, so broken paths go unnoticed
      - alert: CircuitPceDatastoreBehind
        expr: max by (job) (circuit_pce_datastore_lag_seconds) > 10
        for: 1m
        labels:
          severity: warning
        annotations:
          summary: The datastore is {{ $value }} s behind, and updates and notifications wait for it
