package darknode.mpc.dealing;

import darknode.base.curve.Point;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.Scalar;
import darknode.mpc.sharing.Commitment;
import darknode.mpc.sharing.Polynomial;
import darknode.mpc.sharing.Share;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Makes one member's dealing for a step. */
public record Dealer(Step step, PrivateKey identity, List<Task> tasks, RandomGenerator random) {
    public Dealing deal() {
        return Dealing.sign(step, seal(polynomials()).encode(step), identity);
    }

    public List<Polynomial> polynomials() {
        return tasks.stream()
                .map(task -> Polynomial.random(
                        task.operation().secret(task.inputs(), random),
                        step.threshold(),
                        task.operation().masked(),
                        random))
                .toList();
    }

    /** Commits to the polynomials, encrypts their shares and adds the proofs. */
    public Contents seal(List<Polynomial> polynomials) {
        int dealer = step.dealers().index(identity.publicKey());
        Scalar secret = Scalar.random(random);
        Ephemeral ephemeral = Ephemeral.of(step, dealer, secret, random);
        List<List<Share>> pads = step.recipients().stream()
                .map(recipient -> ephemeral.pads(
                        step, dealer, recipient, Point.of(recipient.key()).timesSecret(secret)))
                .toList();
        return new Contents(
                ephemeral,
                IntStream.range(0, tasks.size())
                        .mapToObj(item -> item(dealer, item, polynomials.get(item), pads))
                        .toList());
    }

    private Contents.Item item(int dealer, int item, Polynomial polynomial, List<List<Share>> pads) {
        Commitment commitment = polynomial.commit();
        List<Share> ciphertexts = IntStream.range(0, pads.size())
                .mapToObj(to -> polynomial
                        .at(step.recipients().get(to).index())
                        .plus(pads.get(to).get(item)))
                .toList();
        Task task = tasks.get(item);
        Operation.Claim claim = Contents.claim(step, dealer, item, commitment);
        Proof proof = task.operation().prove(claim, polynomial.coefficients().getFirst(), task.inputs(), random);
        return new Contents.Item(commitment, ciphertexts, proof);
    }
}
