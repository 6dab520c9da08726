package darknode.node.signing;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Text;
import darknode.base.curve.PublicKey;
import darknode.bridge.work.Intent;
import darknode.bridge.work.Rank;
import darknode.contracts.Act;
import darknode.mpc.Effect;
import darknode.mpc.KeyShare;
import darknode.mpc.Signer;
import darknode.mpc.Target;
import darknode.mpc.Verdict;
import darknode.node.exchange.Channel;
import darknode.node.exchange.Outbox;
import darknode.node.network.Charter;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Signs with one sharing: its trial signature while it is a candidate, the bridge's work once the registry picks it. */
final class Signatory {
    private static final Logger LOG = LoggerFactory.getLogger(Signatory.class);
    // No bridge intent starts with a zero, which is not a format version.
    private static final Bytes TRIAL = Bytes.utf8("\0trial");
    private static final String TRIAL_TOPIC = "";

    private final Act.Epoch epoch;
    private final Bytes32 epochDigest;
    private final PublicKey key;
    private final Examiner examiner;
    private final Outbox outbox;
    private final Convictions convictions;
    private final InstantSource clock;
    private final Signer signer;
    private final Agenda agenda;
    private boolean tried;
    private boolean adopted;

    Signatory(
            Seat seat,
            KeyShare share,
            Charter charter,
            Examiner examiner,
            Outbox outbox,
            Convictions convictions,
            InstantSource clock) {
        this.epoch = new Act.Epoch(
                seat.context().epoch(),
                charter.founders(),
                charter.epochKeys(),
                List.of(share.publicKey()),
                share.sharingHash());
        this.epochDigest = epoch.digest(charter.homeChainId(), charter.registry());
        this.key = share.publicKey();
        this.examiner = examiner;
        this.outbox = outbox;
        this.convictions = convictions;
        this.clock = clock;
        this.signer = new Signer(seat.context(), seat.identity(), share, this::judge, seat.random(), seat.settings());
        this.agenda = new Agenda(work -> Rank.of(outbox.self(), outbox.reachableMembers(), work));
        agenda.set(TRIAL_TOPIC, List.of(new Work(epochDigest.bytes(), TRIAL, true, key)), clock.instant());
    }

    Act.Epoch epoch() {
        return epoch;
    }

    boolean hasPassedTrial() {
        return tried;
    }

    void adopt() {
        adopted = true;
        setWork(TRIAL_TOPIC, List.of());
    }

    int stock() {
        return signer.stock();
    }

    void setWork(String topic, List<Work> open) {
        agenda.set(topic, open, clock.instant());
    }

    Optional<String> lastFailure(String topic) {
        return agenda.lastFailure(topic);
    }

    void receive(PublicKey from, Bytes message) {
        handle(signer.receive(from, message, clock.instant()));
    }

    void tick() {
        agenda.takeDue(clock.instant()).forEach(intents -> handle(signer.request(intents, clock.instant())));
        handle(signer.tick(clock.instant()));
    }

    private Verdict judge(Bytes intent) {
        if (intent.equals(TRIAL)) {
            return new Verdict.Accept(List.of(Target.of(epochDigest)));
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
        return examiner.judge(decoded, key);
    }

    private void handle(List<Effect> effects) {
        for (Effect effect : effects) {
            switch (effect) {
                case Effect.Send send -> outbox.send(send.to(), Channel.SIGNING, send.message());
                case Effect.Signed signed -> finish(signed);
                case Effect.Failed failed -> {
                    LOG.debug("A signing request failed: {}", Text.printable(failed.reason()));
                    agenda.failed(failed.intent(), Text.printable(failed.reason()), clock.instant());
                }
                case Effect.Convicted conviction -> convictions.add(conviction);
                case Effect.Store _, Effect.KeyReady _ -> throw new IllegalStateException("signing keeps nothing");
            }
        }
    }

    private void finish(Effect.Signed signed) {
        agenda.signed(signed.intent(), clock.instant());
        if (signed.intent().equals(TRIAL)) {
            tried = true;
            setWork(TRIAL_TOPIC, List.of());
        } else {
            examiner.signed(Intent.decode(signed.intent()), key, signed.signatures());
        }
    }
}
