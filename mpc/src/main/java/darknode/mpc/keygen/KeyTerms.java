package darknode.mpc.keygen;

import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.mpc.Context;
import darknode.mpc.dealing.Recipient;
import darknode.mpc.session.Self;
import darknode.mpc.sharing.Challenge;
import darknode.mpc.wire.Frame;
import java.util.List;

/** What all members must agree on before they make a sharing: the context and everyone's epoch key. */
public record KeyTerms(Context context, List<PublicKey> epochKeys) {
    public KeyTerms {
        epochKeys = List.copyOf(epochKeys);
        if (epochKeys.size() != context.committee().size()) {
            throw new IllegalArgumentException("each member needs exactly one epoch key");
        }
    }

    /** For the sessions that make the first key. */
    public Frame sessionFrame() {
        return frame("key-session");
    }

    /** For gossip about finished sharings, however they were made. */
    public Frame archiveFrame() {
        return frame("key-archive");
    }

    /** Refuses an epoch key that this member cannot use. */
    void checkOwn(Self self, PrivateKey epochKey) {
        if (!epochKeys.get(self.index() - 1).equals(epochKey.publicKey())) {
            throw new IllegalArgumentException("the epoch key is not the one listed for this member");
        }
        if (epochKey.equals(self.identity())) {
            throw new IllegalArgumentException(
                    "the epoch key must differ from the identity key, which is never erased");
        }
    }

    /** Every member receives shares, whether or not it is in the session. */
    List<Recipient> recipients() {
        return context.committee().indices().stream()
                .map(index -> new Recipient(index, epochKeys.get(index - 1)))
                .toList();
    }

    private Frame frame(String purpose) {
        return new Frame(new Challenge(purpose)
                .add(context.hash())
                .addAll(epochKeys, PublicKey::write)
                .toHash());
    }
}
