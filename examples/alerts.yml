# Alert rules for Prometheus. Every member of a cluster gives the same figures, hence the max, but for its disk.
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
      - alert: CircuitPceBrokenLsps
        expr: max by (job) (circuit_pce_broken_lsps - circuit_pce_blocked_lsps) > 0
        for: 1m
        labels:
          severity: critical
        annotations:
          summary: "{{ $value }} LSPs have an outage or a broken path that is not being mended"
          description: Their routers call them down, lack them or are away, or no path is left. See pce:violations in the shell.
      - alert: CircuitPceCircuitsDown
        expr: max by (job) (circuit_pce_circuits{status="down"}) > 0
        labels:
          severity: critical
        annotations:
          summary: "{{ $value }} circuits are down"
          description: No path of theirs works. See pce:circuits in the shell.
      - alert: CircuitPceCircuitsImpaired
        expr: max by (job, status) (circuit_pce_circuits{status=~"degraded|failed|pending"}) > 0
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: "{{ $value }} circuits are {{ $labels.status }}"
          description: They have lost their protection, or are not built. See pce:circuits in the shell.
      - alert: CircuitPceOutages
        expr: max by (job, cause) (circuit_pce_outages) > 0
        labels:
          severity: critical
        annotations:
          summary: "{{ $value }} held LSPs have an outage: {{ $labels.cause }}"
          description: That is what their routers say or do, whatever the topology says. See pce:violations in the shell.
      - alert: CircuitPceNoRouters
        expr: max by (job) (circuit_pce_sessions) == 0
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: No router has a session, so nothing is repaired and outages go unnoticed
      - alert: CircuitPceRoutersAway
        expr: max by (job) (circuit_pce_stale_lsps) > 0 and max by (job) (circuit_pce_sessions) > 0
        for: 2m
        labels:
          severity: warning
        annotations:
          summary: The routers of {{ $value }} LSPs have lost their sessions
          description: See pce:peers in the shell.
      - alert: CircuitPceDown
        expr: absent(circuit_pce_up == 1)
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: No PCE is running, so broken paths go unnoticed
      - alert: CircuitPceCannotCommit
        expr: max by (job) (circuit_pce_cannot_commit) > 0
        labels:
          severity: critical
        annotations:
          summary: The PCE cannot commit to its datastore, and so sends no path
          description: The cause is under /circuit-pce:pce/problems and in the log.
      - alert: CircuitPceTopologyNotLive
        expr: max by (job) (circuit_pce_bgp_peer_synchronised) == 0
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: No BGP-LS peer keeps the topology up to date, so link failures go unseen
          description: See pce:bgp-peers in the shell.
      - alert: CircuitPceBgpPeerNotSynchronised
        expr: max by (job, peer) (circuit_pce_bgp_peer_synchronised) == 0
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: The table of the BGP-LS peer {{ $labels.peer }} is stale, or has never come
      - alert: CircuitPceDiskLow
        expr: circuit_pce_disk_low > 0 or predict_linear(circuit_pce_disk_free_bytes[1h], 14400) < circuit_pce_disk_needed_bytes
        for: 1m
        labels:
          severity: warning
        annotations:
          summary: The datastore's disk on {{ $labels.instance }} is nearly full, or will be within four hours
      - alert: CircuitPceProblems
        expr: max by (job) (circuit_pce_problems) > 0
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: "{{ $value }} problems are listed under /circuit-pce:pce/problems"
      - alert: CircuitPceDatastoreBehind
        expr: max by (job) (circuit_pce_datastore_lag_seconds) > 10
        for: 1m
        labels:
          severity: warning
        annotations:
          summary: The datastore is {{ $value }} s behind, and updates and notifications wait for it
