package darknode.mpc.keygen;

import darknode.base.Bytes;
import darknode.base.curve.PrivateKey;
import darknode.mpc.session.Assignment;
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
import darknode.mpc.session.Throttle;
import darknode.mpc.sharing.Sharing;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Runs key sessions until a quorum holds one sharing, and spreads what they make. */
public final class KeyMachine {
    private final Self self;
    private final Recipe recipe;
    private final PrivateKey epochKey;
    private final Archive archive;
    private final Exchange exchange;
    private final Turns turns;
    private final Sessions sessions;
    // An honest coordinator gives each session at least a step's time, so this holds back only one that floods.
    private final Throttle<Integer> admissions;
    private int sharingsSeen;

    public KeyMachine(Self self, Recipe recipe, PrivateKey epochKey, Map<Bytes, Bytes> stored, Outbox outbox) {
        this.self = self;
        this.recipe = recipe;
        this.epochKey = epochKey;
        Courier courier = new Courier(self, recipe.terms().archiveFrame(), outbox);
        Patience patience = new Patience(self.settings());
        this.archive = new Archive(recipe.terms(), new Wanted.Candidates(recipe), epochKey, stored, courier);
        this.exchange = new Exchange(archive, courier);
        this.turns = new Turns(self, courier.frame().domain(), patience);
        this.sessions = new Sessions(self, recipe.frame(), Setup.CODEC, new KeyProgram(), patience, outbox);
        this.admissions = new Throttle<>(self.settings().stepTimeout().dividedBy(2));
    }

    public void receive(int from, Bytes message, Instant now) {
        exchange.receive(from, message, now);
        sessions.receive(from, message, now);
        standBackUponNews(now);
    }

    public void tick(Instant now) {
        exchange.tick(now);
        sessions.tick(now);
        standBackUponNews(now);
        if (recipe.canCoordinate() && archive.countFrom(self.index()) == 0 && !exchange.isSettled()) {
            turns.openIfDue(sessions, exchange.heard(), now);
        }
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
                    || !recipe.canJoin()
                    || archive.countFrom(coordinator) >= Archive.MAX_PER_COORDINATOR
                    || !admissions.allows(coordinator, now)) {
                return false;
            }
            turns.noticeSession(coordinator, now);
            return true;
        }

        @Override
        public int steps() {
            return recipe.steps();
        }

        @Override
        public PrivateKey decryptionKey(PrivateKey sessionKey) {
            return epochKey;
        }

        @Override
        public Assignment assignment(Roster roster, int number, List<Sharing> previous) {
            return recipe.assignment(roster, number, previous);
        }

        @Override
        public Optional<Sequel> conclude(Session session, List<Sharing> previous, List<Stage> stages, Instant now) {
            List<Stage> kept = recipe.kept(stages);
            List<KeyRecord.Part> parts = kept.stream()
                    .flatMap(stage -> KeyRecord.Part.of(stage).stream())
                    .toList();
            if (parts.size() < kept.size()) {
                return Optional.empty();
            }
            exchange.add(new KeyRecord(session.roster(), parts, recipe.inheritedSchnorrKeys()));
            if (session.coordinator() == self.index()) {
                turns.finished(now);
            }
            return Optional.of(Sequel.NONE);
        }
    }
}
