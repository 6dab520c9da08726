package darknode.mpc.sharing;

import darknode.base.curve.Scalar;

/** A shared secret as one member sees it: the commitment to everyone's shares, and its own. */
public record Sharing(Combination commitment, Share share) {
    public Sharing plus(Sharing other) {
        return new Sharing(commitment.plus(other.commitment), share.plus(other.share));
    }

    public Sharing times(Scalar factor) {
        return new Sharing(commitment.times(factor), share.times(factor));
    }

    /** The same sharing with its commitment multiplied out, for one that is used often. */
    public Sharing collapse() {
        return new Sharing(Combination.of(commitment.collapse()), share);
    }
}
