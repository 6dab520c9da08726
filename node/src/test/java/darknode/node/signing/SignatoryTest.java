package darknode.node.signing;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.curve.Point;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import darknode.bridge.work.Intent;
import darknode.chains.account.Account;
import darknode.contracts.Act;
import darknode.mpc.Committee;
import darknode.mpc.Context;
import darknode.mpc.Settings;
import darknode.mpc.Target;
import darknode.mpc.Verdict;
import darknode.mpc.signing.SigningMachine;
import darknode.node.config.HostPort;
import darknode.node.exchange.Channel;
import darknode.node.exchange.Outbox;
import darknode.node.exchange.Peers;
import darknode.node.keys.KeyFolder;
import darknode.node.keys.Passphrase;
import darknode.node.network.Charter;
import darknode.node.network.Registry;
import darknode.node.runtime.Errands;
import darknode.node.runtime.Poller;
import darknode.node.runtime.Turns;
import darknode.node.store.MemoryStore;
import darknode.node.table.Database;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SequencedMap;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Four founders make their keys and sign with them, over links that deliver at once. */
class SignatoryTest {
    private static final Bytes32 DIGEST = Hashes.sha256();
    private static final Optional<Bytes32> SCRIPTS = Optional.of(Hashes.sha256(DIGEST.bytes()));
    private static final Intent INTENT = new Intent.Rotate("BTC", 0, 1);

    private final Random random = new Random(1);
    private final Map<PublicKey, Sharings> members = new LinkedHashMap<>();
    private final Deque<Runnable> letters = new ArrayDeque<>();
    private final Map<PublicKey, Signature> signed = new HashMap<>();
    private final Turns turns = new Turns(Runnable::run, () -> {});
    private Predicate<Bytes> isLost = _ -> false;
    private Instant now = Instant.EPOCH;

    @BeforeEach
    void found(@TempDir Path home) {
        List<KeyFolder> folders = IntStream.range(0, 4)
                .mapToObj(member ->
                        KeyFolder.create(home.resolve("keys" + member), Passphrase.of("correct horse"), random))
                .toList();
        Charter charter = new Charter(
                Bytes32.ZERO,
                1,
                Account.ZERO,
                folders.stream().map(keys -> keys.identity().publicKey()).toList(),
                folders.stream().map(keys -> keys.epochKey(1).publicKey()).toList(),
                Bytes.EMPTY);
        folders.forEach(keys -> members.put(keys.identity().publicKey(), Sharings.first(workshop(keys, charter))));
        runUntil(() -> signatories().size() == 4);
    }

    @Test
    void aSharingPassesItsTrialOnlyWithBothKeysAndThenEachSignsItsOwnWork() {
        Act.Epoch epoch = signatories().getFirst().epoch();
        PublicKey ecdsa = epoch.groupKeys().getFirst();
        PublicKey schnorr = epoch.schnorrKeys().getFirst();
        Context context = new Context(Bytes32.ZERO, 1, new Committee(epoch.members()));
        Bytes schnorrFrame = SigningMachine.frame(context, epoch.sharingHash(), Point.of(schnorr))
                .start()
                .toBytes();

        isLost = message -> message.startsWith(schnorrFrame);
        Instant muchLater = now.plusSeconds(20);
        runUntil(() -> now.isAfter(muchLater));
        assertThat(signatories()).noneMatch(Signatory::hasPassedTrial);

        isLost = _ -> false;
        runUntil(() -> signatories().stream().allMatch(Signatory::hasPassedTrial));
        for (Signatory signatory : signatories()) {
            signatory.adopt();
            signatory.setWork("BTC", List.of(Work.of(INTENT, schnorr)));
            signatory.setWork("DOGE", List.of(Work.of(INTENT, ecdsa)));
        }
        runUntil(() -> signed.size() == 2);

        assertThat(ecdsa.verifies(DIGEST, signed.get(ecdsa))).isTrue();
        assertThat(schnorr.taprootOutput(SCRIPTS).verifiesSchnorr(DIGEST, signed.get(schnorr)))
                .isTrue();
    }

    private List<Signatory> signatories() {
        return members.values().stream()
                .flatMap(sharings -> sharings.signatories().stream())
                .toList();
    }

    private void runUntil(BooleanSupplier done) {
        Instant deadline = now.plus(Duration.ofMinutes(3));
        while (!done.getAsBoolean()) {
            assertThat(now).isBefore(deadline);
            if (letters.isEmpty()) {
                now = now.plusMillis(50);
                turns.execute(() -> members.values().forEach(Sharings::tick));
            } else {
                turns.execute(letters.remove());
            }
        }
    }

    private Workshop workshop(KeyFolder keys, Charter charter) {
        InstantSource clock = () -> now;
        Database database = new Database(new MemoryStore());
        Registry unread = new Registry(
                charter,
                () -> {
                    throw new AssertionError("nothing here reads the registry");
                },
                new Poller("Reading", new Errands(turns, Runnable::run), clock, Duration.ofSeconds(1)),
                database,
                clock);
        PublicKey self = keys.identity().publicKey();

        return new Workshop(
                new Seat(keys.identity(), keys, random, Settings.defaults(), Optional.empty()),
                charter,
                new Safe(keys, charter),
                new AcceptingExaminer(),
                new Outbox(self, unread, new Links(self), turns),
                new Convictions(database),
                clock);
    }

    private final class AcceptingExaminer implements Examiner {
        @Override
        public Verdict judge(Intent intent, PublicKey key) {
            boolean schnorr = signatories().getFirst().epoch().schnorrKeys().contains(key);
            return new Verdict.Accept(List.of(schnorr ? Target.taproot(DIGEST, SCRIPTS) : Target.of(DIGEST)));
        }

        @Override
        public void signed(Intent intent, PublicKey key, List<Signature> signatures) {
            signed.put(key, signatures.getFirst());
        }
    }

    private final class Links implements Peers {
        private final PublicKey self;

        Links(PublicKey self) {
            this.self = self;
        }

        @Override
        public void send(PublicKey to, Channel channel, Bytes message) {
            if (!isLost.test(message)) {
                letters.add(() -> members.get(to).receive(self, channel, message));
            }
        }

        @Override
        public boolean isConnected(PublicKey peer) {
            return true;
        }

        @Override
        public void setMembers(SequencedMap<PublicKey, Optional<HostPort>> circle) {}
    }
}
