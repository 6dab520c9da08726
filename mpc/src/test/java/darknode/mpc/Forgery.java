package darknode.mpc;

import darknode.base.Bytes;
import darknode.base.curve.Point;
import darknode.base.curve.Scalar;
import darknode.mpc.dealing.Contents;
import darknode.mpc.dealing.Step;
import darknode.mpc.sharing.Commitment;
import darknode.mpc.sharing.Share;
import java.util.ArrayList;
import java.util.List;

/** Turns an honest dealing into the body of a crooked one. Each forgery touches only the last item of the batch. */
interface Forgery {
    Bytes body(Step step, Contents honest);

    /** Passes the public check, and gives one member a share that does not fit. */
    static Forgery badShareFor(int victim) {
        return (step, honest) -> {
            Contents.Item item = honest.items().getLast();
            List<Share> ciphertexts = new ArrayList<>(item.ciphertexts());
            int position = step.recipients().indexOf(step.recipient(victim).orElseThrow());
            ciphertexts.set(position, ciphertexts.get(position).plus(Share.open(Scalar.ONE)));
            return withLast(step, honest, new Contents.Item(item.commitment(), ciphertexts, item.proof()));
        };
    }

    /** Shares p(0) + 1 so that every share fits, and only the operation's proof can tell. */
    static Forgery secretPlusOne() {
        return (step, honest) -> {
            Contents.Item item = honest.items().getLast();
            List<Share> ciphertexts = item.ciphertexts().stream()
                    .map(ciphertext -> ciphertext.plus(Share.open(Scalar.ONE)))
                    .toList();
            Commitment commitment =
                    withConstant(item.commitment(), item.commitment().constant().plus(Point.G));
            return withLast(step, honest, new Contents.Item(commitment, ciphertexts, item.proof()));
        };
    }

    /** Commits to a point whose logarithm the dealer does not know. */
    static Forgery constant(Point constant) {
        return (step, honest) -> {
            Contents.Item item = honest.items().getLast();
            Commitment commitment = withConstant(item.commitment(), constant);
            return withLast(step, honest, new Contents.Item(commitment, item.ciphertexts(), item.proof()));
        };
    }

    /** Writes over the body, from an offset that counts from the end if it is negative. */
    static Forgery overwrite(int offset, String hex) {
        return (step, honest) -> {
            Bytes body = honest.encode(step);
            Bytes patch = Bytes.fromHex(hex);
            int at = Math.floorMod(offset, body.size());
            return Bytes.concat(body.slice(0, at), patch, body.slice(at + patch.size(), body.size()));
        };
    }

    private static Commitment withConstant(Commitment commitment, Point constant) {
        List<Point> coefficients = new ArrayList<>(commitment.coefficients());
        coefficients.set(0, constant);
        return new Commitment(coefficients);
    }

    private static Bytes withLast(Step step, Contents honest, Contents.Item item) {
        List<Contents.Item> items = new ArrayList<>(honest.items());
        items.set(items.size() - 1, item);
        return new Contents(honest.ephemeral(), items).encode(step);
    }
}
