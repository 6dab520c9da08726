package darknode.chains.evm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Hashes;
import darknode.base.Height;
import darknode.chains.account.Account;
import darknode.chains.account.Log;
import darknode.chains.host.MintEvent;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Whatever an endpoint sends gives a value or a DecodeException. */
class DecodersTest {
    private static final int RUNS = 3000;
    private static final JsonMapper JSON = new JsonMapper();
    private static final Bytes32 HASH = Hashes.keccak256();
    private static final Account ACCOUNT = Account.parse("22".repeat(20));
    private static final List<Log> SOUND = List.of(
            log(List.of(GatewayLog.BURN, 4, HASH), Abi.encode("to", 9)),
            log(List.of(GatewayLog.BURN_TO_CHAIN, 4, HASH, HASH), Abi.encode("to", "chain", "payload", 9)),
            log(List.of(GatewayLog.REFUND_ADDRESS, 4, ACCOUNT), Bytes.EMPTY),
            log(List.of(GatewayLog.MINT, ACCOUNT, 4, HASH), Abi.encode(9)),
            log(List.of(GatewayLog.REFUND, ACCOUNT, 4, 3), Abi.encode(9)));

    private final RandomGenerator random = new SplittableRandom(17);

    @Test
    void decodesEachEventAndIgnoresOthers() {
        Amount nine = Amount.of(9);
        assertThat(SOUND.stream().map(log -> GatewayLog.decode(log).orElseThrow()))
                .containsExactly(
                        new GatewayLog.Burned(4, Bytes.utf8("to"), Bytes.EMPTY, Bytes.EMPTY, nine),
                        new GatewayLog.Burned(4, Bytes.utf8("to"), Bytes.utf8("chain"), Bytes.utf8("payload"), nine),
                        new GatewayLog.RefundAddress(4, ACCOUNT),
                        new GatewayLog.Minted(4, new MintEvent.Claim(HASH, HASH, ACCOUNT, nine)),
                        new GatewayLog.Minted(4, new MintEvent.Refund(HASH, 3, nine)));
        assertThat(GatewayLog.decode(log(List.of(HASH), Bytes.EMPTY))).isEmpty();
        assertThat(GatewayLog.decode(log(List.of(), Bytes.EMPTY))).isEmpty();
    }

    @Test
    void refusesABurnAboveTheGatewaysBounds() {
        Log large = log(List.of(GatewayLog.BURN, 4, HASH), Abi.encode("t".repeat(GatewayLog.MAX_TO_BYTES + 1), 9));

        assertThatThrownBy(() -> GatewayLog.decode(large)).isInstanceOf(DecodeException.class);
    }

    @Test
    void damagedLogs() {
        checkRuns(() -> {
            Log sound = pick(SOUND);
            List<Bytes32> topics = new ArrayList<>(
                    sound.topics().subList(0, random.nextInt(1, sound.topics().size() + 1)));
            while (topics.size() < sound.topics().size() && random.nextInt(4) > 0) {
                topics.add(word());
            }
            return GatewayLog.decode(log(topics, damage(sound.data())));
        });
    }

    @Test
    void damagedRevertsAreAlwaysExplained() {
        for (int run = 0; run < RUNS; run++) {
            Bytes data = Bytes.concat(Abi.selector("Error(string)"), damage(Abi.encode("a reason")));

            assertThat(Reverts.explain(data)).doesNotContain("\0", "\n");
        }
    }

    @Test
    void damagedReceiptsAndHeaders() {
        JsonNode sound = JSON.readTree("""
                {"transactionHash": "%1$s", "blockHash": "%1$s", "hash": "%1$s", "parentHash": "%1$s", "status": "0x1",
                 "blockNumber": "0x10", "number": "0x10", "timestamp": "0x6b49d200", "contractAddress": "%2$s",
                 "logs": [{"address": "%2$s", "topics": ["%1$s"], "data": "0x00", "transactionHash": "%1$s",
                           "blockNumber": "0x10", "removed": false}]}
                """.formatted("0x" + HASH, ACCOUNT));
        List<JsonNode> junk =
                JSON.readTree("""
                [null, true, 7, 1e400, "", "0x", "0x0", "0xg", "0x-1", "0xffffffffffffffff", "0x%s", [], [1], [[]], {}]
                """.formatted("f".repeat(65))).valueStream().toList();

        checkRuns(() -> {
            JsonNode damaged = sound.deepCopy();
            ObjectNode part = (ObjectNode)
                    (random.nextBoolean() ? damaged : damaged.path("logs").path(0));
            part.set(pick(List.copyOf(part.propertyNames())), pick(junk));
            return List.of(EvmJson.receipt(damaged), EvmJson.header(damaged));
        });
    }

    private static void checkRuns(Supplier<Object> decode) {
        int refused = 0;
        for (int run = 0; run < RUNS; run++) {
            try {
                assertThat(decode.get()).isNotNull();
            } catch (DecodeException e) {
                refused++;
            }
        }
        assertThat(refused).isStrictlyBetween(0, RUNS);
    }

    /** Replaces whole words, since offsets and lengths are where an ABI decoder goes wrong. */
    private Bytes damage(Bytes sound) {
        Bytes damaged = Bytes.EMPTY;
        for (int at = 0; at < sound.size(); at += Bytes32.SIZE) {
            damaged =
                    Bytes.concat(damaged, random.nextInt(4) == 0 ? word().bytes() : sound.slice(at, at + Bytes32.SIZE));
        }
        return random.nextInt(4) == 0 ? damaged.slice(0, random.nextInt(damaged.size() + 1)) : damaged;
    }

    private Bytes32 word() {
        return Bytes32.of(
                random.nextBoolean()
                        ? BigInteger.valueOf(random.nextInt(330))
                        : BigInteger.TWO.pow(random.nextInt(1, 256)).subtract(BigInteger.valueOf(random.nextInt(2))));
    }

    private <T> T pick(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }

    private static Log log(List<?> topics, Bytes data) {
        List<Bytes32> words =
                topics.stream().map(topic -> new Bytes32(Abi.encode(topic))).toList();
        return new Log(ACCOUNT, words, data, HASH, Height.ZERO, false);
    }
}
