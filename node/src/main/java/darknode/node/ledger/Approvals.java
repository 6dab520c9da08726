package darknode.node.ledger;

import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import darknode.bridge.burn.BurnId;
import darknode.chains.utxo.Outpoint;
import darknode.node.table.Format;
import darknode.node.table.MirroredTable;
import darknode.node.table.Space;
import darknode.node.table.Table;
import java.util.Optional;
import java.util.Set;

/** The committee's signatures for deposits and burns. Losing one costs only the work of signing it again. */
public final class Approvals {
    private final Table<Outpoint, Signature> mints;
    private final Table<BurnId, Signature> credits;
    private final MirroredTable<Outpoint, Boolean> wanted;
    private final MirroredTable<BurnId, Boolean> wantedCredits;
    private final MirroredTable<Long, PublicKey> signers;
    private final Table<Outpoint, Boolean> voidMints;
    private final Table<BurnId, Boolean> voidCredits;

    Approvals(Space space) {
        mints = space.table("mintApprovals", Format.OUTPOINT, Format.SIGNATURE);
        credits = space.table("refundApprovals", Format.BURN_ID, Format.SIGNATURE);
        wanted = space.table("unapproved", Format.OUTPOINT, Format.FLAG).mirrored();
        wantedCredits =
                space.table("wantedCredits", Format.BURN_ID, Format.FLAG).mirrored();
        signers = space.table("signers", Format.NUMBER, new Format<>(PublicKey::write, PublicKey::read))
                .mirrored();
        voidMints = space.table("voidMints", Format.OUTPOINT, Format.FLAG);
        voidCredits = space.table("voidRefunds", Format.BURN_ID, Format.FLAG);
    }

    /** The key that signs for a gateway. Every stored signature that is still to be used there is by it. */
    public Optional<PublicKey> signer(int gateway) {
        return signers.get((long) gateway);
    }

    /** Whether a deposit's mint was ever signed, even by a key that its gateway no longer obeys. */
    public boolean wasSigned(Outpoint deposit) {
        return mints.has(deposit) || voidMints.has(deposit);
    }

    public boolean wasSigned(BurnId burn) {
        return credits.has(burn) || voidCredits.has(burn);
    }

    public Optional<Signature> mint(Outpoint deposit) {
        return mints.get(deposit);
    }

    /** The approval of a burn's refund, or of its move to another host. */
    public Optional<Signature> credit(BurnId burn) {
        return credits.get(burn);
    }

    /** The final deposits whose approval somebody still needs. */
    public Set<Outpoint> wantedMints() {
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

    void addCredit(BurnId burn, Signature signature) {
        credits.put(burn, signature);
        wantedCredits.remove(burn);
    }

    /** The moves that have been claimed, and whose approval a client still asks for. */
    public Set<BurnId> wantedCredits() {
        return wantedCredits.all().keySet();
    }

    public void want(BurnId burn) {
        wantedCredits.put(burn, true);
    }

    void setSigner(int gateway, PublicKey key) {
        signers.put((long) gateway, key);
    }

    void dropMint(Outpoint deposit) {
        if (mints.has(deposit)) {
            mints.remove(deposit);
            voidMints.put(deposit, true);
        }
    }

    void dropCredit(BurnId burn) {
        if (credits.has(burn)) {
            credits.remove(burn);
            voidCredits.put(burn, true);
        }
    }
}
