package darknode.client;

import darknode.base.Bytes32;
import darknode.bridge.renvm.Origin;
import darknode.bridge.renvm.RenHashes;
import darknode.bridge.renvm.RenInput;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
import darknode.chains.account.Reverted;
import darknode.chains.evm.Wallet;
import darknode.chains.host.HostChain;
import darknode.contracts.BasicBridge;
import darknode.contracts.LockGateway;
import darknode.contracts.MintGateway;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A burn or a lock for another host. The committee approves it, and its recipient then claims it there. */
public final class Move {
    private final SentBurn burn;
    private final Landing landing;

    /** The destination's gateway, which releases the asset if it starts there, and otherwise mints it. */
    record Landing(
            String asset, String host, Origin origin, HostChain chain, Account gateway, Supplier<Authority> authority) {
        boolean isClaimed(Bytes32 nHash) {
            return new MintGateway(chain, gateway).isMinted(nHash);
        }

        Call direct(Approval approval) {
            return releases()
                    ? new LockGateway(chain, gateway)
                            .release(approval.pHash(), approval.amount(), approval.nHash(), approval.signature())
                    : new MintGateway(chain, gateway)
                            .mint(approval.pHash(), approval.amount(), approval.nHash(), approval.signature());
        }

        Call through(BasicBridge bridge, Account recipient, Approval approval) {
            return releases()
                    ? bridge.release(asset, recipient, approval.amount(), approval.nHash(), approval.signature())
                    : bridge.mint(asset, recipient, approval.amount(), approval.nHash(), approval.signature());
        }

        private boolean releases() {
            return host.equals(origin.chain());
        }
    }

    Move(SentBurn burn, Landing landing) {
        this.burn = burn;
        this.landing = landing;
    }

    /** On the host that it leaves, and for {@link BridgeClient#resumeMove}. */
    public Bytes32 transaction() {
        return burn.transaction();
    }

    /** Waits until it can be claimed, has been, or is refused. The approval is checked against the burn's own log. */
    public Arrival await(Duration limit, Consumer<Progress> listener) {
        Watch watch = new Watch(listener);
        return watch.until(
                "the approval of 0x" + transaction(),
                limit,
                () -> burn.look(watch).flatMap(seen -> outcome(seen, watch)));
    }

    /** The call that claims it, if this sender can make one. An adapter contract has a function of its own instead. */
    public Optional<Call> claimCall(Account sender, Arrival.Approved approved) {
        return sender.equals(approved.to())
                ? Optional.of(landing.direct(approved.approval()))
                : BasicBridge.recipient(landing.asset(), approved.payload())
                        .map(recipient ->
                                landing.through(new BasicBridge(approved.to()), recipient, approved.approval()));
    }

    /**
     * Sends {@link #claimCall} from a wallet on the destination. If a rotation has moved the gateway's authority since,
     * this waits for the committee to sign it again.
     *
     * @return its transaction; empty if somebody else was first
     */
    public Optional<Bytes32> claim(
            Wallet sender, Arrival.Approved approved, Duration limit, Consumer<Progress> listener) {
        if (sender.chain().chainId() != landing.chain().chainId()) {
            throw new IllegalArgumentException("it is claimed with a wallet on " + landing.host());
        }
        Call call = claimCall(sender.address(), approved)
                .orElseThrow(() -> new IllegalArgumentException("only " + approved.to() + " can claim it"));
        try {
            return Optional.of(sender.transact(call).transaction());
        } catch (Reverted refusal) {
            return switch (await(limit, listener)) {
                case Arrival.Claimed _ -> Optional.empty();
                case Arrival.Approved renewed when !renewed.equals(approved) -> claim(sender, renewed, limit, listener);
                default -> throw refusal;
            };
        }
    }

    /** As {@link BurnAndRelease#refund}, from a wallet on the host that it left. */
    public Optional<Bytes32> refund(Wallet sender, Call refund, Duration limit, Consumer<Progress> listener) {
        return burn.refund(sender, refund, limit, listener);
    }

    private Optional<Arrival> outcome(SentBurn.Seen seen, Watch watch) {
        if (landing.isClaimed(seen.transaction().input().nHash())) {
            return Optional.of(new Arrival.Claimed());
        }
        Optional<Arrival.Approved> offered = offered(seen);
        Optional<Arrival> usable = offered.filter(this::isTaken).map(Arrival.class::cast);
        watch.tell(List.of(
                offered.isPresent() && usable.isEmpty() ? seen.progress().signingAgain() : seen.progress()));
        return usable.or(
                () -> burn.refusal(seen).map(refused -> new Arrival.Refused(refused.reason(), refused.refund())));
    }

    private Optional<Arrival.Approved> offered(SentBurn.Seen seen) {
        RenInput in = seen.transaction().input();
        return seen.transfer()
                .optional("approval")
                .map(signed -> new Approval(in.pHash(), in.amount(), in.nHash(), RestApi.signatureOf(signed)))
                .flatMap(approval -> seen.transaction()
                        .account(landing.origin())
                        .map(to -> new Arrival.Approved(to, in.payload(), approval)));
    }

    private boolean isTaken(Arrival.Approved approved) {
        Approval approval = approved.approval();
        Bytes32 digest = approval.digest(RenHashes.sHash(landing.asset(), landing.host()), approved.to());
        return landing.authority().get().takes(digest, approval.signature());
    }
}
