# For a scrape job named darknode. docs/safety.md says what to do about each.
groups:
  - name: darknode
    rules:
      - alert: DarknodeDown
        expr: up{job="darknode"} == 0
        for: 2m
        labels: {severity: critical}
        annotations: {summary: "The node does not answer"}
      - alert: DarknodeHalted
        expr: darknode_halted == 1
        labels: {severity: critical}
        annotations: {summary: "{{ $labels.asset }} is halted; darknode status says why"}
      - alert: DarknodeMemberCheated
        expr: darknode_members_convicted > 0
        labels: {severity: critical}
        annotations: {summary: "A member cheated; darknode evidence export gives the proof"}
      - alert: DarknodeRecoveryAnnounced
        expr: darknode_recovery_announced == 1
        labels: {severity: critical}
        annotations: {summary: "The key may be handed over without a quorum; darknode committee status says how to veto"}
      - alert: DarknodeUnmatchedMint
        expr: darknode_mints_unmatched > 0
        for: 10m
        labels: {severity: critical}
        annotations: {summary: "{{ $labels.asset }} was minted with no known deposit"}
      - alert: DarknodeNotReady
        expr: darknode_ready == 0
        for: 10m
        labels: {severity: critical}
        annotations: {summary: "The node is not ready; darknode doctor says why"}
      - alert: DarknodeChainStalled
        expr: changes(darknode_chain_height[3h]) == 0 and darknode_chain_height offset 3h
        labels: {severity: warning}
        annotations: {summary: "No {{ $labels.asset }} block has been read for three hours"}
      - alert: DarknodeEndpointFailing
        expr: darknode_endpoints_failing > 0
        for: 10m
        labels: {severity: warning}
        annotations: {summary: "A {{ $labels.chain }} node is down, lagging or on another chain"}
      - alert: DarknodeMemberUnreachable
        expr: darknode_members_unreachable > 0
        for: 15m
        labels: {severity: warning}
        annotations: {summary: "A member is unreachable, which uses up the committee's margin"}
      - alert: DarknodeWorkWaits
        expr: darknode_waiting == 1
        for: 30m
        labels: {severity: warning}
        annotations: {summary: "{{ $labels.asset }} transfers wait; darknode status says why"}
      - alert: DarknodeReviewNeeded
        expr: darknode_policy_withheld > 0
        for: 5m
        labels: {severity: warning}
        annotations: {summary: "The policy holds {{ $labels.asset }} transfers; see darknode review list"}
