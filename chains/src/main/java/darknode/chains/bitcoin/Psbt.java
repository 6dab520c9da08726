package darknode.chains.bitcoin;

import darknode.base.Bytes;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.Draft;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.PsbtFormat;
import java.util.function.Function;

/** Version 0 of BIP174, with the input fields of BIP371. It names no derivation paths, since we know none. */
record Psbt(BlockFormat format, Signing signing) implements PsbtFormat {
    private static final Bytes MAGIC = Bytes.fromHex("70736274ff");
    private static final int END_OF_MAP = 0x00;
    private static final int UNSIGNED_TRANSACTION = 0x00;
    private static final int PREVIOUS_TRANSACTION = 0x00;
    private static final int SPENT_OUTPUT = 0x01;
    private static final int HASH_TYPE = 0x03;
    private static final int REDEEM_SCRIPT = 0x04;
    private static final int WITNESS_SCRIPT = 0x05;
    private static final int LEAF_SCRIPT = 0x15;
    private static final int INTERNAL_KEY = 0x17;
    private static final int SCRIPT_ROOT = 0x18;

    @Override
    public Bytes encode(Draft draft, Function<Outpoint, Bytes> blockOf) {
        return new WireWriter()
                .raw(MAGIC)
                .raw(field(UNSIGNED_TRANSACTION, unsigned(draft)))
                .int8(END_OF_MAP)
                .each(
                        draft.inputs(),
                        (out, coin) -> out.raw(fields(coin, blockOf)).int8(END_OF_MAP))
                .each(draft.outputs(), (out, _) -> out.int8(END_OF_MAP))
                .toBytes();
    }

    private static Bytes unsigned(Draft draft) {
        return new WireWriter()
                .int32(Timing.version(draft))
                .list(
                        draft.inputs(),
                        (out, coin) ->
                                out.outpoint(coin.outpoint()).sized(Bytes.EMPTY).int32(Timing.sequence(coin)))
                .list(draft.outputs(), WireWriter::output)
                .int32(Timing.lockTime(draft))
                .toBytes();
    }

    private Bytes fields(Coin coin, Function<Outpoint, Bytes> blockOf) {
        Lock lock = coin.lock();
        Spend spend = signing.spend(lock);
        Bytes spent = field(
                SPENT_OUTPUT,
                new WireWriter()
                        .output(new Output(coin.value(), spend.outputScript(lock)))
                        .toBytes());
        if (spend == Spend.TAPROOT) {
            return Bytes.concat(spent, taproot(lock));
        }
        // An ECDSA signature does not cover the other inputs' amounts, so signers want proof of each, under segwit too.
        Bytes previous = BlockDecoder.stripped(
                blockOf.apply(coin.outpoint()), format, coin.outpoint().txid());
        return Bytes.concat(
                field(PREVIOUS_TRANSACTION, previous),
                spend.usesWitness() ? spent : Bytes.EMPTY,
                field(HASH_TYPE, new WireWriter().int32(signing.hashType()).toBytes()),
                spend == Spend.SCRIPT_HASH ? field(REDEEM_SCRIPT, Spend.scriptCode(lock)) : Bytes.EMPTY,
                spend == Spend.WITNESS_SCRIPT_HASH ? field(WITNESS_SCRIPT, Spend.scriptCode(lock)) : Bytes.EMPTY);
    }

    private static Bytes taproot(Lock lock) {
        return Bytes.concat(
                lock instanceof Lock.Reclaim(Lock.Gate gate) ? leaf(gate) : Bytes.EMPTY,
                field(INTERNAL_KEY, GateScripts.internalKey(lock).xOnly().bytes()),
                GateScripts.root(lock)
                        .map(root -> field(SCRIPT_ROOT, root.bytes()))
                        .orElse(Bytes.EMPTY));
    }

    private static Bytes leaf(Lock.Gate gate) {
        return field(
                LEAF_SCRIPT,
                GateScripts.controlBlock(gate),
                new WireWriter()
                        .raw(GateScripts.of(gate))
                        .int8(GateScripts.LEAF_VERSION)
                        .toBytes());
    }

    private static Bytes field(int type, Bytes value) {
        return field(type, Bytes.EMPTY, value);
    }

    private static Bytes field(int type, Bytes key, Bytes value) {
        return new WireWriter()
                .count(1 + key.size())
                .int8(type)
                .raw(key)
                .sized(value)
                .toBytes();
    }
}
