package darknode.node.api;

import darknode.bridge.schedule.Terms;
import darknode.node.runtime.Refusal;
import darknode.node.status.AssetStatus;

/** An asset's terms for a client. A node refuses until it has read them and every gateway. */
public final class KnownTerms {
    private KnownTerms() {}

    public static Terms of(AssetStatus asset) {
        return asset.terms().filter(_ -> asset.knowsFees()).orElseThrow(KnownTerms::notYet);
    }

    public static Refusal notYet() {
        return Refusal.unavailable("this node has not yet read the committee's key and fees; try again shortly");
    }
}
