package darknode.node.wallet;

import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import java.util.List;

/** Where a key lies in a coin's first account. */
public record KeyPath(Purpose purpose, Branch branch, int index) {
    /** {@code reclaim} tries them all, so their number has a bound. */
    public static final int REFUND_KEYS = 1000;

    private static final List<Purpose> PURPOSES = List.of(Purpose.values());
    private static final List<Branch> BRANCHES = List.of(Branch.values());

    /** A branch's position is its number in the path. */
    public enum Branch {
        RECEIVE,
        CHANGE,
        /** Keys for gateways' refunds, which are public and therefore hold no coins. */
        REFUND
    }

    public static KeyPath refund(int index) {
        if (index < 0 || index >= REFUND_KEYS) {
            throw new DecodeException("refund keys are numbered 0 to " + (REFUND_KEYS - 1));
        }
        return new KeyPath(Purpose.LEGACY, Branch.REFUND, index);
    }

    static KeyPath read(Decoder in) {
        return new KeyPath(
                PURPOSES.get(in.number(PURPOSES.size() - 1)),
                BRANCHES.get(in.number(BRANCHES.size() - 1)),
                in.number(Integer.MAX_VALUE));
    }

    void write(Encoder out) {
        out.number(PURPOSES.indexOf(purpose)).number(branchNumber()).number(index);
    }

    int branchNumber() {
        return BRANCHES.indexOf(branch);
    }

    KeyPath at(int other) {
        return new KeyPath(purpose, branch, other);
    }
}
