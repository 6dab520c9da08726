package darknode.chains.utxo;

import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Height;

/**
 * When a transaction can be mined, on a chain whose signatures commit to that.
 *
 * @param ruleSet the chain's own 32-bit name for the consensus rules that must be in force
 * @param expiry the last block that may hold the transaction
 */
public record Validity(long ruleSet, Height expiry) {
    /** Nodes offer expiries in steps of at most this many blocks, so that a plan stays the same for a while. */
    public static final int STEP = 10;

    private static final long MAX_RULE_SET = 0xffff_ffffL;

    public Validity {
        if (ruleSet < 0 || ruleSet > MAX_RULE_SET || expiry.value() == 0 || expiry.value() > Integer.MAX_VALUE) {
            throw new DecodeException("rule set " + ruleSet + " or expiry height " + expiry + " is out of range");
        }
    }

    public static Validity read(Decoder in) {
        return new Validity(in.number(), in.height());
    }

    public void write(Encoder out) {
        out.number(ruleSet).height(expiry);
    }

    /** Whether the block after this tip cannot hold the transaction, given what a node offers for new ones. */
    public boolean hasLapsed(Height tip, Validity offered) {
        return ruleSet != offered.ruleSet || !expiry.isAbove(tip);
    }

    /** Whether two nodes that are a few blocks apart could have offered these. */
    public boolean isCloseTo(Validity other) {
        return ruleSet == other.ruleSet && Math.abs(expiry.since(other.expiry)) <= STEP;
    }

    @Override
    public String toString() {
        return "rule set %08x until block %s".formatted(ruleSet, expiry);
    }
}
