package darknode.node.signing;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.Height;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.chains.BlockRef;
import darknode.chains.account.Account;
import darknode.contracts.RegistryState;
import darknode.mpc.Effect;
import darknode.node.keys.KeyFolder;
import darknode.node.keys.Passphrase;
import darknode.node.network.Charter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SafeTest {
    private static final Bytes32 NETWORK = Hashes.sha256(Bytes.utf8("network"));

    private final Random random = new Random(1);
    private final PublicKey stranger = PrivateKey.random(random).publicKey();
    private KeyFolder keys;
    private PublicKey card;

    @BeforeEach
    void create(@TempDir Path home) {
        keys = KeyFolder.create(home.resolve("keys"), Passphrase.of("correct horse"), random);
        card = keys.epochKey(1).publicKey();
    }

    @Test
    void aMemberThatStaysKeepsOnlyTheSittingEpochAndLaterOnes() {
        Safe safe = safe(NETWORK, card);
        LongStream.rangeClosed(1, 3).forEach(epoch -> deal(safe, epoch));

        safe.eraseBefore(sitting(2, self(), keys.epochKey(2).publicKey()), self());

        assertThat(keys.epochKeys()).containsOnlyKeys(2L, 3L);
        assertThat(LongStream.rangeClosed(1, 3)
                        .mapToObj(epoch -> safe.dealings(epoch).size()))
                .containsExactly(0, 1, 1);
    }

    @Test
    void aMemberThatWasAbsentKeepsTheEpochKeyThatIsStillListed() {
        Safe safe = safe(NETWORK, card);
        deal(safe, 1);
        keys.epochKey(2);

        safe.eraseBefore(sitting(2, self(), card), self());

        assertThat(keys.epochKeys()).containsOnlyKeys(1L);
        assertThat(keys.all()).isEmpty();
    }

    @Test
    void aNomineeThatWasPassedOverErasesWhatItWasDealtAndTheKeyThatOpensIt() {
        Safe safe = safe(NETWORK, stranger);
        safe.store(2, new Effect.Store(Bytes.utf8("record"), Bytes.utf8("dealings")));

        safe.eraseBefore(sitting(2, stranger, stranger), self());

        assertThat(keys.epochKeys()).isEmpty();
        assertThat(keys.all()).isEmpty();
    }

    @Test
    void anObserverKeepsTheKeyOnItsCardAndWhatBelongsToAnotherNetwork() {
        deal(safe(Bytes32.ZERO, stranger), 1);

        safe(NETWORK, stranger).eraseBefore(sitting(5, stranger, stranger), self());

        assertThat(keys.epochKeys()).containsOnlyKeys(1L);
        assertThat(keys.all()).hasSize(1);
    }

    @Test
    void aViewFromAnOldDatabaseErasesNothingOfTheEpochThatReallySits() {
        Safe safe = safe(NETWORK, stranger);
        safe.store(5, new Effect.Store(Bytes.utf8("record"), Bytes.utf8("dealings")));

        safe.eraseBefore(sitting(2, self(), stranger), self());

        assertThat(safe.epochKey(card)).isPresent();
        assertThat(safe.dealings(5)).hasSize(1);
    }

    private void deal(Safe safe, long epoch) {
        keys.epochKey(epoch);
        safe.store(epoch, new Effect.Store(Bytes.utf8("a/name/with/slashes"), Bytes.utf8("dealings")));
    }

    private PublicKey self() {
        return keys.identity().publicKey();
    }

    private Safe safe(Bytes32 network, PublicKey foundersEpochKey) {
        return new Safe(keys, new Charter(network, 1, Account.ZERO, List.of(), List.of(foundersEpochKey), Bytes.EMPTY));
    }

    private RegistryState sitting(long epoch, PublicKey member, PublicKey epochKey) {
        return new RegistryState(
                new BlockRef(Height.ZERO, Bytes32.ZERO, Instant.EPOCH),
                epoch,
                List.of(member),
                List.of(stranger),
                Bytes32.ZERO,
                Map.of(),
                List.of(),
                Duration.ZERO,
                List.of(epochKey),
                Instant.EPOCH,
                0,
                Optional.empty());
    }
}
