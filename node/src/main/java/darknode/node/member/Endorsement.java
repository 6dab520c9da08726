package darknode.node.member;

import darknode.base.curve.Signature;
import darknode.contracts.Act;

/** A member's identity signature on a change to the registry. Anybody may submit a quorum of them. */
public record Endorsement(Act act, Signature signature) {}
