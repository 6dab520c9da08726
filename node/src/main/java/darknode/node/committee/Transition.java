package darknode.node.committee;

import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.contracts.Act;
import darknode.contracts.RegistryState;
import darknode.mpc.Succession;
import java.util.List;
import java.util.Optional;

/**
 * The change of epoch that the nodes are working on: a carried resharing or rotation, or a recovery whose delay is over.
 */
record Transition(Filing filing, Subject.Change change, RegistryState state) {
    static Optional<Transition> underWay(Docket docket) {
        return docket.rules()
                .flatMap(rules -> docket.carried(Subject.Topic.RECOVERY)
                        .filter(filing -> filing.motion().subject() instanceof Subject.Recover recover
                                && rules.hasMatured(recover))
                        .or(() -> docket.carried(Subject.Topic.COMMITTEE))
                        .map(filing -> new Transition(
                                filing, (Subject.Change) filing.motion().subject(), rules.state())));
    }

    Slate slate() {
        return change.slate();
    }

    Succession succession(Bytes32 network) {
        return change.succession(network, state);
    }

    boolean brings(PublicKey newcomer) {
        return slate().members().contains(newcomer) && !state.members().contains(newcomer);
    }

    /** Whether an act starts just the epoch that the operators approved. */
    boolean isCarriedOutBy(Act act) {
        return act instanceof Act.Epoch epoch
                && epoch.number() == state.epoch() + 1
                && slate().is(epoch.members(), epoch.epochKeys())
                && carriesOn(state.groupKeys(), epoch.groupKeys())
                && carriesOn(state.schnorrKeys(), epoch.schnorrKeys());
    }

    private boolean carriesOn(List<PublicKey> before, List<PublicKey> after) {
        int added = change instanceof Subject.Rotate ? 1 : 0;
        return after.size() == before.size() + added
                && after.subList(added, after.size()).equals(before);
    }
}
