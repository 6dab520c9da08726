package darknode.node.signing;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.contracts.RegistryState;
import darknode.mpc.Committee;
import darknode.mpc.Context;
import darknode.mpc.Custody;
import darknode.mpc.Effect;
import darknode.mpc.KeyGeneration;
import darknode.mpc.KeyRing;
import darknode.mpc.Resharing;
import darknode.mpc.Succession;
import darknode.node.exchange.Channel;
import darknode.node.network.Charter;
import darknode.node.network.Registry;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * One epoch's sharings at one member: runs the machine that makes or keeps them, and signs with each that it yields.
 */
final class Sharings {
    private final Workshop shop;
    private final Context context;
    private final List<PublicKey> epochKeys;
    private final Optional<Machine> machine;
    private final Map<Bytes32, Signatory> signatories = new TreeMap<>();

    private interface Receiver {
        List<Effect> receive(PublicKey from, Bytes message, Instant now);
    }

    private record Machine(Receiver receiver, Function<Instant, List<Effect>> ticker) {}

    private Sharings(Workshop shop, Context context, List<PublicKey> epochKeys, Optional<Machine> machine) {
        this.shop = shop;
        this.context = context;
        this.epochKeys = epochKeys;
        this.machine = machine;
    }

    /** The founders' key generation. */
    static Sharings first(Workshop shop) {
        Charter charter = shop.charter();
        Seat seat = shop.seat();
        Context context = new Context(charter.network(), Registry.FIRST_EPOCH, new Committee(charter.founders()));
        return new Sharings(
                shop,
                context,
                charter.epochKeys(),
                ownKey(shop, context, charter.epochKeys())
                        .map(key -> new KeyGeneration(
                                context,
                                seat.identity(),
                                key,
                                charter.epochKeys(),
                                shop.safe().dealings(context.epoch()),
                                seat.random(),
                                seat.settings()))
                        .map(generation -> new Machine(generation::receive, generation::tick)));
    }

    /** The making of the next epoch's. This member deals only if it is given its present shares. */
    static Sharings next(Workshop shop, Succession succession, Optional<KeyRing> dealt) {
        Seat seat = shop.seat();
        Context context = succession.incoming();
        Resharing resharing = new Resharing(
                succession,
                seat.identity(),
                dealt,
                ownKey(shop, context, succession.epochKeys()),
                shop.safe().dealings(context.epoch()),
                seat.random(),
                seat.settings());
        return new Sharings(
                shop, context, succession.epochKeys(), Optional.of(new Machine(resharing::receive, resharing::tick)));
    }

    /** The one that the registry has picked. */
    static Sharings sitting(Workshop shop, RegistryState state) {
        Seat seat = shop.seat();
        Context context = new Context(shop.charter().network(), state.epoch(), new Committee(state.members()));
        Sharings sharings = new Sharings(
                shop,
                context,
                state.epochKeys(),
                ownKey(shop, context, state.epochKeys())
                        .map(key -> new Custody(
                                context,
                                state.epochKeys(),
                                state.sharingHash(),
                                seat.identity(),
                                key,
                                shop.safe().dealings(state.epoch()),
                                seat.random(),
                                seat.settings()))
                        .map(custody -> new Machine(custody::receive, custody::tick)));
        shop.safe().ring(state.epoch(), state.sharingHash()).ifPresent(sharings::signWith);
        return sharings;
    }

    Collection<Signatory> signatories() {
        return signatories.values();
    }

    /** Takes over the sessions and the stock of the same sharing from the time when it was a candidate. */
    void inherit(Sharings candidates) {
        signatories.replaceAll(candidates.signatories::getOrDefault);
    }

    void receive(PublicKey from, Channel channel, Bytes message) {
        if (channel == Channel.SIGNING) {
            signatories().forEach(signatory -> signatory.receive(from, message));
        } else {
            machine.ifPresent(running -> handle(
                    running.receiver().receive(from, message, shop.clock().instant())));
        }
    }

    void tick() {
        machine.ifPresent(running -> handle(running.ticker().apply(shop.clock().instant())));
        signatories().forEach(Signatory::tick);
    }

    private void handle(List<Effect> effects) {
        for (Effect effect : effects) {
            switch (effect) {
                case Effect.Send send -> shop.outbox().send(send.to(), Channel.KEY_GENERATION, send.message());
                case Effect.Store store -> shop.safe().store(context.epoch(), store);
                case Effect.KeyReady(KeyRing ring) -> {
                    shop.safe().keep(context.epoch(), ring);
                    signWith(ring);
                }
                case Effect.Convicted conviction -> shop.convictions().add(context, conviction);
                case Effect.Signed _, Effect.Failed _ -> throw new IllegalStateException("sharing a key signs nothing");
            }
        }
    }

    private void signWith(KeyRing ring) {
        signatories.computeIfAbsent(ring.sharingHash(), _ -> new Signatory(shop, context, epochKeys, ring));
    }

    private static Optional<PrivateKey> ownKey(Workshop shop, Context context, List<PublicKey> epochKeys) {
        int seat = context.committee().members().indexOf(shop.outbox().self());
        return seat < 0 ? Optional.empty() : shop.safe().epochKey(epochKeys.get(seat));
    }
}
