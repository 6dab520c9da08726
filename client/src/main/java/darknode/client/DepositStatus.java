package darknode.client;

import darknode.base.Amount;
import darknode.chains.utxo.Outpoint;
import java.util.Optional;

/** A payment to a deposit address. The approval has been verified, and unless it is minted the gateway takes it now; the rest is the node's word. */
public record DepositStatus(Outpoint outpoint, Amount amount, Progress progress, Optional<Approval> approval) {}
