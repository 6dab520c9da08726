package darknode.node.exchange;

import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.bridge.mint.Gateway;
import darknode.node.gateways.GatewayBook;
import darknode.node.gateways.Quota;
import darknode.node.gateways.Registration;
import darknode.node.network.Registry;
import darknode.node.runtime.Interval;
import darknode.node.runtime.Refusal;
import darknode.node.runtime.Turns;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;

/** Gets a gateway's parameters onto a quorum's disks before a client may be shown its address. */
public final class Registrar {
    private static final int MAX_WAITING = 1024;
    private static final Duration TIMEOUT = Duration.ofSeconds(15);
    private static final Duration RESEND = Duration.ofSeconds(1);

    private final GatewayBook gateways;
    private final Registry registry;
    private final Outbox outbox;
    private final Turns turns;
    private final InstantSource clock;
    private final BooleanSupplier hasShare;
    private final Interval resending;
    // An identity costs nothing, so all observers share one quota.
    private final Quota<String> observers;
    private final Map<Bytes32, Attempt> waiting = new LinkedHashMap<>();

    /** A member vouches for a gateway only while it holds a share, which proves that the key is the committee's. */
    public Registrar(
            GatewayBook gateways,
            Registry registry,
            Outbox outbox,
            Turns turns,
            InstantSource clock,
            BooleanSupplier hasShare) {
        this.gateways = gateways;
        this.registry = registry;
        this.outbox = outbox;
        this.turns = turns;
        this.clock = clock;
        this.hasShare = hasShare;
        this.resending = new Interval(clock, RESEND);
        this.observers = new Quota<>(clock);
    }

    /** Completes once a quorum has stored the gateway, or fails with a {@link Refusal}. */
    public CompletableFuture<Void> register(Gateway gateway) {
        Registration registration = gateways.registrationFor(gateway);
        Attempt underWay = waiting.get(registration.id());
        if (underWay != null) {
            return underWay.result().copy();
        }
        Optional<Refusal> refusal = waiting.size() >= MAX_WAITING
                ? Optional.of(Refusal.unavailable("too many gateways are being registered; try again shortly"))
                : gateways.offer(registration);
        if (refusal.isPresent()) {
            return CompletableFuture.failedFuture(refusal.get());
        }
        Attempt attempt =
                new Attempt(registration, clock.instant().plus(TIMEOUT), new HashSet<>(), new CompletableFuture<>());
        waiting.put(registration.id(), attempt);
        ask(attempt);
        return attempt.result().copy();
    }

    public void keep(PublicKey from, Registration registration) {
        boolean allowed = registry.committee().contains(from) || observers.allows("observers", registration.gateway());
        if (allowed && gateways.offer(registration).isEmpty() && hasShare.getAsBoolean()) {
            outbox.send(from, new Note.Kept(registration.id()));
        }
    }

    public void kept(PublicKey member, Bytes32 id) {
        Attempt attempt = waiting.get(id);
        if (attempt != null
                && attempt.keepers().add(member)
                && sittingKeepers(attempt) >= registry.committee().quorum()) {
            waiting.remove(id);
            turns.afterCommit(() -> attempt.result().complete(null));
        }
    }

    public void tick() {
        if (!resending.elapsed()) {
            return;
        }
        for (Attempt attempt : List.copyOf(waiting.values())) {
            if (clock.instant().isBefore(attempt.deadline())) {
                ask(attempt);
            } else {
                waiting.remove(attempt.registration().id());
                attempt.result()
                        .completeExceptionally(Refusal.unavailable(
                                "only %d of the %d members needed have stored the gateway; do not pay it yet"
                                        .formatted(
                                                sittingKeepers(attempt),
                                                registry.committee().quorum())));
            }
        }
    }

    // The committee may have changed since the attempt began.
    private long sittingKeepers(Attempt attempt) {
        return attempt.keepers().stream().filter(registry.committee()::contains).count();
    }

    private void ask(Attempt attempt) {
        outbox.reachableMembers().stream()
                .filter(member -> !attempt.keepers().contains(member))
                .forEach(member -> outbox.send(member, new Note.Keep(attempt.registration())));
        if (hasShare.getAsBoolean()) {
            kept(outbox.self(), attempt.registration().id());
        }
    }

    private record Attempt(
            Registration registration, Instant deadline, Set<PublicKey> keepers, CompletableFuture<Void> result) {}
}
