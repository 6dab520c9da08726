package darknode.node.simulation.chain;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.chains.account.Account;

/** The arguments of a mint or a release. The recipient is whoever calls. */
public record Claim(Account to, Amount amount, Bytes payload, Bytes32 nHash) {}
