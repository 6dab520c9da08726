package darknode.bridge.renvm;

import static darknode.bridge.renvm.PackValue.field;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.curve.Signature;
import darknode.chains.utxo.Outpoint;
import java.util.Optional;

/**
 * A finished transaction's {@code out}.
 *
 * @param amount what the gateway contract is told to mint, or what was paid out
 * @param fees what the committee kept
 * @param revert why it failed; empty if it did not
 */
public record RenOutput(
        Amount amount,
        Amount fees,
        Bytes32 sigHash,
        Optional<Signature> signature,
        Optional<Outpoint> payout,
        String revert) {
    /** Clients fail on an empty signature, even where they need none. */
    private static final Bytes NO_SIGNATURE = Bytes.of(new byte[Signature.SIZE]);

    public static RenOutput approved(Amount deposited, Amount amount, Bytes32 sigHash, Signature signature) {
        return new RenOutput(
                amount, deposited.excessOver(amount), sigHash, Optional.of(signature), Optional.empty(), "");
    }

    public static RenOutput paid(Amount burned, Amount amount, Outpoint payout) {
        return new RenOutput(
                amount, burned.excessOver(amount), Bytes32.ZERO, Optional.empty(), Optional.of(payout), "");
    }

    public static RenOutput reverted(String reason) {
        return new RenOutput(Amount.ZERO, Amount.ZERO, Bytes32.ZERO, Optional.empty(), Optional.empty(), reason);
    }

    /** Reads what {@link #toPack} wrote; empty for the {@code out} of a transaction that has not finished. */
    public static Optional<RenOutput> of(PackValue value) {
        if (!value.type().equals(reverted("").toPack(Bytes32.ZERO).type())) {
            return Optional.empty();
        }
        PackValue.Struct out = (PackValue.Struct) value;
        return Optional.of(new RenOutput(
                new Amount(out.number("amount")),
                new Amount(out.number("fees")),
                new Bytes32(out.blob("sighash")),
                Optional.of(out.blob("sig"))
                        .filter(sig -> !sig.equals(NO_SIGNATURE))
                        .map(sig -> Decoder.decode(sig, Signature::read)),
                Optional.of(out.blob("txid"))
                        .filter(txid -> !txid.isEmpty())
                        .map(txid -> new Outpoint(
                                new Bytes32(txid).reversed(),
                                out.number("txindex").intValue())),
                out.text("revert")));
    }

    public PackValue toPack(Bytes32 transactionHash) {
        Bytes sig = signature.map(Signature::toBytes).orElse(NO_SIGNATURE);
        Bytes txid = payout.map(output -> output.txid().reversed().bytes()).orElse(Bytes.EMPTY);
        return PackValue.struct(
                field("hash", PackValue.bytes32(transactionHash)),
                field("amount", PackValue.u256(amount)),
                field("fees", PackValue.u256(fees)),
                field("sighash", PackValue.bytes32(sigHash)),
                field("sig", new PackValue.Blob(PackType.Primitive.BYTES65, sig)),
                field("txid", PackValue.bytes(txid)),
                field("txindex", PackValue.u32(payout.map(Outpoint::index).orElse(0))),
                field("revert", new PackValue.Utf8(revert)));
    }
}
