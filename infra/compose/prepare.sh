#!/bin/sh
# Does what four operators would before they start their nodes, in node0 to node3 under the current folder.
set -eu

for node in node0 node1 node2 node3; do
    darknode init --config "$node/darknode.toml" --network regtest --address "$node:18514" \
        --endpoint "BTC=$BTC_RPC" --endpoint "DOGE=$DOGE_RPC" --endpoint "Ethereum=$EVM_RPC"
done

deployed=$(darknode network deploy --config node0/darknode.toml --name compose --fee-recipient "$FEE_RECIPIENT" node?/card.json)
for node in node0 node1 node2 node3; do
    [ "$node" = node0 ] || cp node0/manifest.json "$node"
    darknode network pin --config "$node/darknode.toml" "${deployed##* }"
done
