package darknode.node.network;

import darknode.chains.host.HostNode;

/** A chain on which tokens are minted and burned. */
public record TokenChain(String name, long chainId, HostNode node) {}
