package darknode.bridge.mint;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Height;
import darknode.bridge.renvm.RenHashes;
import darknode.bridge.schedule.Terms;
import darknode.chains.utxo.Outpoint;
import java.util.Optional;

/** A mined output that pays a gateway. Its outpoint alone identifies it. */
public record Deposit(Gateway gateway, Receipt receipt) {
    public static Deposit read(Decoder in) {
        return new Deposit(Gateway.read(in), Receipt.read(in));
    }

    public void write(Encoder out) {
        out.value(gateway, Gateway::write).value(receipt, Receipt::write);
    }

    public Outpoint outpoint() {
        return receipt.outpoint();
    }

    public Bytes32 nHash() {
        return gateway.nHash(outpoint());
    }

    /** The first block in which its depositor can take it back. */
    public Optional<Height> refundAt() {
        return gateway.refund().map(refund -> refund.opensAt(receipt.block().height()));
    }

    public DepositHint hint() {
        return new DepositHint(gateway, outpoint(), receipt.block().height());
    }

    public boolean isDescribedBy(DepositHint hint) {
        return hint.gateway().isSameAs(gateway)
                && hint.outpoint().equals(outpoint())
                && hint.height().equals(receipt.block().height());
    }

    /** Why the terms in force at its block's time neither approve nor sweep it. */
    public Optional<String> objection(Terms terms) {
        if (terms.gatewayNumber(gateway.host()).isEmpty()) {
            return Optional.of(terms.asset() + " was not minted on " + gateway.host() + " when it was paid");
        }
        if (receipt.amount().isBelow(terms.minimumDeposit())) {
            return Optional.of("it is below the minimum deposit of " + terms.minimumDeposit());
        }
        return Optional.empty();
    }

    /** The only amount ever approved for it, given the terms in force at its block's time. */
    public Amount approvedAmount(Terms terms) {
        return receipt.amount().minus(terms.networkFee());
    }

    public Bytes32 sigHash(Terms terms) {
        return RenHashes.sigHash(gateway.pHash(), approvedAmount(terms), gateway.sHash(), gateway.to(), nHash());
    }
}
