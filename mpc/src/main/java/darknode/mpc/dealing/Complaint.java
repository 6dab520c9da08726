package darknode.mpc.dealing;

import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.curve.Point;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.Signature;
import darknode.mpc.Committee;
import darknode.mpc.sharing.Challenge;
import darknode.mpc.sharing.EqualLogs;
import java.util.random.RandomGenerator;

/** Reveals the key between one recipient and one dealing, so that anyone can see whether its shares are bad. */
public record Complaint(int complainer, Dealing dealing, Point sharedKey, EqualLogs proof, Signature signature) {
    /** Only for a dealing that passed the public check: otherwise its ephemeral key may be someone else's. */
    public static Complaint make(
            Step step,
            Dealing dealing,
            Contents contents,
            PrivateKey identity,
            PrivateKey key,
            RandomGenerator random) {
        int complainer = step.context().committee().index(identity.publicKey());
        Point ephemeral = contents.ephemeral().key();
        Point sharedKey = ephemeral.timesSecret(key.scalar());
        Bytes32 context = context(step, complainer, dealing);
        EqualLogs proof = EqualLogs.prove(context, ephemeral, key.scalar(), random);
        return new Complaint(
                complainer, dealing, sharedKey, proof, identity.sign(statement(context, sharedKey, proof)));
    }

    public static Complaint read(Decoder in) {
        return new Complaint(
                in.number(Committee.MAX_SIZE),
                Dealing.read(in),
                Point.read(in),
                EqualLogs.read(in),
                Signature.read(in));
    }

    public void write(Encoder out) {
        out.number(complainer)
                .value(dealing, Dealing::write)
                .value(sharedKey, Point::write)
                .value(proof, EqualLogs::write)
                .value(signature, Signature::write);
    }

    /** Whether a recipient signed this, about a dealing that its dealer signed. */
    boolean isSigned(Step step) {
        Bytes32 statement = statement(context(step, complainer, dealing), sharedKey, proof);
        return step.recipient(complainer).isPresent()
                && step.context().committee().member(complainer).verifies(statement, signature)
                && dealing.isSigned(step);
    }

    /** Whether the revealed key is the right one and the shares under it are bad. */
    boolean isTrue(Step step, Contents contents) {
        Recipient recipient = step.recipient(complainer).orElseThrow();
        Bytes32 context = context(step, complainer, dealing);
        return proof.verifies(context, contents.ephemeral().key(), Point.of(recipient.key()), sharedKey)
                && contents.decrypt(step, dealing.dealer(), recipient, sharedKey)
                        .isEmpty();
    }

    private static Bytes32 context(Step step, int complainer, Dealing dealing) {
        return step.challenge("complaint", complainer)
                .add(dealing.id(), DealingId::write)
                .toHash();
    }

    private static Bytes32 statement(Bytes32 context, Point sharedKey, EqualLogs proof) {
        return new Challenge("complaint-signature")
                .add(context)
                .add(sharedKey)
                .add(proof, EqualLogs::write)
                .toHash();
    }
}
