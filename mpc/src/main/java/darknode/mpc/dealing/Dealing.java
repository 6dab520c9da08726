package darknode.mpc.dealing;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Hashes;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.Signature;
import darknode.mpc.Committee;
import darknode.mpc.wire.Frame;
import java.util.Optional;

/** A signed dealing. The body stays unparsed, so that even a malformed one convicts its signer. */
public record Dealing(int dealer, Bytes body, Signature signature) {
    public static Dealing sign(Step step, Bytes body, PrivateKey identity) {
        int dealer = step.dealers().index(identity.publicKey());
        return new Dealing(dealer, body, identity.sign(statement(step, id(dealer, body))));
    }

    public static Dealing read(Decoder in) {
        return new Dealing(in.number(Committee.MAX_SIZE), in.bytes(Frame.MAX_BYTES), Signature.read(in));
    }

    public void write(Encoder out) {
        out.number(dealer).bytes(body).value(signature, Signature::write);
    }

    public DealingId id() {
        return id(dealer, body);
    }

    public boolean isSigned(Step step) {
        return step.dealers().hasIndex(dealer)
                && step.dealers().member(dealer).verifies(statement(step, id()), signature);
    }

    /** The rest of the public check: the contents, if they have the step's shape and every proof holds. */
    public Optional<Contents> check(Step step) {
        try {
            return Optional.of(Decoder.decode(body, in -> Contents.read(step, in)))
                    .filter(contents -> contents.proofsHold(step, dealer));
        } catch (DecodeException e) {
            return Optional.empty();
        }
    }

    private static DealingId id(int dealer, Bytes body) {
        return new DealingId(dealer, Hashes.tagged("darknode/mpc/body", body));
    }

    private static Bytes32 statement(Step step, DealingId id) {
        return step.challenge("dealing", id.dealer()).add(id.hash()).toHash();
    }
}
