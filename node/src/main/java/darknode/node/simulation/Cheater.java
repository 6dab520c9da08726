package darknode.node.simulation;

import darknode.base.curve.Scalar;
import darknode.mpc.session.Certificate;
import darknode.mpc.session.Envelope;
import darknode.mpc.session.Handle;
import darknode.mpc.session.Roster;
import darknode.mpc.session.Setup;
import darknode.mpc.sharing.Share;
import darknode.mpc.signing.Reveal;
import darknode.mpc.signing.Signing;
import darknode.mpc.wire.Message;
import darknode.node.exchange.Channel;
import darknode.node.simulation.chain.CoinEndpoint;
import darknode.node.simulation.chain.SimulatedCoin;
import darknode.node.simulation.check.Forum;
import darknode.node.simulation.check.Letter;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** A faulty member. It runs the real logic, but is fed lies by its chain nodes and rewrites what it sends. */
final class Cheater {
    private final World world;
    private final Machine machine;
    private final Vice vice;
    private final Map<Handle, Roster> rosters = new HashMap<>();
    private final Equivocator equivocator;
    private final Misdealer misdealer;
    private final Silencer silencer;

    enum Vice {
        /** Offers two bindings for the same presignatures, and certificates with too few votes. */
        EQUIVOCATES,
        /** In key generation, presigning and resharing. */
        DEALS_BADLY,
        REVEALS_BAD_SHARES,
        /** Takes others' shares without giving its own, and publishes what it signed only much later. */
        WITHHOLDS,
        /** Proposes a hundred times the going fee. */
        WASTES,
        /** Proposes to pay and move burns to itself, and to mint more than was deposited, and before it is final. */
        STEALS,
        /** Coordinates a resharing without one honest member, and then says nothing more. */
        GOES_SILENT;

        /** The last vice takes a coordinator, so it is handed out only when there is one. */
        static final List<Vice> FROM_THE_START = List.copyOf(EnumSet.range(EQUIVOCATES, STEALS));
    }

    Cheater(World world, Machine machine, Vice vice) {
        this.world = world;
        this.machine = machine;
        this.vice = vice;
        equivocator = new Equivocator(machine.identity());
        misdealer = new Misdealer(world, machine.identity());
        silencer = new Silencer(world);
        world.coins().forEach(coin -> corrupt(coin, machine.coin(coin.asset())));
    }

    List<Letter> rewrite(Letter letter) {
        if (vice == Vice.GOES_SILENT) {
            return silencer.letsOut(letter) ? List.of(letter) : List.of();
        }
        Optional<Forum> forum = world.referee().forums().of(letter);
        if (forum.isEmpty()) {
            return vice == Vice.WITHHOLDS && letter.channel() == Channel.NOTES ? List.of() : List.of(letter);
        }
        Optional<Letter> badOffer = forum.flatMap(Forum::succession)
                .filter(_ -> vice == Vice.DEALS_BADLY)
                .flatMap(succession -> misdealer.spoilOffer(letter, succession));
        return badOffer.map(List::of)
                .or(() -> letter.envelope().map(said -> rewrite(letter, said, forum.get())))
                .orElse(List.of(letter));
    }

    private List<Letter> rewrite(Letter letter, Envelope said, Forum forum) {
        Optional<Roster> roster = note(said);
        return switch (vice) {
            case EQUIVOCATES ->
                roster.map(known -> equivocator.rewrite(letter, said, known, forum.committee()))
                        .orElse(List.of(letter));
            case DEALS_BADLY ->
                List.of(roster.map(known -> misdealer.rewrite(letter, said, known, forum))
                        .orElse(letter));
            case REVEALS_BAD_SHARES ->
                List.of(letter.saying(new Envelope(said.handle(), said.topic(), garble(said.message()))));
            case WITHHOLDS -> said.message() instanceof Signing.SignatureShares ? List.of() : List.of(letter);
            case WASTES, STEALS, GOES_SILENT -> List.of(letter);
        };
    }

    /** Reads its own incoming mail, and may answer it behind its logic's back. */
    List<Letter> overhear(Letter letter) {
        return letter.envelope()
                .flatMap(heard -> note(heard).map(roster -> equivocator.overhear(letter, heard, roster)))
                .orElse(List.of());
    }

    @Override
    public String toString() {
        return machine + " " + vice.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    private Optional<Roster> note(Envelope envelope) {
        if (envelope.message() instanceof Setup.Start(Roster roster)) {
            rosters.putIfAbsent(envelope.handle(), roster);
        }
        return Optional.ofNullable(rosters.get(envelope.handle()));
    }

    private void corrupt(SimulatedCoin coin, CoinEndpoint endpoint) {
        switch (vice) {
            case WITHHOLDS ->
                endpoint.divertBroadcasts(
                        signed -> world.timeline().after(world.dice().seconds(5, 60), () -> coin.submit(signed.raw())));
            case WASTES -> endpoint.scaleEstimates(10_000);
            case STEALS -> {
                endpoint.flatter();
                machine.host(world.anyHost())
                        .redirectBurns(
                                world.newAddress(coin).text(), world.dice().account());
                machine.host(world.anyHost()).hasten();
            }
            case EQUIVOCATES, DEALS_BADLY, REVEALS_BAD_SHARES, GOES_SILENT -> {}
        }
    }

    private static Message garble(Message message) {
        return switch (message) {
            case Signing.SeedShare(Certificate certificate, Reveal reveal) ->
                new Signing.SeedShare(certificate, garble(reveal));
            case Signing.SignatureShares(Reveal reveal) -> new Signing.SignatureShares(garble(reveal));
            default -> message;
        };
    }

    private static Reveal garble(Reveal reveal) {
        return new Reveal(
                reveal.shares().stream()
                        .map(share -> share.plus(Share.open(Scalar.ONE)))
                        .toList(),
                reveal.signature());
    }
}
