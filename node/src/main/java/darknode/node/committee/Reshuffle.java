package darknode.node.committee;

import darknode.base.curve.PublicKey;
import darknode.contracts.RegistryState;
import darknode.node.config.Manifest;
import darknode.node.runtime.Refusal;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** An operator's wish for the next epoch. A resharing in which nobody joins or leaves is a refresh. */
public record Reshuffle(Kind kind, List<Manifest.Member> joining, Set<PublicKey> leaving) {
    public static final Reshuffle REFRESH = new Reshuffle(Kind.RESHARE, List.of(), Set.of());

    public enum Kind {
        RESHARE,
        ROTATE,
        RECOVER
    }

    public List<PublicKey> staying(RegistryState state) {
        leaving.stream()
                .filter(key -> !state.members().contains(key))
                .findFirst()
                .ifPresent(key -> {
                    throw Refusal.invalid(key + " is no member, so it cannot leave");
                });
        return state.members().stream()
                .filter(member -> !leaving.contains(member))
                .toList();
    }

    Subject subject(List<Nominee> staying, RegistryState state) {
        Slate slate = new Slate(Stream.concat(staying.stream(), joining.stream().<Nominee>map(Nominee.Joining::new))
                .toList());
        return switch (kind) {
            case RESHARE -> new Subject.Reshare(slate);
            case ROTATE -> new Subject.Rotate(slate);
            case RECOVER ->
                new Subject.Recover(
                        state.recovery().map(RegistryState.Recovery::number).orElse(state.recoveries()), slate);
        };
    }
}
