package darknode.node.simulation.check;

import darknode.base.Bytes32;
import darknode.base.curve.Point;
import darknode.base.curve.PublicKey;
import darknode.mpc.Context;
import darknode.mpc.KeyRing;
import darknode.mpc.KeyShare;
import darknode.mpc.Scheme;
import darknode.mpc.Succession;
import darknode.mpc.keygen.Handover;
import darknode.mpc.keygen.KeyTerms;
import darknode.mpc.signing.SigningMachine;
import darknode.node.exchange.Channel;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Tells which epoch a message belongs to. Its frame is only a hash, so each possible one is worked out ahead. */
public final class Forums {
    private final Map<Bytes32, Forum> byDomain = new HashMap<>();
    private final Set<KeyTerms> possible = new LinkedHashSet<>();

    public Forums(Context first, List<PublicKey> epochKeys) {
        KeyTerms terms = new KeyTerms(first, epochKeys);
        possible.add(terms);
        byDomain.put(
                terms.sessionFrame().domain(),
                new Forum(first, epochKeys, List.of(), Optional.empty(), Optional.empty()));
    }

    /** Empty for notes, and for gossip about finished sharings. */
    public Optional<Forum> of(Letter letter) {
        return letter.channel() == Channel.NOTES
                ? Optional.empty()
                : Optional.ofNullable(byDomain.get(letter.domain()));
    }

    /** A ring does not say whose it is, so it is filed under every committee that was ever proposed. */
    public void shared(KeyRing ring) {
        List<PublicKey> retired = Stream.of(Scheme.values())
                .flatMap(scheme -> ring.publicKeys(scheme).stream().skip(1))
                .toList();
        for (KeyTerms terms : possible) {
            for (KeyShare share : ring.shares()) {
                byDomain.put(
                        SigningMachine.frame(terms.context(), ring.sharingHash(), Point.of(share.publicKey()))
                                .domain(),
                        new Forum(
                                terms.context(),
                                terms.epochKeys(),
                                retired,
                                Optional.of(share.scheme()),
                                Optional.empty()));
            }
        }
    }

    void proposed(Succession succession) {
        Handover handover = new Handover(succession);
        Forum forum = new Forum(
                succession.incoming(), succession.epochKeys(), List.of(), Optional.empty(), Optional.of(succession));
        possible.add(new KeyTerms(succession.incoming(), succession.epochKeys()));
        byDomain.put(handover.sessionFrame().domain(), forum);
        byDomain.put(Letter.domainOf(handover.encode(new Handover.Ask())), forum);
    }
}
