package darknode.mpc.dealing;

import darknode.base.Bytes;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.curve.Point;
import darknode.base.curve.Scalar;
import darknode.mpc.sharing.Commitment;
import darknode.mpc.sharing.Equations;
import darknode.mpc.sharing.Share;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The body of a dealing: one item for each operation of the step, all encrypted under one ephemeral key. */
public record Contents(Ephemeral ephemeral, List<Item> items) {
    /** One polynomial, with a ciphertext for each recipient of the step. */
    public record Item(Commitment commitment, List<Share> ciphertexts, Proof proof) {
        private static Item read(Step step, Operation operation, Decoder in) {
            Commitment commitment = operation.readCommitment(in);
            if (commitment.threshold() != step.threshold()) {
                throw new DecodeException("a polynomial must have " + step.threshold() + " coefficients");
            }
            List<Share> ciphertexts = step.recipients().stream()
                    .map(_ -> operation.masked() ? Share.read(in) : Share.open(Scalar.read(in)))
                    .toList();
            return new Item(commitment, ciphertexts, operation.readProof(in));
        }

        private void write(Operation operation, Encoder out) {
            operation.writeCommitment(commitment, out);
            for (Share ciphertext : ciphertexts) {
                ciphertext.value().write(out);
                if (operation.masked()) {
                    ciphertext.mask().write(out);
                }
            }
            proof.write(out);
        }
    }

    public static Contents read(Step step, Decoder in) {
        return new Contents(
                Ephemeral.read(in),
                step.operations().stream()
                        .map(operation -> Item.read(step, operation, in))
                        .toList());
    }

    public Bytes encode(Step step) {
        Encoder out = new Encoder().value(ephemeral, Ephemeral::write);
        for (int item = 0; item < items.size(); item++) {
            items.get(item).write(step.operations().get(item), out);
        }
        return out.toBytes();
    }

    /**
     * A recipient's shares, if they match the commitments. They are checked one by one and without randomness, so that
     * everyone judges a complaint alike.
     */
    public Optional<List<Share>> decrypt(Step step, int dealer, Recipient recipient, Point sharedKey) {
        List<Share> shares = unpad(step, dealer, recipient, sharedKey);
        boolean good = IntStream.range(0, items.size())
                .allMatch(item -> shares.get(item)
                        .commit()
                        .equals(items.get(item).commitment().at(recipient.index())));
        return good ? Optional.of(shares) : Optional.empty();
    }

    /** A recipient's shares, not yet checked. */
    List<Share> unpad(Step step, int dealer, Recipient recipient, Point sharedKey) {
        int position = step.recipients().indexOf(recipient);
        List<Share> pads = ephemeral.pads(step, dealer, recipient, sharedKey);
        return IntStream.range(0, items.size())
                .mapToObj(item -> items.get(item).ciphertexts().get(position).minus(pads.get(item)))
                .toList();
    }

    List<Commitment> commitments() {
        return items.stream().map(Item::commitment).toList();
    }

    boolean proofsHold(Step step, int dealer) {
        Equations pending = new Equations();
        for (int item = 0; item < items.size(); item++) {
            Operation.Claim claim = claim(step, dealer, item, items.get(item).commitment());
            if (!step.operations().get(item).verifies(claim, items.get(item).proof(), pending)) {
                return false;
            }
        }
        return ephemeral.isOwnedBy(step, dealer) && pending.allHold();
    }

    static Operation.Claim claim(Step step, int dealer, int item, Commitment commitment) {
        return new Operation.Claim(step.challenge("item", dealer).add(item).toHash(), dealer, commitment.constant());
    }
}
