package darknode.node.signing;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Text;
import darknode.base.curve.PublicKey;
import darknode.bridge.work.Intent;
import darknode.bridge.work.Rank;
import darknode.contracts.Act;
import darknode.mpc.Context;
import darknode.mpc.Effect;
import darknode.mpc.KeyRing;
import darknode.mpc.KeyShare;
import darknode.mpc.Scheme;
import darknode.mpc.Settings;
import darknode.mpc.Signer;
import darknode.mpc.Target;
import darknode.mpc.Verdict;
import darknode.node.exchange.Channel;
import darknode.node.exchange.Outbox;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Signs with one sharing: its trial signatures while it is a candidate, the bridge's work once the registry picks it.
 */
final class Signatory {
    private static final Logger LOG = LoggerFactory.getLogger(Signatory.class);

    // No bridge intent starts with a zero, which is not a format version.
    private static final Bytes TRIAL = Bytes.utf8("\0trial");
    private static final String TRIAL_TOPIC = "";

    private final Workshop shop;
    private final Context context;
    private final KeyRing ring;
    private final Act.Epoch epoch;
    private final Bytes32 epochDigest;
    private final List<Pen> pens = new ArrayList<>();
    // The current key of each scheme, until it has made its trial signature.
    private final Set<PublicKey> untried = new TreeSet<>();
    private boolean adopted;

    /** Signs with one of the keys. */
    private record Pen(PublicKey key, Signer signer, Agenda agenda) {}

    Signatory(Workshop shop, Context context, List<PublicKey> epochKeys, KeyRing ring) {
        this.shop = shop;
        this.context = context;
        this.ring = ring;
        this.epoch = new Act.Epoch(
                context.epoch(),
                context.committee().members(),
                epochKeys,
                ring.publicKeys(Scheme.ECDSA),
                ring.publicKeys(Scheme.SCHNORR),
                ring.sharingHash());
        this.epochDigest = shop.charter().digest(epoch);
        Settings settings = shop.seat().settings();
        // Only the current ECDSA key keeps a stock: retired keys are seldom needed, and Schnorr presigns in one step.
        ring.shares().forEach(share -> pens.add(pen(share, pens.isEmpty() ? settings : settings.withStock(1, 0))));
        for (Scheme scheme : Scheme.values()) {
            ring.publicKeys(scheme).stream().findFirst().ifPresent(untried::add);
        }
        scheduleTrials();
    }

    Act.Epoch epoch() {
        return epoch;
    }

    KeyRing ring() {
        return ring;
    }

    boolean hasPassedTrial() {
        return untried.isEmpty();
    }

    void adopt() {
        adopted = true;
        scheduleTrials();
    }

    int stock() {
        return pens.getFirst().signer().stock();
    }

    void setWork(String topic, List<Work> open) {
        pens.forEach(pen -> pen.agenda()
                .set(
                        topic,
                        open.stream()
                                .filter(work -> work.key().equals(pen.key()))
                                .toList(),
                        now()));
    }

    Optional<String> lastFailure(String topic) {
        return pens.stream()
                .flatMap(pen -> pen.agenda().lastFailure(topic).stream())
                .findFirst();
    }

    void receive(PublicKey from, Bytes message) {
        pens.forEach(pen -> handle(pen, pen.signer().receive(from, message, now())));
    }

    void tick() {
        for (Pen pen : pens) {
            pen.agenda()
                    .takeDue(now())
                    .forEach(intents -> handle(pen, pen.signer().request(intents, now())));
            handle(pen, pen.signer().tick(now()));
        }
    }

    private void scheduleTrials() {
        setWork(
                TRIAL_TOPIC,
                adopted
                        ? List.of()
                        : untried.stream()
                                .map(key -> new Work(epochDigest.bytes(), TRIAL, true, key))
                                .toList());
    }

    private Pen pen(KeyShare share, Settings settings) {
        Seat seat = shop.seat();
        Outbox outbox = shop.outbox();
        return new Pen(
                share.publicKey(),
                new Signer(context, seat.identity(), share, intent -> judge(intent, share), seat.random(), settings),
                new Agenda(work -> Rank.of(
                        outbox.self(), outbox.reachable(context.committee().members()), work)));
    }

    private Verdict judge(Bytes intent, KeyShare share) {
        if (intent.equals(TRIAL)) {
            return new Verdict.Accept(
                    List.of(share.scheme() == Scheme.ECDSA ? Target.of(epochDigest) : Target.schnorr(epochDigest)));
        }
        if (!adopted) {
            return new Verdict.NotYet("this member has not seen the key in the registry");
        }
        Intent decoded;
        try {
            decoded = Intent.decode(intent);
        } catch (DecodeException e) {
            return new Verdict.Refuse("the intent is malformed: " + e.getMessage());
        }
        return shop.examiner().judge(decoded, share.publicKey());
    }

    private void handle(Pen pen, List<Effect> effects) {
        for (Effect effect : effects) {
            switch (effect) {
                case Effect.Send send -> shop.outbox().send(send.to(), Channel.SIGNING, send.message());
                case Effect.Signed signed -> finish(pen, signed);
                case Effect.Failed failed -> {
                    LOG.debug("A signing request failed: {}", Text.printable(failed.reason()));
                    pen.agenda().failed(failed.intent(), Text.printable(failed.reason()), now());
                }
                case Effect.Convicted conviction -> shop.convictions().add(context, conviction);
                case Effect.Store _, Effect.KeyReady _ -> throw new IllegalStateException("signing keeps nothing");
            }
        }
    }

    private void finish(Pen pen, Effect.Signed signed) {
        pen.agenda().signed(signed.intent(), now());
        if (signed.intent().equals(TRIAL)) {
            untried.remove(pen.key());
            scheduleTrials();
        } else {
            shop.examiner().signed(Intent.decode(signed.intent()), pen.key(), signed.signatures());
        }
    }

    private Instant now() {
        return shop.clock().instant();
    }
}
