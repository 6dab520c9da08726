package darknode.chains.bitcoin;

import static darknode.chains.bitcoin.Samples.COINBASE;
import static darknode.chains.bitcoin.Samples.PLAIN_VERSION;
import static darknode.chains.bitcoin.Samples.block;
import static darknode.chains.bitcoin.Samples.header;
import static darknode.chains.bitcoin.Samples.input;
import static darknode.chains.bitcoin.Samples.output;
import static darknode.chains.bitcoin.Samples.payment;
import static darknode.chains.bitcoin.Samples.transaction;
import static darknode.chains.bitcoin.Samples.withWitness;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.DecodeException;
import darknode.chains.utxo.Block;
import darknode.chains.utxo.FingerprintColumn;
import darknode.chains.utxo.Fingerprints;
import darknode.chains.utxo.LazyTransactions;
import darknode.chains.utxo.Outline;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.Transaction;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class PlainSkimmerTest {
    private static final BlockFormat SKIMMED = new PlainFormat((_, _) -> {});
    // Only a PlainFormat itself is skimmed.
    private static final BlockFormat EAGER = new BlockFormat() {
        @Override
        public Transaction readTransaction(WireReader in) {
            return SKIMMED.readTransaction(in);
        }
    };

    private final RandomGenerator random = new SplittableRandom(1);

    @Test
    void givesTheTransactionsThatTheFullDecoderDoes() {
        for (int size = 1; size < 40; size++) {
            Bytes raw = randomBlock(size);
            Block skimmed = BlockDecoder.block(raw, SKIMMED);
            Block eager = BlockDecoder.block(raw, EAGER);

            assertThat(skimmed.transactions()).isInstanceOf(LazyTransactions.class);
            assertThat(eager.transactions()).isNotInstanceOf(LazyTransactions.class);
            assertThat(skimmed).isEqualTo(eager);
        }
    }

    @Test
    void eitherOutlineFindsJustTheTransactionsWithAFingerprint() {
        Bytes raw = randomBlock(60);
        List<Transaction> eager = BlockDecoder.block(raw, EAGER).transactions();

        for (BlockFormat format : List.of(SKIMMED, EAGER)) {
            Outline outline = Outline.of(BlockDecoder.block(raw, format).transactions());
            findsEach(
                    outline.inputs(),
                    eager,
                    each -> each.inputs().stream().mapToLong(input -> Fingerprints.ofTxid(input.txid())));
            findsEach(
                    outline.outputs(),
                    eager,
                    each -> each.outputs().stream().map(Output::script).mapToLong(Fingerprints::ofScript));
        }
    }

    @Test
    void refusesAMalformedTransactionThatTheHeaderVouchesFor() {
        String spend = input("11".repeat(32), "00000000");
        String mined = input("00".repeat(32), "ffffffff");

        refuses(payment(-1), "negative value");
        refuses(withWitness(payment(1), "00"), "has none");
        refuses(transaction("0008" + "01" + spend + "00"), "unknown flag 8");
        refuses(transaction("0001" + "00" + "01" + output(1)), "no inputs");
        refuses(transaction("fd0100" + spend + "00"), "shortest form");
        refuses(transaction("01" + input("11".repeat(32), "00000080") + "00"), "cannot exist");
        refuses(transaction("02" + spend + mined + "00"), "cannot exist");
        refuses(transaction("01" + mined + "00"), "must be a coinbase");
    }

    @Test
    void judgesEveryDamagedBlockAsTheFullDecoderDoes() {
        Bytes sound = randomBlock(5);
        for (int position = 0; position < sound.size(); position++) {
            judgedAlike(sound.slice(0, position));
            for (int value : List.of(0, 1, 0x80, 0xfd, 0xff)) {
                byte[] damaged = sound.toArray();
                damaged[position] = (byte) value;
                judgedAlike(Bytes.of(damaged));
            }
        }
    }

    private static void findsEach(
            FingerprintColumn column, List<Transaction> block, Function<Transaction, LongStream> fingerprintsOf) {
        for (long sought : block.stream().flatMapToLong(fingerprintsOf).toArray()) {
            int[] places = IntStream.range(0, block.size())
                    .filter(place -> fingerprintsOf.apply(block.get(place)).anyMatch(each -> each == sought))
                    .toArray();
            assertThat(column.matching(each -> each == sought).stream().toArray())
                    .isEqualTo(places);
        }
    }

    private static void refuses(String transaction, String reason) {
        assertThatThrownBy(() -> BlockDecoder.block(block(COINBASE, transaction, payment(9)), SKIMMED))
                .isInstanceOf(DecodeException.class)
                .hasMessageContaining(reason);
    }

    private static void judgedAlike(Bytes raw) {
        assertThat(verdict(raw, SKIMMED)).isEqualTo(verdict(raw, EAGER));
    }

    private static String verdict(Bytes raw, BlockFormat format) {
        Block block;
        try {
            block = BlockDecoder.block(raw, format);
        } catch (DecodeException e) {
            return e.toString();
        }
        return block.toString();
    }

    private Bytes randomBlock(int size) {
        List<String> stripped = new ArrayList<>(List.of(COINBASE));
        List<String> full = new ArrayList<>(stripped);
        while (full.size() < size) {
            int inputs = random.nextInt(1, 9);
            String transaction = randomTransaction(inputs);
            stripped.add(transaction);
            full.add(random.nextBoolean() ? transaction : withWitness(transaction, "0101aa".repeat(inputs)));
        }
        return block(header(PLAIN_VERSION, stripped), full);
    }

    private String randomTransaction(int inputs) {
        WireWriter body = new WireWriter().count(inputs);
        for (int left = inputs; left > 0; left--) {
            body.raw(randomBytes(32)).int32(left).sized(randomScript()).int32(-1);
        }
        int outputs = random.nextInt(9);
        body.count(outputs);
        for (int left = outputs; left > 0; left--) {
            body.output(new Output(Amount.of(left), randomScript()));
        }
        return transaction(body.toBytes().toHex());
    }

    // Some are shorter than a fingerprint, and some need three bytes for their length.
    private Bytes randomScript() {
        return randomBytes(random.nextInt(10) == 0 ? 253 : random.nextInt(36));
    }

    private Bytes randomBytes(int size) {
        byte[] bytes = new byte[size];
        random.nextBytes(bytes);
        return Bytes.of(bytes);
    }
}
