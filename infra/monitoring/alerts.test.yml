rule_files: [alerts.yml]
tests:
  - name: a halt fires at once, and a mint with no source only if it stays so
    interval: 1m
    input_series:
      - {series: 'darknode_halted{asset="BTC"}', values: "0 1"}
      - {series: 'darknode_mints_unmatched{asset="BTC"}', values: "1x4 0x20"}
      - {series: 'darknode_mints_unmatched{asset="DOGE"}', values: "1x24"}
    alert_rule_test:
      - {eval_time: 0m, alertname: DarknodeHalted}
      - eval_time: 1m
        alertname: DarknodeHalted
        exp_alerts:
          - exp_labels: {severity: critical, asset: BTC}
            exp_annotations: {summary: "BTC is halted; darknode status says why"}
      - eval_time: 15m
        alertname: DarknodeUnmatchedMint
        exp_alerts:
          - exp_labels: {severity: critical, asset: DOGE}
            exp_annotations: {summary: "DOGE was minted with no known deposit"}
  - name: a chain that stands still fires, but not on a node that has just started
    interval: 1m
    input_series:
      - {series: 'darknode_chain_height{asset="BTC"}', values: "100x200"}
      - {series: 'darknode_chain_height{asset="DOGE"}', values: "100+1x200"}
    alert_rule_test:
      - {eval_time: 10m, alertname: DarknodeChainStalled}
      - eval_time: 190m
        alertname: DarknodeChainStalled
        exp_alerts:
          - exp_labels: {severity: warning, asset: BTC}
            exp_annotations: {summary: "No BTC block has been read for three hours"}
  - name: an announced recovery fires at once, and until it is vetoed
    interval: 1m
    input_series:
      - {series: darknode_recovery_announced, values: "0 1x5 0x5"}
    alert_rule_test:
      - {eval_time: 0m, alertname: DarknodeRecoveryAnnounced}
      - eval_time: 1m
        alertname: DarknodeRecoveryAnnounced
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "The key may be handed over without a quorum; darknode committee status says how to veto"}
      - {eval_time: 8m, alertname: DarknodeRecoveryAnnounced}
