package darknode.mpc.signing;

import darknode.base.Bytes;
import darknode.mpc.Effect;
import darknode.mpc.Settings;
import darknode.mpc.Target;
import darknode.mpc.Verdict;
import darknode.mpc.session.Outbox;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The coordinator's queue. Whatever enters it leaves with exactly one outcome. */
final class Requests {
    // Eight full batches, and at most 16 MB of intents.
    static final int CAPACITY = 8 * Settings.MAX_TARGETS;

    private final Settings settings;
    private final Court court;
    private final Outbox outbox;
    private final Map<Bytes, Request> open = new LinkedHashMap<>();

    Requests(Settings settings, Court court, Outbox outbox) {
        this.settings = settings;
        this.court = court;
        this.outbox = outbox;
    }

    void add(Bytes intent, Instant now) {
        if (open.containsKey(intent)) {
            return;
        }
        if (open.size() >= CAPACITY) {
            outbox.add(new Effect.Failed(intent, CAPACITY + " intents are already waiting"));
            return;
        }
        Request request = new Request(intent, now);
        open.put(intent, request);
        judge(request, now);
    }

    void tick(Instant now) {
        for (Request request : List.copyOf(open.values())) {
            if (request.isOlderThan(settings.requestTimeout(), now)) {
                fail(request, "timed out: " + request.obstacle());
            } else if (!request.isAccepted()) {
                judge(request, now);
            }
        }
    }

    List<Request> awaitingBinding(Instant now) {
        return open.values().stream()
                .filter(request -> request.awaitsBinding(now))
                .toList();
    }

    /** A signature settles a request whoever coordinated it. An own binding that finishes late reports nothing. */
    void signed(Effect.Signed signed, boolean ownBinding) {
        boolean awaited = open.remove(signed.intent()) != null;
        if (awaited || !ownBinding) {
            outbox.add(signed);
        }
    }

    void fail(Request request, String reason) {
        if (open.remove(request.intent(), request)) {
            outbox.add(new Effect.Failed(request.intent(), reason));
        }
    }

    private void judge(Request request, Instant now) {
        switch (court.verdict(request.intent())) {
            case Verdict.Accept(List<Target> targets) -> request.accept(targets);
            case Verdict.Refuse(String reason) -> fail(request, reason);
            case Verdict.NotYet(String reason) -> {
                if (request.isOlderThan(settings.judgeWait(), now)) {
                    fail(request, reason);
                }
            }
        }
    }
}
