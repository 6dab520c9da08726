package darknode.mpc.session;

import darknode.base.Bytes;
import darknode.mpc.Context;
import darknode.mpc.Effect;
import darknode.mpc.dealing.Accusation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Gathers the effects of one call. */
public final class Outbox {
    private final Context context;
    private final Function<Accusation, Bytes> evidence;
    private final List<Effect> stores = new ArrayList<>();
    private final List<Effect> others = new ArrayList<>();
    private final Set<Accusation.Finding> findings = new HashSet<>();

    public Outbox(Context context, Function<Accusation, Bytes> evidence) {
        this.context = context;
        this.evidence = evidence;
    }

    public void add(Effect effect) {
        (effect instanceof Effect.Store ? stores : others).add(effect);
    }

    public void send(int to, Bytes message) {
        add(new Effect.Send(context.committee().member(to), message));
    }

    /** Reports a member once for each kind of offence, and only after the check that anyone else would make. */
    public void accuse(Accusation accusation) {
        accusation
                .examine(context)
                .filter(findings::add)
                .ifPresent(found ->
                        add(new Effect.Convicted(found.member(), found.offence(), evidence.apply(accusation))));
    }

    public boolean isConvicted(int member) {
        return findings.stream()
                .anyMatch(found -> found.member().equals(context.committee().member(member)));
    }

    /** Stores come first, so that nothing is announced before it would survive a crash. */
    public List<Effect> drain() {
        List<Effect> effects = Stream.concat(stores.stream(), others.stream()).toList();
        stores.clear();
        others.clear();
        return effects;
    }
}
