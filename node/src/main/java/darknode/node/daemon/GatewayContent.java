package darknode.node.daemon;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.node.gateways.Registration;
import darknode.node.gateways.StoredRegistrations;
import darknode.node.member.Member;
import darknode.p2p.ContentStore;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;

/** Gateway registrations as the peer layer gossips them. */
final class GatewayContent implements ContentStore {
    private final StoredRegistrations stored;
    private final CompletableFuture<Member> member;

    /** The member is made after the peer layer, which it needs. */
    GatewayContent(StoredRegistrations stored, CompletableFuture<Member> member) {
        this.stored = stored;
        this.member = member;
    }

    @Override
    public void forEachId(Consumer<Bytes32> action) {
        stored.forEachId(action);
    }

    @Override
    public Optional<Bytes> load(Bytes32 id) {
        return stored.get(id).map(Registration::encode);
    }

    @Override
    public CompletionStage<ContentStore.Verdict> offer(Bytes32 id, Bytes content) {
        Registration registration;
        try {
            registration = Registration.decode(content);
        } catch (DecodeException _) {
            return CompletableFuture.completedStage(ContentStore.Verdict.INVALID);
        }
        // An item that is ignored is not pulled again for minutes, so a new node holds its verdicts until it can judge.
        return member.thenCompose(Member::whenInformed)
                .thenCompose(ready -> ready.ask(inTurn -> offer(inTurn, registration)));
    }

    // A refusal may come of this node's clock, capacity or view of the registry, so it blames nobody.
    private static ContentStore.Verdict offer(Member member, Registration registration) {
        return member.gateways().offer(registration).isEmpty()
                ? ContentStore.Verdict.ACCEPT
                : ContentStore.Verdict.IGNORE;
    }
}
