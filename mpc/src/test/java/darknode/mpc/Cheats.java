package darknode.mpc;

import darknode.base.curve.PrivateKey;
import darknode.mpc.dealing.Dealer;
import darknode.mpc.dealing.Dealing;
import darknode.mpc.dealing.DealingId;
import darknode.mpc.dealing.Step;
import darknode.mpc.dealing.Task;
import darknode.mpc.session.Certificate;
import darknode.mpc.session.Envelope;
import darknode.mpc.session.Setup;
import darknode.mpc.signing.Reveal;
import darknode.mpc.signing.Signing;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Ways for a member to misbehave. */
final class Cheats {
    private Cheats() {}

    /** Sends everyone a forged dealing in one step, and supports it. */
    static Network.Conduct forges(Network network, int topic, Forgery forgery) {
        Map<DealingId, Dealing> forged = new HashMap<>();
        return said -> {
            PrivateKey identity = network.members.identity(said.from());
            return List.of(
                    switch (said.message()) {
                        case Setup.Dealt(Dealing honest)
                        when said.topic() == topic && honest.dealer() == said.from() ->
                            new Setup.Dealt(forged.computeIfAbsent(honest.id(), _ -> {
                                Step step = network.step(said.handle(), topic);
                                return Dealing.sign(
                                        step,
                                        forgery.body(step, honest.check(step).orElseThrow()),
                                        identity);
                            }));
                        case Setup.Support support
                        when forged.containsKey(support.dealing()) -> {
                            DealingId id = forged.get(support.dealing()).id();
                            yield new Setup.Support(id, identity.sign(id.support(network.step(said.handle(), topic))));
                        }
                        default -> said.message();
                    });
        };
    }

    /** Gives one member another valid dealing in the first step than all the rest. */
    static Network.Conduct equivocatesTo(Network network, int victim) {
        return said -> {
            if (!(said.message() instanceof Setup.Dealt) || said.topic() != 0 || said.to() != victim) {
                return List.of(said.message());
            }
            Step step = network.step(said.handle(), 0);
            List<Task> tasks = step.operations().stream()
                    .map(operation -> new Task(operation, List.of()))
                    .toList();
            return List.of(new Setup.Dealt(
                    new Dealer(step, network.members.identity(said.from()), tasks, network.random).deal()));
        };
    }

    /** Gets itself into the roster and says nothing more. */
    static Network.Conduct onlyJoins() {
        return said -> said.message() instanceof Setup.Join ? List.of(said.message()) : List.of();
    }

    /** Answers every binding with this refusal. */
    static Network.Conduct refuses(List<Signing.Refusal> refusals) {
        return said -> List.of(
                said.topic() >= Envelope.STEPS && said.message() instanceof Setup.Endorse
                        ? new Signing.Refuse(refusals)
                        : said.message());
    }

    /** Changes the shares that it reveals and leaves the signature, so that nothing can be proven. */
    static Network.Conduct garblesShares() {
        return said -> List.of(
                switch (said.message()) {
                    case Signing.SeedShare(Certificate certificate, Reveal reveal) ->
                        new Signing.SeedShare(certificate, garble(reveal));
                    case Signing.SignatureShares(Reveal reveal) -> new Signing.SignatureShares(garble(reveal));
                    default -> said.message();
                });
    }

    private static Reveal garble(Reveal reveal) {
        return new Reveal(
                reveal.shares().stream().map(share -> share.plus(share)).toList(), reveal.signature());
    }
}
