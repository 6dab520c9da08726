package darknode.mpc.keygen;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PrivateKey;
import darknode.mpc.dealing.Dealing;
import darknode.mpc.dealing.Recipient;
import darknode.mpc.dealing.Task;
import darknode.mpc.session.Order;
import darknode.mpc.session.Outbox;
import darknode.mpc.session.Patience;
import darknode.mpc.session.Program;
import darknode.mpc.session.Roster;
import darknode.mpc.session.Self;
import darknode.mpc.session.Session;
import darknode.mpc.session.Sessions;
import darknode.mpc.session.Setup;
import darknode.mpc.session.Stage;
import darknode.mpc.sharing.Sharing;
import darknode.mpc.wire.Frame;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Makes a key as a masked random sharing that is then unmasked, so that no dealer can steer it. */
public final class KeyMachine {
    private final Self self;
    private final KeyTerms terms;
    private final PrivateKey epochKey;
    private final Frame archiveFrame;
    private final Archive archive;
    private final Exchange exchange;
    private final Turns turns;
    private final Sessions sessions;
    private int sharingsSeen;

    public KeyMachine(Self self, KeyTerms terms, PrivateKey epochKey, Map<Bytes, Bytes> stored, Outbox outbox) {
        if (!terms.epochKeys().get(self.index() - 1).equals(epochKey.publicKey())) {
            throw new IllegalArgumentException("the epoch key is not the one listed for this member");
        }
        if (epochKey.equals(self.identity())) {
            throw new IllegalArgumentException(
                    "the epoch key must differ from the identity key, which is never erased");
        }
        this.self = self;
        this.terms = terms;
        this.epochKey = epochKey;
        this.archiveFrame = terms.archiveFrame();
        Courier courier = new Courier(self, archiveFrame, outbox);
        Patience patience = new Patience(self.settings());
        this.archive = new Archive(terms, epochKey, courier);
        this.exchange = new Exchange(archive, courier);
        this.turns = new Turns(self, archiveFrame.domain(), patience);
        this.sessions = new Sessions(self, terms.sessionFrame(), Setup.CODEC, new KeyProgram(), patience, outbox);
        archive.load(stored);
    }

    public void receive(int from, Bytes message, Instant now) {
        archiveFrame.open(message, Gossip.CODEC::read).ifPresent(gossip -> exchange.receive(from, gossip, now));
        sessions.receive(from, message, now);
        standBackUponNews(now);
    }

    public void tick(Instant now) {
        exchange.tick(now);
        sessions.tick(now);
        standBackUponNews(now);
        if (archive.adopted().isEmpty() && archive.countFrom(self.index()) == 0 && !exchange.isSettled()) {
            turns.openIfDue(sessions, exchange.heard(), now);
        }
    }

    public void adopt(Bytes32 sharing, Instant now) {
        if (!archive.adopted().equals(Optional.of(sharing))) {
            archive.adopt(sharing);
            turns.standBack(now);
            sessions.forgetAll();
            exchange.announceSoon();
        }
        exchange.tick(now);
    }

    /** A new sharing probably makes a session of this member's needless. */
    private void standBackUponNews(Instant now) {
        if (archive.all().size() > sharingsSeen) {
            sharingsSeen = archive.all().size();
            turns.standBack(now);
        }
    }

    private final class KeyProgram implements Program {
        @Override
        public boolean admits(Order order, Instant now) {
            int coordinator = order.handle().coordinator();
            if (order.presignatures() != 0
                    || archive.adopted().isPresent()
                    || archive.countFrom(coordinator) >= Archive.MAX_PER_COORDINATOR) {
                return false;
            }
            turns.noticeSession(coordinator, now);
            return true;
        }

        @Override
        public List<Recipient> recipients(Roster roster) {
            return terms.recipients();
        }

        @Override
        public PrivateKey decryptionKey(PrivateKey sessionKey) {
            return epochKey;
        }

        @Override
        public List<Task> firstStep(Order order) {
            return List.of(Task.random(true));
        }

        @Override
        public List<Task> secondStep(Order order, List<Sharing> first) {
            return List.of(Task.unmask(first.getFirst()));
        }

        @Override
        public Optional<Sequel> conclude(Session session, List<Sharing> first, Stage second, Instant now) {
            Setup.Decide decision = second.decision().orElseThrow();
            List<Dealing> dealings = decision.chosen().stream()
                    .flatMap(id -> second.dealing(id).stream())
                    .toList();
            if (dealings.size() < decision.chosen().size()) {
                return Optional.empty();
            }
            exchange.add(new KeyRecord(
                    session.roster(), second.step().operations().getFirst(), dealings, decision.certificate()));
            if (session.coordinator() == self.index()) {
                turns.finished();
            }
            return Optional.of(Sequel.NONE);
        }
    }
}
