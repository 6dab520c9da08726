package darknode.node.committee;

import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.contracts.Act;
import darknode.node.asset.AssetDesk;
import darknode.node.asset.Surroundings;
import darknode.node.exchange.Endorsement;
import darknode.node.exchange.Note;
import darknode.node.exchange.Outbox;
import darknode.node.gateways.Registration;
import darknode.node.network.Charter;
import darknode.node.network.Registry;
import darknode.node.runtime.Turns;
import darknode.node.signing.Keyholder;
import darknode.node.signing.Seat;
import darknode.node.table.Database;
import java.time.InstantSource;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A node's part in changing the members, the key and the fees, from an operator's motion to a signed act. */
public final class Council {
    private final Charter charter;
    private final PrivateKey identity;
    private final Registry registry;
    private final Outbox outbox;
    private final Keyholder keyholder;
    private final Docket docket;
    private final RollCall rollCall;
    private final Proposer proposer;
    private final Optional<RefreshSchedule> schedule;
    private final Canvass canvass;
    private final Briefing briefing;
    private final Ratifier ratifier;
    private final Founding founding;

    public Council(
            Charter charter,
            Seat seat,
            Keyholder keyholder,
            Collection<AssetDesk> desks,
            Database database,
            Turns turns,
            Surroundings around) {
        this.charter = charter;
        this.identity = seat.identity();
        this.registry = around.registry();
        this.outbox = around.outbox();
        this.keyholder = keyholder;
        InstantSource clock = around.clock();
        docket = new Docket(charter.network(), registry, outbox, database, clock);

        rollCall = new RollCall(charter.network(), seat, registry, outbox, clock);
        proposer = new Proposer(seat, registry, docket, rollCall, turns);
        schedule = seat.refreshAfter()
                .map(age -> new RefreshSchedule(age, outbox.self(), registry, docket, proposer, clock));
        canvass = new Canvass(charter, outbox, clock);
        briefing = new Briefing(around.gateways(), desks, outbox, clock);
        ratifier = new Ratifier(outbox.self(), registry, docket, canvass, briefing, keyholder);
        founding = new Founding(charter, keyholder, desks);
    }

    public Proposer proposer() {
        return proposer;
    }

    /** Those whom the carried motions would seat. */
    public List<Nominee> nominees() {
        return Stream.of(Subject.Topic.COMMITTEE, Subject.Topic.RECOVERY)
                .flatMap(topic ->
                        docket.carried(topic).flatMap(filing -> filing.motion().slate()).stream())
                .flatMap(slate -> slate.nominees().stream())
                .toList();
    }

    public List<MotionStatus> motions() {
        docket.dropLapsed();
        return docket.all().stream().map(this::status).toList();
    }

    public List<Endorsement> endorsements() {
        docket.dropLapsed();
        Stream<Act> first = registry.state().filter(state -> state.members().contains(outbox.self())).stream()
                .flatMap(state -> founding.acts(state).stream());
        return Stream.concat(first, ratifier.endorsed().stream())
                .map(act -> new Endorsement(act, identity.sign(charter.digest(act))))
                .toList();
    }

    public Map<PublicKey, List<Endorsement.Encoded>> othersEndorsements() {
        return canvass.others();
    }

    /** The acts that the registry would accept and that are not final yet. An epoch voids the rest, so it comes last. */
    public List<SignedAct> readyActs() {
        docket.dropLapsed();
        return Stream.of(Subject.Topic.VETO, Subject.Topic.FEES, Subject.Topic.RECOVERY, Subject.Topic.COMMITTEE)
                .flatMap(topic -> docket.carried(topic).flatMap(ratifier::ready).stream())
                .toList();
    }

    public void tick() {
        docket.tick();
        rollCall.tick();
        schedule.ifPresent(RefreshSchedule::tick);

        Optional<Transition> transition = Transition.underWay(docket);
        keyholder.prepare(
                transition.map(found -> found.succession(charter.network())),
                transition.filter(found -> found.filing().binds(outbox.self())).isPresent());
        transition.filter(found -> found.brings(outbox.self())).ifPresentOrElse(_ -> briefing.tick(), briefing::reset);
        canvass.tick(this::endorsements);
    }

    public void read(PublicKey from, Note.OnChange note) {
        boolean member = registry.committee().contains(from);
        boolean inCircle = outbox.isInCircle(from);
        switch (note) {
            case Note.Motions motions when member -> docket.heard(from, motions.petitions());
            case Note.KeyWanted wanted when member -> rollCall.answer(from, wanted);
            case Note.KeyOffered offer when member -> rollCall.heard(from, offer);
            case Note.Listing page when member -> briefing.heard(from, page);
            case Note.ListWanted wanted when inCircle -> briefing.answer(from, wanted);
            case Note.Missing missing when inCircle -> briefing.answer(from, missing);
            case Note.Endorsed endorsed when inCircle -> canvass.heard(from, endorsed.endorsements());
            default -> {}
        }
    }

    public void delivered(PublicKey from, Registration registration) {
        briefing.delivered(from, registration);
    }

    private MotionStatus status(Filing filing) {
        boolean followed = docket.carried(filing.topic()).map(Filing::id).equals(Optional.of(filing.id()));
        String progress = followed
                ? ratifier.progress(filing)
                : filing.isCarried()
                        ? "another motion has replaced it"
                        : "it has %d of the %d approvals needed"
                                .formatted(filing.approvers().size(), filing.needed());
        return new MotionStatus(filing.id(), filing.motion(), filing.approvers(), filing.needed(), followed, progress);
    }
}
