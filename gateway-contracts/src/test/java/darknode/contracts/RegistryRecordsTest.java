package darknode.contracts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Hashes;
import darknode.base.Height;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.chains.BlockRef;
import darknode.chains.account.Account;
import darknode.chains.utxo.Outpoint;
import darknode.contracts.RegistryState.FirstHead;
import darknode.contracts.RegistryState.ScheduleEntry;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RegistryRecordsTest {
    private final RandomGenerator random = new SplittableRandom(7);
    private final List<PublicKey> keys = Stream.generate(
                    () -> PrivateKey.random(random).publicKey())
            .limit(4)
            .toList();
    private final Bytes32 hash = Hashes.keccak256();
    private final Outpoint outpoint = new Outpoint(hash, 300);
    private final List<Act> acts = List.of(
            new Act.Epoch(1, keys, keys.reversed(), keys.subList(0, 1), hash),
            new Act.Epoch(1, keys, keys.reversed(), keys.subList(0, 2), keys.subList(2, 4), hash),
            new Act.Schedule(2, 3, Bytes.utf8("fees")),
            new Act.Head(4, "DOGE", outpoint, new Height(500)),
            new Act.Recovery(5, 6, keys, keys.reversed()),
            new Act.Veto(7, 8));
    private final RegistryState state = new RegistryState(
            new BlockRef(new Height(9), hash, Instant.ofEpochSecond(1_800_000_000)),
            2,
            keys,
            keys.subList(1, 3),
            keys.subList(3, 4),
            hash,
            Map.of("BTC", new FirstHead(outpoint, new Height(5)), "BTD", new FirstHead(outpoint, Height.ZERO)),
            List.of(new ScheduleEntry(Instant.EPOCH, Bytes.utf8("fees"))),
            Duration.ofDays(7),
            keys.reversed(),
            Instant.ofEpochSecond(1_700_000_000),
            3,
            Optional.of(new RegistryState.Recovery(2, keys.reversed(), keys, Instant.ofEpochSecond(1_900_000_000))));

    @Test
    void recordsSurviveEncoding() {
        acts.forEach(act -> assertThat(Act.decode(act.encode())).isEqualTo(act));
        assertThat(RegistryState.decode(state.encode())).isEqualTo(state);
    }

    @Test
    void schnorrKeysFollowARepeatOfTheCurrentEcdsaKey() {
        Act.Epoch both = new Act.Epoch(1, keys, keys, keys.subList(0, 2), keys.subList(2, 4), hash);
        Act.Epoch listed = new Act.Epoch(
                1, keys, keys, Stream.of(0, 1, 0, 2, 3).map(keys::get).toList(), hash);

        assertThat(both.digest(1, Account.ZERO)).isEqualTo(listed.digest(1, Account.ZERO));
        assertThat(Act.decode(listed.encode())).isEqualTo(both);
        assertThatThrownBy(() -> new Act.Epoch(1, keys, keys, List.of(), keys, hash).encode())
                .hasMessageContaining("needs an ECDSA key");
    }

    @Test
    void anUnknownVersionOrKindIsRefused() {
        assertThatThrownBy(() -> Act.decode(Bytes.fromHex("0201"))).hasMessageContaining("version 2");
        assertThatThrownBy(() -> Act.decode(Bytes.fromHex("0109"))).hasMessageContaining("kind");
        assertThatThrownBy(() -> RegistryState.decode(Bytes.fromHex("02"))).hasMessageContaining("version 2");
    }

    @Test
    void anyBytesGiveTheOneRecordThatTheyEncodeOrAnError() {
        acts.forEach(
                act -> checkDamaged(act.encode(), bytes -> Act.decode(bytes).encode()));
        checkDamaged(state.encode(), bytes -> RegistryState.decode(bytes).encode());
    }

    private void checkDamaged(Bytes sound, UnaryOperator<Bytes> decodeAndEncode) {
        int runs = 1500;
        int refused = 0;
        for (int run = 0; run < runs; run++) {
            byte[] bytes =
                    Arrays.copyOf(sound.toArray(), run % 4 == 0 ? random.nextInt(1, 2 * sound.size()) : sound.size());
            for (int i = random.nextInt(1, 4); i > 0; i--) {
                bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            }
            try {
                assertThat(decodeAndEncode.apply(Bytes.of(bytes))).isEqualTo(Bytes.of(bytes));
            } catch (DecodeException e) {
                refused++;
            }
        }
        assertThat(refused).isStrictlyBetween(0, runs);
    }
}
