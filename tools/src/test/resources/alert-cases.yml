# SPDX-License-Identifier: EPL-2.0
# For "promtool test rules". A value stands for a minute, and each step names all the alerts that fire then.
rule_files: [../../../../examples/alerts.yml]
tests:
  - name: All is well
    interval: 1m
    input_series:
      - {series: 'circuit_pce_up{job="pce"}', values: '1x30'}
      - {series: 'circuit_pce_sessions{job="pce"}', values: '3x30'}
      - {series: 'circuit_pce_circuits{job="pce",status="up"}', values: '4x30'}
      - {series: 'circuit_pce_circuits{job="pce",status="down"}', values: '0x30'}
      - {series: 'circuit_pce_outages{job="pce",cause="missing"}', values: '0x30'}
      - {series: 'circuit_pce_problems{job="pce"}', values: '0x30'}
    promql_expr_test:
      - {expr: &firing 'count by (alertname) (ALERTS{alertstate="firing"})', eval_time: 20m, exp_samples: []}

  - name: A circuit is down, says each member, and comes back
    interval: 1m
    input_series:
      - {series: 'circuit_pce_up{job="pce"}', values: '1x30'}
      - {series: 'circuit_pce_circuits{job="pce",status="down",instance="a"}', values: '0 2 2 0'}
      - {series: 'circuit_pce_circuits{job="pce",status="down",instance="b"}', values: '0 2 2 0'}
    promql_expr_test:
      - {expr: *firing, eval_time: 0m, exp_samples: []}
      - {expr: *firing, eval_time: 1m, exp_samples: [
          {labels: '{alertname="CircuitPceCircuitsDown"}', value: 1},
        ]}
      - {expr: *firing, eval_time: 3m, exp_samples: []}

  - name: A circuit is pending for a moment, and later loses its protection
    interval: 1m
    input_series:
      - {series: 'circuit_pce_up{job="pce"}', values: '1x30'}
      - {series: 'circuit_pce_circuits{job="pce",status="pending"}', values: '1 1 0x28'}
      - {series: 'circuit_pce_circuits{job="pce",status="degraded"}', values: '0x4 1x25'}
    promql_expr_test:
      - {expr: *firing, eval_time: 9m, exp_samples: []}
      - {expr: *firing, eval_time: 10m, exp_samples: [
          {labels: '{alertname="CircuitPceCircuitsImpaired"}', value: 1},
        ]}

  - name: A router calls a held LSP down
    interval: 1m
    input_series:
      - {series: 'circuit_pce_up{job="pce"}', values: '1x30'}
      - {series: 'circuit_pce_outages{job="pce",cause="router-down"}', values: '0 1x5'}
      - {series: 'circuit_pce_broken_lsps{job="pce"}', values: '0 1x5'}
      - {series: 'circuit_pce_blocked_lsps{job="pce"}', values: '0x6'}
    promql_expr_test:
      - {expr: *firing, eval_time: 1m, exp_samples: [
          {labels: '{alertname="CircuitPceOutages"}', value: 1},
        ]}
      - {expr: *firing, eval_time: 2m, exp_samples: [
          {labels: '{alertname="CircuitPceOutages"}', value: 1},
          {labels: '{alertname="CircuitPceBrokenLsps"}', value: 1},
        ]}

  - name: A forced LSP is broken
    interval: 1m
    input_series:
      - {series: 'circuit_pce_up{job="pce"}', values: '1x30'}
      - {series: 'circuit_pce_broken_lsps{job="pce"}', values: '0 1x5'}
      - {series: 'circuit_pce_blocked_lsps{job="pce"}', values: '0 1x5'}
    promql_expr_test:
      - {expr: *firing, eval_time: 0m, exp_samples: []}
      - {expr: *firing, eval_time: 5m, exp_samples: [
          {labels: '{alertname="CircuitPceBlockedLsps"}', value: 1},
        ]}

  - name: One router leaves, and then the rest
    interval: 1m
    input_series:
      - {series: 'circuit_pce_up{job="pce"}', values: '1x30'}
      - {series: 'circuit_pce_sessions{job="pce"}', values: '3 2x3 0x5'}
      - {series: 'circuit_pce_stale_lsps{job="pce"}', values: '0 5x3 15x5'}
    promql_expr_test:
      - {expr: *firing, eval_time: 2m, exp_samples: []}
      - {expr: *firing, eval_time: 3m, exp_samples: [
          {labels: '{alertname="CircuitPceRoutersAway"}', value: 1},
        ]}
      - {expr: *firing, eval_time: 7m, exp_samples: [
          {labels: '{alertname="CircuitPceNoRouters"}', value: 1},
        ]}

  - name: The PCE stops
    interval: 1m
    input_series:
      - {series: 'circuit_pce_up{job="pce"}', values: '1 0x5'}
    promql_expr_test:
      - {expr: *firing, eval_time: 2m, exp_samples: []}
      - {expr: *firing, eval_time: 3m, exp_samples: [
          {labels: '{alertname="CircuitPceDown"}', value: 1},
        ]}

  - name: Nothing answers
    interval: 1m
    input_series:
      - {series: 'circuit_pce_up{job="pce"}', values: '1 stale'}
    promql_expr_test:
      - {expr: *firing, eval_time: 3m, exp_samples: [
          {labels: '{alertname="CircuitPceDown"}', value: 1},
        ]}

  - name: The disk fills, and commits hang
    interval: 1m
    input_series:
      - {series: 'circuit_pce_up{job="pce"}', values: '1x30'}
      - {series: 'circuit_pce_disk_low{job="pce"}', values: '0 1x20'}
      - {series: 'circuit_pce_cannot_commit{job="pce"}', values: '0x2 1x18'}
      - {series: 'circuit_pce_datastore_lag_seconds{job="pce"}', values: '0x2 30+60x18'}
      - {series: 'circuit_pce_problems{job="pce"}', values: '0 1x20'}
    promql_expr_test:
      - {expr: *firing, eval_time: 1m, exp_samples: []}
      - {expr: *firing, eval_time: 2m, exp_samples: [
          {labels: '{alertname="CircuitPceDiskLow"}', value: 1},
        ]}
      - {expr: *firing, eval_time: 3m, exp_samples: [
          {labels: '{alertname="CircuitPceDiskLow"}', value: 1},
          {labels: '{alertname="CircuitPceCannotCommit"}', value: 1},
        ]}
      - {expr: *firing, eval_time: 6m, exp_samples: [
          {labels: '{alertname="CircuitPceDiskLow"}', value: 1},
          {labels: '{alertname="CircuitPceCannotCommit"}', value: 1},
          {labels: '{alertname="CircuitPceDatastoreBehind"}', value: 1},
          {labels: '{alertname="CircuitPceProblems"}', value: 1},
        ]}

  - name: The disk will be full in two hours
    interval: 1m
    input_series:
      - {series: 'circuit_pce_up{job="pce"}', values: '1x30'}
      - {series: 'circuit_pce_disk_low{job="pce"}', values: '0x30'}
      - {series: 'circuit_pce_disk_needed_bytes{job="pce"}', values: '100x30'}
      - {series: 'circuit_pce_disk_free_bytes{job="pce"}', values: '1300-10x30'}
    promql_expr_test:
      - {expr: *firing, eval_time: 10m, exp_samples: [
          {labels: '{alertname="CircuitPceDiskLow"}', value: 1},
        ]}

  - name: One BGP-LS peer is lost, and later the other
    interval: 1m
    input_series:
      - {series: 'circuit_pce_up{job="pce"}', values: '1x30'}
      - {series: 'circuit_pce_bgp_peer_synchronised{job="pce",peer="192.0.2.1"}', values: '1 0x29'}
      - {series: 'circuit_pce_bgp_peer_synchronised{job="pce",peer="192.0.2.2"}', values: '1x9 0x20'}
    promql_expr_test:
      - {expr: *firing, eval_time: 5m, exp_samples: []}
      - {expr: *firing, eval_time: 9m, exp_samples: [
          {labels: '{alertname="CircuitPceBgpPeerNotSynchronised"}', value: 1},
        ]}
      - {expr: *firing, eval_time: 12m, exp_samples: [
          {labels: '{alertname="CircuitPceBgpPeerNotSynchronised"}', value: 1},
          {labels: '{alertname="CircuitPceTopologyNotLive"}', value: 1},
        ]}
