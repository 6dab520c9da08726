package darknode.mpc;

import darknode.base.Bytes32;
import darknode.base.curve.Signature;
import darknode.mpc.session.Certificate;
import darknode.mpc.session.Handle;
import darknode.mpc.session.Setup;
import darknode.mpc.signing.Binding;
import darknode.mpc.signing.Signing;
import darknode.mpc.wire.Message;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Takes over member 1's session, and with it the keys of members 1 to f, to say whatever a test wants. */
final class RogueCoordinator {
    private final Signers signers;
    private final Handle handle;
    private final List<Integer> accomplices;

    RogueCoordinator(Signers signers, Handle handle) {
        this.signers = signers;
        this.handle = handle;
        this.accomplices = IntStream.rangeClosed(1, signers.members.committee().faults())
                .boxed()
                .toList();
        accomplices.forEach(signers::stop);
    }

    void tell(List<Integer> members, int topic, Message message) {
        members.forEach(member -> signers.say(new Network.Said(1, member, handle, topic, message)));
        signers.settle();
    }

    void propose(List<Integer> members, Binding binding) {
        tell(members, binding.topic(), new Signing.Bind(binding));
    }

    /** The honest members that endorsed this binding. */
    List<Integer> endorsers(Binding binding) {
        return votes(binding).votes().stream()
                .map(Certificate.Vote::member)
                .filter(member -> !accomplices.contains(member))
                .toList();
    }

    /** Every vote for the binding that the rogue can lay hands on. */
    Certificate votes(Binding binding) {
        Bytes32 statement = binding.statement(signers.roster(handle).id());
        Map<Integer, Certificate.Vote> votes = new TreeMap<>();
        accomplices.forEach(member -> votes.put(member, signers.members.vote(member, statement)));
        for (Network.Said said : signers.said(Setup.Endorse.class)) {
            Signature signature = ((Setup.Endorse) said.message()).signature();
            if (said.topic() == binding.topic()
                    && signers.members.committee().member(said.from()).verifies(statement, signature)) {
                votes.put(said.from(), new Certificate.Vote(said.from(), signature));
            }
        }
        return new Certificate(List.copyOf(votes.values()));
    }

    /** Shows all honest members those votes as a certificate, be they enough or not. */
    void certify(Binding binding) {
        tell(signers.honest(), binding.topic(), new Signing.Certified(votes(binding)));
    }
}
