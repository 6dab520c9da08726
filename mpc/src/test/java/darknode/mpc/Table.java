package darknode.mpc;

import darknode.base.Bytes32;
import darknode.mpc.dealing.Accusation;
import darknode.mpc.dealing.Complaint;
import darknode.mpc.dealing.Contents;
import darknode.mpc.dealing.Dealer;
import darknode.mpc.dealing.Dealing;
import darknode.mpc.dealing.DealingId;
import darknode.mpc.dealing.Opening;
import darknode.mpc.dealing.Operation;
import darknode.mpc.dealing.Receiver;
import darknode.mpc.dealing.Step;
import darknode.mpc.dealing.Task;
import darknode.mpc.sharing.Share;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** One step of dealing with no session around it: a test hands dealings to the receivers and reads what they say. */
final class Table {
    final Members members;
    final Step step;
    final RandomGenerator random = new SplittableRandom(1);
    final List<DealingId> supports = new ArrayList<>();
    final List<Complaint> complaints = new ArrayList<>();
    final Map<Integer, Opening> openings = new TreeMap<>();
    final List<Accusation> accusations = new ArrayList<>();
    private final Map<Integer, Receiver> receivers = new TreeMap<>();

    Table(Members members, Operation... operations) {
        this.members = members;
        this.step = new Step(
                members.context(), members.committee(), Bytes32.ZERO, 0, members.recipients(), List.of(operations));
        for (int member : members.committee().indices()) {
            receivers.put(
                    member,
                    new Receiver(step, members.identity(member), members.epochKey(member), random, new Ear(member)));
        }
    }

    /** Four members that share one masked random value. */
    static Table random() {
        return new Table(Members.of(4), new Operation.Random(true));
    }

    Receiver receiver(int member) {
        return receivers.get(member);
    }

    Dealer dealer(int member, Share... inputs) {
        List<Task> tasks = step.operations().stream()
                .map(operation -> new Task(operation, List.of(inputs)))
                .toList();
        return new Dealer(step, members.identity(member), tasks, random);
    }

    Dealing sign(int dealer, Contents contents) {
        return Dealing.sign(step, contents.encode(step), members.identity(dealer));
    }

    Dealing forge(Dealing honest, Forgery forgery) {
        return Dealing.sign(
                step, forgery.body(step, honest.check(step).orElseThrow()), members.identity(honest.dealer()));
    }

    Complaint complain(int member, Dealing dealing, Contents contents) {
        return Complaint.make(step, dealing, contents, members.identity(member), members.epochKey(member), random);
    }

    Dealing showAll(Dealing dealing) {
        receivers.values().forEach(receiver -> receiver.accept(dealing, false));
        return dealing;
    }

    void tellAll(int from, Complaint complaint) {
        receivers.values().forEach(receiver -> receiver.hear(from, complaint));
    }

    /** Has as many members deal as are needed, and names their dealings. */
    List<DealingId> dealHonestly() {
        return IntStream.rangeClosed(1, step.needed())
                .mapToObj(member -> showAll(dealer(member).deal()).id())
                .toList();
    }

    /** What the accusations prove to an outsider, each as "member offence". */
    List<String> verdicts() {
        return accusations.stream()
                .flatMap(accusation -> Evidence.verify(members.context(), Evidence.encode(accusation)).stream())
                .map(convicted -> members.committee().index(convicted.member()) + " " + convicted.offence())
                .toList();
    }

    private final class Ear implements Receiver.Listener {
        private final int member;

        Ear(int member) {
            this.member = member;
        }

        @Override
        public void support(DealingId dealing) {
            supports.add(dealing);
        }

        @Override
        public void complain(Complaint complaint) {
            complaints.add(complaint);
        }

        @Override
        public void open(int complainer, Opening opening) {
            openings.put(member, opening);
        }

        @Override
        public void accuse(Accusation accusation) {
            accusations.add(accusation);
        }
    }
}
