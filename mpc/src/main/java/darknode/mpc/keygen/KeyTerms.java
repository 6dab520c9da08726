package darknode.mpc.keygen;

import darknode.base.curve.PublicKey;
import darknode.mpc.Context;
import darknode.mpc.dealing.Recipient;
import darknode.mpc.sharing.Challenge;
import darknode.mpc.wire.Frame;
import java.util.List;

/** What all members must agree on before they make a key: the context and everyone's epoch key. */
public record KeyTerms(Context context, List<PublicKey> epochKeys) {
    public KeyTerms {
        epochKeys = List.copyOf(epochKeys);
        if (epochKeys.size() != context.committee().size()) {
            throw new IllegalArgumentException("each member needs exactly one epoch key");
        }
    }

    public Frame sessionFrame() {
        return frame("key-session");
    }

    public Frame archiveFrame() {
        return frame("key-archive");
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
