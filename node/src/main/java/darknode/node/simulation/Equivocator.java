package darknode.node.simulation;

import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import darknode.mpc.Committee;
import darknode.mpc.session.Certificate;
import darknode.mpc.session.Envelope;
import darknode.mpc.session.Handle;
import darknode.mpc.session.Roster;
import darknode.mpc.session.Setup;
import darknode.mpc.signing.Binding;
import darknode.mpc.signing.Signing;
import darknode.node.simulation.check.Letter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A coordinator's attempt to get two signatures out of one presignature, which would give the key away. */
final class Equivocator {
    private final PrivateKey identity;
    private final Map<Slot, Rival> rivals = new HashMap<>();

    private record Slot(Handle session, int topic) {}

    private record Rival(Committee committee, Binding binding, Map<Integer, Certificate.Vote> votes) {}

    Equivocator(PrivateKey identity) {
        this.identity = identity;
    }

    /** Half of the roster is shown a binding with one more intent in front, which shifts the rest. */
    List<Letter> rewrite(Letter letter, Envelope said, Roster roster, Committee committee) {
        if (!(said.message() instanceof Signing.Bind(Binding honest)) || !isDeceived(letter.to(), roster, committee)) {
            return List.of(letter);
        }
        Rival rival =
                rivals.computeIfAbsent(new Slot(said.handle(), said.topic()), _ -> rivalOf(honest, roster, committee));
        return List.of(
                letter.saying(new Envelope(said.handle(), said.topic(), new Signing.Bind(rival.binding()))),
                letter.saying(certificate(said, rival)));
    }

    /** Each new vote for the rival goes out as a certificate, however few there are. */
    List<Letter> overhear(Letter letter, Envelope heard, Roster roster) {
        Rival rival = rivals.get(new Slot(heard.handle(), heard.topic()));
        if (rival == null
                || !(heard.message() instanceof Setup.Endorse(Signature signature))
                || !letter.from().verifies(rival.binding().statement(roster.id()), signature)) {
            return List.of();
        }
        Committee committee = rival.committee();
        int voter = committee.index(letter.from());
        rival.votes().put(voter, new Certificate.Vote(voter, signature));
        return roster.members().stream()
                .map(committee::member)
                .filter(member -> isDeceived(member, roster, committee))
                .map(member -> letter.between(identity.publicKey(), member).saying(certificate(heard, rival)))
                .toList();
    }

    private Rival rivalOf(Binding honest, Roster roster, Committee committee) {
        int self = committee.index(identity.publicKey());
        List<Binding.Item> items = new ArrayList<>(honest.items());
        items.addFirst(honest.items().getLast());
        Binding binding = new Binding(honest.seed(), honest.firstPresignature(), items);
        Certificate.Vote own = new Certificate.Vote(self, identity.sign(binding.statement(roster.id())));
        return new Rival(committee, binding, new TreeMap<>(Map.of(self, own)));
    }

    private boolean isDeceived(PublicKey member, Roster roster, Committee committee) {
        int self = committee.index(identity.publicKey());
        List<Integer> others =
                roster.members().stream().filter(index -> index != self).toList();
        return others.indexOf(committee.index(member)) % 2 == 1;
    }

    private static Envelope certificate(Envelope place, Rival rival) {
        return new Envelope(
                place.handle(),
                place.topic(),
                new Signing.Certified(new Certificate(List.copyOf(rival.votes().values()))));
    }
}
