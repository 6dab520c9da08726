package darknode.node.committee;

import darknode.base.Bytes;
import darknode.base.curve.PublicKey;
import darknode.contracts.Act;
import darknode.contracts.RegistryState;
import darknode.mpc.Committee;
import darknode.node.network.Registry;
import darknode.node.signing.Keyholder;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Turns carried motions into acts: those that this node endorses, and those that have signatures enough to submit. */
final class Ratifier {
    private final PublicKey self;
    private final Registry registry;
    private final Docket docket;
    private final Canvass canvass;
    private final Briefing briefing;
    private final Keyholder keyholder;

    Ratifier(
            PublicKey self, Registry registry, Docket docket, Canvass canvass, Briefing briefing, Keyholder keyholder) {
        this.self = self;
        this.registry = registry;
        this.docket = docket;
        this.canvass = canvass;
        this.briefing = briefing;
        this.keyholder = keyholder;
    }

    List<Act> endorsed() {
        Stream<Act> direct = Stream.of(Subject.Topic.values())
                .flatMap(topic -> docket.carried(topic).stream())
                .filter(filing -> filing.binds(self))
                .flatMap(filing -> actFor(filing).stream());
        return Stream.concat(direct, Transition.underWay(docket).stream().flatMap(this::epochs))
                .toList();
    }

    /** The act that carries out a motion, once it has the signatures that the registry asks for. */
    Optional<SignedAct> ready(Filing filing) {
        Optional<Transition> transition =
                Transition.underWay(docket).filter(found -> found.filing().id().equals(filing.id()));
        Optional<Act> direct = actFor(filing);
        return canvass.tally().stream()
                .filter(signed -> signed.signersIn(registry.committee()) >= filing.needed())
                .filter(signed -> direct.equals(Optional.of(signed.act()))
                        || transition.filter(found -> isProven(found, signed)).isPresent())
                .findFirst();
    }

    /** What a carried motion waits for, in words for an operator. */
    String progress(Filing filing) {
        if (ready(filing).isPresent()) {
            return "it is signed, and waits to be submitted and to become final";
        }
        if (actFor(filing).isPresent()) {
            return "the members' nodes are signing it";
        }
        return Transition.underWay(docket)
                .filter(found -> found.filing().id().equals(filing.id()))
                .map(this::progress)
                .orElseGet(() -> waitForRecovery(filing));
    }

    // A recovery goes first, since a motion that a lost quorum left behind would otherwise block it for good.
    private String waitForRecovery(Filing filing) {
        if (filing.topic() == Subject.Topic.COMMITTEE) {
            return "a recovery whose delay is over goes first; 'darknode committee propose --veto' cancels that";
        }
        return "it waits for the announced recovery, whose delay ends at "
                + registry.state()
                        .flatMap(RegistryState::recovery)
                        .orElseThrow()
                        .notBefore();
    }

    private String progress(Transition transition) {
        Committee incoming = transition.slate().committee();
        Set<PublicKey> ready = canvass.tally().stream()
                .filter(signed -> transition.isCarriedOutBy(signed.act()))
                .map(signed -> signed.signatures().keySet())
                .max(Comparator.comparingInt(Set::size))
                .orElse(Set.of());
        List<PublicKey> lacking = incoming.members().stream()
                .filter(member -> !ready.contains(member))
                .toList();
        if (lacking.size() <= incoming.faults()) {
            return "the incoming members are ready, and the sitting ones are signing";
        }
        return "%d of the %d incoming members needed have proven their shares; these have not: %s"
                        .formatted(incoming.size() - lacking.size(), incoming.quorum(), lacking)
                + ownDelay(transition)
                        .map(delay -> ". This node is not ready: " + delay)
                        .orElse("");
    }

    // One signature counts in both committees, so a member that stays signs only what it has tried itself.
    private Stream<Act> epochs(Transition transition) {
        if (transition.slate().members().contains(self)) {
            return keyholder.provenEpochs().stream()
                    .<Act>map(epoch -> epoch)
                    .filter(epoch -> transition.isCarriedOutBy(epoch)
                            && ownDelay(transition).isEmpty());
        }
        return canvass.tally().stream()
                .filter(signed -> transition.filing().binds(self) && isProven(transition, signed))
                .map(SignedAct::act);
    }

    private Optional<String> ownDelay(Transition transition) {
        int seat = transition.slate().members().indexOf(self);
        if (seat >= 0 && !keyholder.holdsEpochKey(transition.slate().epochKeys().get(seat))) {
            return Optional.of("its keys folder lacks the epoch key that the motion lists for it");
        }
        return transition.brings(self) ? briefing.shortfall(transition.filing().needed()) : Optional.empty();
    }

    private static boolean isProven(Transition transition, SignedAct signed) {
        return transition.isCarriedOutBy(signed.act())
                && signed.hasQuorumOf(transition.slate().committee());
    }

    /** The act that a motion asks for outright, where that needs no dealing. */
    private Optional<Act> actFor(Filing filing) {
        long epoch = filing.motion().epoch();
        return switch (filing.motion().subject()) {
            case Subject.Reshare _, Subject.Rotate _ -> Optional.empty();
            case Subject.Fees(int number, Bytes schedule) -> Optional.of(new Act.Schedule(epoch, number, schedule));
            case Subject.Veto(long number) -> Optional.of(new Act.Veto(epoch, number));
            case Subject.Recover(long number, Slate slate) ->
                registry.state().flatMap(RegistryState::recovery).isPresent()
                        ? Optional.empty()
                        : Optional.of(new Act.Recovery(epoch, number, slate.members(), slate.epochKeys()));
        };
    }
}
