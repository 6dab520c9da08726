package darknode.node.network;

import darknode.chains.host.HostNode;

/** A host: a chain on which tokens are minted and burned, or locked and released. */
public record TokenChain(String name, long chainId, HostNode node) {}
