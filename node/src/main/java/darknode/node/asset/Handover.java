package darknode.node.asset;

import darknode.base.curve.Signature;
import darknode.chains.account.Account;

/** The arguments of a gateway's {@code rotateAuthority}, signed by the retired key that it still obeys. */
public record Handover(String asset, String host, Account gateway, long epoch, Account next, Signature signature) {}
