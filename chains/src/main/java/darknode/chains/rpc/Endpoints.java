package darknode.chains.rpc;

import darknode.base.DecodeException;
import darknode.base.Height;
import darknode.chains.ChainException;
import darknode.chains.Endpoint;
import darknode.chains.EndpointHealth;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The endpoints of one chain, with fail-over. Calls go to the first that is healthy, and never to one that has not
 * shown that it is on the configured chain. Using the pool, or asking for its health, also examines every endpoint in
 * the background when that is due.
 */
public final class Endpoints<T extends AutoCloseable> implements AutoCloseable {
    // A second try covers a connection that the node closed while idle; callers come back later for anything worse.
    private static final int ROUNDS = 2;
    // Long enough to compare healthy endpoints before the first call, without waiting out a dead one.
    private static final Duration FIRST_LOOK = Duration.ofSeconds(2);
    private static final Logger LOG = LoggerFactory.getLogger(Endpoints.class);

    private final List<Member> members;
    private final Probe<T> probe;
    private final Pace pace;
    private final InstantSource clock;
    private final Executor background;
    private final CountDownLatch firstLook;
    private Instant nextProbe = Instant.MIN;
    private long failures;
    private boolean closed;

    public Endpoints(
            List<Endpoint> endpoints, Function<Endpoint, T> connect, Probe<T> probe, Pace pace, InstantSource clock) {
        this(endpoints, connect, probe, pace, clock, Thread::startVirtualThread);
    }

    /** Does no I/O. At most one task per endpoint runs on {@code background} at a time. */
    public Endpoints(
            List<Endpoint> endpoints,
            Function<Endpoint, T> connect,
            Probe<T> probe,
            Pace pace,
            InstantSource clock,
            Executor background) {
        if (endpoints.isEmpty()) {
            throw new IllegalArgumentException("a chain needs at least one endpoint");
        }
        this.probe = probe;
        this.pace = pace;
        this.clock = clock;
        this.background = background;
        this.firstLook = new CountDownLatch(endpoints.size());
        this.members = endpoints.stream()
                .map(endpoint -> new Member(endpoint, connect.apply(endpoint)))
                .toList();
    }

    /**
     * Runs a request, which must be safe to repeat, on the best endpoint that answers it. A {@link ChainException} or
     * {@link DecodeException} moves on to the next endpoint, so a request catches the refusals that it expects.
     *
     * @throws RpcError the first refusal, if no endpoint succeeded and some refused
     */
    public <R> R call(Function<T, R> request) {
        probeIfDue();
        awaitFirstLook();
        Map<Member, RpcError> refusals = new LinkedHashMap<>();
        Set<String> reasons = new LinkedHashSet<>();
        for (int round = 0; round < ROUNDS && refusals.isEmpty(); round++) {
            for (Member member : ranked()) {
                try {
                    if (!isVerified(member)) {
                        examine(member, clock.instant());
                    }
                    return request.apply(member.client);
                } catch (RpcError e) {
                    refusals.put(member, e);
                } catch (ChainException | DecodeException e) {
                    reasons.add(fail(member, e));
                }
            }
        }
        throw refusals.isEmpty()
                ? new ChainException("no endpoint is usable: " + String.join("; ", reasons))
                : refusals.values().iterator().next();
    }

    /** The state of each endpoint as last seen, in the configured order. Never waits for one. */
    public List<EndpointHealth> health() {
        probeIfDue();
        synchronized (this) {
            return members.stream()
                    .map(member -> new EndpointHealth(
                            member.endpoint.toString(), member.sighting.map(Sighting::tip), problem(member)))
                    .toList();
        }
    }

    @Override
    public void close() {
        synchronized (this) {
            closed = true;
        }
        for (Member member : members) {
            try {
                member.client.close();
            } catch (Exception e) {
                LOG.debug("Closing {} failed", member.endpoint, e);
            }
        }
    }

    private void probeIfDue() {
        Instant now = clock.instant();
        for (Member member : claimDue(now)) {
            background.execute(() -> {
                try {
                    examine(member, now);
                } catch (RuntimeException e) {
                    fail(member, e);
                } finally {
                    release(member);
                }
            });
        }
    }

    private synchronized List<Member> claimDue(Instant now) {
        if (closed || now.isBefore(nextProbe)) {
            return List.of();
        }
        nextProbe = now.plus(pace.probeInterval());
        List<Member> idle = members.stream().filter(member -> !member.probing).toList();
        idle.forEach(member -> member.probing = true);
        return idle;
    }

    private synchronized void release(Member member) {
        member.probing = false;
        firstLook.countDown();
    }

    private void awaitFirstLook() {
        try {
            if (!firstLook.await(FIRST_LOOK.toMillis(), TimeUnit.MILLISECONDS)) {
                members.forEach(_ -> firstLook.countDown());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ChainException("interrupted", e);
        }
    }

    private void examine(Member member, Instant now) {
        try {
            probe.checkChain(member.client);
            record(member, probe.tip(member.client), now);
        } catch (RpcError e) {
            // Refusing a probe says that the endpoint is unfit, and nothing about the caller's request.
            throw new ChainException(String.valueOf(e.getMessage()), e);
        }
    }

    private synchronized void record(Member member, Height tip, Instant now) {
        member.failure = Optional.empty();
        member.sighting = member.sighting
                .map(last -> last.next(tip, now))
                .or(() -> Optional.of(new Sighting(tip, now, Optional.empty())));
        List<Sighting> all = sightings();
        members.forEach(each -> each.sighting = each.sighting.map(sighting -> sighting.among(all, now)));
    }

    private synchronized String fail(Member member, RuntimeException cause) {
        String reason = Objects.requireNonNullElse(cause.getMessage(), cause.toString());
        member.failure = Optional.of(reason);
        member.lastFailure = ++failures;
        return reason;
    }

    private synchronized boolean isVerified(Member member) {
        return member.failure.isEmpty();
    }

    // Among equals, the one that failed longest ago comes first: passing probes while failing calls wins nothing.
    private synchronized List<Member> ranked() {
        if (closed) {
            throw new ChainException("the connection to the chain is closed");
        }
        List<Member> healthy =
                members.stream().filter(member -> problem(member).isEmpty()).toList();
        return members.stream()
                .sorted(Comparator.comparing((Member member) -> member.failure.isPresent())
                        .thenComparing(member -> !healthy.contains(member))
                        .thenComparingLong(member -> member.lastFailure))
                .toList();
    }

    private Optional<String> problem(Member member) {
        return member.failure.or(
                () -> member.sighting.flatMap(sighting -> sighting.problem(sightings(), pace, clock.instant())));
    }

    private List<Sighting> sightings() {
        return members.stream()
                .filter(member -> member.failure.isEmpty())
                .flatMap(member -> member.sighting.stream())
                .toList();
    }

    /** One endpoint. The pool's lock guards what changes. */
    private final class Member {
        final Endpoint endpoint;
        final T client;
        Optional<Sighting> sighting = Optional.empty();
        Optional<String> failure = Optional.of("not checked yet");
        long lastFailure;
        boolean probing;

        Member(Endpoint endpoint, T client) {
            this.endpoint = endpoint;
            this.client = client;
        }
    }
}
