package darknode.node.ledger;

import darknode.base.curve.Signature;
import darknode.bridge.burn.BurnId;
import darknode.chains.utxo.Outpoint;
import darknode.node.table.Format;
import darknode.node.table.Space;
import darknode.node.table.Table;
import java.util.Optional;
import java.util.Set;

/** The committee's signatures for mints and refunds. Losing one costs only the work of signing it again. */
public final class Approvals {
    private final Table<Outpoint, Signature> mints;
    private final Table<BurnId, Signature> refunds;
    private final Table<Outpoint, Boolean> wanted;

    Approvals(Space space) {
        mints = space.table("mintApprovals", Format.OUTPOINT, Format.SIGNATURE);
        refunds = space.table("refundApprovals", Format.BURN_ID, Format.SIGNATURE);
        wanted = space.table("unapproved", Format.OUTPOINT, Format.FLAG);
    }

    public Optional<Signature> mint(Outpoint deposit) {
        return mints.get(deposit);
    }

    public Optional<Signature> refund(BurnId burn) {
        return refunds.get(burn);
    }

    /** The final deposits whose approval somebody still needs. */
    public Set<Outpoint> wanted() {
        return wanted.all().keySet();
    }

    public void want(Outpoint deposit) {
        wanted.put(deposit, true);
    }

    public void stopWanting(Outpoint deposit) {
        wanted.remove(deposit);
    }

    public void addMint(Outpoint deposit, Signature signature) {
        mints.put(deposit, signature);
        stopWanting(deposit);
    }

    public void addRefund(BurnId burn, Signature signature) {
        refunds.put(burn, signature);
    }
}
