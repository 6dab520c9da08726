package darknode.chains.zcash;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.Signature;
import darknode.chains.bitcoin.HashType;
import darknode.chains.bitcoin.Spend;
import darknode.chains.bitcoin.Timing;
import darknode.chains.bitcoin.WireReader;
import darknode.chains.bitcoin.WireWriter;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.Draft;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.Validity;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Turns a draft into digests and a transaction with no shielded part. */
final class ZcashEncoder {
    // Sapling, Blossom, Heartwood and Canopy came before version 5. A regtest network may stop at one of them.
    private static final Set<Integer> BRANCHES_BEFORE_V5 = Set.of(0x76b809bb, 0x2bb40e60, 0xf5b9230b, 0xe9ff75a6);
    private static final int FINAL_SEQUENCE = 0xffffffff;

    private static final Bytes HASH_TYPE = Bytes.of(new byte[] {HashType.ALL});

    private final Draft draft;
    private final int branch;
    private final int expiry;
    private final int lockTime;

    ZcashEncoder(Draft draft) {
        Validity validity = draft.validity()
                .orElseThrow(() -> new IllegalArgumentException(
                        "a Zcash transaction needs the branch id and the expiry height that its node offers"));
        this.draft = draft;
        this.lockTime = Timing.lockTime(draft);
        this.branch = (int) validity.ruleSet();
        this.expiry = Math.toIntExact(validity.expiry().value());
    }

    // Read back from the unsigned bytes, so that what is signed is what the tested reader sees.
    List<Bytes32> digests() {
        List<Coin> coins = draft.inputs();
        WireReader in = new WireReader(write(_ -> Bytes.EMPTY));
        Version version = Version.read(in);
        IntFunction<Bytes32> digest;
        if (version == Version.V4) {
            EarlyTransaction unsigned = EarlyTransaction.read(version, in);
            digest = i -> unsigned.signatureHash(
                    branch,
                    new HashType(HashType.ALL),
                    OptionalInt.of(i),
                    new Output(
                            coins.get(i).value(), Spend.scriptCode(coins.get(i).lock())));
        } else {
            TreeTransaction unsigned = TreeTransaction.read(version, in);
            List<Output> spent = coins.stream()
                    .map(coin -> new Output(coin.value(), spendOf(coin).outputScript(coin.lock())))
                    .toList();
            digest = i -> unsigned.signatureHash(new HashType(HashType.ALL), OptionalInt.of(i), spent);
        }
        return IntStream.range(0, coins.size()).mapToObj(digest).toList();
    }

    Bytes encode(List<Signature> signatures) {
        Spend.requireSignatures(draft.inputs(), signatures);
        return write(i -> {
            Coin coin = draft.inputs().get(i);
            return spendOf(coin)
                    .inputScript(coin.lock(), Bytes.concat(signatures.get(i).toDer(), HASH_TYPE));
        });
    }

    private Bytes write(IntFunction<Bytes> inputScript) {
        WireWriter body = new WireWriter().count(draft.inputs().size());
        for (int i = 0; i < draft.inputs().size(); i++) {
            body.outpoint(draft.inputs().get(i).outpoint())
                    .sized(inputScript.apply(i))
                    .int32(
                            lockTime == 0
                                    ? FINAL_SEQUENCE
                                    : Timing.sequence(draft.inputs().get(i)));
        }
        Bytes transparent = body.list(draft.outputs(), WireWriter::output).toBytes();
        WireWriter out = BRANCHES_BEFORE_V5.contains(branch)
                ? Version.V4
                        .start()
                        .raw(transparent)
                        .int32(lockTime)
                        .int32(expiry)
                        .int64(0)
                : Version.V5.start().int32(branch).int32(lockTime).int32(expiry).raw(transparent);
        // Either version ends with three counts of shielded parts.
        return out.count(0).count(0).count(0).toBytes();
    }

    private static Spend spendOf(Coin coin) {
        return Spend.of(coin.lock(), false);
    }
}
