package darknode.node.gateways;

import darknode.base.Bytes32;

/** Told which registrations a node holds, so that its peers can get them. */
public interface Gossip {
    void added(Registration registration);

    void removed(Bytes32 id);
}
